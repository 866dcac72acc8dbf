package tiles_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/lp"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/polytope"
	"github.com/tilecover/tilecover/tiles"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

func randomClique(rng *rand.Rand, maxK int64, maxQ, maxR int) tiles.Clique {
	c := tiles.Clique{K: 2 + rng.Int64N(maxK-1)}
	c.U = 2 + rng.Int64N(max(1, (c.K-1)/(1+rng.Int64N(3))))
	c.A = 1 + rng.Int64N(c.U-1)
	for c.Q+c.R == 0 {
		c.Q, c.R = rng.IntN(maxQ+1), rng.IntN(maxR+1)
	}
	return c
}

func randomDemands(rng *rand.Rand, c tiles.Clique, most int64) tiles.Demands {
	w := make([]exact.Rat, c.Q+c.R)
	for i := range w {
		w[i] = exact.Int(rng.Int64N(most + 1))
	}
	return tiles.Demands{Q: w[:c.Q], R: w[c.Q:]}
}

func asRow(p tiles.Point) polytope.Row { return append(exact.Ints(1), p.Coordinates()...) }

func asGenerators(vertices []tiles.Vertex) (p polytope.Polyhedron) {
	for _, v := range vertices {
		p.Rows = append(p.Rows, asRow(v.Point))
	}
	return p
}

// raisable applies the definition: some coordinate is in no tight tile.
func raisable(full polytope.Polyhedron, p tiles.Point) bool {
	held := make([]bool, full.Dim)
	for _, row := range full.Rows {
		if exact.Dot(row, asRow(p)).Sign() == 0 {
			for j := range held {
				held[j] = held[j] || row[1+j].Sign() < 0
			}
		}
	}
	return slices.Contains(held, false)
}

func TestSetsMatchDirectEnumeration(t *testing.T) {
	ctx := t.Context()
	for seed := range 80 {
		c := randomClique(oracle.Seeded(seed), 11, 3, 4)
		full := must(tiles.System(ctx, c, tiles.Form{Full: true}))
		direct := must(enumerate.Convert(ctx, full))
		if all := must(tiles.Vertices(ctx, c, tiles.All)); sortedRows(asGenerators(all)) != sortedRows(direct) {
			t.Fatalf("%v: the expanded orbits are not the vertices of the full system", c)
		}
		if facets := must(tiles.System(ctx, c, tiles.Form{Full: true, Irredundant: true})); len(facets.Rows) != len(must(enumerate.Convert(ctx, direct)).Rows) ||
			sortedRows(must(enumerate.Convert(ctx, facets))) != sortedRows(direct) {
			t.Fatalf("%v: the irredundant rows are not the facets", c)
		}
		chamber := must(tiles.Vertices(ctx, c, tiles.Chamber))
		examiner := must(tiles.NewExaminer(ctx, c))
		for _, v := range chamber {
			extreme := slices.ContainsFunc(direct.Rows, func(row polytope.Row) bool { return slices.EqualFunc(row, asRow(v.Point), exact.Rat.Equal) })
			standing := must(examiner.Examine(ctx, v.Point))
			if v.Extreme != extreme || v.Maximal == raisable(full, v.Point) || (standing.FaceDim == 0) != extreme || (standing.Raisable < 0) != v.Maximal {
				t.Fatalf("%v: %+v is misjudged: %+v", c, v, standing)
			}
		}
	}
}

func TestChamberMatchesItsUnreducedSystem(t *testing.T) {
	for seed := range 60 {
		c := randomClique(oracle.Seeded(seed), 12, 6, 9)
		direct := must(enumerate.Convert(t.Context(), must(tiles.System(t.Context(), c, tiles.Form{}))))
		slices.Reverse(direct.Rows)
		if got := asGenerators(must(tiles.Vertices(t.Context(), c, tiles.Chamber))); fmt.Sprint(got.Rows) != fmt.Sprint(direct.Rows) {
			t.Fatalf("%v: got %d vertices, want %d, or others", c, len(got.Rows), len(direct.Rows))
		}
	}
}

func TestExamineAgainstEveryTile(t *testing.T) {
	for seed := range 150 {
		rng := oracle.Seeded(seed)
		c := randomClique(rng, 6, 2, 3)
		full := must(tiles.System(t.Context(), c, tiles.Form{Full: true}))
		w := randomDemands(rng, c, c.U)
		p := tiles.Point{X: w.Q, Y: w.R}
		standing := must(must(tiles.NewExaminer(t.Context(), c)).Examine(t.Context(), p))
		outside := slices.ContainsFunc(full.Rows, func(row polytope.Row) bool { return exact.Dot(row, asRow(p)).Sign() < 0 })
		if v := standing.Violated; outside != (v != nil) || outside && (exact.Dot(v.Tile.Row(v.Cost), asRow(p)).Sign() >= 0 || !c.TileCost(must(v.Tile.Shape())).Equal(v.Cost)) {
			t.Fatalf("%v: %v has the violation %+v", c, p, v)
		}
		tight := slices.DeleteFunc(full.Rows, func(row polytope.Row) bool { return exact.Dot(row, asRow(p)).Sign() != 0 })
		if want := len(oracle.Kernel(oracle.Big(tight), full.Dim+1)) - 1; !outside && standing.FaceDim != want {
			t.Fatalf("%v: %v is on a face of dimension %d, not %d", c, p, want, standing.FaceDim)
		}
	}
}

