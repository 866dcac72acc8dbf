package lp

import (
	"context"
)

// outcome says why push stopped.
type outcome int

const (
	stuck   outcome = iota // the row is at its optimum
	escapes                // a column moves the row without limit
	crosses                // a column can take the row across zero
)

// stallLimit is how many pivots in a row may stay at one point before Bland's rule, which is slow
// but cannot cycle, takes over.
const stallLimit = 200

// push moves the variable of a row up (+1) or down (−1) by simplex pivots, keeping every satisfied
// constraint satisfied; the row's own is not counted. With toZero it stops short of the pivot that
// would take the row past zero. It returns the column that escapes or crosses.
func (p *Program) push(ctx context.Context, row, direction int, toZero bool) (outcome, int, error) {
	for stalled := 0; ctx.Err() == nil; stalled++ {
		column := p.entering(row, direction, stalled > stallLimit)
		if column == 0 {
			return stuck, 0, nil
		}
		leaving := p.leaving(column, +1, row)
		if leaving < 0 || p.roles[p.t.Nonbasic[column]] == free {
			return escapes, column, nil
		}
		// After the pivot the row's value has the sign of −Minor.
		if toZero && -p.t.Minor(row, leaving, 0, column) == direction {
			return crosses, column, nil
		}
		if p.t.Sign(leaving, 0) != 0 {
			stalled = 0
		}
		p.t.Pivot(leaving, column)
	}
	return stuck, 0, context.Cause(ctx)
}

// entering returns a column that moves the row in the given direction, or 0: about the steepest
// edge, or by Bland's rule the one with the least variable.
func (p *Program) entering(row, direction int, bland bool) int {
	const sampledRows = 48
	best, bestScore := 0, 0.0
	for j := 1; j < p.t.Cols(); j++ {
		variable, sign := p.t.Nonbasic[j], p.t.Sign(row, j)
		if p.roles[variable] == free && sign != 0 {
			return j
		}
		if p.roles[variable] == fixed || sign != direction {
			continue
		}
		score := -float64(variable)
		if !bland {
			slope, length := p.t.Approximate(row, j), 1.0
			for i := 0; i < p.t.Rows(); i += 1 + p.t.Rows()/sampledRows {
				entry := p.t.Approximate(i, j)
				length += float64(entry * entry) // the conversion rules out fused rounding, which varies by processor
			}
			score = slope * slope / length
		}
		if best == 0 || score > bestScore {
			best, bestScore = j, score
		}
	}
	return best
}

// leaving returns the satisfied constraint, other than row except, that is first to become tight
// as the column's variable moves up (+1) or down (−1), or −1. Ties go to the least variable.
func (p *Program) leaving(column, direction, except int) int {
	best := -1
	for i, variable := range p.t.Basic {
		if p.t.Sign(i, column) != -direction || p.roles[variable] != nonnegative || i == except || p.t.Sign(i, 0) < 0 {
			continue
		}
		if best < 0 {
			best = i
		} else if order := direction * p.t.Minor(i, best, 0, column); order > 0 || order == 0 && variable < p.t.Basic[best] {
			best = i
		}
	}
	return best
}

// Feasible moves to a point that satisfies every constraint and reports whether there is one.
// It repairs the violated constraints one at a time, never violating another.
func (p *Program) Feasible(ctx context.Context) (bool, error) {
	if p.inconsistent {
		return false, nil
	}
	for row := range p.t.Rows() {
		if p.roles[p.t.Basic[row]] != nonnegative || p.t.Sign(row, 0) >= 0 {
			continue
		}
		result, column, err := p.push(ctx, row, +1, true)
		if err != nil {
			return false, err
		}
		if result != stuck {
			p.t.Pivot(row, column)
		} else if p.t.Sign(row, 0) < 0 {
			return false, nil
		}
	}
	return true, nil
}
