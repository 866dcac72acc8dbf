package enumerate_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/polytope"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

func linearOrbits(t *testing.T, p polytope.Polyhedron, generators []enumerate.Permutation, options ...enumerate.Option) enumerate.OrbitList {
	t.Helper()
	list, err := enumerate.LinearOrbits(t.Context(), p, generators, options...)
	if err != nil {
		t.Fatalf("%v: %v", p, err)
	}
	return list
}

func shape(list enumerate.OrbitList) string {
	return fmt.Sprint(list.GroupOrder, slices.SortedFunc(slices.Values(list.Sizes), exact.Rat.Cmp))
}

// expand checks that the orbits hold each row of the plain result once, going by the input's rows that they lie on.
// Rows that no generator moves are left out, as they may be redundant.
func expand(t *testing.T, p polytope.Polyhedron, list enumerate.OrbitList) {
	t.Helper()
	isMoved := func(row int) bool {
		return slices.ContainsFunc(list.Generators, func(g enumerate.Permutation) bool { return g[row] != row })
	}
	pattern := func(row polytope.Row) polytope.Row {
		marks := make(polytope.Row, 1+len(p.Rows))
		for i, given := range p.Rows {
			if isMoved(i) && exact.Dot(row, given).Sign() == 0 {
				marks[1+i] = exact.Int(1)
			}
		}
		return marks
	}
	balance := map[string]exact.Rat{}
	for _, row := range convert(t, p).Rows {
		key := fmt.Sprint(pattern(row))
		balance[key] = balance[key].Add(exact.Int(1))
	}
	for i, row := range list.Representatives.Rows {
		orbit := orbitOf(pattern(row), list.Generators)
		for _, member := range orbit {
			balance[fmt.Sprint(member)] = balance[fmt.Sprint(member)].Sub(list.Sizes[i].Quo(exact.Int(int64(len(orbit)))))
		}
	}
	for _, left := range balance {
		if left.Sign() != 0 {
			t.Fatalf("%+v does not expand to the plain result of %v", list, p)
		}
	}
}

// sheared returns an affine image of p by random shears and a shift. With stretch it is no map of the integer points.
func sheared(rng *rand.Rand, p polytope.Polyhedron, stretch bool) polytope.Polyhedron {
	rows := make([]polytope.Row, len(p.Rows))
	for i, row := range p.Rows {
		rows[i] = slices.Clone(row)
	}
	for step := range 3 * p.Dim {
		to, from, times := 1+step%p.Dim, rng.IntN(p.Dim+1), exact.Int(int64(rng.IntN(5)-2))
		if from == to && stretch {
			times = exact.Frac(1, int64(1+rng.IntN(5)))
		} else if from == to {
			continue
		}
		if p.Kind == polytope.H {
			to, from = from, to
		}
		for _, row := range rows {
			row[to] = row[to].Add(row[from].Mul(times))
		}
	}
	p.Rows = rows
	return p
}

// padded adds a repeated row and two redundant ones, none of them symmetric.
func padded(p polytope.Polyhedron) polytope.Polyhedron {
	last, before := p.Rows[len(p.Rows)-1], p.Rows[len(p.Rows)-2]
	p.Rows = slices.Clone(p.Rows)
	for _, weights := range [][]exact.Rat{exact.Ints(3, 0), exact.Ints(1, 2), exact.Ints(5, 1)} {
		row := make(polytope.Row, len(last))
		for j := range row {
			row[j] = exact.Dot(weights, []exact.Rat{last[j], before[j]})
		}
		p.Rows = append(p.Rows, row)
	}
	return p
}

func parse(t *testing.T, kind string, rows ...string) polytope.Polyhedron {
	t.Helper()
	text := fmt.Sprintf("%s\nbegin\n%d %d rational\n%s\nend\n", kind, len(rows), len(strings.Fields(rows[0])), strings.Join(rows, "\n"))
	file, err := polytope.Read(strings.NewReader(text), "test")
	if err != nil {
		t.Fatal(err)
	}
	return file.Polyhedron
}

func TestAffineImagesHaveTheSameOrbits(t *testing.T) {
	const h, v = "H-representation", "V-representation"
	// Each coordinate is at least 0, and any two add up to at least 1.
	covering := polytope.Polyhedron{Dim: 5, Rows: []polytope.Row{exact.Ints(0, 1, 0, 0, 0, 0), exact.Ints(-1, 1, 1, 0, 0, 0)}}
	covering = convert(t, convert(t, closure(covering, enumerate.Blocks(5, ints.Range(0, 5)))))
	for name, c := range map[string]struct {
		p             polytope.Polyhedron
		order         string
		hasConeFactor bool
	}{
		"cube":                 {cube(4), "384", false},
		"Birkhoff":             {birkhoff(4), "1152", false},
		"hexagon":              {parse(t, v, "1 1 0", "1 1 1", "1 0 1", "1 -1 0", "1 -1 -1", "1 0 -1"), "12", false},
		"trapezium":            {parse(t, v, "1 0 0", "1 3 0", "1 1 1", "1 0 1"), "2", false},
		"quadrilateral":        {parse(t, v, "1 0 0", "1 3 0", "1 2 2", "1 0 1"), "1", false},
		"cut quadrant":         {parse(t, h, "0 1 0", "0 0 1", "-1 2 3"), "2", false},
		"covering":             {covering, "120", false},
		"triangle times line":  {parse(t, "linearity 1 1\n"+v, "0 1 1 1", "1 0 0 0", "1 2 0 0", "1 0 3 0"), "6", false},
		"square times ray":     {parse(t, h, "0 1 0 0", "2 -1 0 0", "0 0 1 0", "3 0 -1 0", "0 0 0 1"), "8", true},
		"cone over a square":   {parse(t, v, "0 1 1 1", "0 1 -1 1", "0 -1 1 1", "0 -1 -1 1"), "8", true},
		"flat, without saying": {parse(t, h, "0 0 0 1", "0 0 0 -1", "0 1 0 0", "0 0 1 0", "5 -1 -2 7"), "6", false},
	} {
		for _, p := range []polytope.Polyhedron{c.p, convert(t, c.p)} {
			want := linearOrbits(t, p, nil)
			if want.GroupOrder.String() != c.order {
				t.Errorf("%s, %v: the order is %v, not %s", name, p.Kind, want.GroupOrder, c.order)
			}
			for seed := range 6 {
				image := sheared(oracle.Seeded(seed), p, !c.hasConeFactor)
				if seed%2 == 1 {
					image = padded(image)
				}
				got := linearOrbits(t, image, nil)
				given := linearOrbits(t, image, append([]enumerate.Permutation{}, got.Generators...))
				if expand(t, image, got); shape(got) != shape(want) || shape(given) != shape(want) {
					t.Errorf("%s, %v, seed %d: %s, and %s from its generators, not %s", name, p.Kind, seed, shape(got), shape(given), shape(want))
				}
			}
		}
	}
}

