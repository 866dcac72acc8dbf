package enumerate

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/internal/engine/convert"
	"github.com/tilecover/tilecover/internal/engine/symmetry"
	"github.com/tilecover/tilecover/internal/settings"
	"github.com/tilecover/tilecover/polytope"
)

// OrbitList is the result of [Convert] up to symmetry.
type OrbitList struct {
	// Representatives has all lines or equations, and then one row from each orbit. From [Orbits], where
	// there are no lines or equations, that is the lexicographically greatest.
	Representatives polytope.Polyhedron
	// Sizes has the size of each row's orbit, and 1 for a line or an equation.
	Sizes      []exact.Rat
	Generators []Permutation
	GroupOrder exact.Rat
	// OnRows says that the generators permute the rows of the input, and not its coordinates.
	OnRows bool
	// Adjacent, under [WithOrbitAdjacency], has for each representative the indices of the orbits with a row that is
	// adjacent to it, as in [Adjacency]. An orbit in which two rows are adjacent is its own neighbour.
	Adjacent [][]int
	// FVector, under [WithOrbitFVector], is the [FVector] of the whole polyhedron.
	FVector []exact.Rat
}

// Orbits converts p up to the group that the generators make. Each must map the set p to itself, whatever
// rows describe it. With nil for generators, the group is that of all such permutations of the coordinates.
func Orbits(ctx context.Context, p polytope.Polyhedron, generators []Permutation, options ...Option) (OrbitList, error) {
	run := settings.Apply(options)
	problem, err := convert.New(p)
	if err != nil {
		return OrbitList{}, err
	}
	if err := checkPermutations(generators, p.Dim, "coordinates"); err != nil {
		return OrbitList{}, err
	}
	var onCone [][]int
	if generators != nil {
		onCone = [][]int{}
	}
	for _, g := range generators {
		onCone = append(onCone, append([]int{0}, shifted(g, 1)...))
	}
	list, err := listOrbits(ctx, problem, run, func(ctx context.Context, cone *symmetry.Cone) (*symmetry.Group, error) {
		group, err := cone.CoordinateGroup(ctx, onCone)
		if err == nil && generators == nil && run.Hint != nil {
			hintAtLinearGroup(ctx, cone, group, run.Hint)
		}
		return group, err
	})
	if wrong, is := errors.AsType[symmetry.NotSymmetry](err); is {
		return list, fmt.Errorf("the permutation %v of the coordinates is not a symmetry of the input", generators[wrong.Generator])
	}
	for i, g := range list.Generators {
		list.Generators[i] = shifted(g[1:], -1)
	}
	return list, err
}

func hintAtLinearGroup(ctx context.Context, cone *symmetry.Cone, group *symmetry.Group, hint func(string)) {
	if order, err := cone.EvidentOrder(ctx); err == nil && order.Cmp(group.OrderOnFacets()) > 0 {
		hint(fmt.Sprintf("the permutations of coordinates make a group of order %v; --symmetry=linear finds one of at least %v", group.OrderOnFacets(), order))
	}
}

// LinearOrbits converts p up to a group of affine maps of p onto itself, each known by how it permutes the rows of p.
// Where a generator takes equations, lines and redundant rows does not matter.
//
// With nil for generators the group is that of all such maps, and its generators fix those rows. For a cone it is
// that of the linear maps that permute its primitive rows, and the same holds for a cone that is a factor of p.
func LinearOrbits(ctx context.Context, p polytope.Polyhedron, generators []Permutation, options ...Option) (OrbitList, error) {
	problem, err := convert.New(p)
	if err != nil {
		return OrbitList{}, err
	}
	if err := checkPermutations(generators, len(p.Rows), "rows"); err != nil {
		return OrbitList{}, err
	}
	list, err := listOrbits(ctx, problem, settings.Apply(options), func(ctx context.Context, cone *symmetry.Cone) (*symmetry.Group, error) {
		if generators == nil {
			return cone.LinearGroup(ctx)
		}
		return cone.RowGroup(ctx, onInequalities(problem, generators))
	})
	if wrong, is := errors.AsType[symmetry.NotSymmetry](err); is {
		return list, fmt.Errorf("no affine map of the input onto itself permutes its rows as %v", generators[wrong.Generator])
	}
	if list.OnRows = true; generators != nil {
		list.Generators = slices.Clone(generators)
		return list, err
	}
	for i, g := range list.Generators {
		list.Generators[i] = ints.Range(0, len(p.Rows))
		for from, to := range g {
			if from != to {
				list.Generators[i][problem.InputRow[from]] = problem.InputRow[to]
			}
		}
	}
	return list, err
}

