// Package rs is reverse search (Avis and Fukuda): it lists the extreme rays of a cone in memory
// that does not depend on how many there are.
//
// A hyperplane slices the cone into a polytope with a vertex for each extreme ray, so there are no
// unbounded edges to list twice. A lexicographic perturbation makes the polytope simple. From each
// of its vertices, or bases, the simplex method with Bland's rule leads to one root; the search
// walks that tree backwards. A ray is reported at one of its bases, which can be told locally.
package rs

import (
	"context"
	"math/big"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/lp"
	"github.com/tilecover/tilecover/internal/arith/tableau"
	"github.com/tilecover/tilecover/internal/base/ints"
)

// Tree is the search tree of a cone. It is the same for the same input, and safe for concurrent use.
type Tree struct {
	// Lines is a basis of the cone's lines. Rays are found up to adding those.
	Lines []intvec.Vec
	// Normal is the primitive normal of the slice.
	Normal intvec.Vec

	cone intvec.Cone
	// root has the objective as row 0, or is nil if the cone has no ray. Its variables number the
	// inequalities anew: those that are basic at the root come first.
	root       *tableau.Tableau
	inequality []int     // by variable
	divisor    exact.Rat // what every determinant was divided by
	// coordinates give a ray from det and the slacks of one cobasis. This spares every pivot a row for
	// each coordinate.
	coordinates []intvec.Form
	slack       []int // by variable: its place in that cobasis, or a negative number
}

// Options say how to grow the tree.
type Options struct {
	// Affine says that the cone lies in y₀ ≥ 0, so that y₀ = 1 may do as the slice and keep numbers small.
	Affine bool
	// RootTight lists inequalities to be tight at the root, if they can.
	RootTight []int
}

// New finds the root.
func New(ctx context.Context, cone intvec.Cone, opts Options) (*Tree, error) {
	lines, err := intvec.Kernel(ctx, cone.Dim, slices.Concat(cone.Equations, cone.Inequalities))
	if err != nil {
		return nil, err
	}
	tree := &Tree{Lines: lines, cone: cone}
	program, err := tree.slice(ctx, cone, opts.Affine)
	if err != nil || program == nil {
		return tree, err
	}
	if len(opts.RootTight) > 0 {
		var rows []intvec.Vec
		for _, i := range opts.RootTight {
			rows = append(rows, cone.Inequalities[i].Neg())
		}
		if _, err := program.Maximize(ctx, append(exact.Ints(0), intvec.Sum(cone.Dim, rows)...)); err != nil {
			return nil, err
		}
	}
	tree.plant(cone.Dim, program)
	return tree, nil
}

// slice returns a bounded slice at one of its vertices, or nil if the cone has no ray.
func (tree *Tree) slice(ctx context.Context, cone intvec.Cone, affine bool) (*lp.Program, error) {
	sum := intvec.Sum(cone.Dim, cone.Inequalities)
	if affine {
		tree.Normal = intvec.Unit(cone.Dim, 0)
		program, _, err := lp.Slice(ctx, cone, tree.Normal.Rats())
		if err != nil {
			return nil, err
		}
		// The slice is bounded, up to lines, exactly if the sum of the slacks is.
		if solution, err := program.Maximize(ctx, append(exact.Ints(0), sum...)); err != nil || solution.Status == lp.Optimal {
			return program, err
		}
	}
	tree.Normal = intvec.Primitive(sum)
	program, feasible, err := lp.Slice(ctx, cone, sum)
	if !feasible {
		return nil, err
	}
	return program, err
}

// plant takes the program's dictionary as the root, with an objective that only it maximises.
func (tree *Tree) plant(dim int, program *lp.Program) {
	slacks, coordinates := program.Dictionary()
	tree.divisor = exact.FromBigInt(slacks.Shrink())
	coordinates.Shrink()
	cols := ints.Range(0, slacks.Cols())
	rows := ints.Range(0, slacks.Rows())
	slices.SortFunc(rows, func(a, b int) int { return slacks.Basic[a] - slacks.Basic[b] })
	tree.inequality = slices.Concat(slices.Sorted(slices.Values(slacks.Basic)), slacks.Nonbasic[1:])
	tree.root, tree.slack = rooted(slacks, rows, cols), ints.Range(-len(rows), len(cols)-1)
	tree.coordinates = slices.Repeat([]intvec.Form{intvec.NewForm(intvec.Of(make([]int64, len(cols))))}, dim)
	for i, coordinate := range coordinates.Basic {
		entries := make([]big.Int, len(cols))
		for j := range entries {
			coordinates.Entry(&entries[j], i, j)
		}
		tree.coordinates[coordinate] = intvec.NewForm(intvec.OfBig(entries, nil))
	}
}

// Jobs returns the job of searching the whole tree, or none if the cone has no ray.
func (tree *Tree) Jobs() []Job {
	if tree.root == nil {
		return nil
	}
	return []Job{{Cobasis: slices.Clone(tree.root.Nonbasic[1:])}}
}

// FirstRay returns the ray at the root, if the cone has one.
func (tree *Tree) FirstRay() (intvec.Vec, bool) {
	if tree.root == nil {
		return intvec.Vec{}, false
	}
	return (&Node{tree: tree, t: tree.root}).Ray(), true
}
