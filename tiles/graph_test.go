package tiles

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"testing"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/polytope"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

func essentialGraph(t *testing.T, c Clique, options ...enumerate.Option) ([]Vertex, [][]int) {
	t.Helper()
	vertices, adjacent, err := EssentialGraph(t.Context(), c, options...)
	if err != nil {
		t.Fatalf("%v: %v", c, err)
	}
	return vertices, adjacent
}

// graphByDefinition tests each pair against the facets of the hull of the partial sums, less the orthant. It uses all nodes.
func graphByDefinition(t *testing.T, c Clique, vertices []Vertex) [][]int {
	t.Helper()
	hull := polytope.Polyhedron{Kind: polytope.V, Dim: c.nodes()}
	for _, v := range vertices {
		row := exact.Ints(1)
		for _, part := range [][]exact.Rat{v.X, v.Y} {
			var sum exact.Rat
			for _, x := range part {
				sum = sum.Add(x)
				row = append(row, sum)
			}
		}
		hull.Rows = append(hull.Rows, row)
	}
	for j := range hull.Dim {
		hull.Rows = append(hull.Rows, intvec.Unit(1+hull.Dim, 1+j).Neg().Rats())
	}
	facets, err := enumerate.Convert(t.Context(), hull)
	if err != nil {
		t.Fatal(err)
	}
	rows, points, graph := oracle.Big(facets.Rows), oracle.Big(hull.Rows), make([][]int, len(vertices))
	for i := range vertices {
		for j := range i {
			if oracle.Adjacent(rows, 0, points[i], points[j]) {
				graph[i], graph[j] = append(graph[i], j), append(graph[j], i)
			}
		}
	}
	return graph
}

func TestEssentialGraphMatchesItsDefinition(t *testing.T) {
	t.Parallel()
	for seed := range *walkCliques / 50 {
		random := oracle.Seeded(seed)
		a := 1 + random.Int64N(3)
		u := a + 1 + random.Int64N(3)
		c := Clique{K: u + random.Int64N(4*a), U: u, A: a, Q: random.IntN(5), R: 1 + random.IntN(6)}
		want, err := Vertices(t.Context(), c, Essential)
		if err != nil {
			t.Fatal(err)
		}
		if vertices, got := essentialGraph(t, c); !reflect.DeepEqual(vertices, want) || fmt.Sprint(got) != fmt.Sprint(graphByDefinition(t, c, want)) {
			t.Fatalf("%v: got %v, want %v", c, got, graphByDefinition(t, c, want))
		}
	}
}

func TestEssentialGraphAgreesWithTheChambers(t *testing.T) {
	t.Parallel()
	random, count := oracle.Seeded(1), *walkCliques/10
	if testing.Short() {
		count /= 20
	}
	cliques := []Clique{{K: 9<<54 + 1, U: 3<<54 - 1, A: 1 << 54, Q: 5, R: 11}, {K: 9 << 50, U: 3 << 50, A: 1 << 50, Q: 5, R: 11}}
	for i := range count {
		cliques = append(cliques, cliqueToWalk(random, i%200 == 100))
	}
	for i, c := range slices.DeleteFunc(cliques, func(c Clique) bool { return c.Validate() != nil }) {
		vertices, got := essentialGraph(t, c, enumerate.WithThreads(1+i%2))
		same, want := essentialGraph(t, c, enumerate.WithEngine(enumerate.DoubleDescription))
		if !reflect.DeepEqual(vertices, same) || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("%v: the walk gives %v, and the chamber %v", c, got, want)
		}
	}
}

func TestEssentialGraphKeepsToTheMemoryLimit(t *testing.T) {
	_, _, err := EssentialGraph(t.Context(), Clique{K: 30, U: 4, A: 1, Q: 9, R: 31}, enumerate.WithMaxMemory(1<<16))
	if !errors.Is(err, enumerate.ErrMemory) {
		t.Errorf("got %v", err)
	}
}
