// Package enumerate converts between the two descriptions of a convex polyhedron, exactly: from
// constraints to vertices, rays and lines, and from those to facets and equations.
package enumerate

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/internal/dd"
	"github.com/tilecover/tilecover/internal/intvec"
	"github.com/tilecover/tilecover/internal/par"
	"github.com/tilecover/tilecover/internal/settings"
	"github.com/tilecover/tilecover/polytope"
)

// Convert returns the minimal description of p of the other kind.
//
// The result depends only on the set that p describes. Lines or equations come first, in reduced
// echelon form, and the other rows are zero in their leading columns. Those rows are sorted, points
// before rays. Points start with 1; every other row consists of coprime integers. The empty set has
// no generators, and the one constraint −1 ≥ 0. Generators that include no point are taken as a
// cone at the origin.
func Convert(ctx context.Context, p polytope.Polyhedron, options ...Option) (polytope.Polyhedron, error) {
	if err := p.Validate(); err != nil {
		return polytope.Polyhedron{}, err
	}
	run := settings.Apply(options)
	h := homogenize(p)
	slices.SortFunc(h.cone.Inequalities, intvec.Compare)
	generators, err := dd.Run(ctx, h.cone, run)
	if err != nil {
		return polytope.Polyhedron{}, err
	}
	return h.collect(ctx, generators, run.Workers)
}

// collect turns the generators of the cone into the sorted result.
func (h *homogeneous) collect(ctx context.Context, g dd.Generators, workers int) (polytope.Polyhedron, error) {
	if h.kind == polytope.H && !slices.ContainsFunc(g.Rays, isPoint) || h.kind == polytope.V && len(h.cone.Inequalities) == 0 {
		return h.empty(), nil
	}
	h.setLines(g.Lines)
	rows := make([]polytope.Row, len(g.Rays))
	err := par.For(ctx, workers, len(rows), 256, func(_, lo, hi int) {
		var scratch intvec.Scratch
		for i := lo; i < hi; i++ {
			rows[i] = h.row(g.Rays[i], &scratch)
		}
	})
	if err != nil {
		return polytope.Polyhedron{}, err
	}
	rows = slices.DeleteFunc(rows, func(row polytope.Row) bool { return row == nil })
	if err := par.Sort(ctx, workers, rows, h.compare); err != nil {
		return polytope.Polyhedron{}, err
	}
	result := h.head()
	result.Rows = append(result.Rows, rows...)
	return result, nil
}
