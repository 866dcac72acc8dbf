package linalg_test

import (
	"math/big"
	"testing"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/linalg"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

// The last entries nearly cancel the rest of the product, which leaves it on either side of the bound.
func TestFilterIsNeverWrong(t *testing.T) {
	rng := oracle.Seeded(1)
	random := func(z *big.Int, bits int) *big.Int {
		z.SetInt64(0)
		for range bits/62 + 1 {
			z.Lsh(z, 62).Add(z, big.NewInt(rng.Int64N(1<<63-1)-1<<62))
		}
		return z.Rsh(z, uint(62-bits%62))
	}
	sure, unsure := 0, 0
	for range 20_000 {
		n, bits := 2+rng.IntN(8), []int{20, 55, 62, 70, 130, 1500}[rng.IntN(6)]
		x, y := make([]big.Int, n), make([]big.Int, n)
		var sum, term big.Int
		for j := range n - 1 {
			sum.Add(&sum, term.Mul(random(&x[j], bits>>rng.IntN(2)), random(&y[j], bits>>rng.IntN(2))))
		}
		if random(&x[n-1], bits).Sign() == 0 {
			continue
		}
		y[n-1].Quo(&sum, &x[n-1]).Neg(&y[n-1])
		y[n-1].Add(&y[n-1], random(&term, max(0, y[n-1].BitLen()-40-rng.IntN(20))))
		sum.Add(&sum, term.Mul(&x[n-1], &y[n-1]))
		rough := linalg.RoundAll(n, []intvec.Vec{intvec.OfBig(x, nil), intvec.OfBig(y, nil)})
		value, isSure := linalg.Filter(rough.Row(0), rough.Row(1))
		if !isSure {
			unsure++
		} else if sure++; sum.Sign() == 0 || (value > 0) != (sum.Sign() > 0) {
			t.Fatalf("%v · %v is %v, but surely %g", x, y, &sum, value)
		}
	}
	if min(sure, unsure) < 2000 {
		t.Errorf("%d sure and %d unsure: the cases miss the bound", sure, unsure)
	}
}
