// Package reduce removes what is redundant from the constraints of a cone, by a convex hull or linear programming.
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
	if kept, finished, err := neededByFaces(ctx, cone, testable); finished || err != nil {
		return kept, err
	}
	return neededBySimplex(ctx, cone, testable)
}

// neededBySimplex is [Needed] for any cone.
func neededBySimplex(ctx context.Context, cone intvec.Cone, testable func(i int) bool) ([]int, error) {
	s, err := newShortlist(ctx, cone, testable)
	if err != nil {
		return nil, err
	}
	kept, err := irredundant(ctx, s.cone, s.normal, func(i int) bool { return testable(s.rows[i]) })
	return Pick(s.rows, kept), err
}

// Minimal returns the cone with independent equations, none of them hidden, and one inequality for each facet.
func Minimal(ctx context.Context, cone intvec.Cone) (intvec.Cone, error) {
	f, finished, err := findFaces(ctx, cone)
	if err != nil {
		return intvec.Cone{}, err
	}
	if kept, isPlain := f.choose(cone, always); finished && isPlain {
		return intvec.Cone{Dim: cone.Dim, Inequalities: Pick(cone.Inequalities, kept), Equations: allEquations(cone, f.hidden)}, nil
	}
	return minimalBySimplex(ctx, cone)
}

// minimalBySimplex is [Minimal] for any cone.
func minimalBySimplex(ctx context.Context, cone intvec.Cone) (intvec.Cone, error) {
	s, err := newShortlist(ctx, cone, always)
	if err != nil {
		return intvec.Cone{}, err
	}
	minimal := intvec.Cone{Dim: cone.Dim, Equations: allEquations(s.cone, s.hidden)}
	for i, row := range s.cone.Inequalities {
		if _, isHidden := slices.BinarySearch(s.hidden, i); !isHidden {
			minimal.Inequalities = append(minimal.Inequalities, row)
		}
	}
	kept, err := irredundant(ctx, minimal, s.normal, always)
	minimal.Inequalities = Pick(minimal.Inequalities, kept)
	return minimal, err
}

func always(int) bool { return true }

// allEquations returns the echelon basis of the equations and the given inequalities.
func allEquations(cone intvec.Cone, hidden []int) []intvec.Vec {
	return intvec.Echelon(slices.Concat(cone.Equations, Pick(cone.Inequalities, hidden)), ints.Range(0, cone.Dim)).Basis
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
