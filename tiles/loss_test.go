package tiles_test

import (
	"slices"
	"testing"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/polytope"
	"github.com/tilecover/tilecover/tiles"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

func pointsIn(vertices []tiles.Vertex) (points []tiles.Point) {
	for _, v := range vertices {
		points = append(points, v.Point)
	}
	return points
}

func stretched(p tiles.Point, q, r int) tiles.Point {
	grow := func(x []exact.Rat, n int) []exact.Rat {
		return slices.Concat(x, slices.Repeat(x[max(0, len(x)-1):], n-len(x)))
	}
	return tiles.Point{X: grow(p.X, q), Y: grow(p.Y, r)}
}

func bestSum(points []tiles.Point, d tiles.Demands) (best exact.Rat) {
	for _, p := range points {
		best = exact.Max(best, tiles.Bound{Point: stretched(p, len(d.Q), len(d.R))}.Value(d))
	}
	return best
}

// lossByVertices lists the corners of the descending demands on which no member of the table exceeds 1.
func lossByVertices(t *testing.T, q, r int, all, table []tiles.Point) (loss exact.Rat) {
	t.Helper()
	demands := polytope.Polyhedron{Kind: polytope.H, Dim: q + r}
	for i := 1; i <= q+r; i++ {
		row := make(polytope.Row, 1+q+r)
		if row[i] = exact.Int(1); i != q && i != q+r {
			row[i+1] = exact.Int(-1)
		}
		demands.Rows = append(demands.Rows, row)
	}
	for _, p := range table {
		row := exact.Ints(1)
		for _, x := range stretched(p, q, r).Coordinates() {
			row = append(row, x.Neg())
		}
		demands.Rows = append(demands.Rows, row)
	}
	corners, err := enumerate.Convert(t.Context(), demands)
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range corners.Rows {
		if d := (tiles.Demands{Q: row[1 : 1+q], R: row[1+q:]}); bestSum(all, d).Sign() > 0 {
			loss = exact.Max(loss, exact.Int(1).Sub(bestSum(table, d).Quo(bestSum(all, d))))
		}
	}
	return loss
}

func checkWorstDemands(t *testing.T, loss tiles.Loss, all, table []tiles.Point) {
	t.Helper()
	d := loss.Worst
	if at := exact.Int(1).Sub(bestSum(table, d).Quo(bestSum(all, d))); !at.Equal(loss.Share) {
		t.Errorf("the loss of %v is %v, but %v at its worst demands %v", table, loss.Share, at, d)
	}
	if loss.Spread {
		d = tiles.Demands{Q: d.Q[:len(d.Q)-1], R: d.R[:len(d.R)-1]}
	}
	if p := (tiles.Point{X: d.Q, Y: d.R}); p.Compare(p.Sorted()) != 0 || d.Validate(tiles.Clique{Q: len(d.Q), R: len(d.R)}) != nil {
		t.Errorf("the demands %v are not whole and descending", d)
	}
}

func TestLossMatchesVertexEnumeration(t *testing.T) {
	rng := oracle.Seeded(12)
	for round := range 150 {
		c := tiles.Clique{A: 1 + rng.Int64N(2), Q: rng.IntN(4), R: 1 + rng.IntN(6)}
		c.U = c.A + 1 + rng.Int64N(2)
		c.K = c.U + rng.Int64N(5)
		scope := tiles.Scope(round % 2)
		if scope == tiles.LargeCliques {
			c, _ = tiles.Stable(c.K, c.U, c.A)
		}
		essential, _ := tiles.Vertices(t.Context(), c, tiles.Essential)
		pool, _ := tiles.Vertices(t.Context(), c, []tiles.Set{tiles.Essential, tiles.Maximal, tiles.Chamber}[rng.IntN(3)])
		all, table := pointsIn(essential), []tiles.Point{}
		for range rng.IntN(8) {
			table = append(table, pool[rng.IntN(len(pool))].Point)
		}
		loss, err := tiles.LossOf(t.Context(), essential, table, scope)
		if err != nil {
			t.Fatal(err)
		}
		checkWorstDemands(t, loss, all, table)
		if scope == tiles.LargeCliques {
			c.Q, c.R = c.Q+3, c.R+3
		}
		want := lossByVertices(t, c.Q, c.R, all, table)
		if order := want.Cmp(loss.Share); order > 0 || order < 0 && scope == tiles.OneClique {
			t.Errorf("%v: the loss of %v is %v, want %v", c, table, loss.Share, want)
		}
	}
}

func TestTopBeatsTheGreedyChoice(t *testing.T) {
	for _, test := range []struct{ k, u, greedy int64 }{{5, 2, 204}, {9, 3, 454}, {15, 4, 434}} { // in hundredths of a percent
		c, _ := tiles.Stable(test.k, test.u, 1)
		vertices, _ := tiles.Vertices(t.Context(), c, tiles.Essential)
		short, err := tiles.Top(t.Context(), vertices, 14, tiles.OneClique, enumerate.WithThreads(1))
		if err != nil || len(short.Vertices) != 14 || short.Loss.Share.Cmp(exact.Frac(test.greedy, 10_000)) > 0 {
			t.Fatalf("%v: %d bounds lose %v, %v", c, len(short.Vertices), short.Loss.Share, err)
		}
		checkWorstDemands(t, short.Loss, pointsIn(vertices), pointsIn(short.Vertices))
		again, _ := tiles.Top(t.Context(), vertices, 14, tiles.OneClique, enumerate.WithThreads(5))
		if !slices.EqualFunc(short.Vertices, again.Vertices, func(v, w tiles.Vertex) bool { return v.Compare(w.Point) == 0 }) {
			t.Errorf("%v: the choice depends on the threads", c)
		}
	}
}

func TestShortTablesOfExample41AreTheBest(t *testing.T) {
	vertices, _ := tiles.Vertices(t.Context(), tiles.Clique{K: 5, U: 2, A: 1, Q: 2, R: 6}, tiles.Essential)
	least := slices.Repeat(exact.Ints(1), len(vertices)+1) // by length, over all tables
	for subset := range 1 << len(vertices) {
		var table []tiles.Point
		for i, v := range vertices {
			if subset>>i&1 == 1 {
				table = append(table, v.Point)
			}
		}
		loss, _ := tiles.LossOf(t.Context(), vertices, table, tiles.OneClique)
		least[len(table)] = exact.Min(least[len(table)], loss.Share)
	}
	for n := 1; n <= len(vertices); n++ {
		if top, err := tiles.Top(t.Context(), vertices, n, tiles.OneClique); err != nil || !top.Loss.Share.Equal(least[n]) {
			t.Errorf("%d bounds lose %v, want %v (%v)", n, top.Loss.Share, least[n], err)
		}
		// Floating point cannot tell these two limits apart.
		for _, limit := range []exact.Rat{least[n], least[n].Mul(exact.Frac(1e18-1, 1e18))} {
			within, err := tiles.Within(t.Context(), vertices, limit, tiles.OneClique)
			if err != nil || within.Loss.Share.Cmp(limit) > 0 || limit.Equal(least[n]) && len(within.Vertices) > n {
				t.Errorf("within %v: %d bounds lose %v (%v)", limit, len(within.Vertices), within.Loss.Share, err)
			}
		}
	}
}

func TestPercentRoundsUp(t *testing.T) {
	for share, want := range map[string]string{
		"0": "0%", "1": "100%", "1/50": "2%", "1/40": "2.50%", "3/23": "13.05%", "1/3000": "0.0334%", "1/1000": "0.10%", "99999/100000": "100%",
	} {
		value, _ := exact.Parse(share)
		if got := (tiles.Loss{Share: value}).Percent(); got != want {
			t.Errorf("%s is %s, want %s", share, got, want)
		}
	}
}
