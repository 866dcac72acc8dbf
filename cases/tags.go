package cases

import (
	"slices"
	"sync"

	"github.com/tilecover/tilecover/tiles"
)

// taggingFamilies returns the built-in families that name bounds, in the order of their tags.
var taggingFamilies = sync.OnceValues(func() (families []*family, err error) {
	for _, name := range []string{"theorem-4.1", "classical-bounds"} {
		source, err := entry{name: name}.load()
		if err != nil {
			return nil, err
		}
		families = append(families, source.families()...)
	}
	return families, nil
})

// KnownBound is a bound from the literature, as a point for one clique.
type KnownBound struct {
	Tag   string // such as "Theorem 4.1 (6)" or "Gamst"
	Point tiles.Point
}

// KnownBounds is a list of them.
type KnownBounds []KnownBound

// Known returns the cases of Theorem 4.1 and the classical bounds, as claimed for the clique.
// A claim may be false; see [Case.Diff].
func Known(c tiles.Clique) (KnownBounds, error) {
	if err := c.Validate(); err != nil {
		return nil, err
	}
	families, err := taggingFamilies()
	var known KnownBounds
	for _, f := range families {
		in, err := f.at(c)
		if err != nil {
			return nil, err
		}
		if in.applies {
			known = append(known, KnownBound{f.tag, in.point})
		}
	}
	return known, err
}

// Tags returns the tags of the bounds whose point is p.
func (known KnownBounds) Tags(p tiles.Point) []string {
	var tags []string
	for _, bound := range known {
		if bound.Point.Compare(p) == 0 && !slices.Contains(tags, bound.Tag) {
			tags = append(tags, bound.Tag)
		}
	}
	return tags
}
