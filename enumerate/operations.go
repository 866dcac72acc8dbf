package enumerate

import (
	"context"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/engine/convert"
	"github.com/tilecover/tilecover/internal/settings"
	"github.com/tilecover/tilecover/polytope"
)

// Irredundant returns p without the rows that follow from the others, lines or equations first.
// The rows that stay are unchanged, and of two that say the same the later stays. Constraints that
// nothing satisfies become −1 ≥ 0.
func Irredundant(ctx context.Context, p polytope.Polyhedron) (polytope.Polyhedron, error) {
	problem, err := convert.New(p)
	if err != nil {
		return polytope.Polyhedron{}, err
	}
	if empty, err := problem.IsEmpty(ctx); err != nil {
		return polytope.Polyhedron{}, err
	} else if empty {
		nothing := convert.Empty(p.Kind, p.Dim)
		return nothing.Polyhedron(ctx, settings.Run{Workers: 1})
	}
	linear, ordinary, err := problem.Needed(ctx, func(int) bool { return true })
	if err != nil {
		return polytope.Polyhedron{}, err
	}
	return problem.Subset(linear, ordinary), nil
}

// Project returns the projection of p onto the given coordinates, which count from 0. The result
// is of p's kind, and in the form that [Convert] gives.
func Project(ctx context.Context, p polytope.Polyhedron, coordinates []int, options ...Option) (polytope.Polyhedron, error) {
	problem, err := convert.New(p)
	if err != nil {
		return polytope.Polyhedron{}, err
	}
	columns := make([]int, len(coordinates))
	for i, c := range coordinates {
		columns[i] = c + 1
	}
	run := settings.Apply(options)
	projection, err := problem.Project(ctx, columns, run)
	if err != nil {
		return polytope.Polyhedron{}, err
	}
	return projection.Polyhedron(ctx, run)
}

// Volume returns the volume of a bounded polyhedron, which is 0 unless it has full dimension.
func Volume(ctx context.Context, p polytope.Polyhedron, options ...Option) (exact.Rat, error) {
	volume, coordinates, err := convert.Volume(ctx, p, settings.Apply(options))
	if err != nil || len(coordinates) < p.Dim {
		return exact.Rat{}, err
	}
	return volume, nil
}
