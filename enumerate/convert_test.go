package enumerate_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/polytope"
	"github.com/tilecover/tilecover/tools/testkit/corpus"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

func convert(t *testing.T, p polytope.Polyhedron, options ...enumerate.Option) polytope.Polyhedron {
	t.Helper()
	result, err := enumerate.Convert(t.Context(), p, options...)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// checkByBruteForce compares the generators of constraints with those from all subsets of rows.
func checkByBruteForce(t *testing.T, p, got polytope.Polyhedron) {
	t.Helper()
	ordinary, linear := p.Split()
	ordinary = append(ordinary, intvec.Unit(p.Dim+1, 0).Rats())
	rows, lines := got.Split()
	// The result is zero in the leading column of each line, which makes the cone pointed.
	pinned := slices.Clone(linear)
	for _, line := range lines {
		pinned = append(pinned, intvec.Unit(p.Dim+1, intvec.Primitive(line).Lead()).Rats())
		if slices.ContainsFunc(p.Rows, func(row polytope.Row) bool { return exact.Dot(row, line).Sign() != 0 }) {
			t.Fatalf("%v is no line of %v", line, p)
		}
	}
	kernel := oracle.Kernel(oracle.Big(slices.Concat(ordinary, linear)), p.Dim+1)
	equations := oracle.Big(pinned)
	if len(got.Rows) == 0 {
		equations = append(equations, kernel...)
	} else if len(lines) != len(kernel) {
		t.Fatalf("%v has %d lines, not %d", p, len(kernel), len(lines))
	}
	want := slices.Sorted(maps.Keys(oracle.ExtremeRays(oracle.Big(ordinary), equations, p.Dim+1)))
	if !slices.ContainsFunc(want, func(name string) bool { return name[0] == '1' }) {
		want = nil
	}
	var names []string
	for _, row := range oracle.Big(rows) {
		names = append(names, oracle.Direction(row))
	}
	if slices.Sort(names); !slices.Equal(names, want) {
		t.Fatalf("%v:\ngot  %q\nwant %q", p, names, want)
	}
}

func TestConvertMatchesBruteForce(t *testing.T) {
	for seed := range 600 {
		p := oracle.Polyhedron(oracle.Seeded(seed), polytope.H)
		checkByBruteForce(t, p, convert(t, p, enumerate.WithEngine(enumerate.DoubleDescription)))
	}
}

func TestEnginesAgree(t *testing.T) {
	for seed := range 3000 {
		p := oracle.Polyhedron(oracle.Seeded(seed), polytope.Kind(seed%2))
		if seed < 8 {
			p = zeroOnePoints(seed, 6, 12+4*seed)
		}
		want := convert(t, p, enumerate.WithEngine(enumerate.DoubleDescription))
		if got := convert(t, p, enumerate.WithEngine(enumerate.ReverseSearch), enumerate.WithThreads(1+seed%3)); fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("seed %d: %v\nreverse search     %v\ndouble description %v", seed, p, got, want)
		}
		unseen := map[string]bool{}
		for i, row := range want.Rows {
			unseen[fmt.Sprint(enumerate.Item{Row: row, Linear: i < len(want.Linearity)})] = true
		}
		for item, err := range enumerate.Stream(t.Context(), p) {
			if err != nil || !unseen[fmt.Sprint(item)] {
				t.Fatalf("seed %d: the stream has %v, %v", seed, item, err)
			}
			delete(unseen, fmt.Sprint(item))
		}
		if len(unseen) > 0 {
			t.Fatalf("seed %d: the stream lacks %v", seed, unseen)
		}
	}
}

func TestStreamStopsEarly(t *testing.T) {
	seen := map[string]bool{}
	for item, err := range enumerate.Stream(t.Context(), cube(60)) {
		if seen[fmt.Sprint(item)] = true; err != nil || len(seen) == 5000 {
			break
		}
	}
	if len(seen) != 5000 {
		t.Errorf("saw %d different vertices", len(seen))
	}
}

func TestThereAndBackIsTheSameSet(t *testing.T) {
	for seed := range 1500 {
		p := oracle.Polyhedron(oracle.Seeded(seed), polytope.Kind(seed%2))
		first := convert(t, p)
		if again := convert(t, convert(t, first)); fmt.Sprint(again) != fmt.Sprint(first) {
			t.Fatalf("seed %d: %v\ngave %v\nthen %v", seed, p, first, again)
		}
	}
}

// zeroOnePoints returns different points of the unit cube, each of which is thus a vertex of their hull.
func zeroOnePoints(seed, dim, count int) polytope.Polyhedron {
	p := polytope.Polyhedron{Kind: polytope.V, Dim: dim}
	for _, corner := range slices.Sorted(slices.Values(oracle.Seeded(seed).Perm(1 << dim)[:count])) {
		row := exact.Ints(1)
		for j := dim - 1; j >= 0; j-- {
			row = append(row, exact.Int(int64(corner>>j&1)))
		}
		p.Rows = append(p.Rows, row)
	}
	return p
}

func TestDegenerateHullsReturnTheirPoints(t *testing.T) {
	for seed := range 6 {
		points := zeroOnePoints(seed, 7, 20+12*seed)
		facets := convert(t, points, enumerate.WithThreads(1))
		if again := convert(t, points, enumerate.WithThreads(3)); fmt.Sprint(again) != fmt.Sprint(facets) {
			t.Fatalf("seed %d: the facets depend on the threads", seed)
		}
		if back := convert(t, facets); fmt.Sprint(back) != fmt.Sprint(points) {
			t.Fatalf("seed %d: %d points came back as %d", seed, len(points.Rows), len(back.Rows))
		}
	}
}

func cube(dim int) polytope.Polyhedron {
	p := polytope.Polyhedron{Dim: dim}
	for i := range 2 * dim {
		row := make(polytope.Row, dim+1)
		row[0], row[1+i/2] = exact.Int(1), exact.Int(int64(1-2*(i%2)))
		p.Rows = append(p.Rows, row)
	}
	return p
}

func TestCancellationAndMemoryLimit(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	_, err := enumerate.Convert(ctx, cube(40), enumerate.WithProgress(func(p enumerate.Progress) {
		if p.Found > 1000 {
			cancel()
		}
	}))
	if cancel(); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
	if _, err := enumerate.Convert(t.Context(), cube(40), enumerate.WithMaxMemory(1<<20)); !errors.Is(err, enumerate.ErrMemory) {
		t.Errorf("limited: got %v", err)
	}
}

func TestEdgeCases(t *testing.T) {
	if err := corpus.CheckEdgeCases(t.Context(), "../testdata/edge-cases"); err != nil {
		t.Error(err)
	}
}