// onInequalities turns permutations of the input's rows into maps of the cone's inequalities, with −1 for an equation.
func onInequalities(problem *convert.Problem, generators []Permutation) [][]int {
	inequality := slices.Repeat([]int{-1}, len(problem.Input.Rows))
	for i, row := range problem.InputRow {
		if row >= 0 {
			inequality[row] = i
		}
	}
	var maps [][]int
	for _, g := range generators {
		images := ints.Range(0, len(problem.InputRow))
		for i, row := range problem.InputRow {
			if row >= 0 {
				images[i] = inequality[g[row]]
			}
		}
		maps = append(maps, images)
	}
	return maps
}

func checkPermutations(generators []Permutation, n int, things string) error {
	for i, g := range generators {
		if !slices.Equal(slices.Sorted(slices.Values(g)), ints.Range(0, n)) {
			return fmt.Errorf("generator %d is not a permutation of %d %s", i+1, n, things)
		}
	}
	return nil
}

func shifted(g []int, by int) []int {
	out := make([]int, len(g))
	for i, image := range g {
		out[i] = image + by
	}
	return out
}

// listOrbits leaves the generators as the group has them, on the cone.
func listOrbits(ctx context.Context, problem *convert.Problem, run settings.Run, find symmetry.Finder) (OrbitList, error) {
	empty, err := problem.IsEmpty(ctx)
	if err != nil {
		return OrbitList{}, err
	}
	cone := problem.Cone
	if empty { // as the cone {0}, which every permutation keeps
		cone = intvec.Cone{Dim: cone.Dim, Equations: intvec.Units(cone.Dim)}
	}
	result, err := symmetry.Orbits(ctx, symmetry.Problem{Cone: cone, HasGenerators: problem.Input.Kind == polytope.V}, find, run)
	if err != nil {
		return OrbitList{}, err
	}
	description, err := problem.Describe(ctx, result.Lines, nil, 1)
	if err != nil {
		return OrbitList{}, err
	}
	if empty {
		description = convert.Empty(problem.AnswerKind(), problem.Input.Dim)
	}
	list := OrbitList{GroupOrder: result.Order, Sizes: slices.Repeat(exact.Ints(1), len(result.Lines)+len(description.Rows))}
	for _, g := range result.Generators {
		list.Generators = append(list.Generators, g)
	}
	var scratch intvec.Scratch
	orbits := make([]symmetry.Orbit, 0, len(result.Orbits))
	for _, orbit := range result.Orbits {
		if row, isRow := description.Normalize(orbit.Ray, &scratch); isRow {
			orbits = append(orbits, symmetry.Orbit{Ray: row, Size: orbit.Size})
		}
	}
	if err := par.Sort(ctx, run.Workers, orbits, func(a, b symmetry.Orbit) int { return description.Compare(a.Ray, b.Ray) }); err != nil {
		return OrbitList{}, err
	}
	for _, orbit := range orbits {
		description.Rows, list.Sizes = append(description.Rows, orbit.Ray), append(list.Sizes, orbit.Size)
	}
	if err := list.addFaces(ctx, result, &description, empty, run); err != nil {
		return OrbitList{}, err
	}
	list.Representatives, err = description.Polyhedron(ctx, run)
	return list, err
}
