package tiles_test

import (
	"cmp"
	"context"
	"fmt"
	"log"
	"slices"
	"testing"

	"github.com/tilecover/tilecover/tiles"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

// windowOf returns the cliques of an atlas with k up to a limit, and some far out: at random, and
// next to the lines k = nu along which the thin strips run.
func windowOf(atlas *tiles.Atlas, limit int64) (cliques []tiles.Clique) {
	seen := map[tiles.Clique]bool{}
	add := func(k, u, a int64) {
		c := tiles.Clique{K: cmp.Or(atlas.Fixed.K, k), U: cmp.Or(atlas.Fixed.U, u), A: cmp.Or(atlas.Fixed.A, a), Q: atlas.Q, R: atlas.R}
		if c.Validate() == nil && !seen[c] {
			cliques, seen[c] = append(cliques, c), true
		}
	}
	for i := range limit * limit * limit {
		add(1+i/limit/limit, 1+i/limit%limit, 1+i%limit)
	}
	rng := oracle.Seeded(int(limit))
	for range 4 * limit {
		u := 1 + rng.Int64N(1<<(5+rng.IntN(30)))
		add(u+rng.Int64N(5*u), u, 1+rng.Int64N(u))
		add(u*(1+rng.Int64N(int64(atlas.Q)+1))+rng.Int64N(int64(atlas.R)*max(1, atlas.Fixed.A)+4)-3, u, 1+rng.Int64N(3))
	}
	return cliques
}

// checkSelection compares a selection with direct enumeration, and returns how many of its cases
// are somewhere the only one that gives an essential vertex.
func checkSelection(t *testing.T, s *tiles.Selection, limit int64) int {
	t.Helper()
	alone, cases := map[int]bool{}, slices.Concat(s.Cases, must(s.Rest(t.Context())))
	if len(cases) != len(s.Formulas) {
		t.Fatalf("%d cases for %d formulas", len(cases), len(s.Formulas))
	}
	for _, c := range windowOf(s.Atlas, limit) {
		givers := map[string][]int{}
		for i, one := range cases {
			f := s.Formulas[one.Index]
			holds := f.Holds(c.K, c.U, c.A)
			if holds != one.Holds(c.K, c.U, c.A) || holds && one.At(c.K, c.U, c.A).Compare(f.At(c.K, c.U, c.A)) != 0 {
				t.Fatalf("%v with %v fixed: %+v is not %+v", c, s.Fixed, one, f)
			}
			if holds && i < len(s.Cases) {
				point := one.At(c.K, c.U, c.A).String()
				givers[point] = append(givers[point], i)
			}
		}
		for _, v := range must(tiles.Vertices(t.Context(), c, tiles.Essential)) {
			if found := givers[v.String()]; found == nil {
				t.Fatalf("%v with %v fixed: no case gives %v", c, s.Fixed, v.Point)
			} else if len(found) == 1 {
				alone[found[0]] = true
			}
		}
	}
	return len(alone)
}

func TestFewestAtTheSizesOfTheExample(t *testing.T) {
	for r, want := range map[int]int{4: 26, 6: 48} {
		s := must(tiles.Fewest(t.Context(), 2, r, tiles.Fixed{A: 1}))
		if alone := checkSelection(t, s, 26); len(s.Cases) != want || alone != want || !s.Smallest {
			t.Errorf("r = %d: %d cases, of which %d are seen to be needed; smallest: %t", r, len(s.Cases), alone, s.Smallest)
		}
		if !slices.IsSortedFunc(s.Cases, func(a, b tiles.Case) int { return cmp.Compare(fmt.Sprint(a.Sporadic), fmt.Sprint(b.Sporadic)) }) {
			t.Errorf("r = %d: the sporadic cases are not last", r)
		}
	}
}

func TestFewestWithAnyParametersFixed(t *testing.T) {
	sizes, limit := [][2]int{{0, 3}, {3, 0}, {1, 1}, {2, 4}}, int64(13)
	if *exhaustive {
		sizes, limit = append(sizes, [2]int{3, 8}), 30
	}
	for _, fixed := range []tiles.Fixed{{}, {A: 1}, {A: 2}, {A: 3}, {A: 1e9}, {U: 2}, {U: 5}, {K: 11}, {K: 1e9 + 7}, {K: 2}, {U: 3, A: 1}, {K: 12, A: 2}, {K: 9, U: 4}, {K: 6, U: 2, A: 1}} {
		for _, size := range sizes {
			s := must(tiles.Fewest(t.Context(), size[0], size[1], fixed))
			if alone := checkSelection(t, s, limit); fixed.K != 0 && fixed.K <= limit && alone != len(s.Cases) {
				t.Errorf("%v with %v fixed: %d cases, but only %d are needed", size, fixed, len(s.Cases), alone)
			}
		}
	}
}

func ExampleFewest() {
	selection, err := tiles.Fewest(context.Background(), 2, 6, tiles.Fixed{A: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(selection.Cases), "of", len(selection.Formulas), "formulas; smallest:", selection.Smallest)
	for _, c := range selection.Cases {
		if c.Sporadic && c.Holds(5, 2, 1) {
			fmt.Println(c.At(5, 2, 1))
		}
	}
	// Output:
	// 48 of 545 formulas; smallest: true
	// (3, 2; 1, 1, 1, 1, 1, 1)
	// (2, 2; 2, 1, 2/3, 2/3, 2/3, 2/3)
	// (2, 2; 2, 1, 1, 1/2, 1/2, 1/2)
	// (3/2, 3/2; 3, 1/2, 1/2, 1/2, 1/2, 1/2)
}
