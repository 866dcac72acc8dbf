package enumerate

import (
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/dd"
	"github.com/tilecover/tilecover/internal/intvec"
	"github.com/tilecover/tilecover/polytope"
)

// homogeneous poses either conversion as finding the generators of a cone in one dimension more,
// and reads them back. Constraints give the cone over the polyhedron, with x₀ ≥ 0 added.
// Generators give the cone of valid inequalities, with each generator as a constraint on those.
type homogeneous struct {
	kind polytope.Kind // of the input
	cone dd.Cone
	// lines are the cone's lines in reduced echelon form, and leads their leading coordinates.
	lines []intvec.Vec
	leads []intvec.Form
}

func isPoint(v intvec.Vec) bool { return v.Sign(0) > 0 }

func homogenize(p polytope.Polyhedron) *homogeneous {
	ordinary, linear := p.Split()
	h := &homogeneous{kind: p.Kind, cone: dd.Cone{
		Dim: p.Dim + 1, Inequalities: intvec.Primitives(ordinary), Equations: intvec.Primitives(linear),
	}}
	// The first unit vector is x₀ ≥ 0 as a constraint, and the origin as a generator.
	if p.Kind == polytope.H || len(p.Rows) > 0 && !slices.ContainsFunc(h.cone.Inequalities, isPoint) {
		h.cone.Inequalities = append(h.cone.Inequalities, intvec.Unit(p.Dim+1, 0))
	}
	return h
}

// setLines records the lines of the cone. Column 0 never leads: it is zero in a line of a
// polyhedron, and cannot be the only nonzero entry in an equation of a nonempty one.
func (h *homogeneous) setLines(basis []intvec.Vec) {
	var scratch intvec.Scratch
	basis, h.lines, h.leads = slices.Clone(basis), nil, nil
	for column := 1; len(basis) > 0; column++ {
		lead := intvec.NewForm(intvec.Unit(h.cone.Dim, column))
		rest, line, leads := lead.Restrict(basis, &scratch)
		if leads {
			lead.Project(h.lines, line, &scratch)
			basis, h.lines, h.leads = rest, append(h.lines, line), append(h.leads, lead)
		}
	}
}

// head returns the result as far as its lines or equations.
func (h *homogeneous) head() polytope.Polyhedron {
	result := polytope.Polyhedron{Kind: polytope.V, Dim: h.cone.Dim - 1}
	if h.kind == polytope.V {
		result.Kind = polytope.H
	}
	for i, line := range h.lines {
		result.Rows, result.Linearity = append(result.Rows, line.Rats()), append(result.Linearity, i)
	}
	return result
}

// empty returns the result for the empty set.
func (h *homogeneous) empty() polytope.Polyhedron {
	h.setLines(nil)
	result := h.head()
	if result.Kind == polytope.H {
		result.Rows = []polytope.Row{intvec.Unit(h.cone.Dim, 0).Neg().Rats()}
	}
	return result
}

// row returns the row of the result for an extreme ray of the cone, or nil for the inequality
// 1 ≥ 0, which is no facet.
func (h *homogeneous) row(ray intvec.Vec, scratch *intvec.Scratch) polytope.Row {
	for i := range h.leads {
		if h.leads[i].Sign(ray, scratch) != 0 {
			ray = h.leads[i].Eliminate(h.lines[i], ray, nil, scratch)
		}
	}
	row := ray.Rats()
	if h.kind == polytope.V {
		if !slices.ContainsFunc(row[1:], func(x exact.Rat) bool { return x.Sign() != 0 }) {
			return nil
		}
		return row
	}
	if scale := row[0]; isPoint(ray) && !scale.Equal(exact.Int(1)) {
		for j := range row {
			row[j] = row[j].Quo(scale)
		}
	}
	return row
}

// compare orders rows of the result.
func (h *homogeneous) compare(a, b polytope.Row) int {
	if h.kind == polytope.H && a[0].Sign() != b[0].Sign() {
		return b[0].Sign() - a[0].Sign()
	}
	return slices.CompareFunc(a, b, exact.Rat.Cmp)
}
