package intvec_test

import (
	"math/big"
	"testing"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/tools/testkit/cones"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

// Large terms cancel to a chosen value, from zero to far above the rounding error.
func TestCancellingTerms(t *testing.T) {
	var scratch intvec.Scratch
	for seed := range 3000 {
		rng := oracle.Seeded(seed)
		size := []int{20, 31, 40, 52, 58, 64, 90, 200, 478, 600}[seed%10]
		row := exact.Ints(1)
		for range 1 + rng.IntN(6) {
			row = append(row, oracle.Number(rng, 3, size))
		}
		withValue := func() intvec.Vec {
			entries := []exact.Rat{oracle.Number(rng, 2, []int{0, 30, 60, 61, 62, 63, 2*size - 40}[rng.IntN(7)])}
			for _, coefficient := range row[1:] {
				x := oracle.Number(rng, 3, size*rng.IntN(2))
				entries = append(entries, x)
				entries[0] = entries[0].Sub(x.Mul(coefficient))
			}
			return intvec.Primitive(entries)
		}
		form, p, v := intvec.NewForm(intvec.Primitive(row)), withValue(), withValue()
		m := cones.Matrix(intvec.Primitive(row), p, v)
		atP, atV := oracle.Dot(m[0], m[1]), oracle.Dot(m[0], m[2])
		if got := form.Sign(v, &scratch); got != atV.Sign() {
			t.Fatalf("seed %d: sign %d of %v", seed, got, atV)
		}
		sketch := make([]int64, v.Len())
		v.Sketch(sketch)
		if got := form.SketchSign(sketch); got != 0 && got != atV.Sign() {
			t.Fatalf("seed %d: sign %d from the sketch, of %v", seed, got, atV)
		}
		checkPrimitive(t, form.Eliminate(p, v, nil, &scratch), crossing(atP, m[2], atV, m[1]))
	}
}

// crossing returns a·v − b·p.
func crossing(a *big.Rat, v []*big.Rat, b *big.Rat, p []*big.Rat) []*big.Rat {
	want := make([]*big.Rat, len(v))
	for i := range want {
		want[i] = new(big.Rat).Mul(a, v[i])
		want[i].Sub(want[i], new(big.Rat).Mul(b, p[i]))
	}
	return want
}

// With p = a·u + g·w and v = b·u + g·w′, the combination a·v − b·p has the large divisor g, as rays of a cone do.
func TestWideCombinationWithSmallResult(t *testing.T) {
	var scratch intvec.Scratch
	for seed := range 3000 {
		rng := oracle.Seeded(seed)
		g, a, b := 1+rng.Int64N(1<<(10+seed%18)), 1+rng.Int64N(1<<30), rng.Int64N(1<<31)-1<<30
		p, v := []int64{a}, []int64{b}
		for range 2 + rng.IntN(4) {
			size := int64(1) << rng.IntN(35)
			u := rng.Int64N(min(size, 1<<30))
			p, v = append(p, a*u+g*(rng.Int64N(size)-size/2)), append(v, b*u+g*(rng.Int64N(size)-size/2))
		}
		form, m := intvec.NewForm(intvec.Unit(len(p), 0)), cones.Matrix(intvec.Of(p), intvec.Of(v))
		checkPrimitive(t, form.Eliminate(intvec.Of(p), intvec.Of(v), nil, &scratch), crossing(m[0][0], m[1], m[1][0], m[0]))
	}
}
