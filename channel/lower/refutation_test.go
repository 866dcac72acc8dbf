package lower_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/lower"
	"github.com/tilecover/tilecover/channel/verify"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

// crowded returns a dense network whose nodes have one call, or now and then two.
func crowded(rng *rand.Rand, size int) *channel.Network {
	var nodes []channel.Node
	var edges []channel.Edge
	for v := range size {
		nodes = append(nodes, channel.Node{Name: fmt.Sprint(v + 1), Demand: 1 + rng.Int64N(6)/5, CoSite: 1 + rng.Int64N(6)})
		for w := range v {
			edges = append(edges, channel.Edge{From: v, To: w, Separation: rng.Int64N(7)})
		}
	}
	return must(channel.New(nodes, edges))
}

// climb runs a refuter from no bound at all to its end.
func climb(t *testing.T, n *channel.Network) (result lower.Result, a channel.Assignment) {
	t.Helper()
	refuter := must(lower.NewRefuter(n))
	for refuter.CanRaise(result) {
		result = must(refuter.Raise(t.Context(), result, 10_000_000))
	}
	return result, refuter.Assignment()
}

func TestRefutationsReachTheOptimum(t *testing.T) {
	for seed := range *networks / 5 {
		rng := oracle.Seeded(seed)
		n := oracle.Network(rng)
		if seed%2 == 0 {
			n = crowded(rng, 3+rng.IntN(4))
		}
		if !must(lower.NewRefuter(n)).CanRaise(lower.Result{}) {
			continue
		}
		result, a := climb(t, n)
		if optimum := oracle.NetworkSpan(n, 0); result.Bound != optimum || a != nil && a.Span() != optimum {
			t.Errorf("seed %d: the bound is %d and the channels %v, but the optimum is %d", seed, result.Bound, a, optimum)
		}
	}
}

// stretched multiplies the separations between calls. The co-site separation of a single call stays.
func stretched(n *channel.Network, factor int64) *channel.Network {
	var nodes []channel.Node
	var edges []channel.Edge
	for v := range n.Len() {
		if nodes = append(nodes, n.Node(v)); nodes[v].Demand > 1 {
			nodes[v].CoSite *= factor
		}
		for _, e := range n.Edges(v) {
			edges = append(edges, channel.Edge{From: v, To: e.To, Separation: e.Separation * factor})
		}
	}
	return must(channel.New(nodes, edges))
}

func TestBoundsOnStretchedNetworksAreMultiples(t *testing.T) {
	const factor = 7
	rounded := 0
	for seed := range *networks / 20 {
		rng := oracle.Seeded(seed)
		small := crowded(rng, 3+rng.IntN(4))
		n, optimum := stretched(small, factor), factor*oracle.NetworkSpan(small, 0)
		refuted, a := climb(t, n)
		if refuted.Bound != optimum || a == nil || a.Span() != optimum {
			t.Errorf("seed %d: the bound is %d and the channels %v, but the optimum is %d", seed, refuted.Bound, a, optimum)
		}
		walked := must(lower.Bound(t.Context(), n, lower.Options{Methods: []string{"walk", "walk-search"}, Threads: 1}))
		if walked.Bound%factor != 0 || walked.Bound > optimum || walked.Bound != walked.Findings[1].Bound {
			t.Errorf("seed %d: got %+v, but the optimum is %d", seed, walked.Findings, optimum)
		}
		if walked.Findings[0].Bound%factor != 0 {
			rounded++
		}
		for _, c := range []verify.Certificate{refuted.Certificate, walked.Certificate} {
			for c.Bound = optimum + 1; c.Bound <= optimum+factor; c.Bound++ {
				if verify.Lower(t.Context(), n, c) == nil {
					t.Fatalf("seed %d: accepted %+v, but the optimum is %d", seed, c, optimum)
				}
			}
		}
	}
	if rounded == 0 {
		t.Error("no walk bound needed rounding")
	}
}

// These are past brute force, and long enough for restarts and for forgetting nogoods.
func TestRefutationsMeetAnAssignment(t *testing.T) {
	for seed := range max(3, *networks/1000) {
		n := crowded(oracle.Seeded(seed), 18)
		if result, a := climb(t, n); a == nil || a.Span() != result.Bound || verify.Lower(t.Context(), n, result.Certificate) != nil {
			t.Errorf("seed %d: the bound is %d, and the channels are %v", seed, result.Bound, a)
		}
	}
}

