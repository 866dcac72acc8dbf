package assign_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tilecover/tilecover/cases"
	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/assign"
	"github.com/tilecover/tilecover/channel/generate"
	"github.com/tilecover/tilecover/channel/lower"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// assigned runs a method and checks every pair of channels.
func assigned(ctx context.Context, t *testing.T, n *channel.Network, opts assign.Options) (assign.Result, bool) {
	t.Helper()
	opts.QuickBound, opts.Threads = true, max(1, opts.Threads)
	result, err := assign.Channels(ctx, n, opts)
	if errors.Is(err, assign.ErrInapplicable) {
		return result, false
	} else if err != nil {
		t.Fatalf("%+v: %v", opts, err)
	}
	for v, own := range result.Channels {
		for w, others := range result.Channels[:v+1] {
			separation := n.Separation(v, w)
			for i := 0; i < len(own) && (separation > 0 || v == w); i++ {
				for j, other := range others {
					if (v != w || i != j) && max(own[i]-other, other-own[i]) < max(1, separation) {
						t.Fatalf("%+v: %d and %d clash in %v", opts, own[i], other, result.Channels)
					}
				}
			}
		}
		if int64(len(own)) != n.Node(v).Demand || result.Span != result.Channels.Span() || result.Span < result.Lower {
			t.Fatalf("%+v: got %+v", opts, result)
		}
	}
	return result, true
}

func TestEveryMethodIsValidAndTheSearchOptimal(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	applied := map[string]int{"janssen-narayanan-c": 1, "janssen-narayanan-d": 1, "janssen-narayanan-cycle": 1} // see the test of guarantees
	for seed := range 400 {
		n := oracle.Network(oracle.Seeded(seed))
		optimum := oracle.NetworkSpan(n, 1)
		ctx, stop := context.WithCancel(t.Context())
		best, _ := assigned(ctx, t, n, assign.Options{Seed: uint64(seed), Budget: 5 * time.Minute, Progress: func(span, _ int64) {
			if span == optimum {
				stop()
			}
		}})
		if stop(); best.Span != optimum {
			t.Errorf("seed %d: the search gives %d, but the optimum is %d", seed, best.Span, optimum)
		}
		for _, method := range assign.Methods()[1:] {
			opts := assign.Options{Method: method, Seed: uint64(seed), Iterations: 5}
			if method == "assignment-cover" {
				opts.From = best.Channels
			}
			result, applies := assigned(t.Context(), t, n, opts)
			if applies {
				applied[method]++
			}
			var cost exact.Rat
			for _, tile := range result.Tiles {
				cost = cost.Add(tile.Copies.Mul(tile.Cost))
			}
			if cost.Cmp(exact.Int(optimum)) > 0 {
				t.Errorf("seed %d, %s: the cover costs %v, but the optimum is %d", seed, method, cost, optimum)
			}
		}
	}
	if len(applied) != len(assign.Methods())-1 {
		t.Errorf("only these applied: %v", applied)
	}
}

func TestSearchMeetsTheBoundAlikeEachTime(t *testing.T) {
	for name, want := range map[string]int64{"philadelphia-p5": 239, "philadelphia-p2": 426} {
		n := must(must(cases.Find(name)).Network())
		first, _ := assigned(t.Context(), t, n, assign.Options{Seed: 3, Threads: 2})
		second, _ := assigned(t.Context(), t, n, assign.Options{Seed: 3, Threads: 2})
		if first.Span != want || !reflect.DeepEqual(first.Channels, second.Channels) {
			t.Errorf("%s: got the spans %d and %d", name, first.Span, second.Span)
		}
	}
}

// The co-site separation of a single call does not count.
func TestACommonFactorOfTheSeparationsClosesTheGap(t *testing.T) {
	for _, test := range []struct{ demand, coSite, want int64 }{{1, 1, 2000}, {1, 999_999, 2000}, {3, 1000, 7000}} {
		n := ring(slices.Repeat([]int64{test.demand}, 5), test.coSite, 1000)
		if result := must(assign.Channels(t.Context(), n, assign.Options{Threads: 1})); result.Span != test.want || !result.Optimal() {
			t.Errorf("%+v: the span is %d and the bound %d", test, result.Span, result.Lower)
		}
	}
}

