package convert

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/internal/engine"
	"github.com/tilecover/tilecover/internal/engine/faces"
	"github.com/tilecover/tilecover/internal/settings"
	"github.com/tilecover/tilecover/polytope"
)

// Faces answers questions about the faces of a polyhedron that has been converted.
type Faces struct {
	problem *Problem
	run     settings.Run
	cone    *faces.Cone // nil for the empty set
	rays    []intvec.Vec
}

// SolveFaces returns the whole answer, and the faces.
func (p *Problem) SolveFaces(ctx context.Context, run settings.Run) (Description, *Faces, error) {
	f := &Faces{problem: p, run: run}
	if empty, err := p.IsEmpty(ctx); empty || err != nil {
		return Empty(p.AnswerKind(), p.Input.Dim), f, err
	}
	result, err := engine.Rays(ctx, engine.Task{Cone: p.Cone, Affine: p.Input.Kind == polytope.H}, run)
	if err != nil {
		return Description{}, nil, err
	}
	if f.cone, err = faces.New(ctx, p.Cone, result, run); err != nil {
		return Description{}, nil, err
	}
	f.rays = result.Rays
	d, err := p.Describe(ctx, result.Lines, slices.Clone(result.Rays), run.Workers)
	return d, f, err
}

// FVector returns the number of the polyhedron's faces of each dimension, as by [faces.Trim]. The empty set has none.
func (f *Faces) FVector(ctx context.Context) ([]exact.Rat, error) {
	if f.cone == nil {
		return []exact.Rat{}, nil
	}
	return f.cone.FVector(ctx, f.problem.Input.Kind == polytope.V)
}

// Graph returns the neighbours of each row of the answer, whose rows may have been put in another order.
// Rows count from 0 and start with the lines or equations, which have none.
func (f *Faces) Graph(ctx context.Context, d *Description) ([][]int, error) {
	if f.cone == nil {
		return make([][]int, len(d.Rows)), nil
	}
	graph, err := f.cone.Graph(ctx)
	if err != nil {
		return nil, err
	}
	return d.Renumber(ctx, f.rays, graph, f.run.Workers)
}

// Renumber turns a graph on rays of the cone into one on the rows that they make. It leaves out 1 ≥ 0.
func (d *Description) Renumber(ctx context.Context, rays []intvec.Vec, graph []faces.Set, workers int) ([][]int, error) {
	const grain, noRow = 1024, -1
	numbers := make(map[string]int, len(d.Rows))
	for i, row := range d.Rows {
		numbers[row.Key()] = len(d.Linear.Basis) + i
	}
	rowOf := slices.Repeat([]int{noRow}, len(rays))
	err := par.For(ctx, workers, len(rays), grain, func(_, lo, hi int) {
		var scratch intvec.Scratch
		for ray := lo; ray < hi; ray++ {
			if row, isRow := d.Normalize(rays[ray], &scratch); isRow {
				rowOf[ray] = numbers[row.Key()]
			}
		}
	})
	if err != nil {
		return nil, err
	}
	return faces.Renumber(ctx, graph, rowOf, len(d.Linear.Basis)+len(d.Rows), workers)
}
