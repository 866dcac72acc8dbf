// Package reduce removes what is redundant from the constraints of a cone, by linear programming.
package reduce

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/intvec"
	"github.com/tilecover/tilecover/internal/linalg"
	"github.com/tilecover/tilecover/internal/lp"
)

// Pick returns the rows with the given indices.
func Pick[T any](rows []T, indices []int) []T {
	picked := make([]T, len(indices))
	for i, at := range indices {
		picked[i] = rows[at]
	}
	return picked
}

// HiddenEquations returns the inequalities that hold with equality on the whole cone.
func HiddenEquations(ctx context.Context, cone intvec.Cone) ([]int, error) {
	program, feasible, err := lp.Slice(ctx, cone, intvec.Sum(cone.Dim, cone.Inequalities))
	if err != nil || !feasible {
		return intvec.Span(0, len(cone.Inequalities)), err
	}
	return program.HiddenEquations(ctx)
}

// Needed goes through the inequalities, dropping each that may be tested and follows from those
// left, and returns the rest. Of two that say the same it keeps the later.
func Needed(ctx context.Context, cone intvec.Cone, testable func(i int) bool) ([]int, error) {
	hidden, err := HiddenEquations(ctx, cone)
	if err != nil {
		return nil, err
	}
	return needed(ctx, cone, hidden, testable)
}

func needed(ctx context.Context, cone intvec.Cone, hidden []int, testable func(i int) bool) ([]int, error) {
	normal, err := crossSection(ctx, cone, hidden)
	if err != nil {
		return nil, err
	}
	program, _, err := lp.Slice(ctx, intvec.Cone{Dim: cone.Dim, Equations: cone.Equations}, normal)
	if err != nil {
		return nil, err
	}
	// Rows that follow from a few others never enter the dictionary, which keeps it small.
	rows, number := lp.Homogeneous(cone.Inequalities), make([]int, len(cone.Inequalities))
	for i := len(rows) - 1; i >= 0 && err == nil; i-- {
		if testable(i) {
			number[i], err = program.AddUnlessRedundant(ctx, rows[i])
		} else {
			number[i] = program.Add(rows[i])
			_, err = program.Feasible(ctx)
		}
	}
	var kept []int
	for i := 0; i < len(rows) && err == nil; i++ {
		removed := number[i] < 0
		if !removed && testable(i) {
			removed, err = program.RemoveIfRedundant(ctx, number[i])
		}
		if !removed {
			kept = append(kept, i)
		}
	}
	return kept, err
}

// crossSection returns the normal of a slice that needs the same rows as the cone, and is far less
// degenerate than its apex. A cone with at most one extreme ray has none: its slice is a point.
func crossSection(ctx context.Context, cone intvec.Cone, hidden []int) ([]exact.Rat, error) {
	flat, err := linalg.Independent(ctx, cone.Dim, slices.Concat(cone.Equations, Pick(cone.Inequalities, hidden)))
	if err != nil {
		return nil, err
	}
	all, err := linalg.Independent(ctx, cone.Dim, slices.Concat(cone.Equations, cone.Inequalities))
	if err != nil || len(all)-len(flat) < 2 {
		return nil, err
	}
	return intvec.Sum(cone.Dim, cone.Inequalities), nil
}

// Minimal returns the cone with independent equations, none of them hidden, and one inequality for each facet.
func Minimal(ctx context.Context, cone intvec.Cone) (intvec.Cone, error) {
	hidden, err := HiddenEquations(ctx, cone)
	if err != nil {
		return intvec.Cone{}, err
	}
	equations := slices.Concat(cone.Equations, Pick(cone.Inequalities, hidden))
	minimal := intvec.Cone{Dim: cone.Dim, Equations: intvec.Echelon(equations, intvec.Span(0, cone.Dim)).Basis}
	for i, row := range cone.Inequalities {
		if _, isHidden := slices.BinarySearch(hidden, i); !isHidden {
			minimal.Inequalities = append(minimal.Inequalities, row)
		}
	}
	kept, err := needed(ctx, minimal, nil, func(int) bool { return true })
	minimal.Inequalities = Pick(minimal.Inequalities, kept)
	return minimal, err
}