func hexagons(columns, rows int, most, coSite, separation, squaredReach int64, seed int) *channel.Network {
	layout, reach := must(generate.Hexagons(columns, rows, 1, most, uint64(seed))), exact.Int(squaredReach)
	layout.CoSite, layout.Separations = coSite, []channel.Reach{{SquaredDistance: &reach, Separation: separation}}
	return must(layout.Network())
}

func ring(demands []int64, c0, c1 int64) *channel.Network {
	var nodes []channel.Node
	var edges []channel.Edge
	for v, demand := range demands {
		nodes = append(nodes, channel.Node{Name: fmt.Sprint(v), Demand: demand, CoSite: c0})
		edges = append(edges, channel.Edge{From: v, To: (v + 1) % len(demands), Separation: c1})
	}
	return must(channel.New(nodes, edges))
}

// skewed returns demands that are often nearly equal, or nearly nothing.
func skewed(rng *rand.Rand, size int) []int64 {
	demands, spread := make([]int64, size), 1+rng.Int64N(150)
	for v := range demands {
		if demands[v] = 150 - rng.Int64N(spread); rng.IntN(12) == 0 {
			demands[v] = rng.Int64N(3)
		}
	}
	return demands
}

// loads are what Janssen and Narayanan's guarantees are stated in.
type loads struct{ most, total, edge, clique, mixedEdge, mixedClique float64 }

func loadsOf(n *channel.Network, c0, c1 float64) (l loads) {
	w := func(v int) float64 { return float64(n.Node(v).Demand) }
	for u := range n.Len() {
		l.most, l.total = max(l.most, w(u)), l.total+w(u)
		for _, e := range n.Edges(u) {
			third := 0.0
			for _, f := range n.Edges(u) {
				if f != e && n.Separation(e.To, f.To) > 0 {
					third = max(third, w(f.To))
				}
			}
			l.edge, l.mixedEdge = max(l.edge, w(u)+w(e.To)), max(l.mixedEdge, c0*w(u)+(2*c1-c0)*w(e.To))
			l.clique, l.mixedClique = max(l.clique, w(u)+w(e.To)+third), max(l.mixedClique, c0*w(u)+(2*c1-c0)*(w(e.To)+third))
		}
	}
	return l
}

func TestJanssenNarayananGuarantees(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	theorems := map[string]bool{}
	for seed := range 250 {
		rng := oracle.Seeded(seed)
		edge := 1 + rng.Int64N(12)
		site := edge + rng.Int64N(2*edge+3)
		if seed%3 == 0 { // the narrow ranges of Theorems 4.2 and 5.3
			site = 2*edge + rng.Int64N(1+edge/4)
		}
		c0, c1 := float64(site), float64(edge)
		check := func(n *channel.Network, name string, applies bool, limit float64) {
			result, applied := assigned(t.Context(), t, n, assign.Options{Method: "janssen-narayanan-" + name})
			if applied != applies || float64(result.Span) > limit {
				t.Errorf("seed %d, %s (%s): applied %v with span %d, but the guarantee is %v", seed, name, result.Detail, applied, result.Span, limit)
			}
			if _, theorem, found := strings.Cut(result.Detail, "Theorem "); found {
				theorems[theorem] = true
			}
		}
		even := ring(skewed(rng, 6), site, edge)
		l := loadsOf(even, c0, c1)
		check(even, "a", c0 >= 2*c1, c0*l.most-c0+c1)
		check(even, "b", c0 <= 2*c1, max(0, l.mixedEdge))
		check(even, "c", false, 0)

		size := float64(5 + 2*rng.IntN(3))
		odd := ring(skewed(rng, int(size)), site, edge)
		l, cR := loadsOf(odd, c0, c1), 2*size*c1/(size-1)
		check(odd, "c", true, l.most*max(c0, cR))
		check(odd, "d", true, max(c0, 2*c1)*max(l.most, max(l.edge, 2*l.total/(size-1))/2+1))
		switch {
		case c0 >= cR:
			check(odd, "cycle", true, c0*l.most)
		case c0 >= 2*c1:
			check(odd, "cycle", true, (1+1/(4*size-3))*max(c0*l.most, 2*c1*l.total/(size-1))+c0)
		default:
			check(odd, "cycle", true, (1+1/(size-1))*l.mixedEdge+c0)
		}

		hex := hexagons(4, 4, 200, site, edge, 1, seed)
		l = loadsOf(hex, c0, c1)
		check(hex, "e", true, max(3*c1, c0)*l.most-c1)
		check(hex, "f", true, max(c1, c0/2)*(3*l.most+3)+2*c0)
		ratio, bound := 4.0/3, max(c0*l.most, c1*l.clique)
		switch {
		case c0 > 2.25*c1:
			ratio = max(1, 3*c1/c0)
		case c0 > 2*c1:
			ratio = 1 + 3*(c0-2*c1)/c0 + (9*c1-4*c0)/(3*c1)
		default:
			bound = max(l.mixedClique, c1*l.clique)
		}
		check(hex, "hexagon", true, ratio*bound+12*c0) // the constant is for rounding to multiples of 6
	}
	if len(theorems) != 7 {
		t.Errorf("only the theorems %v came up", theorems)
	}
}

