// Package reduce removes what is redundant from the constraints of a cone, by linear programming.
package reduce

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/lp"
	"github.com/tilecover/tilecover/internal/base/ints"
)

// Pick returns the rows with the given indices.
func Pick[T any](rows []T, indices []int) []T {
	picked := make([]T, len(indices))
	for i, at := range indices {
		picked[i] = rows[at]
	}
	return picked
}

// Needed goes through the inequalities, dropping each that may be tested and follows from those
// left, and returns the rest. Of two that say the same it keeps the later.
func Needed(ctx context.Context, cone intvec.Cone, testable func(i int) bool) ([]int, error) {
	s, err := newShortlist(ctx, cone, testable)
	if err != nil {
		return nil, err
	}
	kept, err := irredundant(ctx, s.cone, s.normal, func(i int) bool { return testable(s.rows[i]) })
	return Pick(s.rows, kept), err
}

// Minimal returns the cone with independent equations, none of them hidden, and one inequality for each facet.
func Minimal(ctx context.Context, cone intvec.Cone) (intvec.Cone, error) {
	always := func(int) bool { return true }
	s, err := newShortlist(ctx, cone, always)
	if err != nil {
		return intvec.Cone{}, err
	}
	equations := slices.Concat(cone.Equations, Pick(s.cone.Inequalities, s.hidden))
	minimal := intvec.Cone{Dim: cone.Dim, Equations: intvec.Echelon(equations, ints.Range(0, cone.Dim)).Basis}
	for i, row := range s.cone.Inequalities {
		if _, isHidden := slices.BinarySearch(s.hidden, i); !isHidden {
			minimal.Inequalities = append(minimal.Inequalities, row)
		}
	}
	kept, err := irredundant(ctx, minimal, s.normal, always)
	minimal.Inequalities = Pick(minimal.Inequalities, kept)
	return minimal, err
}

func irredundant(ctx context.Context, cone intvec.Cone, normal []exact.Rat, testable func(i int) bool) ([]int, error) {
	program, _, err := lp.Slice(ctx, cone, normal)
	var kept []int
	for i := 0; i < len(cone.Inequalities) && err == nil; i++ {
		removed := false
		if testable(i) {
			removed, err = program.RemoveIfRedundant(ctx, i)
		}
		if !removed {
			kept = append(kept, i)
		}
	}
	return kept, err
}
