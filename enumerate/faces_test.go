package enumerate_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/polytope"
	"github.com/tilecover/tilecover/tools/testkit/cones"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

func adjacency(t *testing.T, p polytope.Polyhedron, options ...enumerate.Option) (polytope.Polyhedron, [][]int) {
	t.Helper()
	result, adjacent, err := enumerate.Adjacency(t.Context(), p, options...)
	if err != nil {
		t.Fatalf("%v: %v", p, err)
	}
	return result, adjacent
}

func fVector(t *testing.T, p polytope.Polyhedron, options ...enumerate.Option) []exact.Rat {
	t.Helper()
	counts, err := enumerate.FVector(t.Context(), p, options...)
	if err != nil {
		t.Fatalf("%v: %v", p, err)
	}
	return counts
}

// bruteGraph tests every pair of rows of the result of p by a rank.
func bruteGraph(p, result polytope.Polyhedron) [][]int {
	given, rows := oracle.Big(p.Rows), oracle.Big(result.Rows)
	if p.Kind == polytope.H || !slices.ContainsFunc(given, func(row []*big.Rat) bool { return row[0].Sign() > 0 }) {
		given = append(given, cones.Matrix(intvec.Unit(p.Dim+1, 0))...)
	}
	graph, lines := make([][]int, len(rows)), len(result.Linearity)
	for i := lines; i < len(rows); i++ {
		for j := lines; j < i; j++ {
			if oracle.Adjacent(given, lines, rows[i], rows[j]) {
				graph[i], graph[j] = append(graph[i], j), append(graph[j], i)
			}
		}
	}
	return graph
}

// checkFaces compares both answers with brute force, under the given engines and from either description.
func checkFaces(t *testing.T, p polytope.Polyhedron, engines ...enumerate.Engine) {
	t.Helper()
	result := convert(t, p)
	generators, constraints := result, p
	if p.Kind == polytope.V {
		generators, constraints = convert(t, result), result
	}
	graph, counts := bruteGraph(p, result), oracle.CountFaces(oracle.Big(generators.Rows), oracle.Big(constraints.Rows))
	if len(counts) > 1 {
		counts = counts[:len(counts)-1]
	}
	for i, engine := range engines {
		options := []enumerate.Option{enumerate.WithEngine(engine), enumerate.WithThreads(1 + i)}
		if rows, got := adjacency(t, p, options...); fmt.Sprint(rows, got) != fmt.Sprint(result, graph) {
			t.Fatalf("%v, engine %d: the graph is %v on %v; want %v on %v", p, engine, got, rows, graph, result)
		}
		if got, back := fVector(t, p, options...), fVector(t, result); fmt.Sprint(got, back) != fmt.Sprint(counts, counts) {
			t.Fatalf("%v, engine %d: the f-vector is %v, and from the result %v; want %v", p, engine, got, back, counts)
		}
	}
}

func TestFacesMatchBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range 200 {
		p := oracle.Polyhedron(oracle.Seeded(seed), polytope.Kind(seed%2))
		checkFaces(t, p, enumerate.DoubleDescription, enumerate.ReverseSearch, enumerate.IncrementalHull)
	}
	for seed := range 3 {
		checkFaces(t, zeroOnePoints(seed, 5, 9+3*seed), enumerate.Auto)
	}
}

// An engine lists a redundant row on only some of its rays, and each engine on others.
func TestFacesOfCrowdedInputDoNotDependOnTheEngine(t *testing.T) {
	t.Parallel()
	for seed := range 30 {
		cone := cones.Crowded(oracle.Seeded(seed))
		p := polytope.Polyhedron{Dim: cone.Dim - 1, Linearity: ints.Range(0, len(cone.Equations))}
		for _, row := range slices.Concat(cone.Equations, cone.Inequalities) {
			p.Rows = append(p.Rows, row.Rats())
		}
		minimal := convert(t, convert(t, p))
		_, want := adjacency(t, minimal)
		for _, engine := range []enumerate.Engine{enumerate.DoubleDescription, enumerate.IncrementalHull} {
			_, got := adjacency(t, p, enumerate.WithEngine(engine))
			if fmt.Sprint(got, fVector(t, p, enumerate.WithEngine(engine))) != fmt.Sprint(want, fVector(t, minimal)) {
				t.Fatalf("seed %d, engine %d: redundant rows change the faces", seed, engine)
			}
		}
	}
}

func TestEulersRelation(t *testing.T) {
	t.Parallel()
	for seed := range 8 {
		points := zeroOnePoints(seed, 7+seed%2, 20+12*seed)
		facets, ridges := adjacency(t, points)
		_, edges := adjacency(t, facets)
		counts, sum := fVector(t, points), exact.Int(1)
		for _, count := range slices.Backward(counts) {
			sum = count.Sub(sum)
		}
		d := len(counts)
		ends := fmt.Sprint(len(points.Rows), len(slices.Concat(edges...))/2, len(slices.Concat(ridges...))/2, len(facets.Rows))
		if !sum.Equal(exact.Int(1)) || fmt.Sprint(counts[0], counts[1], counts[d-2], counts[d-1]) != ends {
			t.Errorf("seed %d: %v breaks Euler's relation, or does not begin and end with %s", seed, counts, ends)
		}
	}
}

// product returns the constraints of the product of two polyhedra.
func product(t *testing.T, factors ...polytope.Polyhedron) (p polytope.Polyhedron) {
	t.Helper()
	for _, factor := range factors {
		if factor.Kind == polytope.V {
			factor = convert(t, factor)
		}
		for i := range p.Rows {
			p.Rows[i] = append(p.Rows[i], make(polytope.Row, factor.Dim)...)
		}
		for _, i := range factor.Linearity {
			p.Linearity = append(p.Linearity, len(p.Rows)+i)
		}
		for _, row := range factor.Rows {
			p.Rows = append(p.Rows, slices.Concat(row[:1], make(polytope.Row, p.Dim), row[1:]))
		}
		p.Dim += factor.Dim
	}
	return p
}

// The product of a cube with many vertices and a cross-polytope with many facets is far from simple, and so is its dual.
func TestFacesOfAProductMultiply(t *testing.T) {
	t.Parallel()
	cross := cube(8)
	cross.Kind = polytope.V
	for _, factors := range [][]polytope.Polyhedron{{cross, cube(4)}, {zeroOnePoints(1, 6, 30), zeroOnePoints(2, 4, 9)}} {
		first, second := append(fVector(t, factors[0]), exact.Int(1)), append(fVector(t, factors[1]), exact.Int(1))
		want := make([]exact.Rat, len(first)+len(second)-1)
		for i := range first {
			for j := range second {
				want[i+j] = want[i+j].Add(first[i].Mul(second[j]))
			}
		}
		if got := fVector(t, product(t, factors...)); fmt.Sprint(got) != fmt.Sprint(want[:len(want)-1]) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestFacesHeedCancellationAndTheMemoryLimit(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	_, err := enumerate.FVector(ctx, birkhoff(6), enumerate.WithThreads(1), enumerate.WithProgress(func(p enumerate.Progress) {
		if p.Total == 720 && p.Done == p.Total {
			cancel()
		}
	}))
	if cancel(); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
	limit := enumerate.WithMaxMemory(3 << 20)
	convert(t, birkhoff(6), limit)
	if _, _, err := enumerate.Adjacency(t.Context(), birkhoff(6), limit); !errors.Is(err, enumerate.ErrMemory) {
		t.Errorf("limited: got %v", err)
	}
}
