package walk_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tilecover/tilecover/channel/internal/walk"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

// instance is a few nodes with their graph, their least span by brute force, and the best bound on it.
type instance struct {
	*walk.Graph
	demands []int64
	span    int64
	bound   *walk.Bound
}

func leastSpan(separations [][]int64, demands []int64) int64 {
	counts := make([]int, len(demands))
	for v, demand := range demands {
		counts[v] = int(demand)
	}
	return int64(oracle.Span(counts, func(i, j int) int { return int(separations[i][j]) }))
}

func randomDemands(rng *rand.Rand, n int) []int64 {
	demands := make([]int64, n)
	for v := range demands {
		demands[v] = 1 + rng.Int64N(3)
	}
	return demands
}

func newInstance(t *testing.T, seed int) instance {
	t.Helper()
	rng, n := oracle.Seeded(seed), 1+seed%4
	separations := make([][]int64, n)
	for v := range separations {
		separations[v] = make([]int64, n)
		separations[v][v] = 1 + rng.Int64N(5)
		for w := range v {
			separations[v][w] = rng.Int64N(4)
			separations[w][v] = separations[v][w]
		}
	}
	g, err := walk.Build(t.Context(), separations, nil, 1<<16)
	if err != nil {
		t.Fatal(err)
	}
	demands := randomDemands(rng, n)
	bound, err := g.Best(t.Context(), demands, exact.Int(-1))
	if err != nil || bound == nil {
		t.Fatalf("seed %d: no bound: %v", seed, err)
	}
	return instance{g, demands, leastSpan(separations, demands), bound}
}

func TestBuildKeepsToItsLimit(t *testing.T) {
	c := newInstance(t, 3)
	if _, err := walk.Build(t.Context(), c.Separations, nil, c.States()); err != nil {
		t.Error(err)
	}
	if _, err := walk.Build(t.Context(), c.Separations, nil, c.States()-1); !errors.Is(err, walk.ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}

func TestBoundHoldsForAllDemands(t *testing.T) {
	for seed := range 80 {
		c, rng := newInstance(t, seed), oracle.Seeded(-seed)
		for _, demands := range [][]int64{c.demands, randomDemands(rng, c.Nodes), randomDemands(rng, c.Nodes)} {
			value := exact.Dot(c.bound.Prices.Rats(), exact.Ints(demands...)).Sub(c.bound.Constant)
			if span := leastSpan(c.Separations, demands); value.Cmp(exact.Int(span)) > 0 {
				t.Fatalf("seed %d: the bound %v exceeds the span %d of %v", seed, value, span, demands)
			}
		}
	}
}

func TestBestIsTheBestOfTheFamily(t *testing.T) {
	for seed := range 40 {
		c := newInstance(t, seed)
		family, err := c.Family(t.Context())
		var best exact.Rat
		for _, bound := range family {
			best = exact.Max(best, exact.Dot(bound[:c.Nodes], exact.Ints(c.demands...)).Sub(bound[c.Nodes]))
		}
		if err != nil || !best.Equal(c.bound.Value) {
			t.Fatalf("seed %d: the family gives %v and Best %v; %v", seed, best, c.bound.Value, err)
		}
	}
}

func TestSearchDecidesAtTheLeastSpan(t *testing.T) {
	for seed := range 80 {
		c := newInstance(t, seed)
		search := func(target int64, limit int) walk.Verdict {
			return c.Search(t.Context(), c.demands, c.bound, target, limit)
		}
		got := []walk.Verdict{search(c.span, 1<<20), search(c.span+1, 1<<20), search(c.span+1, 1)}
		if want := []walk.Verdict{walk.Impossible, walk.Possible, walk.GaveUp}; !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

// A beam that is wide enough to drop nothing finds an order of least span.
func TestWideBeamIsOptimal(t *testing.T) {
	for seed := range 80 {
		c, rng := newInstance(t, seed), oracle.Seeded(seed)
		if order := c.Beam(t.Context(), c.demands, c.bound, c.span-1, 1<<20, rng); order != nil {
			t.Fatalf("seed %d: %v beats the least span", seed, order)
		}
		c.checkOptimal(t, seed, c.Beam(t.Context(), c.demands, c.bound, c.span, 1<<20, rng))
	}
}

// No bound of a pool, learnt or inherited, rules out a walk of least span.
func TestWidePoolIsOptimal(t *testing.T) {
	for seed := range 80 {
		c, rng := newInstance(t, seed), oracle.Seeded(seed)
		pool := walk.NewPool(t.Context(), c.Graph, c.demands, walk.NewPool(t.Context(), c.Graph, c.demands, nil))
		if order := pool.Lay(t.Context(), c.demands, c.span-1, 1<<20, true, rng); order != nil {
			t.Fatalf("seed %d: %v beats the least span", seed, order)
		}
		c.checkOptimal(t, seed, pool.Lay(t.Context(), c.demands, c.span, 1<<20, true, rng))
	}
}

func (c instance) checkOptimal(t *testing.T, seed int, order []int) {
	t.Helper()
	calls, channels := make([]int64, c.Nodes), make([]int64, len(order))
	for i, v := range order {
		calls[v]++
		for j, w := range order[:i] {
			channels[i] = max(channels[i], channels[j]+c.Separations[w][v])
		}
	}
	if !slices.Equal(calls, c.demands) || slices.Max(channels) != c.span {
		t.Fatalf("seed %d: the order %v takes the channels %v; the least span is %d", seed, order, channels, c.span)
	}
}
