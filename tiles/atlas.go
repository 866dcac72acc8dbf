package tiles

import (
	"cmp"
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
	fixed, err := fixed.complete()
	if err == nil {
		err = Clique{K: 2, U: 2, A: 1, Q: q, R: r}.Validate()
	}
	if err == nil && q+r > maxSymbolic {
		err = fmt.Errorf("q + r = %d is %w of %d for formulas; fix k, u and a to get the family for all sizes", q+r, ErrTooLarge, maxSymbolic)
	}
	if err != nil {
		return nil, err
	}
	run := settings.Apply(options)
	s := surveyor{space: newSpace(fixed), size: Clique{Q: q, R: r}}
	cells := s.domain.Split(s.costWalls())
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	plots := make([][]plot, len(cells))
	var lock sync.Mutex
	var done int64
	err = par.For(ctx, run.Workers, len(cells), 1, func(_, i, _ int) {
		var err error
		if plots[i], err = s.survey(ctx, cells[i], run); err != nil {
			fail(err)
		}
		lock.Lock()
		defer lock.Unlock()
		done++
		run.Progress(done, int64(len(cells)), 0)
	})
	if err != nil {
		return nil, err
	}
	atlas := &Atlas{Q: q, R: r, Fixed: fixed, Domain: s.conditions(s.domain)}
	return atlas, s.assemble(ctx, atlas, slices.Concat(plots...), run.Workers)
}

// assemble gathers the plots by formula, and by set of formulas.
func (s *surveyor) assemble(ctx context.Context, atlas *Atlas, plots []plot, workers int) error {
	pieces, zones := map[string][]planar.Polygon{}, map[string][]plot{}
	for _, p := range plots {
		for _, key := range p.formulas {
			pieces[key] = append(pieces[key], p.polygon)
		}
		zone := strings.Join(p.formulas, ";")
		zones[zone] = append(zones[zone], p)
	}
	complexity := map[string]exact.Rat{} // the simplest come first
	for key := range pieces {
		for _, form := range slices.CompactFunc(slices.Clone(s.formulas[key]), func(f, g Linear) bool { return planar.Compare(f, g) == 0 }) {
			for _, c := range form {
				complexity[key] = complexity[key].Add(c.Num().Abs().Mul(c.Denom()))
			}
		}
	}
	keys := slices.SortedFunc(maps.Keys(pieces), func(a, b string) int {
		return cmp.Or(complexity[a].Cmp(complexity[b]),
			slices.CompareFunc(s.formulas[b], s.formulas[a], func(f, g Linear) int { return planar.Compare(f, g) }))
	})
	atlas.Formulas = make([]Formula, len(keys))
	err := par.For(ctx, workers, len(keys), 1, func(_, i, _ int) {
		forms := s.formulas[keys[i]]
		f := Formula{X: forms[:atlas.Q:atlas.Q], Y: forms[atlas.Q:]}
		for _, polygon := range planar.Merge(s.domain, pieces[keys[i]]) {
			if !s.missesIntegers(polygon) {
				f.Regions = append(f.Regions, s.conditions(polygon))
			}
		}
		atlas.Formulas[i] = f
	})
	atlas.Formulas = slices.DeleteFunc(atlas.Formulas, func(f Formula) bool { return f.Regions == nil })
	if err != nil || s.isIdle(0) || s.isIdle(1) {
		return err
	}
	for _, name := range slices.Sorted(maps.Keys(zones)) {
		atlas.Zones = append(atlas.Zones, newZone(zones[name]))
	}
	return nil
}

func newZone(plots []plot) Zone {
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
