package reduce

import (
	"slices"
	"testing"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/linalg"
	"github.com/tilecover/tilecover/internal/engine/hull"
	"github.com/tilecover/tilecover/tools/testkit/cones"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

const crowdedSeeds = 400

func TestFacesAgainstTheSimplexMethod(t *testing.T) {
	byFaces := 0
	for seed := range crowdedSeeds {
		cone := cones.Crowded(oracle.Seeded(seed))
		testable := func(i int) bool { return seed%3 > 0 || i%4 > 0 }
		got, finished, err := neededByFaces(t.Context(), cone, testable)
		if want, _ := neededBySimplex(t.Context(), cone, testable); err != nil || finished && !slices.Equal(got, want) {
			t.Fatalf("seed %d: rows %v, want %v; %v", seed, got, want, err)
		}
		if finished {
			byFaces++
		}
		minimal, err := Minimal(t.Context(), cone)
		want, _ := minimalBySimplex(t.Context(), cone)
		if err != nil || slices.CompareFunc(minimal.Inequalities, want.Inequalities, intvec.Compare) != 0 || !cones.Equal(minimal.Equations, want.Equations) {
			t.Fatalf("seed %d: %v, want %v; %v", seed, minimal, want, err)
		}
	}
	if byFaces < crowdedSeeds/2 {
		t.Errorf("only %d cones were done by their faces", byFaces)
	}
}

// Among the cones are some so sheared that floating point is in doubt, or wrong.
func TestSieveAgainstTheHull(t *testing.T) {
	sifted := 0
	for seed := range crowdedSeeds {
		frame, err := linalg.NewFrame(t.Context(), cones.Crowded(oracle.Seeded(seed)))
		if err != nil {
			t.Fatal(err)
		}
		if frame.Rank < 2 {
			continue
		}
		rows, _, _ := distinct(frame.Rows)
		got, finished, err := sift(t.Context(), frame.Rank, rows)
		if want, hasInterior, _ := hull.Extreme(t.Context(), frame.Rank, rows, 1<<30); err != nil || finished && (!hasInterior || !slices.Equal(got, want)) {
			t.Fatalf("seed %d: rows %v, want %v; %v", seed, got, want, err)
		}
		if finished {
			sifted++
		}
	}
	if sifted < crowdedSeeds/3 {
		t.Errorf("only %d cones were sifted", sifted)
	}
}

// Beside the middle of each edge of a square is a point too near for floating point to tell its side.
func TestSieveLeavesNearMissesToExactArithmetic(t *testing.T) {
	const side = 1 << 61
	var rows []intvec.Vec
	for _, p := range [][2]int64{{side, side}, {side, -side}, {-side, side}, {-side, -side}, {side + 1, 0}, {0, side - 1}, {-side, 0}, {0, -side - 1}} {
		rows = append(rows, intvec.Of([]int64{1, p[0], p[1]}))
	}
	if got, _, err := sift(t.Context(), 3, rows); !slices.Equal(got, []int{0, 1, 2, 3, 4, 7}) {
		t.Errorf("got %v, %v", got, err)
	}
}
