package lp

import (
	"context"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/tableau"
	"github.com/tilecover/tilecover/internal/base/ints"
)

// Spans reports whether it can write v as a nonnegative combination of some vectors. It takes one pivot
// for each of them, so it is sure to find the combination only if they are independent.
func Spans(ctx context.Context, vecs []intvec.Vec, v intvec.Vec) bool {
	dim := v.Len()
	t := tableau.New(ints.Range(0, dim))
	for i, row := range Homogeneous(append(vecs[:len(vecs):len(vecs)], v)) {
		t.AppendRow(dim+i, row)
	}
	for i := range vecs {
		if ctx.Err() != nil {
			return false
		}
		for j := 1; j < t.Cols(); j++ {
			if t.Nonbasic[j] < dim && t.Sign(i, j) != 0 {
				t.Pivot(i, j)
				break
			}
		}
	}
	for j := 1; j < t.Cols(); j++ {
		if sign := t.Sign(len(vecs), j); sign < 0 || sign > 0 && t.Nonbasic[j] < dim {
			return false
		}
	}
	return true
}
