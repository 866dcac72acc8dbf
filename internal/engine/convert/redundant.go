package convert

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/internal/engine/reduce"
	"github.com/tilecover/tilecover/polytope"
)

// Needed returns the rows of the input that remain when each testable one that follows from the
// others is dropped: the linear ones and the ordinary ones. The polyhedron must not be empty.
func (p *Problem) Needed(ctx context.Context, testable func(row int) bool) (linear, ordinary []int, err error) {
	kernel := intvec.Units(p.Cone.Dim)
	var scratch intvec.Scratch
	for _, row := range slices.Compact(slices.Sorted(slices.Values(p.Input.Linearity))) {
		form := intvec.NewForm(intvec.Primitive(p.Input.Rows[row]))
		var independent bool
		if kernel, _, independent = form.Restrict(kernel, &scratch); independent || !testable(row) {
			linear = append(linear, row)
		}
	}
	kept, err := reduce.Needed(ctx, p.Cone, func(i int) bool { return p.InputRow[i] >= 0 && testable(p.InputRow[i]) })
	ordinary = slices.DeleteFunc(reduce.Pick(p.InputRow, kept), func(row int) bool { return row < 0 })
	// Generators that are all zero describe the origin, which takes a row to say.
	if p.Input.Kind == polytope.V && len(linear)+len(ordinary) == 0 {
		ordinary = []int{len(p.Input.Rows) - 1}
	}
	return linear, ordinary, err
}

// Subset returns the polyhedron of some rows of the input, the linear ones first.
func (p *Problem) Subset(linear, ordinary []int) polytope.Polyhedron {
	subset := p.Input
	if subset.Rows, subset.Linearity = reduce.Pick(p.Input.Rows, slices.Concat(linear, ordinary)), nil; len(linear) > 0 {
		subset.Linearity = ints.Range(0, len(linear))
	}
	return subset
}

// minimal returns the minimal description of the same kind as a cone's constraints.
func minimal(ctx context.Context, kind polytope.Kind, cone intvec.Cone) (Description, error) {
	cone, err := reduce.Minimal(ctx, cone)
	if err != nil {
		return Description{}, err
	}
	d := newDescription(kind, cone.Dim-1, cone.Equations)
	err = d.setRows(ctx, cone.Inequalities, 1)
	return d, err
}