// The network is a long path and a clique apart from it. The known bound lies on the path.
func TestFocusFindsTheHardPartOfALargeNetwork(t *testing.T) {
	const size, clique = 600, 5
	var nodes []channel.Node
	var edges []channel.Edge
	for v := range size {
		nodes = append(nodes, channel.Node{Name: fmt.Sprint(v), Demand: 1})
		if v > clique {
			edges = append(edges, channel.Edge{From: v, To: v - 1, Separation: 3})
		}
		for w := 0; v < clique && w < v; w++ {
			edges = append(edges, channel.Edge{From: v, To: w, Separation: 2})
		}
	}
	n := must(channel.New(nodes, edges))
	known := must(lower.Bound(t.Context(), n, lower.Options{Methods: []string{"clique"}, Nodes: []int{size - 2, size - 1}}))
	refuter := must(lower.NewRefuter(n))
	for _, test := range []struct{ focus, want int }{{-1, 3}, {size, 3}, {size / 2, 3}, {0, 2 * (clique - 1)}} {
		for refuter.Focus(known, test.focus); refuter.CanRaise(known); {
			known = must(refuter.Raise(t.Context(), known, 10_000_000))
		}
		if known.Bound != int64(test.want) || refuter.Assignment() != nil {
			t.Errorf("%+v: the bound is %d, and the channels are %v", test, known.Bound, refuter.Assignment())
		}
	}
}

// With the bound raised above the optimum, or the network eased below the bound, no lemmas may pass.
func TestFalseRefutationsAreRejected(t *testing.T) {
	var eased int
	for seed := range *networks / 50 {
		rng := oracle.Seeded(seed)
		n := crowded(rng, 6)
		result, _ := climb(t, n)
		higher, easier := result.Certificate, result.Certificate
		higher.Bound++
		falsehoods := []verify.Certificate{higher}

		easier.Separations = nil
		for _, row := range result.Certificate.Separations {
			easier.Separations = append(easier.Separations, slices.Clone(row))
		}
		p, q := rng.IntN(len(easier.Parts)), rng.IntN(len(easier.Parts))
		easier.Separations[p][q] = max(0, easier.Separations[p][q]-1)
		easier.Separations[q][p] = easier.Separations[p][q]
		var demands []int
		for _, v := range must(n.Indices(slices.Concat(easier.Parts...))) {
			demands = append(demands, int(n.Node(v).Demand))
		}
		if oracle.Span(demands, func(i, j int) int { return int(easier.Separations[i][j]) }) < int(easier.Bound) {
			falsehoods, eased = append(falsehoods, easier), eased+1
		}

		for _, c := range falsehoods {
			for range 20 {
				if verify.Lower(t.Context(), n, c) == nil {
					t.Fatalf("seed %d: accepted %+v", seed, c)
				}
				if c.Lemmas = slices.Clone(result.Certificate.Lemmas); len(c.Lemmas) > 0 {
					c.Lemmas[rng.IntN(len(c.Lemmas))] = byte(rng.IntN(256))
				}
			}
		}
	}
	if eased == 0 {
		t.Error("no easing lowered the optimum")
	}
}

func TestDamagedRefutationsAreRejected(t *testing.T) {
	n := crowded(oracle.Seeded(1), 9)
	result, _ := climb(t, n)
	lemmas := result.Certificate.Lemmas
	for name, damaged := range map[string][]byte{
		"no lemmas":              nil,
		"the first half":         lemmas[:len(lemmas)/2],
		"a last one cut short":   append(slices.Clone(lemmas), 3, 1),
		"the empty lemma alone":  {0, 0},
		"a hint of age 0":        {0, 1, 0},
		"a hint before the text": {0, 1, 1},
		"an atom of no call":     {1, 0xff, 0xff, 0x7f, 0},
		"an endless number":      slices.Repeat([]byte{0xff}, 20),
	} {
		c := result.Certificate
		if c.Lemmas = damaged; verify.Lower(t.Context(), n, c) == nil {
			t.Errorf("accepted with %s", name)
		}
	}
}
