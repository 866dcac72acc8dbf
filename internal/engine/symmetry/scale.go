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

// widthScale makes each constraint that is bounded on the polyhedron reach 1 there, and reports whether
// all are. It needs a linear program for each orbit of the present symmetries.
func (a *affine) widthScale(ctx context.Context) (scale []exact.Rat, isBounded bool, err error) {
	program, _, err := lp.Slice(ctx, a.cone.pointed, intvec.Unit(a.cone.pointed.Dim, 0).Rats())
	if err != nil {
		return nil, false, err
	}
	orbits, isBounded := perm.NewClasses(len(a.rows), a.group.Generators...), true
	reach := make([]exact.Rat, len(a.rows)) // of the rows as they are scaled now
	for i, row := range a.rows {
		if leader := orbits.Find(int32(i)); int(leader) == i {
			best, err := program.Maximize(ctx, append(exact.Ints(0), row.Rats()...))
			if err != nil {
				return nil, false, err
			}
			if reach[i] = best.Value.Mul(a.scale[i]); best.Status != lp.Optimal {
				reach[i], isBounded = exact.Int(1), false
			}
		} else {
			reach[i] = reach[leader]
		}
		scale = append(scale, a.scale[i].Quo(reach[i]))
	}
	return scale, isBounded, nil
}

// solution is the rays of a cone, one of each orbit of some symmetries.
type solution struct {
	rays []intvec.Vec
	// The symmetries permute the rows exactly if those are so scaled. Without any, the scale may be nil.
	symmetries []perm.Perm
	scale      []exact.Rat
}

// rayScale passes the scale on from the anchors in rounds. A ray gets the length at which the greatest of the
// scaled rows is 1 on it, and a row the one at which it reaches 1 on those rays.
func (a *affine) rayScale(ctx context.Context, s solution) ([]exact.Rat, error) {
	if s.scale == nil {
		s.scale = a.primitive
	}
	orbits := perm.NewClasses(len(a.rows), s.symmetries...)
	forms, reach := intvec.Forms(a.rows), make([]exact.Rat, len(a.rows))
	var scaled, unscaled []int
	for i, kind := range a.kinds {
		if kind == anchor {
			scaled, reach[i] = append(scaled, i), s.scale[i].Quo(a.primitive[i])
		} else {
			unscaled = append(unscaled, i)
		}
	}
	for rays := slices.Clone(s.rays); len(scaled) > 0 && len(unscaled) > 0; {
		var measured []measuredRay
		rays = slices.DeleteFunc(rays, func(ray intvec.Vec) bool {
			var length exact.Rat
			for _, i := range scaled {
				length = exact.Max(length, forms[i].At(ray).Mul(s.scale[i]).Quo(reach[i]))
			}
			if length.Sign() > 0 {
				measured = append(measured, measuredRay{ray, length.Num(), length.Denom()})
			}
			return length.Sign() > 0
		})
		for _, i := range unscaled {
			if ctx.Err() != nil {
				return nil, context.Cause(ctx)
			}
			leader := orbits.Find(int32(i))
			reach[leader] = exact.Max(reach[leader], greatestValue(&forms[i], measured).Mul(s.scale[i]))
		}
		scaled = nil
		unscaled = slices.DeleteFunc(unscaled, func(i int) bool {
			if reach[i] = reach[orbits.Find(int32(i))]; reach[i].Sign() > 0 {
				scaled = append(scaled, i)
			}
			return reach[i].Sign() > 0
		})
	}
	scale := slices.Clone(a.primitive)
	for i := range scale {
		if reach[i].Sign() > 0 {
			scale[i] = s.scale[i].Quo(reach[i])
		}
	}
	return scale, nil
}

// measuredRay stands for ray·denominator/numerator.
type measuredRay struct {
	ray                    intvec.Vec
	numerator, denominator exact.Rat
}

func greatestValue(form *intvec.Form, rays []measuredRay) exact.Rat {
	top, bottom := exact.Int(0), exact.Int(1)
	for i := range rays {
		r := &rays[i]
		if value := form.At(r.ray).Mul(r.denominator); value.Mul(bottom).Cmp(top.Mul(r.numerator)) > 0 {
			top, bottom = value, r.numerator
		}
	}
	return top.Quo(bottom)
}