func bestBound(t *testing.T, c tiles.Clique, w tiles.Demands) exact.Rat {
	t.Helper()
	best := exact.Int(-c.K)
	for _, v := range must(tiles.Vertices(t.Context(), c, tiles.Essential)) {
		best = exact.Max(best, c.Bound(v.Point).Value(w.Sorted()))
	}
	return best
}

func TestBestBoundIsTheOptimum(t *testing.T) {
	for seed := range 120 {
		rng := oracle.Seeded(seed)
		c := randomClique(rng, 14, 3+seed%2*3, 4+seed%2*8)
		w := randomDemands(rng, c, 60)
		value, point, err := tiles.Optimum(t.Context(), c, w)
		if best := bestBound(t, c, w); err != nil || !best.Equal(value.Sub(exact.Int(c.K))) || !best.Equal(c.Bound(point).Value(w.Sorted())) {
			t.Fatalf("%v, %v: the best bound is %v and the optimum %v: %v", c, w, best, value, err)
		}
		if seed%2 == 0 { // small enough for the program with every tile and no symmetry
			full := must(tiles.System(t.Context(), c, tiles.Form{Full: true}))
			program := must(lp.New(t.Context(), full.Dim, intvec.Primitives(full.Rows), nil))
			if want := must(program.Maximize(t.Context(), slices.Concat(exact.Ints(0), w.Q, w.R))).Value; !want.Equal(value) {
				t.Fatalf("%v, %v: the optimum is %v, not %v", c, w, want, value)
			}
		}
	}
}

func TestBoundsNeverExceedTheSpan(t *testing.T) {
	for seed := range 150 {
		rng := oracle.Seeded(seed)
		c := randomClique(rng, 9, 2, 3)
		w := randomDemands(rng, c, 4)
		separation := func(i, j int) int {
			if i == j {
				return int(c.K)
			} else if min(i, j) >= c.Q {
				return int(c.A)
			}
			return int(c.U)
		}
		var demands []int
		for _, demand := range slices.Concat(w.Q, w.R) {
			demands = append(demands, int(demand.Float64()))
		}
		if span, best := oracle.Span(demands, separation), bestBound(t, c, w); best.Cmp(exact.Int(int64(span))) > 0 {
			t.Fatalf("%v, %v: the bound %v exceeds the span %d", c, w, best, span)
		}
	}
}

func TestHugeParameters(t *testing.T) {
	const factor = 999_999_999_999_999_989
	for _, c := range []tiles.Clique{example41, {K: 9, U: 3, A: 1, Q: 4, R: 12}, {K: 7, U: 3, A: 2, Q: 3, R: 3}} {
		want := must(tiles.Vertices(t.Context(), c, tiles.Chamber))
		for _, v := range want {
			for _, part := range [][]exact.Rat{v.X, v.Y} {
				for i := range part {
					part[i] = part[i].Mul(exact.Int(factor))
				}
			}
		}
		scaled := tiles.Clique{K: c.K * factor, U: c.U * factor, A: c.A * factor, Q: c.Q, R: c.R}
		if got := must(tiles.Vertices(t.Context(), scaled, tiles.Chamber)); fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("%v is not the scaled answer", scaled)
		}
		scaled.K, scaled.A = scaled.K+1, scaled.A-3 // no common factor is left
		w := randomDemands(oracle.Seeded(c.R), c, 99)
		if value, _, err := tiles.Optimum(t.Context(), scaled, w); err != nil || !bestBound(t, scaled, w).Equal(value.Sub(exact.Int(scaled.K))) {
			t.Errorf("%v: the best bound is not the optimum %v: %v", scaled, value, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []tiles.Clique{{K: 5, U: 2, A: 2, Q: 1}, {K: 1, U: 2, A: 1, Q: 1}, {K: 5, U: 2, Q: 1}, {K: 5, U: 2, A: 1}, {K: 5, U: 2, A: 1, Q: -1, R: 3}} {
		if _, err := tiles.Vertices(t.Context(), c, tiles.Essential); err == nil {
			t.Errorf("%v is accepted", c)
		}
	}
	large := tiles.Clique{K: 90, U: 4, A: 1, Q: 30, R: 95}
	if _, err := tiles.Vertices(t.Context(), large, tiles.All); !errors.Is(err, tiles.ErrTooLarge) {
		t.Errorf("all vertices: got %v", err)
	}
	if _, err := tiles.System(t.Context(), large, tiles.Form{Full: true}); !errors.Is(err, tiles.ErrTooLarge) {
		t.Errorf("the full system: got %v", err)
	}
}

func TestOrbitsMatchAdjacencyDecomposition(t *testing.T) {
	for seed := range 25 {
		c := randomClique(oracle.Seeded(seed), 9, 3, 6)
		full := must(tiles.System(t.Context(), c, tiles.Form{Full: true, Irredundant: seed > 0}))
		list := must(enumerate.Orbits(t.Context(), full, enumerate.Blocks(full.Dim, ints.Range(0, c.Q), ints.Range(c.Q, full.Dim))))
		orbits := must(tiles.Vertices(t.Context(), c, tiles.Orbits, enumerate.WithEngine(enumerate.Engine(seed%3))))
		slices.Reverse(orbits)
		if !slices.EqualFunc(orbits, list.Sizes, func(v tiles.Vertex, size exact.Rat) bool { return v.OrbitSize.Equal(size) }) ||
			fmt.Sprint(asGenerators(orbits).Rows) != fmt.Sprint(list.Representatives.Rows) {
			t.Fatalf("%v: %d orbits, but decomposition finds %d, or others", c, len(orbits), len(list.Sizes))
		}
	}
}
