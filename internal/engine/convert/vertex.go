package convert

import (
	"context"
	"errors"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/lp"
	"github.com/tilecover/tilecover/internal/engine"
	"github.com/tilecover/tilecover/internal/settings"
	"github.com/tilecover/tilecover/polytope"
)

// This file finds some of the vertices of an H-representation that is not empty.

func (p *Problem) maximize(ctx context.Context, objective []exact.Rat) (lp.Solution, error) {
	program, err := lp.New(ctx, p.Input.Dim, p.Cone.Inequalities, p.Cone.Equations)
	if err != nil {
		return lp.Solution{}, err
	}
	return program.Maximize(ctx, objective)
}

// Lead returns a normalized vertex to list ahead of a search that could start with a ray, and
// otherwise a vector of length 0. For a cone that is the apex, which lrs's callers expect first.
func (p *Problem) Lead(ctx context.Context, answer Answer) (intvec.Vec, error) {
	if answer.Tree == nil || answer.Kind != polytope.V || intvec.Compare(answer.Tree.Normal, intvec.Unit(p.Cone.Dim, 0)) == 0 {
		return intvec.Vec{}, nil // the slice x₀ = 1 meets no ray
	}
	vertex, _ := answer.Tree.FirstRay()
	if !IsPoint(vertex) {
		solution, err := p.maximize(ctx, make([]exact.Rat, p.Cone.Dim))
		if err != nil {
			return intvec.Vec{}, err
		}
		vertex = intvec.Primitive(append(exact.Ints(1), solution.Point...))
	}
	vertex, _ = answer.Normalize(vertex, new(intvec.Scratch))
	return vertex, nil
}

// ErrCutsLine says that an inequality holds on only part of each minimal face.
var ErrCutsLine = errors.New("the polyhedron contains a line along which the objective changes")

// Within returns the vertices that satisfy an inequality, with all the rays and lines. They are among
// the vertices of the polyhedron cut by that inequality, so the others are never computed.
func (p *Problem) Within(ctx context.Context, inequality polytope.Row, run settings.Run) (Description, error) {
	lines, err := intvec.Kernel(ctx, p.Cone.Dim, slices.Concat(p.Cone.Equations, p.Cone.Inequalities))
	if err != nil {
		return Description{}, err
	}
	var scratch intvec.Scratch
	cut, forms := intvec.NewForm(intvec.Primitive(inequality)), intvec.Forms(p.Cone.Inequalities)
	if slices.ContainsFunc(lines, func(line intvec.Vec) bool { return cut.Sign(line, &scratch) != 0 }) {
		return Description{}, ErrCutsLine
	}
	part := p.Input
	part.Rows = append(slices.Clip(part.Rows), inequality)
	answer, err := solveWhole(ctx, part, run)
	if err != nil {
		return Description{}, err
	}
	var rows []intvec.Vec
	for _, v := range answer.Rows {
		isVertex := IsPoint(v)
		if isVertex && cut.Sign(v, &scratch) == 0 { // the cut may have made it
			tight := slices.Clone(p.Cone.Equations)
			for i := range forms {
				if forms[i].Sign(v, &scratch) == 0 {
					tight = append(tight, p.Cone.Inequalities[i])
				}
			}
			face, err := intvec.Kernel(ctx, p.Cone.Dim, tight)
			if err != nil {
				return Description{}, err
			}
			isVertex = len(face) == len(lines)+1
		}
		if isVertex {
			rows = append(rows, v)
		}
	}
	rays, err := p.recession(ctx, run)
	if err != nil {
		return Description{}, err
	}
	return p.Describe(ctx, lines, append(rows, rays...), run.Workers)
}

// recession returns the extreme rays of the polyhedron. There is none if the sum of the slacks is bounded.
func (p *Problem) recession(ctx context.Context, run settings.Run) ([]intvec.Vec, error) {
	if solution, err := p.maximize(ctx, intvec.Sum(p.Cone.Dim, p.Cone.Inequalities)); err != nil || solution.Status == lp.Optimal {
		return nil, err
	}
	cone := p.Cone
	cone.Equations, run.Checkpoint = append(slices.Clip(cone.Equations), intvec.Unit(cone.Dim, 0)), nil
	result, err := engine.Rays(ctx, engine.Task{Cone: cone}, run)
	return result.Rays, err
}
