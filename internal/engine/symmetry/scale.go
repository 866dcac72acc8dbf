package symmetry

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/lp"
	"github.com/tilecover/tilecover/internal/engine/symmetry/perm"
)

// An affine map takes each row to a multiple of another. This file scales the rows so that the multiple is 1.
//
// Some rows are anchors, whose scale is given: the points, as (1, v), or else the form y₀. The others
// take theirs from the anchors if they can. Those of a cone cannot, and are left primitive.

// primitiveScale makes each row primitive on the integer directions that satisfy the equations,
// so that it does not matter how it was written or where the origin is.
func primitiveScale(rows, equations []intvec.Vec, dim int) []exact.Rat {
	directions := intvec.Units(dim)[1:]
	for _, equation := range equations {
		directions = integerKernel(directions, equation)
	}
	forms := intvec.Forms(directions)
	scale := make([]exact.Rat, len(rows))
	for i, row := range rows {
		scale[i] = exact.Int(1)
		if divisor := commonDivisor(forms, row); divisor.Sign() != 0 {
			scale[i] = scale[i].Quo(divisor)
		}
	}
	return scale
}

// commonDivisor returns the greatest common divisor of the forms' values at v.
func commonDivisor(forms []intvec.Form, v intvec.Vec) exact.Rat {
	var divisor exact.Rat
	for i := 0; i < len(forms) && !divisor.Equal(exact.Int(1)); i++ {
		value := forms[i].At(v).Abs()
		if divisor.Sign() == 0 {
			divisor = value
		} else {
			divisor = divisor.Quo(value.Quo(divisor).Denom())
		}
	}
	return divisor
}

// integerKernel turns a basis of a lattice into one of its part that is orthogonal to a row, by Euclid's algorithm.
func integerKernel(basis []intvec.Vec, row intvec.Vec) []intvec.Vec {
	form := intvec.NewForm(row)
	for {
		least, values, others := -1, make([]exact.Rat, len(basis)), false
		for k, v := range basis {
			values[k] = form.At(v)
			if values[k].Sign() != 0 && (least < 0 || values[k].Abs().Cmp(values[least].Abs()) < 0) {
				least = k
			}
		}
		for k, v := range basis {
			if k != least && values[k].Sign() != 0 {
				basis[k], others = lessMultiple(v, values[k].Quo(values[least]).Floor(), basis[least]), true
			}
		}
		switch {
		case least < 0:
			return basis
		case !others:
			return slices.Delete(basis, least, least+1)
		}
	}
}

// lessMultiple returns v − times·w. The members of a basis of such a lattice are primitive, so nothing is divided out.
func lessMultiple(v intvec.Vec, times exact.Rat, w intvec.Vec) intvec.Vec {
	entries := v.Rats()
	for j := range entries {
		entries[j] = entries[j].Sub(times.Mul(w.At(j)))
	}
	return intvec.Primitive(entries)
}

// widthScale makes each constraint that is bounded on the polyhedron reach 1 there. For a polytope
// that is all the scale it takes. It needs a linear program for each orbit of the present symmetries.
func (a *affine) widthScale(ctx context.Context) (scale []exact.Rat, err error) {
	program, _, err := lp.Slice(ctx, a.cone.pointed, intvec.Unit(a.cone.pointed.Dim, 0).Rats())
	if err != nil {
		return nil, err
	}
	orbits := perm.NewClasses(len(a.rows), a.group.Generators...)
	reach := make([]exact.Rat, len(a.rows)) // of the rows as they are scaled now
	for i, row := range a.rows {
		if leader := orbits.Find(int32(i)); int(leader) == i {
			best, err := program.Maximize(ctx, append(exact.Ints(0), row.Rats()...))
			if err != nil {
				return nil, err
			}
			if reach[i] = best.Value.Mul(a.scale[i]); best.Status != lp.Optimal {
				reach[i] = exact.Int(1)
			}
		} else {
			reach[i] = reach[leader]
		}
		scale = append(scale, a.scale[i].Quo(reach[i]))
	}
	return scale, nil
}
