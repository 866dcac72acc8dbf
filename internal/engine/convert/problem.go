// Package convert poses questions about a polyhedron as questions about a cone in one dimension
// more, picks an engine, and reads the answer back in a form that depends only on the set.
package convert

import (
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/polytope"
)

// Problem is a polyhedron with its cone. Constraints give the cone over the polyhedron, with x₀ ≥ 0
// added. Generators give the cone of valid inequalities, each generator being a constraint on those.
// Either way the cone's generators are the description of the other kind.
type Problem struct {
	Input polytope.Polyhedron
	Cone  intvec.Cone
	// InputRow gives the row of the input behind each inequality of the cone; −1 for an added one.
	InputRow []int
}

// New returns the problem of a polyhedron.
func New(p polytope.Polyhedron) (*Problem, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	ordinary, linear := p.Split()
	problem := &Problem{Input: p, Cone: intvec.Cone{Dim: p.Dim + 1, Equations: intvec.Primitives(linear)}}
	rows := intvec.Primitives(ordinary)
	// The first unit vector is x₀ ≥ 0 as a constraint, and the origin as a generator.
	if p.Kind == polytope.H || len(p.Rows) > 0 && !slices.ContainsFunc(rows, IsPoint) {
		rows, problem.InputRow = slices.Insert(rows, 0, intvec.Unit(p.Dim+1, 0)), []int{-1}
	}
	linearity := slices.Sorted(slices.Values(p.Linearity))
	for i := range p.Rows {
		if _, isLinear := slices.BinarySearch(linearity, i); !isLinear {
			problem.InputRow = append(problem.InputRow, i)
		}
	}
	problem.Cone.Inequalities = rows
	return problem, nil
}

// IsPoint reports whether a generator is a point.
func IsPoint(v intvec.Vec) bool { return v.Sign(0) > 0 }

// Description is a minimal description of a polyhedron, as integer vectors.
type Description struct {
	Kind polytope.Kind
	Dim  int
	// Linear spans the lines or equations. Column 0 never leads: it is zero in a line, and cannot
	// be the only nonzero entry in an equation of a polyhedron that is not empty.
	Linear intvec.Subspace
	Rows   []intvec.Vec
}

func newDescription(kind polytope.Kind, dim int, linear []intvec.Vec) Description {
	return Description{Kind: kind, Dim: dim, Linear: intvec.Echelon(linear, ints.Range(1, dim+1))}
}

// Empty returns the description of the empty set: no generator, or the constraint −1 ≥ 0.
func Empty(kind polytope.Kind, dim int) Description {
	d := Description{Kind: kind, Dim: dim}
	if kind == polytope.H {
		d.Rows = []intvec.Vec{intvec.Unit(dim+1, 0).Neg()}
	}
	return d
}

// Normalize reduces a primitive row by the lines or equations. It returns false for the inequality
// 1 ≥ 0, which can be an extreme ray of the cone but is no facet.
func (d *Description) Normalize(row intvec.Vec, scratch *intvec.Scratch) (intvec.Vec, bool) {
	row = d.Linear.Reduce(row, scratch)
	for j := 1; j < row.Len(); j++ {
		if row.Sign(j) != 0 {
			return row, true
		}
	}
	return row, d.Kind == polytope.V
}

// Compare orders normalized rows: points before rays, and otherwise lexicographically.
func (d *Description) Compare(a, b intvec.Vec) int {
	switch {
	case d.Kind == polytope.H || !IsPoint(a) && !IsPoint(b):
		return intvec.Compare(a, b)
	case IsPoint(a) && IsPoint(b):
		return intvec.CompareAffine(a, b)
	}
	return b.Sign(0) - a.Sign(0)
}

// Row returns a normalized row as users see it, appended to room: a point starts with 1.
func (d *Description) Row(room polytope.Row, v intvec.Vec) polytope.Row {
	isPoint := d.Kind == polytope.V && IsPoint(v)
	for j := range v.Len() {
		switch {
		case !isPoint:
			room = append(room, v.At(j))
		case v.Big == nil:
			room = append(room, exact.Frac(v.Small[j], v.Small[0]))
		default:
			room = append(room, v.At(j).Quo(v.At(0)))
		}
	}
	return room
}
