// Package linalg answers questions of linear algebra exactly, taking hints from floating point.
package linalg

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/ints"
)

// Independent returns the indices of a largest independent subset of rows, in increasing order.
//
// A floating-point factorisation proposes the subset and exact elimination tries it first. When
// the rows span the space, as the tight rows at a vertex do, no other row is touched exactly. A
// wrong proposal costs time only, since elimination then goes on through all rows.
func Independent(ctx context.Context, dim int, rows []intvec.Vec) ([]int, error) {
	kernel := intvec.Units(dim)
	var chosen []int
	var scratch intvec.Scratch
	for _, i := range append(propose(ctx, dim, rows), ints.Range(0, len(rows))...) {
		if len(kernel) == 0 || ctx.Err() != nil {
			break
		}
		form := intvec.NewForm(rows[i])
		var independent bool
		if kernel, _, independent = form.Restrict(kernel, &scratch); independent {
			chosen = append(chosen, i)
		}
	}
	slices.Sort(chosen)
	return chosen, context.Cause(ctx)
}

// propose guesses an independent subset by pivoted Cholesky factorisations of Gram matrices, each
// of the rows chosen so far and the next dim rows.
func propose(ctx context.Context, dim int, rows []intvec.Vec) []int {
	const tolerance = 1e-9
	var chosen []int
	for next := 0; next < len(rows) && len(chosen) < dim && ctx.Err() == nil; {
		for end := min(next+dim, len(rows)); next < end; next++ {
			chosen = append(chosen, next)
		}
		batch := mat.NewDense(len(chosen), dim, nil)
		for i, row := range chosen {
			batch.SetRow(i, Approximate(rows[row]))
		}
		var gram mat.SymDense
		gram.SymOuterK(1, batch)
		var cholesky mat.PivotedCholesky
		cholesky.Factorize(&gram, tolerance)
		pivots := cholesky.ColumnPivots(nil)[:cholesky.Rank()]
		for i, pivot := range pivots {
			pivots[i] = chosen[pivot]
		}
		chosen = pivots
	}
	return chosen
}
