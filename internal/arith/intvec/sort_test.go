package intvec_test

import (
	"slices"
	"testing"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

// The entries come from a few values and their neighbours, so that keys tie, both rightly and by rounding.
func TestSortsAgainstComparing(t *testing.T) {
	for seed := range 280 {
		rng := oracle.Seeded(seed)
		size := []int{0, 3, 8, 14, 17, 19, 27, 45, 49, 52, 56, 61, 70, 1100}[seed%14]
		values := []exact.Rat{{}, oracle.Number(rng, 3, size), oracle.Number(rng, 3, size)}
		dim, count := 2+rng.IntN(12), rng.IntN(100)
		if seed < 13 {
			count = 1500
		}
		var vecs, points []intvec.Vec
		for range count {
			row := make([]exact.Rat, dim)
			for j := range row {
				row[j] = values[rng.IntN(len(values))].Add(exact.Int(rng.Int64N(2)))
			}
			if seed%3 == 0 {
				row[0] = exact.Int(1)
			}
			v := intvec.Primitive(row)
			if vecs = append(vecs, v); v.Sign(0) > 0 {
				points = append(points, v)
			}
		}
		want := slices.SortedFunc(slices.Values(vecs), intvec.Compare)
		if err := intvec.Sort(t.Context(), 2, vecs); err != nil || slices.CompareFunc(vecs, want, intvec.Compare) != 0 {
			t.Fatalf("seed %d: vectors are out of order; %v", seed, err)
		}
		want = slices.SortedFunc(slices.Values(points), intvec.CompareAffine)
		if err := intvec.SortAffine(t.Context(), 2, points); err != nil || slices.CompareFunc(points, want, intvec.Compare) != 0 {
			t.Fatalf("seed %d: points are out of order; %v", seed, err)
		}
	}
}
