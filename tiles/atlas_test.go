package tiles_test

import (
	"flag"
	"fmt"
	"slices"
	"testing"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/tiles"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

var exhaustive = flag.Bool("exhaustive", false, "check the formulas at every k ≤ 20, not at a sample")

func repeatLast(values []exact.Rat, size int) []exact.Rat {
	return append(slices.Clone(values), slices.Repeat(values[len(values)-1:], size-len(values))...)
}

// The direct side enumerates the chamber's unreduced system and applies the definitions to it, so
// it owes nothing to the core.
func TestStableFamilyExtendsToLargerCliques(t *testing.T) {
	if c := must(tiles.Stable(5, 2, 1)); c.Q != 4 || c.R != 7 || len(must(tiles.Vertices(t.Context(), c, tiles.Essential))) != 16 {
		t.Errorf("(5,2,1) is stable from %v", c)
	}
	for seed := range 25 {
		rng := oracle.Seeded(seed)
		c := randomClique(rng, 7, 1, 1)
		stable := must(tiles.Stable(c.K, c.U, c.A))
		c.Q, c.R = stable.Q+rng.IntN(3), stable.R+rng.IntN(3)
		var want []string
		for _, v := range must(tiles.Vertices(t.Context(), stable, tiles.Essential)) {
			want = append(want, tiles.Point{X: repeatLast(v.X, c.Q), Y: repeatLast(v.Y, c.R)}.String())
		}
		system := must(tiles.System(t.Context(), c, tiles.Form{}))
		var got []string
		for _, row := range slices.Backward(must(enumerate.Convert(t.Context(), system)).Rows) {
			if p := (tiles.Point{X: row[1 : 1+c.Q], Y: row[1+c.Q:]}); essentialByBlocks(c, system.Rows[c.Q+c.R:], p) {
				got = append(got, p.String())
			}
		}
		if !slices.Equal(got, want) {
			t.Fatalf("%v:\ndirect   %v\nextended %v", c, got, want)
		}
	}
}

// essentialByBlocks checks that each run of equal coordinates meets a tight tile and, if it is
// nonzero and longer than one, a tight tile that is not constant on it.
func essentialByBlocks[Row ~[]exact.Rat](c tiles.Clique, tileRows []Row, p tiles.Point) bool {
	x := asRow(p)
	tight := slices.DeleteFunc(slices.Clone(tileRows), func(row Row) bool { return exact.Dot(row, x).Sign() != 0 })
	for first, last := 1, 1; first < len(x); first = last + 1 {
		for last = first; last+1 < len(x) && last != c.Q && x[last+1].Equal(x[first]); {
			last++
		}
		meets := slices.ContainsFunc(tight, func(row Row) bool { return row[first].Sign() != 0 })
		varies := slices.ContainsFunc(tight, func(row Row) bool { return !row[first].Equal(row[last]) })
		if !meets || first < last && x[first].Sign() != 0 && !varies {
			return false
		}
	}
	return true
}

// checkAtlas returns how many formulas hold at c beyond its essential vertices.
func checkAtlas(t *testing.T, atlas *tiles.Atlas, c tiles.Clique) int {
	t.Helper()
	examiner, points := must(tiles.NewExaminer(t.Context(), c)), []string{}
	for _, f := range atlas.Formulas {
		if p := f.At(c.K, c.U, c.A); f.Holds(c.K, c.U, c.A) {
			if points = append(points, p.String()); must(examiner.Examine(t.Context(), p)).Violated != nil {
				t.Fatalf("%v with %v fixed: %v is not in TC(G)", c, atlas.Fixed, p)
			}
		}
	}
	essential := must(tiles.Vertices(t.Context(), c, tiles.Essential))
	for _, v := range essential {
		if !slices.Contains(points, v.String()) {
			t.Fatalf("%v with %v fixed: no formula gives %v", c, atlas.Fixed, v.Point)
		}
	}
	return len(points) - len(essential)
}

func TestFormulasAreSoundAndComplete(t *testing.T) {
	for size := 1; size < 4*7; size++ {
		if size > 3*7+4 && !*exhaustive {
			break // the two largest take as long as all others
		}
		q, r, rng := size/7, size%7, oracle.Seeded(size)
		atlas := must(tiles.Formulas(t.Context(), q, r, tiles.Fixed{}))
		for i := range int64(21 * 21 * 21) {
			c := tiles.Clique{K: i / 441, U: i / 21 % 21, A: i % 21, Q: q, R: r}
			if c.Validate() == nil && (*exhaustive || c.K <= 5 || rng.IntN(40) == 0) {
				checkAtlas(t, atlas, c)
			}
		}
		for range 10 { // off the walls, just the essential vertices hold
			c := tiles.Clique{A: 1e9 + rng.Int64N(1e9), Q: q, R: r}
			c.U = c.A + 1 + rng.Int64N(4e9)
			if c.K = c.U + rng.Int64N(12e9); checkAtlas(t, atlas, c) != 0 {
				t.Fatalf("%v: formulas hold that are not essential", c)
			}
		}
	}
}

func TestFormulasWithFixedParameters(t *testing.T) {
	for _, fixed := range []tiles.Fixed{{A: 1}, {A: 3}, {U: 2}, {U: 5}, {K: 11}, {K: 2}, {U: 3, A: 1}, {K: 12, A: 2}, {K: 9, U: 4}, {K: 4, A: 3}, {K: 5, U: 2, A: 1}} {
		atlas := must(tiles.Formulas(t.Context(), 2, 4, fixed))
		agrees := func(value, wanted int64) bool { return wanted == 0 || value == wanted }
		for i := range int64(15 * 15 * 15) {
			c := tiles.Clique{K: i / 225, U: i / 15 % 15, A: i % 15, Q: 2, R: 4}
			if c.Validate() == nil && agrees(c.K, fixed.K) && agrees(c.U, fixed.U) && agrees(c.A, fixed.A) {
				if extra := checkAtlas(t, atlas, c); extra > 0 && min(atlas.Fixed.K, atlas.Fixed.U, atlas.Fixed.A) > 0 {
					t.Errorf("%v: %d formulas too many", c, extra)
				}
			}
		}
	}
	for _, fixed := range []tiles.Fixed{{U: 1}, {K: 1}, {K: 3, A: 3}, {K: 3, U: 4}, {A: -1}} {
		if _, err := tiles.Formulas(t.Context(), 2, 4, fixed); err == nil {
			t.Errorf("%v is accepted", fixed)
		}
	}
}

func TestRegionsAreMerged(t *testing.T) {
	atlas := must(tiles.Formulas(t.Context(), 0, 3, tiles.Fixed{}))
	got := ""
	for _, f := range atlas.Formulas {
		got += fmt.Sprintln(f.Y, len(f.Regions))
	}
	want := "[[1 0 0] [0 0 0] [0 0 0]] 1\n[[0 0 1] [0 0 1] [0 0 1]] 1\n[[1 0 0] [-1 0 2] [-1 0 2]] 1\n[[2 0 -3] [-1 0 3] [-1 0 3]] 1\n"
	if got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func BenchmarkFormulas(b *testing.B) {
	for b.Loop() {
		must(tiles.Formulas(b.Context(), 3, 7, tiles.Fixed{}))
	}
}
