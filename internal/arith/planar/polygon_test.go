package planar_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/planar"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

func randomLines(rng *rand.Rand, count int) []planar.Triple {
	lines := make([]planar.Triple, count)
	for i := range lines {
		lines[i] = planar.Of(rng.Int64N(7)-3, rng.Int64N(7)-3, rng.Int64N(7)-3)
	}
	return lines
}

// genericPoint returns a point of the octant that lies on no line with coefficients as small as those here.
func genericPoint(rng *rand.Rand) planar.Triple {
	return planar.Of(1+rng.Int64N(1<<40), 1+rng.Int64N(1<<40), 1+rng.Int64N(1<<40))
}

func covering(pieces []planar.Polygon, point planar.Triple) int {
	return len(slices.DeleteFunc(slices.Clone(pieces), func(p planar.Polygon) bool { return !p.Contains(point) }))
}

func asMatrix(triples ...planar.Triple) oracle.Matrix {
	rows := make([][]exact.Rat, len(triples))
	for i := range triples {
		rows[i] = triples[i][:]
	}
	return oracle.Big(rows)
}

func TestClipAgainstBruteForce(t *testing.T) {
	for seed := range 300 {
		sides := randomLines(oracle.Seeded(seed), 1+seed%4)
		p := planar.Octant().Clip(sides...)
		want := oracle.ExtremeRays(asMatrix(append(sides, planar.Octant().Sides...)...), nil, 3)
		if len(want) < 3 {
			want = nil
		}
		if len(p.Corners) != len(want) {
			t.Fatalf("seed %d: corners %v, want %v", seed, p.Corners, want)
		}
		for i, corner := range p.Corners {
			side, next := p.Sides[i], p.Corners[(i+1)%len(p.Corners)]
			if want[oracle.Direction(asMatrix(corner)[0])] == nil {
				t.Fatalf("seed %d: %v is no corner", seed, corner)
			}
			if planar.Dot(side, corner).Sign() != 0 || planar.Dot(side, next).Sign() != 0 || planar.Dot(side, p.Inside(2)).Sign() <= 0 {
				t.Fatalf("seed %d: side %d of %v is out of place", seed, i, p)
			}
		}
	}
}

func TestSplitAndWithoutCoverEachPointOnce(t *testing.T) {
	for seed := range 100 {
		rng := oracle.Seeded(seed)
		lines := randomLines(rng, 1+seed%4)
		cells := planar.Octant().Split(lines)
		for _, cell := range cells {
			for _, line := range lines {
				if !slices.ContainsFunc([]planar.Triple{line, planar.Neg(line)}, func(side planar.Triple) bool {
					return !slices.ContainsFunc(cell.Corners, func(corner planar.Triple) bool { return planar.Dot(side, corner).Sign() < 0 })
				}) {
					t.Fatalf("seed %d: %v crosses a cell", seed, line)
				}
			}
		}
		inner := cells[rng.IntN(len(cells))]
		pieces := append(planar.Octant().Without(inner), inner)
		for range 30 {
			if point := genericPoint(rng); covering(cells, point) != 1 || covering(pieces, point) != 1 {
				t.Fatalf("seed %d: %v is not covered once", seed, point)
			}
		}
	}
}

func TestMergeKeepsTheUnion(t *testing.T) {
	for seed := range 100 {
		rng := oracle.Seeded(seed)
		lines := randomLines(rng, 4)
		pieces := slices.DeleteFunc(planar.Octant().Split(lines), func(planar.Polygon) bool { return rng.IntN(3) == 0 })
		merged := planar.Merge(planar.Octant(), pieces)
		for range 30 {
			if point := genericPoint(rng); (covering(merged, point) > 0) != (covering(pieces, point) > 0) {
				t.Fatalf("seed %d: the unions differ at %v", seed, point)
			}
		}
		if convex := planar.Octant().Clip(lines[0]); !convex.IsEmpty() && len(planar.Merge(planar.Octant(), convex.Split(lines[1:]))) != 1 {
			t.Fatalf("seed %d: a convex union stays in pieces", seed)
		}
	}
}