// The search runs under the symmetries that are evident, and its orbits then show the others.
func TestUnboundedOrbitsAreJoined(t *testing.T) {
	p := polytope.Polyhedron{Dim: 6, Rows: []polytope.Row{exact.Ints(0, 1, 0, 0, 0, 0, 0), exact.Ints(-1, 1, 1, 0, 0, 0, 0)}}
	p = convert(t, convert(t, closure(p, enumerate.Blocks(6, ints.Range(0, 6)))))
	for _, p := range []polytope.Polyhedron{p, convert(t, p)} {
		want := shape(linearOrbits(t, p, nil))
		for _, row := range p.Rows {
			row[1] = row[1].Mul(exact.Int(3))
		}
		got := linearOrbits(t, p, nil)
		if expand(t, p, got); shape(got) != want || got.GroupOrder.String() != "720" {
			t.Errorf("%v: got %s, want %s", p.Kind, shape(got), want)
		}
	}
}

// countAffineMaps tries every permutation of a polytope's vertices on their affine dependencies.
func countAffineMaps(vertices []polytope.Row) (count int) {
	n, columns := len(vertices), make([]polytope.Row, len(vertices[0]))
	places := exact.Ints(0)
	for i, vertex := range vertices {
		places = append(places, exact.Int(int64(i)))
		for j, x := range vertex {
			columns[j] = append(columns[j], x)
		}
	}
	coordinates := oracle.Big(columns)
	dependencies := oracle.Kernel(coordinates, n)
	for _, arrangement := range orbitOf(places, enumerate.Blocks(n, ints.Range(0, n))) {
		if !slices.ContainsFunc(dependencies, func(dependency []*big.Rat) bool {
			moved := make([]*big.Rat, n)
			for i, place := range arrangement[1:] {
				moved[i] = dependency[int(place.Float64())]
			}
			return slices.ContainsFunc(coordinates, func(column []*big.Rat) bool { return oracle.Dot(column, moved).Sign() != 0 })
		}) {
			count++
		}
	}
	return count
}

func TestLinearGroupAgainstBruteForce(t *testing.T) {
	for seed := range 60 {
		p := zeroOnePoints(seed, 3+seed%2, 4+seed%3)
		facets := convert(t, p)
		want := fmt.Sprint(countAffineMaps(convert(t, facets).Rows))
		for _, p := range []polytope.Polyhedron{p, facets} {
			if got := linearOrbits(t, p, nil).GroupOrder; got.String() != want {
				t.Fatalf("seed %d: %v has %s symmetries, not %v", seed, p, want, got)
			}
		}
	}
}

func TestLinearOrbitsExpandToThePlainResult(t *testing.T) {
	for seed := range 400 {
		rng := oracle.Seeded(seed)
		p := oracle.Polyhedron(rng, polytope.Kind(seed%2))
		if seed%4 < 2 {
			p.Rows = p.Rows[:min(len(p.Rows), 3)]
			p = closure(p, []enumerate.Permutation{rng.Perm(p.Dim)})
		}
		list := linearOrbits(t, p, nil)
		expand(t, p, list)
		if other := linearOrbits(t, p, nil, enumerate.WithEngine(enumerate.ReverseSearch)); fmt.Sprint(other) != fmt.Sprint(list) {
			t.Fatalf("seed %d: %v by one engine, %v by the other", seed, list, other)
		}
	}
}

func TestFalseRowSymmetryIsRefused(t *testing.T) {
	// Only a projective map turns the trapezium. Its last row is redundant.
	points := parse(t, "V-representation", "1 0 0", "1 3 0", "1 1 1", "1 0 1", "1 1 0")
	sides := parse(t, "H-representation", "0 0 1", "3 -1 -2", "1 0 -1", "0 1 0", "1 1 0")
	for _, p := range []polytope.Polyhedron{points, sides} {
		for _, g := range []enumerate.Permutation{{1, 2, 3, 0, 4}, {1, 0, 2, 3, 4}, {4, 1, 2, 3, 0}, {0, 0, 1, 2, 3}, {0, 1}} {
			if _, err := enumerate.LinearOrbits(t.Context(), p, []enumerate.Permutation{g}); err == nil {
				t.Errorf("%v is accepted for %v", []int(g), p)
			}
		}
	}
}
