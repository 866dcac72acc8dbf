package intvec

import (
	"context"
	"slices"
)

// Project moves each of vecs along p, where f is positive, until f vanishes on it.
func (f *Form) Project(vecs []Vec, p Vec, s *Scratch) {
	for i, v := range vecs {
		if f.Sign(v, s) != 0 {
			vecs[i] = f.Eliminate(p, v, nil, s)
		}
	}
}

// Restrict turns a basis, in place, into a basis of the subspace where f vanishes. If that is
// smaller, it also returns the vector dropped, signed so that f is positive on it, and true.
func (f *Form) Restrict(basis []Vec, s *Scratch) (kernel []Vec, dropped Vec, smaller bool) {
	for i, v := range basis {
		if side := f.Sign(v, s); side != 0 {
			if side < 0 {
				v = v.Neg()
			}
			basis = slices.Delete(basis, i, i+1)
			f.Project(basis[i:], v, s)
			return basis, v, true
		}
	}
	return basis, Vec{}, false
}

// Units returns the standard basis of n-space.
func Units(n int) []Vec {
	basis := make([]Vec, n)
	for i := range basis {
		basis[i] = Unit(n, i)
	}
	return basis
}

// Kernel returns a basis of the vectors of length n that are orthogonal to every row.
func Kernel(ctx context.Context, n int, rows []Vec) ([]Vec, error) {
	basis := Units(n)
	var scratch Scratch
	for i := 0; i < len(rows) && len(basis) > 0 && ctx.Err() == nil; i++ {
		form := NewForm(rows[i])
		basis, _, _ = form.Restrict(basis, &scratch)
	}
	return basis, context.Cause(ctx)
}

// Subspace is a basis with a form for each member that is positive on it and zero on the others.
// It picks one representative from each class of vectors modulo the subspace.
type Subspace struct {
	Basis []Vec
	Leads []int // for a basis in echelon form, the leading coordinates
	forms []Form
}

// Echelon returns the span of vecs in reduced echelon form, with leading coordinates taken in the
// order given. Its representatives are zero in those coordinates.
func Echelon(vecs []Vec, coordinates []int) Subspace {
	var s Subspace
	var scratch Scratch
	vecs = slices.Clone(vecs)
	for i := 0; i < len(coordinates) && len(vecs) > 0; i++ {
		lead := NewForm(Unit(vecs[0].Len(), coordinates[i]))
		if rest, v, leads := lead.Restrict(vecs, &scratch); leads {
			lead.Project(s.Basis, v, &scratch)
			vecs, s.Basis, s.forms, s.Leads = rest, append(s.Basis, v), append(s.forms, lead), append(s.Leads, coordinates[i])
		}
	}
	return s
}

// Orthogonal returns the span of vecs with an orthogonal basis. Its representatives are orthogonal
// to it, a choice that commutes with permuting coordinates.
func Orthogonal(vecs []Vec) Subspace {
	var s Subspace
	var scratch Scratch
	for _, v := range vecs {
		if v = s.Reduce(v, &scratch); v.Lead() >= 0 {
			s.Basis, s.forms = append(s.Basis, v), append(s.forms, NewForm(v))
		}
	}
	return s
}

// Reduce returns a positive multiple of the representative of v, primitive if v is.
func (s *Subspace) Reduce(v Vec, scratch *Scratch) Vec {
	for i := range s.forms {
		if s.forms[i].Sign(v, scratch) != 0 {
			v = s.forms[i].Eliminate(s.Basis[i], v, nil, scratch)
		}
	}
	return v
}
