package enumerate_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/polytope"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

var withFaces = []enumerate.Option{enumerate.WithOrbitAdjacency(), enumerate.WithOrbitFVector()}

// checkOrbitFaces compares with the plain answers. The rows of p must be closed under the generators, and a row of
// the result is known by those that it is tight on.
func checkOrbitFaces(t *testing.T, p polytope.Polyhedron, list enumerate.OrbitList) {
	t.Helper()
	name := func(row polytope.Row) string {
		marks := make([]bool, len(p.Rows))
		for i, given := range p.Rows {
			marks[i] = exact.Dot(row, given).Sign() == 0
		}
		return fmt.Sprint(marks)
	}
	lines, orbits := len(list.Representatives.Linearity), map[string]int{}
	for i, row := range list.Representatives.Rows[lines:] {
		for _, member := range orbitOf(row, list.Generators) {
			orbits[name(member)] = lines + i
		}
	}
	result, graph := adjacency(t, p)
	orbitOfRow, want := make([]int, len(graph)), make([][]int, len(list.Sizes))
	for i, row := range result.Rows {
		orbitOfRow[i] = orbits[name(row)]
	}
	for i, neighbours := range graph {
		for _, j := range neighbours {
			want[orbitOfRow[i]] = append(want[orbitOfRow[i]], orbitOfRow[j])
		}
	}
	for i := range want {
		want[i] = slices.Compact(slices.Sorted(slices.Values(want[i])))
	}
	if fmt.Sprint(list.Adjacent) != fmt.Sprint(want) {
		t.Fatalf("%v: the graph of the orbits is %v; want %v", p, list.Adjacent, want)
	}
	checkOrbitFVector(t, p, list)
}

func checkOrbitFVector(t *testing.T, p polytope.Polyhedron, list enumerate.OrbitList) {
	t.Helper()
	if want := fVector(t, p); fmt.Sprint(list.FVector) != fmt.Sprint(want) {
		t.Fatalf("%v: the f-vector by orbits is %v; want %v", p, list.FVector, want)
	}
}

func TestFacesOfOrbitsMatchThePlainOnes(t *testing.T) {
	t.Parallel()
	orthant := cube(7)
	orthant.Rows = slices.DeleteFunc(orthant.Rows, func(row polytope.Row) bool { return slices.MinFunc(row, exact.Rat.Cmp).Sign() < 0 })
	for seed := range 120 {
		p := oracle.Polyhedron(oracle.Seeded(seed), polytope.Kind(seed%2))
		generators := enumerate.Blocks(p.Dim, ints.Range(0, min(p.Dim, 3)))
		if p = closure(p, generators); seed%4 == 0 && len(p.Rows) < 20 { // a large group
			p = product(t, p, []polytope.Polyhedron{orthant, cube(5)}[seed/4%2])
			generators = nil
		}
		if generators == nil && seed%3 == 0 {
			p = convert(t, p)
		}
		list, err := enumerate.Orbits(t.Context(), p, generators, withFaces...)
		if err != nil {
			t.Fatal(err)
		}
		checkOrbitFaces(t, p, list)
		checkOrbitFVector(t, p, linearOrbits(t, p, nil, withFaces...))
	}
}

func TestFacesOfTheBirkhoffPolytope(t *testing.T) {
	for _, p := range []polytope.Polyhedron{birkhoff(5), convert(t, birkhoff(5))} {
		list := linearOrbits(t, p, nil, withFaces...)
		checkOrbitFVector(t, p, list)
		if last := len(list.Adjacent) - 1; !slices.Equal(list.Adjacent[last], []int{last}) {
			t.Errorf("got %v; want one orbit that is its own neighbour", list.Adjacent)
		}
	}
}

// The first orbits are searched, and only the most degenerate are tried member by member.
func TestGraphOfManyOrbits(t *testing.T) {
	generators := enumerate.Blocks(5, ints.Range(0, 5))
	p := closure(parse(t, "V-representation", "1 0 0 0 0 0", "1 9 1 1 0 0", "1 7 7 0 0 0", "1 5 5 5 2 0", "1 4 4 4 4 4", "1 8 3 3 3 1", "1 8 5 2 1 0", "0 -1 0 0 0 0"), generators)
	list, err := enumerate.Orbits(t.Context(), p, generators, withFaces...)
	if err != nil || len(list.Sizes) <= 16 {
		t.Fatalf("%d orbits, %v", len(list.Sizes), err)
	}
	checkOrbitFaces(t, p, list)
}
