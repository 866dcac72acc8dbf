package convert

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/internal/engine"
	"github.com/tilecover/tilecover/internal/engine/rs"
	"github.com/tilecover/tilecover/internal/settings"
	"github.com/tilecover/tilecover/polytope"
)

// Answer is the description of the other kind. If Tree is set, the rows are still to be found by
// searching it; otherwise they are complete and sorted.
type Answer struct {
	Description
	Tree *rs.Tree
}

// AnswerKind returns the kind of the answer.
func (p *Problem) AnswerKind() polytope.Kind { return polytope.H + polytope.V - p.Input.Kind }

// Solve converts the polyhedron, or prepares to stream the result. A search starts where the given
// inequalities of the cone are tight.
func (p *Problem) Solve(ctx context.Context, run settings.Run, rootTight []int) (Answer, error) {
	if empty, err := p.IsEmpty(ctx); empty || err != nil {
		return Answer{Description: Empty(p.AnswerKind(), p.Input.Dim)}, err
	}
	result, err := engine.Start(ctx, engine.Task{Cone: p.Cone, Affine: p.Input.Kind == polytope.H, RootTight: rootTight}, run)
	if err != nil {
		return Answer{}, err
	}
	if tree, isSearch := result.Search.(*rs.Tree); isSearch {
		return Answer{newDescription(p.AnswerKind(), p.Input.Dim, result.Lines), tree}, nil
	}
	d, err := p.Describe(ctx, result.Lines, result.Rays, run.Workers)
	return Answer{Description: d}, err
}

// Describe returns the answer that the generators of the cone make.
func (p *Problem) Describe(ctx context.Context, lines, rays []intvec.Vec, workers int) (Description, error) {
	d := newDescription(p.AnswerKind(), p.Input.Dim, lines)
	err := d.setRows(ctx, rays, workers)
	return d, err
}

// setRows normalizes and sorts rows in place.
func (d *Description) setRows(ctx context.Context, rows []intvec.Vec, workers int) error {
	err := par.For(ctx, workers, len(rows), 1024, func(_, lo, hi int) {
		var scratch intvec.Scratch
		for i := lo; i < hi; i++ {
			var keep bool
			if rows[i], keep = d.Normalize(rows[i], &scratch); !keep {
				rows[i] = intvec.Vec{}
			}
		}
	})
	if err != nil {
		return err
	}
	d.Rows = slices.DeleteFunc(rows, func(v intvec.Vec) bool { return v.Len() == 0 })
	return d.sortRows(ctx, workers)
}

// sortRows puts the rows in the order of Compare.
func (d *Description) sortRows(ctx context.Context, workers int) error {
	points := 0
	for i, v := range d.Rows {
		if d.Kind == polytope.V && IsPoint(v) {
			d.Rows[i], d.Rows[points] = d.Rows[points], v
			points++
		}
	}
	if err := intvec.SortAffine(ctx, workers, d.Rows[:points]); err != nil {
		return err
	}
	return intvec.Sort(ctx, workers, d.Rows[points:])
}

// Complete finishes the search, if there is one.
func (a *Answer) Complete(ctx context.Context, run settings.Run) error {
	if a.Tree == nil {
		return nil
	}
	rays, err := a.Tree.Collect(ctx, run)
	if a.Tree = nil; err != nil {
		return err
	}
	return a.setRows(ctx, rays, run.Workers)
}

// solveWhole returns the complete answer for a polyhedron.
func solveWhole(ctx context.Context, p polytope.Polyhedron, run settings.Run) (Answer, error) {
	problem, err := New(p)
	if err != nil {
		return Answer{}, err
	}
	answer, err := problem.Solve(ctx, run, nil)
	if err == nil {
		err = answer.Complete(ctx, run)
	}
	return answer, err
}

// Convert returns the whole answer for a polyhedron.
func Convert(ctx context.Context, p polytope.Polyhedron, run settings.Run) (polytope.Polyhedron, error) {
	answer, err := solveWhole(ctx, p, run)
	if err != nil {
		return polytope.Polyhedron{}, err
	}
	return answer.Polyhedron(ctx, run)
}

// Polyhedron returns the description as rationals, lines or equations first.
func (d *Description) Polyhedron(ctx context.Context, run settings.Run) (polytope.Polyhedron, error) {
	const bytesPerRat = 24
	vecs, width := slices.Concat(d.Linear.Basis, d.Rows), d.Dim+1
	if run.MaxMemory > 0 && int64(len(vecs))*int64(width)*bytesPerRat > run.MaxMemory {
		return polytope.Polyhedron{}, engine.ErrMemory
	}
	p := polytope.Polyhedron{Kind: d.Kind, Dim: d.Dim, Rows: make([]polytope.Row, len(vecs))}
	for i := range d.Linear.Basis {
		p.Linearity = append(p.Linearity, i)
	}
	return p, par.For(ctx, run.Workers, len(vecs), 256, func(_, lo, hi int) {
		room := make([]exact.Rat, (hi-lo)*width)
		for i := lo; i < hi; i++ {
			p.Rows[i], room = d.Row(room[:0:width], vecs[i]), room[width:]
		}
	})
}
