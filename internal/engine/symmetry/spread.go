package symmetry

import (
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/engine/symmetry/perm"
	"github.com/tilecover/tilecover/internal/engine/symmetry/slack"
)

// Once the rays are known, the scale spreads from the anchors in rounds. A ray gets the length at which the
// scaled rows add up to 1 on it, and a row the one at which it is 1 on the sum of those rays. For constraints
// the first round makes each 1 at the vertices' centre of mass. Such sums have huge denominators, so they are
// taken modulo a prime; only what is positive on what is decided in integers.

// solution is the rays of a cone, up to some symmetries.
type solution struct {
	orbits     []Orbit
	symmetries []perm.Perm
	// scale is one at which those permute the rows exactly. Without any it may be nil.
	scale []exact.Rat
}

// spreading is the state between two rounds.
type spreading struct {
	slack.Field
	*affine
	orbitOf perm.Classes
	// The rows at the solution's scale, and what each is to be divided by, once it is reached.
	residues [][]uint32
	divisors []uint32

	latest, unreached []int // rows
	rays              []Orbit
}

// spreadScale returns the factors that take the rows from their primitive scale to that one, with a 0 if the prime will not do.
func (a *affine) spreadScale(field slack.Field, known solution) []uint32 {
	n := len(a.rows)
	s := spreading{Field: field, affine: a, orbitOf: perm.NewClasses(n, known.symmetries...), divisors: make([]uint32, n), rays: slices.Clone(known.orbits)}
	factors := slices.Repeat([]uint32{1}, n)
	for i, row := range a.rows {
		if known.scale != nil {
			factors[i] = field.Rat(known.scale[i].Quo(a.primitive[i]))
		}
		scale := field.Mul(factors[i], field.Rat(a.primitive[i]))
		if scale == 0 {
			return make([]uint32, n)
		}
		s.residues = append(s.residues, make([]uint32, row.Len()))
		field.AddMultiple(s.residues[i], scale, field.Vec(row))
		if s.divisors[i] = factors[i]; a.anchors[i] {
			s.latest = append(s.latest, i)
		} else {
			s.unreached = append(s.unreached, i)
		}
	}
	for len(s.latest) > 0 && len(s.unreached) > 0 {
		centre, support, isRegular := s.reachRays()
		if !isRegular {
			return make([]uint32, n)
		}
		s.reachRows(centre, support)
	}
	for i := range factors {
		factors[i] = field.Quo(factors[i], s.divisors[i])
	}
	return factors
}

// reachRays scales the rays that are positive on the latest rows. It returns their sum, in which each stands
// for its orbit, and an exact vector that is positive on the same rows.
func (s *spreading) reachRays() (centre []uint32, support intvec.Vec, isRegular bool) {
	dim := s.cone.pointed.Dim
	measure, centre := make([]uint32, dim), make([]uint32, dim)
	var rows, rays []intvec.Vec
	for _, i := range s.latest {
		s.AddMultiple(measure, s.Quo(1, s.divisors[i]), s.residues[i])
		rows = append(rows, s.rows[i])
	}
	sum, isRegular := intvec.NewForm(intvec.Primitive(intvec.Sum(dim, rows))), true
	var scratch intvec.Scratch
	s.rays = slices.DeleteFunc(s.rays, func(orbit Orbit) bool {
		if sum.Sign(orbit.Ray, &scratch) == 0 {
			return false
		}
		ray := s.Vec(orbit.Ray)
		length := s.Dot(measure, ray)
		s.AddMultiple(centre, s.Quo(s.Rat(orbit.Size), length), ray)
		rays, isRegular = append(rays, orbit.Ray), isRegular && length != 0
		return true
	})
	return centre, intvec.Primitive(intvec.Sum(dim, rays)), isRegular
}

// reachRows scales the rows that are positive on those rays. The mean over a row's orbit makes up for the rays left out.
func (s *spreading) reachRows(centre []uint32, support intvec.Vec) {
	n, form := len(s.rows), intvec.NewForm(support)
	sums, counts, isReached := make([]uint32, n), make([]uint32, n), make([]bool, n)
	var scratch intvec.Scratch
	for _, i := range s.unreached {
		leader := s.orbitOf.Find(int32(i))
		sums[leader] = s.MulAdd(1, s.Dot(s.residues[i], centre), sums[leader])
		counts[leader]++
		isReached[leader] = isReached[leader] || form.Sign(s.rows[i], &scratch) > 0
	}
	s.latest = nil
	s.unreached = slices.DeleteFunc(s.unreached, func(i int) bool {
		leader := s.orbitOf.Find(int32(i))
		if isReached[leader] {
			s.latest, s.divisors[i] = append(s.latest, i), s.Quo(sums[leader], counts[leader])
		}
		return isReached[leader]
	})
}
