package reduce

import (
	"context"
	"math"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/linalg"
	"github.com/tilecover/tilecover/internal/arith/lp"
	"github.com/tilecover/tilecover/internal/base/ints"
)

// shortlist is the same cone with, as a rule, few redundant inequalities left.
type shortlist struct {
	rows   []int // of the original cone
	cone   intvec.Cone
	hidden []int // its inequalities that hold with equality on the whole cone
	// normal gives a slice that needs the same rows as the cone, and is far less degenerate than its
	// apex. It is nil for a cone with at most one extreme ray, whose slice is a point or nothing.
	normal []exact.Rat
}

func newShortlist(ctx context.Context, cone intvec.Cone, testable func(i int) bool) (shortlist, error) {
	normal := intvec.Sum(cone.Dim, cone.Inequalities)
	rows, err := gather(ctx, cone, normal, testable)
	if err != nil {
		return shortlist{}, err
	}
	s, err := examine(ctx, cone, rows, normal)
	if err != nil || s.normal != nil {
		return s, err
	}
	return examine(ctx, cone, ints.Range(0, len(cone.Inequalities)), normal)
}

// examine finds the hidden equations of the given rows, and whether the slice will do.
func examine(ctx context.Context, cone intvec.Cone, rows []int, normal []exact.Rat) (shortlist, error) {
	cone.Inequalities = Pick(cone.Inequalities, rows)
	s := shortlist{rows: rows, cone: cone, hidden: ints.Range(0, len(rows))}
	program, feasible, err := lp.Slice(ctx, cone, normal)
	if err != nil || !feasible {
		return s, err
	}
	if s.hidden, err = program.HiddenEquations(ctx); err != nil {
		return s, err
	}
	flat, err := linalg.Independent(ctx, cone.Dim, slices.Concat(cone.Equations, Pick(cone.Inequalities, s.hidden)))
	if err != nil {
		return s, err
	}
	all, err := linalg.Independent(ctx, cone.Dim, slices.Concat(cone.Equations, cone.Inequalities))
	if len(all)-len(flat) >= 2 {
		s.normal = normal
	}
	return s, err
}

// gather returns rows that imply all others on the slice, after Clarkson. Each row is tested
// against those gathered so far only. Where it can fail, the row that fails most deeply there, which
// is likely a facet, is gathered. So the programs stay about as small as the answer.
func gather(ctx context.Context, cone intvec.Cone, normal []exact.Rat, testable func(i int) bool) ([]int, error) {
	rows := lp.Homogeneous(cone.Inequalities)
	if len(rows) <= fewRowsPerDim*cone.Dim {
		return ints.Range(0, len(rows)), nil
	}
	var gathered, open []int
	for i := range rows {
		if testable(i) {
			open = append(open, i)
		} else {
			gathered = append(gathered, i)
		}
	}
	program, feasible, err := lp.Slice(ctx, intvec.Cone{Dim: cone.Dim, Inequalities: Pick(cone.Inequalities, gathered), Equations: cone.Equations}, normal)
	directions := make([][]float64, len(rows))
	for i, row := range rows {
		directions[i] = direction(row)
	}
	for feasible && err == nil && len(open) > 0 {
		at := len(open) - 1
		var fails bool
		var witness intvec.Vec
		if fails, witness, err = program.Violate(ctx, rows[open[at]]); fails {
			at = deepest(directions, open, direction(witness))
			gathered = append(gathered, open[at])
			program.Add(rows[open[at]])
			feasible, err = program.Feasible(ctx)
		}
		open = slices.Delete(open, at, at+1)
	}
	slices.Sort(gathered)
	return gathered, err
}

// direction returns v roughly, at length 1. It only guides which row is gathered next.
func direction(v intvec.Vec) []float64 {
	unit, length := linalg.Approximate(v), 0.0
	for _, x := range unit {
		length += float64(x * x)
	}
	for j := range unit {
		unit[j] /= math.Sqrt(length)
	}
	return unit
}

// deepest returns the position in open of the row that is lowest at the point, the last among equals.
func deepest(directions [][]float64, open []int, point []float64) int {
	best, lowest := len(open)-1, 0.0
	for at, i := range slices.Backward(open) {
		value := 0.0
		for j, x := range directions[i] {
			value += float64(x * point[j]) // the conversion rules out fused rounding, which varies by processor
		}
		if value < lowest {
			best, lowest = at, value
		}
	}
	return best
}
