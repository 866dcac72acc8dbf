// Package cones gives tests of the engines their cones, and checks answers by package oracle.
package cones

import (
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/polytope"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

// Random returns a small cone, with all the variety of [oracle.Polyhedron].
func Random(rng *rand.Rand) intvec.Cone {
	p := oracle.Polyhedron(rng, polytope.H)
	cone := intvec.Cone{Dim: p.Dim + 1}
	for i, row := range intvec.Primitives(p.Rows) {
		if slices.Contains(p.Linearity, i) {
			cone.Equations = append(cone.Equations, row)
		} else {
			cone.Inequalities = append(cone.Inequalities, row)
		}
	}
	return cone
}

// Cube returns the cone over [−1, 1]ⁿ, and its 2ⁿ rays. Swapping rows and rays gives the cross-polytope.
func Cube(n int) (cone intvec.Cone, rays []intvec.Vec) {
	cone.Dim = n + 1
	for i := range 2 * n {
		row := make([]int64, n+1)
		row[0], row[1+i/2] = 1, int64(1-i%2*2)
		cone.Inequalities = append(cone.Inequalities, intvec.Of(row))
	}
	for signs := range 1 << n {
		ray := []int64{1}
		for i := range n {
			ray = append(ray, int64(1-signs>>i&1*2))
		}
		rays = append(rays, intvec.Of(ray))
	}
	return cone, rays
}

// Matrix converts vectors for the oracle.
func Matrix(vecs ...intvec.Vec) oracle.Matrix {
	rows := make([][]exact.Rat, len(vecs))
	for i, v := range vecs {
		rows[i] = v.Rats()
	}
	return oracle.Big(rows)
}

// Rank returns the dimension of the span of vectors of length dim.
func Rank(dim int, vecs ...intvec.Vec) int { return dim - len(oracle.Kernel(Matrix(vecs...), dim)) }

// Sign returns the sign of the scalar product.
func Sign(v, w intvec.Vec) int { return oracle.Dot(Matrix(v)[0], Matrix(w)[0]).Sign() }

// Equal reports whether two lists have the same vectors, in any order.
func Equal(a, b []intvec.Vec) bool {
	sorted := func(vecs []intvec.Vec) []intvec.Vec { return slices.SortedFunc(slices.Values(vecs), intvec.Compare) }
	return slices.CompareFunc(sorted(a), sorted(b), intvec.Compare) == 0
}

// Generators returns, by brute force, a basis of a cone's lines and the extreme rays orthogonal to them.
func Generators(cone intvec.Cone) (lines oracle.Matrix, rays map[string][]*big.Rat) {
	inequalities, equations := Matrix(cone.Inequalities...), Matrix(cone.Equations...)
	lines = oracle.Kernel(slices.Concat(inequalities, equations), cone.Dim)
	return lines, oracle.ExtremeRays(inequalities, slices.Concat(equations, lines), cone.Dim)
}

// Same reports whether two systems define one cone.
func Same(a, b intvec.Cone) bool {
	linesA, raysA := Generators(a)
	linesB, raysB := Generators(b)
	nullity := func(rows oracle.Matrix) int { return len(oracle.Kernel(rows, a.Dim)) }
	return len(linesA) == len(linesB) && nullity(slices.Concat(linesA, linesB)) == nullity(linesA) &&
		slices.Equal(slices.Sorted(maps.Keys(raysA)), slices.Sorted(maps.Keys(raysB)))
}

// Check returns an error unless the lines and rays span the cone minimally.
func Check(cone intvec.Cone, lines, rays []intvec.Vec) error {
	wantLines, wantRays := Generators(cone)
	if len(lines) != len(wantLines) || Rank(cone.Dim, lines...) != len(lines) {
		return fmt.Errorf("lines %v, want a basis of %v", Matrix(lines...), wantLines)
	}
	// A ray is known, up to lines, by the direction of the rows' values on it.
	rows := Matrix(slices.Concat(cone.Inequalities, cone.Equations)...)
	names := func(vectors oracle.Matrix) (names []string) {
		for _, v := range vectors {
			values := make([]*big.Rat, len(rows))
			for i, row := range rows {
				values[i] = oracle.Dot(row, v)
			}
			if slices.ContainsFunc(values, func(x *big.Rat) bool { return x.Sign() != 0 }) {
				names = append(names, oracle.Direction(values))
			}
		}
		slices.Sort(names)
		return names
	}
	if names(Matrix(lines...)) != nil {
		return fmt.Errorf("%v are not all lines", Matrix(lines...))
	}
	want := slices.Collect(maps.Values(wantRays))
	if len(rays) != len(want) || !slices.Equal(names(Matrix(rays...)), names(want)) {
		return fmt.Errorf("rays %v, want %v", Matrix(rays...), want)
	}
	return nil
}
