package coordinate

import (
	"fmt"
	"slices"
	"testing"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

func elements(n int, generators []Perm) []Perm {
	all, seen := []Perm{ints.Range(0, n)}, map[string]bool{fmt.Sprint(ints.Range(0, n)): true}
	for i := 0; i < len(all); i++ {
		for _, g := range generators {
			if product := after(g, all[i]); !seen[fmt.Sprint(product)] {
				all, seen[fmt.Sprint(product)] = append(all, product), true
			}
		}
	}
	return all
}

// onPairs returns the action of a permutation on the 2-subsets of its points, after a fixed point 0.
func onPairs(g Perm) Perm {
	number := func(i, j int) int { return 1 + max(i, j)*(max(i, j)-1)/2 + min(i, j) }
	action := make(Perm, number(len(g), 0))
	for i := range g {
		for j := range i {
			action[number(i, j)] = number(g[i], g[j])
		}
	}
	return action
}

func TestGroupsAgainstTheirElements(t *testing.T) {
	for seed := range 120 {
		rng := oracle.Seeded(seed)
		generators := []Perm{rng.Perm(6), rng.Perm(6)}
		if seed%2 == 0 {
			generators = []Perm{onPairs(generators[0]), onPairs(generators[1])}
		}
		n := len(generators[0])
		group, all := NewGroup(t.Context(), n, generators), elements(n, generators)
		for range 10 {
			entries := make([]int64, n)
			for i := range entries {
				entries[i] = int64(rng.IntN(2+seed%5) / (1 + seed%4))
			}
			v := intvec.Of(entries)
			greatest, fixing := v, 0
			for _, g := range all {
				if greatest = slices.MaxFunc([]intvec.Vec{greatest, v.Pick(g)}, intvec.Compare); intvec.Compare(v.Pick(g), v) == 0 {
					fixing++
				}
			}
			got := fmt.Sprint(group.Order(), group.Stabilizer(t.Context(), v).Order(), group.Canonical(t.Context(), v))
			if want := fmt.Sprint(len(all), fixing, greatest); got != want {
				t.Fatalf("seed %d, %v: got %s, want %s", seed, entries, got, want)
			}
		}
	}
}
