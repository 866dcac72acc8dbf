package tiles

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/planar"
	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/internal/settings"
)

// maxSymbolic is the largest q + r for which formulas are derived.
const maxSymbolic = 60

// Stable returns the clique with these separations and ⌊k/u⌋ + 2 and ⌊k/a⌋ + 2 nodes. The essential
// vertices of every larger clique are those of this one, with the last coordinate of each part repeated.
func Stable(k, u, a int64) (Clique, error) {
	c := Clique{K: k, U: u, A: a, Q: 1, R: 1}
	if err := c.Validate(); err != nil {
		return c, err
	}
	if k/a > maxCore {
		return c, fmt.Errorf("k/a = %d is %w of %d", k/a, ErrTooLarge, maxCore)
	}
	c.Q, c.R = int(k/u)+2, int(k/a)+2
	return c, c.Validate()
}

// Region is the set of parameters at which all of its forms are at least 0.
type Region []Linear

// Holds reports whether the parameters are in the region.
func (r Region) Holds(k, u, a int64) bool {
	return !slices.ContainsFunc(r, func(f Linear) bool { return f.At(k, u, a).Sign() < 0 })
}

// Formula is a point whose coordinates are linear in k, u and a.
type Formula struct {
	X, Y []Linear
	// Regions are convex and may overlap. Inside their union the point is an essential vertex; on
	// its boundary the point is in TC(G), but may equal another or be needless.
	Regions []Region
}

// At returns the point for the given parameters.
func (f Formula) At(k, u, a int64) Point {
	var values []exact.Rat
	for _, form := range slices.Concat(f.X, f.Y) {
		values = append(values, form.At(k, u, a))
	}
	return Clique{Q: len(f.X)}.split(values)
}

// Holds reports whether one of the regions does.
func (f Formula) Holds(k, u, a int64) bool {
	return slices.ContainsFunc(f.Regions, func(r Region) bool { return r.Holds(k, u, a) })
}

// Zone is a set of real parameters inside which the same formulas are the essential vertices.
type Zone struct {
	Bounds int // how many formulas they are
	// Pieces are convex polygons that make up the zone, and Outline the segments that bound it.
	// Their corners are directions (k,u,a).
	Pieces  [][][3]exact.Rat
	Outline [][2][3]exact.Rat
}

// Atlas is the essential vertices of one size of clique, for all parameters. At every k ≥ u > a ≥ 1
// that agrees with Fixed, the formulas that hold give points of TC(G), all essential vertices among them.
// Where a parameter is fixed, small regions that hold no integers are left out.
type Atlas struct {
	Q, R     int
	Fixed    Fixed  // as asked for, and any value that follows from that
	Domain   Region // all the parameters
	Formulas []Formula
	Zones    []Zone // nil if two or more parameters are fixed
}

// Formulas derives the atlas for cliques with q nodes in Q and r in R.
func Formulas(ctx context.Context, q, r int, fixed Fixed, options ...enumerate.Option) (*Atlas, error) {
	_, atlas, err := deriveAtlas(ctx, q, r, fixed, settings.Apply(options))
	return atlas, err
}

// deriveAtlas returns the atlas, and the survey that it rests on.
func deriveAtlas(ctx context.Context, q, r int, fixed Fixed, run settings.Run) (*surveyor, *Atlas, error) {
	fixed, err := fixed.complete()
	if err == nil {
		err = Clique{K: 2, U: 2, A: 1, Q: q, R: r}.Validate()
	}
	if err == nil && q+r > maxSymbolic {
		err = fmt.Errorf("q + r = %d is %w of %d for formulas; fix k, u and a to get the family for all sizes", q+r, ErrTooLarge, maxSymbolic)
	}
	if err != nil {
		return nil, nil, err
	}
	s := &surveyor{space: newSpace(fixed), fixed: fixed, size: Clique{Q: q, R: r}, formulas: map[string]*surveyed{}}
	s.cells = s.domain.Split(s.costWalls())
	s.plots = make([][]*plot, len(s.cells))
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	var lock sync.Mutex
	var done int64
	err = par.For(ctx, run.Workers, len(s.cells), 1, func(_, i, _ int) {
		var err error
		if s.plots[i], err = s.survey(ctx, s.cells[i], run); err != nil {
			fail(err)
		}
		lock.Lock()
		defer lock.Unlock()
		done++
		run.Progress(done, int64(len(s.cells)), 0)
	})
	if err != nil {
		return nil, nil, err
	}
	atlas := &Atlas{Q: q, R: r, Fixed: fixed, Domain: s.conditions(s.domain)}
	if !s.isIdle(0) && !s.isIdle(1) {
		atlas.Zones = s.zones()
	}
	atlas.Formulas, err = s.assemble(ctx, run.Workers)
	return s, atlas, err
}

// assemble joins the pieces of each formula into regions, and puts the simplest formulas first.
func (s *surveyor) assemble(ctx context.Context, workers int) ([]Formula, error) {
	complexity := map[*surveyed]exact.Rat{}
	for _, f := range s.formulas {
		for _, form := range slices.CompactFunc(slices.Clone(f.forms), func(f, g Linear) bool { return planar.Compare(f, g) == 0 }) {
			for _, c := range form {
				complexity[f] = complexity[f].Add(c.Num().Abs().Mul(c.Denom()))
			}
		}
	}
	order := slices.SortedFunc(maps.Values(s.formulas), func(a, b *surveyed) int {
		if c := complexity[a].Cmp(complexity[b]); c != 0 {
			return c
		}
		return slices.CompareFunc(b.forms, a.forms, func(f, g Linear) int { return planar.Compare(f, g) })
	})
	regions := make([][]Region, len(order))
	err := par.For(ctx, workers, len(order), 1, func(_, i, _ int) {
		for _, polygon := range planar.Merge(s.domain, order[i].pieces) {
			if !s.missesIntegers(polygon) {
				regions[i] = append(regions[i], s.conditions(polygon))
			}
		}
	})
	var formulas []Formula
	for i, f := range order {
		if q := s.size.Q; regions[i] != nil {
			f.index, formulas = len(formulas), append(formulas, Formula{f.forms[:q:q], f.forms[q:], regions[i]})
		}
	}
	return formulas, err
}

// zones gathers the plots by their sets of formulas.
func (s *surveyor) zones() (zones []Zone) {
	byKey := func(f, g *surveyed) int { return strings.Compare(f.key, g.key) }
	plots := slices.Concat(s.plots...)
	for _, p := range plots {
		slices.SortFunc(p.formulas, byKey)
	}
	slices.SortStableFunc(plots, func(p, q *plot) int { return slices.CompareFunc(p.formulas, q.formulas, byKey) })
	for len(plots) > 0 {
		n := 1
		for n < len(plots) && slices.Equal(plots[n].formulas, plots[0].formulas) {
			n++
		}
		zones, plots = append(zones, newZone(plots[:n])), plots[n:]
	}
	return zones
}

func newZone(plots []*plot) Zone {
	zone := Zone{Bounds: len(plots[0].formulas)}
	var polygons []planar.Polygon
	for _, p := range plots {
		polygons, zone.Pieces = append(polygons, p.polygon), append(zone.Pieces, p.polygon.Corners)
	}
	for _, segment := range planar.Outline(polygons) {
		zone.Outline = append(zone.Outline, [2][3]exact.Rat{segment.From, segment.To})
	}
	return zone
}
