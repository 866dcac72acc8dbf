package lrs

import (
	"context"
	"io"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/lp"
	"github.com/tilecover/tilecover/polytope"
)

// ResultKind returns the kind of description that the plan gives.
func (p *Plan) ResultKind() polytope.Kind {
	switch {
	case p.task == linearProgram, p.task == enumeration && (p.File.Kind == polytope.H || p.voronoi):
		return polytope.V
	case p.task == enumeration:
		return polytope.H
	}
	return p.File.Kind
}

// WritePORTA writes the result as an .ieq or .poi file. What is said about it comes after END.
func (r *Result) WritePORTA(ctx context.Context, w io.Writer) error {
	valid, err := validPoint(ctx, r.Polyhedron)
	if err == nil {
		err = polytope.WritePORTA(w, r.Polyhedron, valid)
	}
	if err != nil {
		return err
	}
	return r.writeTrailer(w)
}

// validPoint returns a point that meets the constraints, or nil if the origin does or none does.
func validPoint(ctx context.Context, p polytope.Polyhedron) ([]exact.Rat, error) {
	inequalities, equations := p.Split()
	cutsOrigin := slices.ContainsFunc(inequalities, func(row polytope.Row) bool { return row[0].Sign() < 0 }) ||
		slices.ContainsFunc(equations, func(row polytope.Row) bool { return row[0].Sign() != 0 })
	if p.Kind == polytope.V || !cutsOrigin {
		return nil, nil
	}
	program, err := lp.New(ctx, p.Dim, intvec.Primitives(inequalities), intvec.Primitives(equations))
	if err != nil {
		return nil, err
	}
	if feasible, err := program.Feasible(ctx); err != nil || !feasible {
		return nil, err
	}
	return program.Point(), nil
}
