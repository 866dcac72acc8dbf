package reduce_test

import (
	"maps"
	"slices"
	"testing"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/engine/reduce"
	"github.com/tilecover/tilecover/tools/testkit/cones"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

func TestNeededKeepsTheConeAndNoSpareRow(t *testing.T) {
	for seed := range 60 {
		cone := cones.Random(oracle.Seeded(seed))
		testable := func(i int) bool { return seed%2 == 0 || i%3 > 0 }
		kept, err := reduce.Needed(t.Context(), cone, testable)
		if err != nil {
			t.Fatal(err)
		}
		for i := range cone.Inequalities {
			if !testable(i) && !slices.Contains(kept, i) {
				t.Fatalf("seed %d: row %d was not to be tested", seed, i)
			}
		}
		rest := intvec.Cone{Dim: cone.Dim, Equations: cone.Equations}
		for _, i := range kept {
			rest.Inequalities = append(rest.Inequalities, cone.Inequalities[i])
		}
		if !cones.Same(cone, rest) {
			t.Fatalf("seed %d: rows %v define another cone", seed, kept)
		}
		for at, i := range kept {
			if testable(i) && isRedundant(rest, at) {
				t.Fatalf("seed %d: row %d of %v is redundant", seed, i, kept)
			}
		}
	}
}

func isRedundant(cone intvec.Cone, row int) bool {
	without := cone
	without.Inequalities = slices.Delete(slices.Clone(cone.Inequalities), row, row+1)
	return cones.Same(cone, without)
}

func TestLaterOfTwoEqualRowsStays(t *testing.T) {
	cone, _ := cones.Cube(2)
	cone.Inequalities = append(cone.Inequalities, cone.Inequalities[1])
	if kept, err := reduce.Needed(t.Context(), cone, func(int) bool { return true }); err != nil || !slices.Equal(kept, []int{0, 2, 3, 4}) {
		t.Errorf("got %v, %v", kept, err)
	}
}

func TestMinimalIsTheSameConeWithNothingToSpare(t *testing.T) {
	for seed := range 60 {
		cone := cones.Random(oracle.Seeded(seed))
		minimal, err := reduce.Minimal(t.Context(), cone)
		if err != nil || !cones.Same(cone, minimal) {
			t.Fatalf("seed %d: another cone, or %v", seed, err)
		}
		lines, rays := cones.Generators(cone)
		if want := len(oracle.Kernel(slices.AppendSeq(lines, maps.Values(rays)), cone.Dim)); len(minimal.Equations) != want {
			t.Fatalf("seed %d: %d equations, want %d", seed, len(minimal.Equations), want)
		}
		for i := range minimal.Inequalities {
			if isRedundant(minimal, i) {
				t.Fatalf("seed %d: row %d is redundant", seed, i)
			}
		}
	}
}
