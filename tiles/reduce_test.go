package tiles_test

import (
	"slices"
	"testing"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/tiles"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

func TestCoverOfCostsAtMostTheSpan(t *testing.T) {
	kinds := map[tiles.Kind]bool{}
	for seed := range 30_000 {
		rng := oracle.Seeded(seed)
		c := tiles.Clique{A: 1 + rng.Int64N(3), Q: rng.IntN(4), R: 1 + rng.IntN(5)}
		c.U = c.A + 1 + rng.Int64N(3)
		c.K = c.U + rng.Int64N(10)
		channels, ready, span := make([][]int64, c.Q+c.R), make([]int64, c.Q+c.R), int64(0)
		for range 1 + rng.IntN(25) { // mostly a node that need not wait, so that the span is tight
			v := rng.IntN(len(ready))
			if w := rng.IntN(len(ready)); ready[w] < ready[v] {
				v = w
			}
			span, channels[v] = ready[v], append(channels[v], ready[v])
			for w := range ready {
				ready[w] = max(ready[w], span+c.Separation(v, w))
			}
		}
		cover, err := tiles.CoverOf(c, channels)
		var cost exact.Rat
		covered, patches := make([]exact.Rat, len(channels)), 0
		for _, use := range cover.Uses {
			shape, _ := use.Tile.Shape()
			price := c.TileCost(shape)
			if kinds[shape.Kind()] = true; use.IsPatch {
				price, patches = c.PatchCost(shape), patches+1
			}
			cost = cost.Add(price.Mul(use.Copies))
			for v, count := range slices.Concat(use.Tile.Q, use.Tile.R) {
				covered[v] = covered[v].Add(use.Copies.Mul(exact.Int(int64(count))))
			}
		}
		meets := slices.EqualFunc(covered, channels, func(times exact.Rat, list []int64) bool { return times.Equal(exact.Int(int64(len(list)))) })
		if err != nil || patches != 1 || !meets || !cost.Equal(cover.Cost) || cost.Cmp(exact.Int(span)) > 0 {
			t.Fatalf("seed %d: %v, %v of span %d gives %v, %v", seed, c, channels, span, cover, err)
		}
	}
	if len(kinds) != 4 {
		t.Errorf("only the kinds %v came up", kinds)
	}
	if _, err := tiles.CoverOf(tiles.Clique{K: 5, U: 2, A: 1, Q: 1, R: 1}, [][]int64{{0}, {1}}); err == nil {
		t.Error("an invalid assignment was covered")
	}
}
