package enumerate_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/polytope"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

// orbitOf lists the images of a row, the plain way.
func orbitOf(row polytope.Row, generators []enumerate.Permutation) []polytope.Row {
	orbit, seen := []polytope.Row{row}, map[string]bool{fmt.Sprint(row): true}
	for i := 0; i < len(orbit); i++ {
		for _, g := range generators {
			image := slices.Clone(orbit[i])
			for from, to := range g {
				image[1+to] = orbit[i][1+from]
			}
			if !seen[fmt.Sprint(image)] {
				orbit, seen[fmt.Sprint(image)] = append(orbit, image), true
			}
		}
	}
	return orbit
}

// closure adds the images of the rows of p.
func closure(p polytope.Polyhedron, generators []enumerate.Permutation) polytope.Polyhedron {
	closed := polytope.Polyhedron{Kind: p.Kind, Dim: p.Dim}
	for i, row := range p.Rows {
		for _, image := range orbitOf(row, generators) {
			if closed.Rows = append(closed.Rows, image); slices.Contains(p.Linearity, i) {
				closed.Linearity = append(closed.Linearity, len(closed.Rows)-1)
			}
		}
	}
	return closed
}

// countSymmetries tries every permutation of the coordinates.
func countSymmetries(t *testing.T, p polytope.Polyhedron) int {
	t.Helper()
	want, count := fmt.Sprint(convert(t, p)), 0
	places := exact.Ints(0)
	for j := range p.Dim {
		places = append(places, exact.Int(int64(j+1)))
	}
	for _, arrangement := range orbitOf(places, enumerate.Blocks(p.Dim, ints.Range(0, p.Dim))) {
		permuted := p
		permuted.Rows = nil
		for _, row := range p.Rows {
			image := make(polytope.Row, len(row))
			for j, place := range arrangement {
				image[j] = row[int(place.Float64())]
			}
			permuted.Rows = append(permuted.Rows, image)
		}
		if fmt.Sprint(convert(t, permuted)) == want {
			count++
		}
	}
	return count
}

func TestOrbitsExpandToThePlainResult(t *testing.T) {
	for seed := range 400 {
		rng := oracle.Seeded(seed)
		p := oracle.Polyhedron(rng, polytope.Kind(seed%2))
		p.Rows = p.Rows[:min(len(p.Rows), 3)]
		given := []enumerate.Permutation{rng.Perm(p.Dim), rng.Perm(p.Dim)}[:1+seed%3/2]
		p = closure(p, given)
		plain := convert(t, p)
		for _, generators := range [][]enumerate.Permutation{given, nil} {
			list, err := enumerate.Orbits(t.Context(), p, generators)
			if err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			var total exact.Rat
			for _, size := range list.Sizes {
				total = total.Add(size)
			}
			expanded := closure(list.Representatives, list.Generators)
			if !total.Equal(exact.Int(int64(len(plain.Rows)))) || fmt.Sprint(convert(t, convert(t, expanded))) != fmt.Sprint(plain) {
				t.Fatalf("seed %d: %+v does not expand to %v", seed, list, plain)
			}
			for i, row := range list.Representatives.Rows {
				orbit := orbitOf(row, list.Generators)
				greatest := slices.MaxFunc(orbit, func(a, b polytope.Row) int { return slices.CompareFunc(a, b, exact.Rat.Cmp) })
				if len(plain.Linearity) == 0 && (fmt.Sprint(len(orbit)) != list.Sizes[i].String() || fmt.Sprint(greatest) != fmt.Sprint(row)) {
					t.Fatalf("seed %d: %v has an orbit of %d, not %v, led by %v", seed, row, len(orbit), list.Sizes[i], greatest)
				}
			}
			if generators == nil && seed < 120 && list.GroupOrder.String() != fmt.Sprint(countSymmetries(t, p)) {
				t.Fatalf("seed %d: found %v symmetries of %v", seed, list.GroupOrder, p)
			}
		}
	}
}

// birkhoff returns the doubly stochastic matrices of order n, less one dependent equation.
func birkhoff(n int) polytope.Polyhedron {
	p := polytope.Polyhedron{Dim: n * n, Linearity: ints.Range(0, 2*n-1)}
	for line := range 2*n - 1 {
		row := make(polytope.Row, 1+n*n)
		row[0] = exact.Int(-1)
		for i := range n {
			row[1+[]int{line%n*n + i, i*n + line%n}[line/n]] = exact.Int(1)
		}
		p.Rows = append(p.Rows, row)
	}
	for j := range n * n {
		p.Rows = append(p.Rows, intvec.Unit(1+n*n, 1+j).Rats())
	}
	return p
}

func TestHugeOrbits(t *testing.T) {
	list, err := enumerate.Orbits(t.Context(), birkhoff(7), nil)
	if err != nil || fmt.Sprint(list.GroupOrder, list.Sizes) != "50803200 [5040]" {
		t.Errorf("Birkhoff: %v %v, %v", list.GroupOrder, list.Sizes, err)
	}
	list, err = enumerate.Orbits(t.Context(), cube(70), nil)
	if err != nil || len(list.Sizes) != 71 || list.Sizes[35].String() != "112186277816662845432" {
		t.Errorf("cube: %v, %v", list.Sizes, err)
	}
}

func TestFalseSymmetryIsRefused(t *testing.T) {
	p := cube(3)
	p.Rows[0][0] = exact.Int(2)
	for _, g := range []enumerate.Permutation{{1, 0, 2}, {0, 0, 1}, {0, 1}} {
		if _, err := enumerate.Orbits(t.Context(), p, []enumerate.Permutation{g}); err == nil {
			t.Errorf("%v is accepted", []int(g))
		}
	}
}
