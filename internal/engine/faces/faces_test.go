package faces

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/engine"
	"github.com/tilecover/tilecover/internal/settings"
	"github.com/tilecover/tilecover/tools/testkit/cones"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

// corners returns the cone whose rows are some corners of the unit cube.
func corners(t *testing.T, seed, dim, count int) *Cone {
	t.Helper()
	_, all := cones.Cube(dim)
	cone, run := intvec.Cone{Dim: dim + 1}, settings.Apply[func(*settings.Run)](nil)
	for _, i := range oracle.Seeded(seed).Perm(len(all))[:count] {
		cone.Inequalities = append(cone.Inequalities, all[i])
	}
	solved, err := engine.Rays(t.Context(), engine.Task{Cone: cone}, run)
	if err != nil {
		t.Fatal(err)
	}
	c, err := New(t.Context(), cone, solved, run)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// plainGraph joins two rays if no third is on all the facets that they share.
func plainGraph(c *Cone) []Set {
	graph := make([]Set, len(c.rays.meets))
	for i, first := range c.rays.meets {
		for j, second := range c.rays.meets[:i] {
			shared, holders := appendCommon(nil, first, second), 0
			for k := 0; k < len(graph) && len(shared) >= c.rank-2; k++ {
				if isSubset(shared, c.rays.meets[k]) {
					holders++
				}
			}
			if holders == 2 {
				graph[i], graph[j] = append(graph[i], int32(j)), append(graph[j], int32(i))
			}
		}
	}
	return graph
}

// The cones have up to 64 facets and more, and their duals have rays on hundreds.
func TestACountEqualsThatOfTheDual(t *testing.T) {
	for seed, count := range []int{12, 25, 40, 64, 65, 90, 120} {
		c := corners(t, seed, 7, count)
		var counts []string
		for i, side := range []*Cone{c, c.dual()} {
			if got, err := side.Graph(t.Context()); err != nil || fmt.Sprint(got) != fmt.Sprint(plainGraph(side)) {
				t.Fatalf("%d corners, side %d: the graph is wrong (%v)", count, i, err)
			}
			byRank, err := side.countByLowest(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			if i == 1 {
				slices.Reverse(byRank)
			}
			counts = append(counts, fmt.Sprint(byRank))
		}
		if counts[0] != counts[1] {
			t.Errorf("%d corners: the counts are %v", count, counts)
		}
	}
}

func TestACountStopsAtItsLimit(t *testing.T) {
	defer func(limit int64) { maxSteps = limit }(maxSteps)
	c := corners(t, 1, 7, 40)
	maxSteps = int64(len(c.rays.meets))
	if _, err := c.FVector(t.Context(), true); !errors.Is(err, ErrTooMany) {
		t.Errorf("got %v", err)
	}
}

func TestBothFamiliesFindTheMaximalSets(t *testing.T) {
	for seed := range 200 {
		random := oracle.Seeded(seed)
		sets := make([]Set, random.IntN(30))
		for i := range sets {
			for _, member := range []int32{0, 1, 63, 64, 65, 128, 199} {
				if random.IntN(2+seed%5) == 0 {
					sets[i] = append(sets[i], member)
				}
			}
		}
		var want []int
		for i, set := range sets {
			holds := func(other Set) bool { return len(appendCommon(nil, set, other)) == len(set) }
			if !slices.ContainsFunc(sets[:i], holds) && !slices.ContainsFunc(sets[i:], func(other Set) bool { return holds(other) && len(other) > len(set) }) {
				want = append(want, i)
			}
		}
		for _, n := range []int{200, 2000} {
			if got := maximal(t.Context(), sets, n); !slices.Equal(got, want) {
				t.Fatalf("%v below %d: got %v, want %v", sets, n, got, want)
			}
		}
	}
}
