package tiles

import (
	"context"
	"fmt"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/planar"
	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/internal/settings"
	"github.com/tilecover/tilecover/tiles/internal/lattice"
)

// witness is a point of whole parameters that stands for all those on the same faces of the plots
// around it. Along a face each formula keeps its tight tiles, and these decide both whether it is
// essential and which others it equals.
type witness struct {
	parameters planar.Triple
	plots      []*plot
}

// choices returns lists of formulas, by their index in the atlas. Some formulas give every essential
// vertex at all whole parameters exactly if they include one of each list.
func (s *surveyor) choices(ctx context.Context, run settings.Run) ([][]int, error) {
	forced, witnesses := s.witnesses(ctx)
	found := make([][][]int, len(witnesses)+1)
	for _, p := range forced {
		for _, f := range p.formulas {
			found[len(witnesses)] = append(found[len(witnesses)], []int{f.index})
		}
	}
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	err := par.For(ctx, run.Workers, len(witnesses), 1, func(_, i, _ int) {
		var err error
		if found[i], err = s.choicesAt(ctx, witnesses[i], run.Inner(1)); err != nil {
			fail(err)
		}
	})
	return slices.Concat(found...), err
}

// witnesses returns the plots with whole parameters inside, where each of their formulas alone gives
// an essential vertex, and witnesses for all whole parameters that are in none of these plots.
func (s *surveyor) witnesses(ctx context.Context) (forced []*plot, witnesses []witness) {
	if s.anchor < 0 { // every plot is a cone, and holds a multiple of each rational point
		return slices.Concat(s.plots...), nil
	}
	plane := newIntegerPlane(s.fixed)
	var open []lattice.Set
	isForced := map[*plot]bool{}
	for _, p := range slices.Concat(s.plots...) {
		if region := s.conditions(p.polygon); plane.interior(region).IsEmpty() {
			open = append(open, plane.points(region))
		} else {
			forced, isForced[p] = append(forced, p), true
		}
	}
	settled := map[string]lattice.Set{} // the points that a point stands for
	for ; len(open) > 0 && ctx.Err() == nil; open = open[1:] {
		point, found := open[0].Find()
		if !found {
			continue
		}
		w := witness{parameters: plane.triple(point)}
		key := planar.Key(w.parameters)
		alike, known := settled[key]
		if !known {
			w.plots = s.plotsAt(w.parameters)
			if at := slices.IndexFunc(w.plots, func(p *plot) bool { return isForced[p] }); at >= 0 {
				alike = plane.points(s.conditions(w.plots[at].polygon))
			} else {
				witnesses = append(witnesses, w)
				for _, p := range w.plots {
					alike = append(alike, plane.face(s.conditions(p.polygon), point)...)
				}
				alike = alike.Distinct()
			}
			settled[key] = alike
		}
		open = append(open, open[0].Without(alike)...)
	}
	return forced, witnesses
}

// plotsAt returns the plots that have the parameters inside or on their boundary.
func (s *surveyor) plotsAt(parameters planar.Triple) (around []*plot) {
	for i := range parameters {
		if s.isIdle(i) {
			parameters[i] = parameters[s.anchor]
		}
	}
	for i, cell := range s.cells {
		if cell.Contains(parameters) {
			for _, p := range s.plots[i] {
				if p.polygon.Contains(parameters) {
					around = append(around, p)
				}
			}
		}
	}
	return around
}

// choicesAt enumerates the essential vertices at a witness, and lists the formulas that give each.
func (s *surveyor) choicesAt(ctx context.Context, w witness, run settings.Run) ([][]int, error) {
	c, err := s.cliqueAt(planar.Primitive(w.parameters))
	if err != nil {
		return nil, err
	}
	vertices, err := c.vertices(ctx, Essential, run)
	if err != nil {
		return nil, err
	}
	lists, seen := make([][]int, len(vertices)), map[*surveyed]bool{}
	for _, p := range w.plots {
		for _, f := range p.formulas {
			if seen[f] {
				continue
			}
			seen[f] = true
			point := Formula{X: f.forms[:c.Q], Y: f.forms[c.Q:]}.At(c.K, c.U, c.A)
			if at, found := slices.BinarySearchFunc(vertices, point, func(v Vertex, p Point) int { return p.Compare(v.Point) }); found {
				lists[at] = append(lists[at], f.index)
			}
		}
	}
	for i, list := range lists {
		if slices.Sort(list); list == nil {
			return nil, fmt.Errorf("internal error: no formula gives the essential vertex %v of %v", vertices[i].Point, c)
		}
	}
	return lists, nil
}