// The printed sequence 0, 9, 4, 13 would give the second node the channels 9 and 4.
func TestAlgorithmDWithAnEvenSequence(t *testing.T) {
	if result, _ := assigned(t.Context(), t, ring([]int64{1, 2, 2, 2, 1}, 9, 4), assign.Options{Method: "janssen-narayanan-d"}); result.Span > 18 {
		t.Errorf("the span is %d", result.Span)
	}
}

func TestSequentialPackingOnThreeStripes(t *testing.T) {
	for seed := range 150 {
		n := hexagons(2+seed%7, 1+seed/7%3, 1+int64(seed%5*seed%11), 1, 1, 4, seed)
		if result, _ := assigned(t.Context(), t, n, assign.Options{Method: "sp"}); !result.Optimal() {
			t.Errorf("seed %d: the span is %d, but the clique bound is %d", seed, result.Span, result.Lower)
		}
	}
}

func TestPackingOnSungAndWongsLine(t *testing.T) {
	near, far := exact.Int(1), exact.Int(2)
	layout := must(generate.Hexagons(7, 1, 1, 1, 0))
	layout.Demands[3], layout.Separations = 2, []channel.Reach{{Distance: &near, Separation: 2}, {Distance: &far, Separation: 1}}
	layout.CoSite = 2 // their pattern for SP leaves channel 2 unused
	var spans []int64
	for _, method := range []string{"sp", "gsp1", "gsp2"} {
		result, _ := assigned(t.Context(), t, must(layout.Network()), assign.Options{Method: method})
		spans = append(spans, result.Span)
	}
	if !slices.Equal(spans, []int64{6, 5, 5}) {
		t.Errorf("got %v, but the paper has 7, 6 and 6 channels", spans)
	}
}

func TestACeilingStopsTheWalksAndLowersNoBound(t *testing.T) {
	stopped := 0
	for seed := range 60 {
		n := oracle.Network(oracle.Seeded(seed))
		opts := lower.Options{Methods: []string{"clique", "cell-lp", "walk", "walk-search"}, Budget: 5 * time.Minute, Threads: 1}
		plain := must(lower.Bound(t.Context(), n, opts))
		opts.Ceiling = assign.Ceiling(n, 1)
		for i, f := range must(lower.Bound(t.Context(), n, opts)).Findings {
			isMet := strings.Contains(f.Detail, "an assignment has this span")
			if f.Bound != plain.Findings[i].Bound || isMet && f.Bound != oracle.NetworkSpan(n, 1) {
				t.Errorf("seed %d: got %+v, but without a ceiling %+v", seed, f, plain.Findings[i])
			}
			if isMet {
				stopped++
			}
		}
	}
	if stopped < 30 {
		t.Errorf("only %d searches were stopped", stopped)
	}
}
