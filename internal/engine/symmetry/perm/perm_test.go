package perm

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

func elements(n int, generators []Perm) []Perm {
	all, seen := []Perm{Identity(n)}, map[string]bool{key(Identity(n)): true}
	for i := 0; i < len(all); i++ {
		for _, g := range generators {
			if product := g.After(all[i]); !seen[key(product)] {
				all, seen[key(product)] = append(all, product), true
			}
		}
	}
	return all
}

func key(g Perm) string { return string([]rune(g)) }

func count[T any](list []T) exact.Rat { return exact.Int(int64(len(list))) }

func shuffled(rng *rand.Rand, n int) Perm {
	g := Identity(n)
	rng.Shuffle(n, func(i, j int) { g[i], g[j] = g[j], g[i] })
	return g
}

// randomGenerators act on a few points and, after those, on their ordered pairs or on further points.
func randomGenerators(rng *rand.Rand, seed int) (generators []Perm) {
	n := 3 + seed%4
	for range 1 + seed%3 {
		g := shuffled(rng, n)
		if seed%5 < 3 {
			for pair := range n * n {
				g = append(g, int32(n)+g[pair/n]*int32(n)+g[pair%n])
			}
		} else {
			for _, p := range shuffled(rng, 8-n) {
				g = append(g, int32(n)+p)
			}
		}
		generators = append(generators, g)
	}
	return generators
}

func newGroup(t *testing.T, n int, generated Generated) *Group {
	t.Helper()
	group, err := New(t.Context(), n, generated)
	if err != nil {
		t.Fatal(err)
	}
	return group
}

func TestImagesAgainstAllElements(t *testing.T) {
	for seed := range 120 {
		rng := oracle.Seeded(seed)
		generators := randomGenerators(rng, seed)
		n := len(generators[0])
		group, all := newGroup(t, n, Generated{Generators: generators}), elements(n, generators)
		if !group.Order.Equal(count(all)) {
			t.Fatalf("seed %d: order %v, not %d", seed, group.Order, len(all))
		}
		for _, l := range group.links[:len(group.links)*(seed%2)] {
			l.undo = nil // as in a group on very many points
		}
		imager := group.NewImager()
		for range 8 {
			members := shuffled(rng, n)[:rng.IntN(n+1)]
			set, canonical := SetOf(n, members), Set(imager.Canonical(t.Context(), members))
			got := imager.Stabilizer()
			want := slices.DeleteFunc(slices.Clone(all), func(g Perm) bool { return g.Image(set) != set })
			if !got.Order.Equal(count(want)) || len(elements(n, got.Generators)) != len(want) || imager.WasSymmetric() != (len(want) > 1) ||
				slices.ContainsFunc(got.Generators, func(g Perm) bool { return g.Image(set) != set }) {
				t.Fatalf("seed %d, %v: the stabilizer has order %d, not %v", seed, members, len(want), got.Order)
			}
			orbit := Orbit(generators, set)
			other := orbit[rng.IntN(len(orbit))].Members(nil)
			if !slices.Contains(orbit, canonical) || Set(imager.Canonical(t.Context(), other)) != canonical {
				t.Fatalf("seed %d: %v and %v have no one image", seed, members, other)
			}
		}
	}
}

func TestCosetsCoverTheGroupOnce(t *testing.T) {
	for seed := range 60 {
		generators := randomGenerators(oracle.Seeded(seed), seed)
		n := len(generators[0])
		cosets, err := newGroup(t, n, Generated{Generators: generators[1:]}).Cosets(t.Context(), generators)
		small, products := elements(n, generators[1:]), map[string]bool{}
		for _, k := range cosets {
			for _, h := range small {
				products[key(h.After(k))] = true
			}
		}
		if want := len(elements(n, generators)); err != nil || len(products) != want || len(cosets)*len(small) != want {
			t.Fatalf("seed %d: %d cosets of %d cover %d of %d: %v", seed, len(cosets), len(small), len(products), want, err)
		}
	}
}

// table is a graph by the colours of its edges.
type table [][]uint32

func (g table) Colours() []uint64      { return make([]uint64, len(g)) }
func (g table) Edges(p int32) []uint32 { return g[p] }

func (g table) Digest(names []uint64) (sum uint64) {
	for p, edges := range g {
		for q, edge := range edges {
			sum += Mix(Mix(names[p], names[q]), uint64(edge))
		}
	}
	return sum
}

func (g table) ordered(order Perm) table {
	image := make(table, len(g))
	for i, p := range order {
		for _, q := range order {
			image[i] = append(image[i], g[p][q])
		}
	}
	return image
}

// Unions of cycles are regular, so refinement alone tells nothing apart.
func TestLabelOnUnionsOfCycles(t *testing.T) {
	for seed := range 100 {
		rng := oracle.Seeded(seed)
		var next Perm
		want, cycles := int64(1), map[int]int64{}
		for range 1 + seed%5 {
			length, start := 3+rng.IntN(4), len(next)
			for i := range length {
				next = append(next, int32(start+(i+1)%length))
			}
			cycles[length]++
			want *= 2 * int64(length) * cycles[length]
		}
		graph := make(table, len(next))
		for p := range graph {
			graph[p] = slices.Repeat([]uint32{1}, len(next))
			graph[p][next[p]], graph[p][slices.Index(next, int32(p))] = 7, 7
		}
		var forms [2]string
		for i := range forms {
			graph = graph.ordered(shuffled(rng, len(graph)))
			order, group, err := Label(t.Context(), graph)
			if err != nil || !group.Order.Equal(exact.Int(want)) || !newGroup(t, len(graph), Generated{Generators: group.Generators}).Order.Equal(group.Order) {
				t.Fatalf("seed %d: order %v, not %d: %v", seed, group.Order, want, err)
			}
			forms[i] = fmt.Sprint(graph.ordered(order))
		}
		if forms[0] != forms[1] {
			t.Fatalf("seed %d: isomorphic graphs have two forms", seed)
		}
	}
}
