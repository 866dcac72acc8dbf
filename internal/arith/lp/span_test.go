package lp_test

import (
	"testing"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/lp"
)

func TestSpans(t *testing.T) {
	vecs := []intvec.Vec{intvec.Of([]int64{0, -2, 1}), intvec.Of([]int64{-3, 1, 1})}
	for v, want := range map[[3]int64]bool{
		{-3, -1, 2}: true, {0, -2, 1}: true, {}: true, // in the cone
		{3, -3, 0}: false, {0, 2, -1}: false, // in its plane
		{-3, -1, 3}: false, {-3, -1, 1}: false,
	} {
		if got := lp.Spans(t.Context(), vecs, intvec.Of(v[:])); got != want {
			t.Errorf("%v: got %v", v, got)
		}
	}
}
