package enumerate

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/internal/engine/convert"
	"github.com/tilecover/tilecover/internal/engine/symmetry"
	"github.com/tilecover/tilecover/internal/settings"
	"github.com/tilecover/tilecover/polytope"
)

// Permutation gives the image of each coordinate, counting from 0.
type Permutation []int

// String writes the permutation as cycles on coordinates that count from 1: "(1 2)(3 5 4)".
func (g Permutation) String() string {
	var b strings.Builder
	written := make([]bool, len(g))
	for start := range g {
		opening := "("
		for i := start; i >= 0 && i < len(g) && !written[i] && g[i] != i; i = g[i] {
			fmt.Fprint(&b, opening, i+1)
			written[i], opening = true, " "
		}
		if opening != "(" {
			b.WriteByte(')')
		}
	}
	if b.Len() == 0 {
		return "()"
	}
	return b.String()
}

// Blocks returns generators of all permutations within each of some sets of coordinates.
// It panics if a coordinate is not from 0 to dim − 1.
func Blocks(dim int, blocks ...[]int) []Permutation {
	generators := []Permutation{}
	for _, block := range blocks {
		for _, length := range slices.Compact([]int{min(2, len(block)), len(block)}) {
			cycle := ints.Range(0, dim)
			for i := range length {
				cycle[block[i]] = block[(i+1)%length]
			}
			if length > 1 {
				generators = append(generators, cycle)
			}
		}
	}
	return generators
}

// OrbitList is the result of [Convert] up to symmetry.
type OrbitList struct {
	// Representatives has all lines or equations, and then one row from each orbit. Where there are
	// no lines or equations, that is the lexicographically greatest.
	Representatives polytope.Polyhedron
	// Sizes has the size of each row's orbit, and 1 for a line or an equation.
	Sizes      []exact.Rat
	Generators []Permutation
	GroupOrder exact.Rat
}

// Orbits converts p up to the group that the generators make, by adjacency decomposition. Each must
// map the set p to itself, whatever rows describe it. With nil for generators, the group is that of
// all such permutations of the coordinates.
func Orbits(ctx context.Context, p polytope.Polyhedron, generators []Permutation, options ...Option) (OrbitList, error) {
	run := settings.Apply(options)
	problem, err := convert.New(p)
	if err != nil {
		return OrbitList{}, err
	}
	empty, err := problem.IsEmpty(ctx)
	if err != nil {
		return OrbitList{}, err
	}
	if empty { // as the cone {0}, which every permutation keeps
		problem.Cone = intvec.Cone{Dim: p.Dim + 1, Equations: intvec.Units(p.Dim + 1)}
	}
	cone, err := symmetry.NewCone(ctx, problem.Cone)
	if err != nil {
		return OrbitList{}, err
	}
	perms, err := conePermutations(ctx, cone, p.Dim, generators)
	if err != nil {
		return OrbitList{}, err
	}
	group := symmetry.NewGroup(ctx, p.Dim+1, perms)
	list := OrbitList{GroupOrder: group.Order()}
	for _, g := range perms {
		list.Generators = append(list.Generators, shifted(g[1:], -1))
	}
	lines, orbits, err := cone.Orbits(ctx, group, run)
	if err != nil {
		return OrbitList{}, err
	}
	description, err := problem.Describe(ctx, lines, nil, 1)
	if err != nil {
		return OrbitList{}, err
	}
	if empty {
		description = convert.Empty(problem.AnswerKind(), p.Dim)
	}
	list.Sizes = slices.Repeat(exact.Ints(1), len(lines)+len(description.Rows))
	var scratch intvec.Scratch
	orbits = slices.DeleteFunc(orbits, func(orbit *symmetry.Orbit) bool {
		var isRow bool
		orbit.Ray, isRow = description.Normalize(orbit.Ray, &scratch)
		return !isRow
	})
	slices.SortFunc(orbits, func(a, b *symmetry.Orbit) int { return description.Compare(a.Ray, b.Ray) })
	for _, orbit := range orbits {
		description.Rows, list.Sizes = append(description.Rows, orbit.Ray), append(list.Sizes, orbit.Size)
	}
	list.Representatives, err = description.Polyhedron(ctx, run)
	return list, err
}

func shifted(g []int, by int) []int {
	out := make([]int, len(g))
	for i, image := range g {
		out[i] = image + by
	}
	return out
}

// conePermutations checks the generators, or finds them, as permutations of the cone's coordinates.
func conePermutations(ctx context.Context, cone *symmetry.Cone, dim int, generators []Permutation) ([]symmetry.Perm, error) {
	if generators == nil {
		return cone.Symmetries(ctx)
	}
	var perms []symmetry.Perm
	for i, g := range generators {
		if !slices.Equal(slices.Sorted(slices.Values(g)), ints.Range(0, dim)) {
			return nil, fmt.Errorf("generator %d is not a permutation of %d coordinates", i+1, dim)
		}
		if perms = append(perms, append([]int{0}, shifted(g, 1)...)); !cone.KeptBy(perms[i]) {
			return nil, fmt.Errorf("the permutation %v of the coordinates is not a symmetry of the input", g)
		}
	}
	return perms, nil
}
