package lp

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/tableau"
)

func (p *Program) clone() *Program {
	c := *p
	c.t, c.roles = &tableau.Tableau{}, slices.Clone(p.roles)
	c.t.CopyFrom(p.t)
	return &c
}

// Separator returns inequalities of the true problem that a point violates, if there are any.
type Separator func(point []exact.Rat) []intvec.Vec

// Minimize minimises an affine form, adding the separator's inequalities until none is violated.
// The separator may be nil. Prices are those of maximising the negative.
func (p *Program) Minimize(ctx context.Context, objective []exact.Rat, separate Separator) (Solution, error) {
	negative := make([]exact.Rat, len(objective))
	for j, c := range objective {
		negative[j] = c.Neg()
	}
	for {
		solution, err := p.Maximize(ctx, negative)
		solution.Value = solution.Value.Neg()
		if err != nil || solution.Status != Optimal || separate == nil {
			return solution, err
		}
		violated := separate(solution.Point)
		if len(violated) == 0 {
			return solution, nil
		}
		for _, row := range violated {
			p.Add(row)
		}
	}
}

// IntegerResult is what branch and bound has shown.
type IntegerResult struct {
	// Bound is at most the integer optimum.
	Bound exact.Rat
	// Point attains the bound, or is nil if the search ended first.
	Point []exact.Rat
}

// MinimizeInteger minimises over integer points an objective with integer coefficients, which must
// be bounded and feasible, solving at most the given number of programs. It always goes on from the
// least bound, and among equal ones from the latest, so the first integer point is optimal.
func (p *Program) MinimizeInteger(ctx context.Context, objective []exact.Rat, separate Separator, limit int) (IntegerResult, error) {
	type node struct {
		bound    exact.Rat
		branches []intvec.Vec
	}
	root, err := p.Minimize(ctx, objective, separate)
	open := []node{{bound: root.Value.Ceil()}} // by descending bound
	for ; err == nil && limit > 0 && len(open) > 0; limit-- {
		current := open[len(open)-1]
		program := p.clone()
		for _, row := range current.branches {
			program.Add(row)
		}
		var solution Solution
		if solution, err = program.Minimize(ctx, objective, separate); err != nil {
			break
		}
		if open = open[:len(open)-1]; solution.Status != Optimal {
			continue
		}
		bound, children := exact.Max(current.bound, solution.Value.Ceil()), branches(solution.Point)
		if children == nil && (len(open) == 0 || bound.Cmp(open[len(open)-1].bound) <= 0) {
			return IntegerResult{bound, solution.Point}, nil
		}
		at := len(open)
		for at > 0 && open[at-1].bound.Cmp(bound) < 0 {
			at--
		}
		if children == nil { // it waits its turn
			open = slices.Insert(open, at, node{bound, current.branches})
		}
		for _, row := range children {
			open = slices.Insert(open, at, node{bound, append(slices.Clip(current.branches), row)})
		}
	}
	if len(open) == 0 || err != nil && root.Point == nil {
		return IntegerResult{}, err
	}
	return IntegerResult{Bound: open[len(open)-1].bound}, err
}

// branches returns x ≥ ⌈v⌉ and x ≤ ⌊v⌋ for the coordinate that is nearest to being rounded up, or
// nil if the point is integral.
func branches(point []exact.Rat) []intvec.Vec {
	best, bestFraction := -1, exact.Rat{}
	for j, value := range point {
		if fraction := value.Sub(value.Floor()); fraction.Cmp(bestFraction) > 0 {
			best, bestFraction = j, fraction
		}
	}
	if best < 0 {
		return nil
	}
	up, down := make([]exact.Rat, 1+len(point)), make([]exact.Rat, 1+len(point))
	up[0], up[1+best], down[0], down[1+best] = point[best].Ceil().Neg(), exact.Int(1), point[best].Floor(), exact.Int(-1)
	return []intvec.Vec{intvec.Primitive(up), intvec.Primitive(down)}
}
