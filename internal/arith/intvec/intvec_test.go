package intvec_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/tools/testkit/cones"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

// vectors returns primitive vectors whose sizes lie around those at which the arithmetic changes its path.
func vectors(rng *rand.Rand, count, dim int) []intvec.Vec {
	vecs := make([]intvec.Vec, count)
	for i := range vecs {
		size := []int{0, 0, 15, 29, 30, 31, 32, 60, 61, 62, 63, 64, 127}[rng.IntN(13)]
		row := make([]exact.Rat, dim)
		for j := range row {
			row[j] = oracle.Number(rng, 3, size)
		}
		vecs[i] = intvec.Primitive(row)
	}
	return vecs
}

// checkPrimitive wants got to be the primitive vector along want, and its Bits and storage to be right.
func checkPrimitive(t *testing.T, got intvec.Vec, want []*big.Rat) {
	t.Helper()
	entries := cones.Matrix(got)[0]
	divisor, size := new(big.Int), 0
	for _, x := range entries {
		divisor.GCD(nil, nil, divisor, x.Num())
		size = max(size, x.Num().BitLen())
	}
	isZero := !slices.ContainsFunc(want, func(x *big.Rat) bool { return x.Sign() != 0 })
	if isZero != (size == 0) || !isZero && oracle.Direction(entries) != oracle.Direction(want) {
		t.Fatalf("%v is not along %v", entries, want)
	}
	if divisor.BitLen() > 1 || got.Bits < size || (got.Big != nil) != (size >= 64) {
		t.Fatalf("%v has the divisor %v, Bits %d and Big %v", entries, divisor, got.Bits, got.Big)
	}
}

func TestPrimitive(t *testing.T) {
	for seed := range 500 {
		rng := oracle.Seeded(seed)
		factor := exact.Frac(1+rng.Int64N(48), 1+rng.Int64N(9))
		row := make([]exact.Rat, 1+rng.IntN(4))
		for i := range row {
			row[i] = oracle.Number(rng, 4, seed%70).Mul(factor).Quo(exact.Int(1 + rng.Int64N(3)))
		}
		checkPrimitive(t, intvec.Primitive(row), oracle.Big([][]exact.Rat{row})[0])
	}
}

func TestFormsAgainstBigRationals(t *testing.T) {
	var scratch intvec.Scratch
	for seed := range 3000 {
		vecs := vectors(oracle.Seeded(seed), 3, 1+seed%7)
		forms, m := intvec.Forms(vecs), cones.Matrix(vecs...)
		atP, atV := oracle.Dot(m[0], m[1]), oracle.Dot(m[0], m[2])
		if got := forms[0].Sign(vecs[2], &scratch); got != atV.Sign() {
			t.Fatalf("seed %d: sign %d of %v", seed, got, atV)
		}
		checkPrimitive(t, intvec.Apply(forms[1:], vecs[0], &scratch), []*big.Rat{atP, atV})
		checkPrimitive(t, forms[0].Eliminate(vecs[1], vecs[2], nil, &scratch), crossing(atP, m[2], atV, m[1]))
	}
}

// Equal entries just below a power of two are the worst case for a form's headroom.
func TestSignAtTheBrinkOfOverflow(t *testing.T) {
	var scratch intvec.Scratch
	for terms := 1; terms <= 8; terms++ {
		full := func(size int) intvec.Vec { return intvec.Of(slices.Repeat([]int64{1<<size - 1}, terms)) }
		for left := 1; left < 64; left++ {
			form := intvec.NewForm(full(left))
			for right := 1; right < 64; right++ {
				if form.Sign(full(right), &scratch) != 1 || form.Sign(full(right).Neg(), &scratch) != -1 {
					t.Fatalf("%d terms of %d and %d bits", terms, left, right)
				}
			}
		}
	}
}

func TestOrdersAndKeys(t *testing.T) {
	for seed := range 1500 {
		vecs := vectors(oracle.Seeded(seed), 2, 1+seed%3)
		v, w, m := vecs[0], vecs[1], cones.Matrix(vecs...)
		want := slices.CompareFunc(m[0], m[1], (*big.Rat).Cmp)
		if intvec.Compare(v, w) != want || (v.Key() == w.Key()) != (want == 0) || intvec.Compare(v.Neg(), w.Neg()) != -want {
			t.Fatalf("seed %d: %v", seed, m)
		}
		if v.Sign(0) > 0 && w.Sign(0) > 0 {
			want := slices.CompareFunc(m[0], m[1], func(x, y *big.Rat) int { return new(big.Rat).Quo(x, m[0][0]).Cmp(new(big.Rat).Quo(y, m[1][0])) })
			if intvec.CompareAffine(v, w) != want {
				t.Fatalf("seed %d: as points, %v", seed, m)
			}
		}
	}
}

func TestSubspaces(t *testing.T) {
	var scratch intvec.Scratch
	for seed := range 200 {
		rng, dim := oracle.Seeded(seed), 1+seed%5
		rows, v := vectors(rng, rng.IntN(5), dim), vectors(rng, 1, dim)[0]
		rank := cones.Rank(dim, rows...)
		isOrthogonal := func(w intvec.Vec) bool {
			return !slices.ContainsFunc(rows, func(row intvec.Vec) bool { return cones.Sign(row, w) != 0 })
		}
		kernel, err := intvec.Kernel(t.Context(), dim, rows)
		if err != nil || len(kernel) != dim-rank || cones.Rank(dim, slices.DeleteFunc(kernel, func(w intvec.Vec) bool { return !isOrthogonal(w) })...) != dim-rank {
			t.Fatalf("seed %d: wrong kernel, or %v", seed, err)
		}
		echelon, orthogonal := intvec.Echelon(rows, rng.Perm(dim)), intvec.Orthogonal(rows)
		for _, s := range []intvec.Subspace{echelon, orthogonal} {
			if len(s.Basis) != rank || cones.Rank(dim, s.Basis...) != rank || cones.Rank(dim, slices.Concat(rows, s.Basis)...) != rank {
				t.Fatalf("seed %d: wrong basis", seed)
			}
			rankWith := func(more ...intvec.Vec) int { return cones.Rank(dim, slices.Concat(rows, more)...) }
			if reduced := s.Reduce(v, &scratch); rankWith(reduced) != rankWith(v) || rankWith(v, reduced) != rankWith(v) {
				t.Fatalf("seed %d: the representative is of another class", seed)
			}
		}
		if echelon.Reduce(v, &scratch).Pick(echelon.Leads).Lead() >= 0 || !isOrthogonal(orthogonal.Reduce(v, &scratch)) {
			t.Fatalf("seed %d: wrong representative", seed)
		}
	}
}
