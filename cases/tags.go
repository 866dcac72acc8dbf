package cases

import (
	"slices"

	"github.com/tilecover/tilecover/tiles"
)

// taggingCases are the built-in cases whose families name bounds, in the order of their tags.
var taggingCases = []string{"theorem-4.1", "classical-bounds"}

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
	var known KnownBounds
	for _, name := range taggingCases {
		source, err := entry{name: name}.load()
		if err != nil {
			return nil, err
		}
		for _, cl := range source.claims {
			if cl.family == nil {
				continue
			}
			in, err := cl.family.at(c)
			if err != nil {
				return nil, err
			}
			if in.applies {
				known = append(known, KnownBound{cl.family.tag, in.point})
			}
		}
	}
	return known, nil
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
