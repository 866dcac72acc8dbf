package lp

import (
	"context"
	"math/big"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/intvec"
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

// Violate reports whether the constraints let an inequality fail. If so it also returns a point,
// as (1, x) up to a positive factor, where it does, or a direction (0, r) in which it does.
func (p *Program) Violate(ctx context.Context, inequality intvec.Vec) (fails bool, witness intvec.Vec, err error) {
	row, remove := p.track(inequality)
	defer remove()
	column := 0
	if p.t.Sign(row, 0) >= 0 {
		var result outcome
		if result, column, err = p.push(ctx, row, -1, true); err != nil || result == stuck {
			return false, witness, err
		}
		if result == crosses {
			p.t.Pivot(p.leaving(column, +1, row), column)
			column = 0
		}
	}
	entries := make([]big.Int, 1+p.dim)
	if variable := p.t.Nonbasic[column]; variable < p.dim { // the constant's variable is −1
		p.t.Det(&entries[1+variable])
	}
	for i, variable := range p.t.Basic {
		if variable < p.dim {
			p.t.Entry(&entries[1+variable], i, column)
		}
	}
	if witness = intvec.OfBig(entries, nil); p.t.Sign(row, column) > 0 {
		witness = witness.Neg()
	}
	return true, witness, nil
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
