package lrs

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/lp"
	"github.com/tilecover/tilecover/internal/engine"
	"github.com/tilecover/tilecover/internal/engine/convert"
	"github.com/tilecover/tilecover/internal/settings"
)

// This file settles which rows a listing has, and which comes first.

func (p *Plan) needsTree() bool { return p.allBases || p.maxDepth >= 0 }

// settleEngine moves to reverse search for the options that speak of its tree.
func (p *Plan) settleEngine(run *settings.Run) error {
	needsAll := p.geometric || p.bound != nil
	switch {
	case p.needsTree() && run.Engine != settings.Auto && run.Engine != settings.ReverseSearch:
		flags, _ := engine.Names()
		return fmt.Errorf("allbases, maxdepth and estimates need reverse search; leave out --engine %s", flags[run.Engine])
	case p.needsTree() && needsAll:
		return errors.New("geometric and bound list each vertex once, and cannot be combined with allbases, maxdepth or estimates")
	case p.needsTree(), p.Searched != nil, p.maxOutput > 0 && run.Engine == settings.Auto && !needsAll:
		run.Engine = settings.ReverseSearch
	}
	if p.maxOutput > 0 {
		run.Workers = 1 // so that the same rows come first on every run
	}
	return nil
}

// solve finds the answer or its tree, with an optimal vertex first if there is an objective.
func (l *lister) solve(ctx context.Context) (err error) {
	var optimum intvec.Vec
	if l.objective != nil {
		solution, err := l.optimize(ctx, l.problem)
		if err != nil {
			return err
		}
		if l.isFeasible = solution.Status != lp.Infeasible; l.isFeasible {
			l.result.sayOptimum(solution)
		}
		if solution.Status == lp.Optimal {
			optimum = intvec.Primitive(append(exact.Ints(1), solution.Point...))
		}
	}
	if l.bound != nil && l.isFeasible {
		err = l.solveWithinBound(ctx)
	} else if err = l.solveFrom(ctx, optimum); err == nil && l.geometric {
		err = l.answer.Complete(ctx, l.run)
	}
	if err != nil {
		return err
	}
	if rows := l.answer.Rows; optimum.Len() > 0 && len(rows) > 0 {
		optimum, _ = l.answer.Normalize(optimum, new(intvec.Scratch))
		at := slices.IndexFunc(rows, func(v intvec.Vec) bool { return intvec.Compare(v, optimum) == 0 })
		copy(rows[1:], rows[:at])
		rows[0] = optimum
	}
	if l.geometric {
		l.answer.Rows, err = l.withRaysAtVertices(ctx, l.answer.Rows)
	}
	return err
}

// solveFrom solves the problem, with the given vertex, if any, at the root of a search.
func (l *lister) solveFrom(ctx context.Context, root intvec.Vec) (err error) {
	if l.questions.Any() {
		l.answer.Description, l.faces, err = l.problem.SolveFaces(ctx, l.run)
		return err
	}
	var rootTight []int
	if root.Len() > 0 {
		rootTight = l.tight(root, new(intvec.Scratch))
	}
	l.answer, err = l.problem.Solve(ctx, l.run, rootTight)
	return err
}

// solveWithinBound finds the vertices that reach the bound, and the rays along which an edge leaves one.
func (l *lister) solveWithinBound(ctx context.Context) error {
	cut, side := slices.Clone(l.objective), "Lower"
	if cut[0] = cut[0].Sub(*l.bound); l.minimize {
		cut, side = intvec.Primitive(cut).Neg().Rats(), "Upper"
	}
	l.result.say(fmt.Sprintf("*%s bound on objective function: %v", side, *l.bound), "bound", l.bound.String())
	within, err := l.problem.Within(ctx, cut, l.run)
	if errors.Is(err, convert.ErrCutsLine) {
		return fmt.Errorf("bound cannot choose among vertices, as %w", err)
	} else if err != nil {
		return err
	}
	rows, err := l.withRaysAtVertices(ctx, within.Rows)
	if len(rows) > 0 && !convert.IsPoint(within.Rows[len(within.Rows)-1]) {
		slices.SortFunc(rows, within.Compare)
		rows = slices.CompactFunc(rows, func(a, b intvec.Vec) bool { return intvec.Compare(a, b) == 0 })
	}
	within.Rows = rows
	l.answer = convert.Answer{Description: within}
	return err
}

// findLead returns the vertex to list ahead of the search, if it needs one. Where the options speak of
// the tree itself, it makes that vertex the root instead.
func (l *lister) findLead(ctx context.Context) (intvec.Vec, error) {
	if l.countOnly && !l.needsTree() {
		return intvec.Vec{}, nil
	}
	lead, err := l.problem.Lead(ctx, l.answer)
	if err != nil || lead.Len() == 0 || !l.needsTree() {
		return lead, err
	}
	if root, _ := l.answer.Tree.FirstRay(); !convert.IsPoint(root) {
		err = l.solveFrom(ctx, lead)
	}
	return intvec.Vec{}, err
}
