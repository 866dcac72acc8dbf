package lp

import (
	"context"
	"slices"
)

// RemoveIfRedundant removes inequality i if the other constraints imply it, and reports whether it
// did. The program must be at a feasible point, and stays at one.
func (p *Program) RemoveIfRedundant(ctx context.Context, i int) (bool, error) {
	variable := p.dim + i
	if column := slices.Index(p.t.Nonbasic, variable); column >= 0 {
		// The inequality is needed at once unless another stops its slack from going negative here.
		blocking := p.leaving(column, -1, -1)
		if blocking < 0 || p.t.Sign(blocking, 0) > 0 {
			return false, nil
		}
		p.t.Pivot(blocking, column)
	}
	row := slices.Index(p.t.Basic, variable)
	result, _, err := p.push(ctx, row, -1, true)
	if err != nil || result != stuck {
		return false, err
	}
	p.t.DeleteRow(row)
	return true, nil
}
