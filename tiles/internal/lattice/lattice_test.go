package lattice

import (
	"math/rand/v2"
	"testing"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/planar"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

const side = 24

var (
	quadrant = Set{planar.Of(1, 0, 0), planar.Of(0, 1, 0)}
	box      = quadrant.And(planar.Of(-1, 0, side), planar.Of(0, -1, side))
)

func randomForm(rng *rand.Rand) Form {
	return planar.Of(rng.Int64N(19)-9, rng.Int64N(19)-9, rng.Int64N(121)-50)
}

// randomSet is often a thin strip.
func randomSet(rng *rand.Rand, domain Set) Set {
	f := randomForm(rng)
	return domain.And(f, f.Neg().Minus(exact.Int(-rng.Int64N(1<<rng.IntN(7)))), randomForm(rng))
}

func scan(size int64, visit func(Point)) {
	for i := range (size + 1) * (size + 1) {
		visit(Point(exact.Ints(i/(size+1), i%(size+1))))
	}
}

func TestLeastAgreesWithAScan(t *testing.T) {
	for seed := range 600 {
		rng := oracle.Seeded(seed)
		s, f := randomSet(rng, box), randomForm(rng)
		var want exact.Rat
		count := 0
		scan(side, func(p Point) {
			if s.Contains(p) {
				if count++; count == 1 || f.At(p).Cmp(want) < 0 {
					want = f.At(p)
				}
			}
		})
		if got, found := s.Least(f); found != (count > 0) || found && !got.Equal(want) || len(s.Points(side*side*2)) != count {
			t.Fatalf("%v on %v: got %v, %t; want %v of %d points", f, s, got, found, want, count)
		}
	}
}

func TestDescriptionsPickOutTheSamePoints(t *testing.T) {
	for seed := range 150 {
		rng := oracle.Seeded(seed)
		sets := []Set{randomSet(rng, quadrant), randomSet(rng, quadrant)}
		var described []Set
		for _, d := range Describe(quadrant, sets) {
			described = append(described, d.Within(quadrant))
		}
		pieces := sets[0].Without(sets[1])
		holding := func(sets []Set, p Point) (n int) {
			for _, s := range sets {
				if s.Contains(p) {
					n++
				}
			}
			return n
		}
		scan(2*side, func(p Point) {
			if (holding(sets, p) > 0) != (holding(described, p) > 0) || holding(pieces, p) != holding(sets[:1], p)*(1-holding(sets[1:], p)) {
				t.Fatalf("%v at %v: described as %v, difference %v", sets, p, described, pieces)
			}
		})
	}
}

func TestStripsWithoutEnd(t *testing.T) {
	// The first point of 1000003·y = 999983·x + 1 is far out.
	line := quadrant.Where(planar.Of(999983, -1000003, 1))
	if p, found := line.Find(); !found || !line.Contains(p) || p[0].Cmp(exact.Int(1000003)) >= 0 || line.IsFinite() {
		t.Errorf("got %v, %t", p, found)
	}
	if between := quadrant.And(planar.Of(6, -9, -1), planar.Of(-6, 9, 2)); !between.IsEmpty() {
		t.Error("3 does not divide 1 or 2")
	}
}
