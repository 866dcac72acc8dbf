package lp

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/internal/intvec"
)

// The methods here need the program to be at a feasible point, and leave it at one.

// canCross reports whether the other constraints let the slack of inequality i be positive (+1) or
// negative (−1). If not, it also returns the row in which the slack is basic.
func (p *Program) canCross(ctx context.Context, i, direction int) (bool, int, error) {
	variable := p.dim + i
	if column := slices.Index(p.t.Nonbasic, variable); column >= 0 {
		// The slack is zero here, and can move at once unless another constraint is in the way.
		blocking := p.leaving(column, direction, -1)
		if blocking < 0 || p.t.Sign(blocking, 0) > 0 {
			return true, 0, nil
		}
		p.t.Pivot(blocking, column)
	}
	row := slices.Index(p.t.Basic, variable)
	if p.t.Sign(row, 0) == direction {
		return true, 0, nil
	}
	result, _, err := p.push(ctx, row, direction, true)
	return result != stuck, row, err
}

// RemoveIfRedundant removes inequality i if the other constraints imply it, and reports whether it did.
func (p *Program) RemoveIfRedundant(ctx context.Context, i int) (bool, error) {
	needed, row, err := p.canCross(ctx, i, -1)
	if err != nil || needed {
		return false, err
	}
	p.t.DeleteRow(row)
	return true, nil
}

// AddUnlessRedundant adds an inequality unless the constraints imply it, and returns its number or
// −1. The program must stay feasible with it.
func (p *Program) AddUnlessRedundant(ctx context.Context, inequality intvec.Vec) (int, error) {
	i := p.Add(inequality)
	if row := p.t.Rows() - 1; p.t.Basic[row] == p.dim+i && p.t.Sign(row, 0) >= 0 {
		if removed, err := p.RemoveIfRedundant(ctx, i); removed || err != nil {
			return -1, err
		}
	}
	_, err := p.Feasible(ctx)
	return i, err
}

// HiddenEquations returns the inequalities that hold with equality at every feasible point.
func (p *Program) HiddenEquations(ctx context.Context) ([]int, error) {
	var hidden []int
	slack := make([]bool, len(p.roles))
	for variable, role := range p.roles {
		if role != nonnegative || slack[variable] {
			continue
		}
		positive, _, err := p.canCross(ctx, variable-p.dim, +1)
		if err != nil {
			return nil, err
		}
		if !positive {
			hidden = append(hidden, variable-p.dim)
		}
		for row, basic := range p.t.Basic {
			slack[basic] = slack[basic] || p.t.Sign(row, 0) > 0
		}
	}
	return hidden, nil
}
