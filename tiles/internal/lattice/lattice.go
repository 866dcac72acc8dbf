// Package lattice decides questions about the integer points of convex polygons, bounded or not,
// in time that grows with the digits of the coefficients only.
package lattice

import (
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/planar"
)

var one = exact.Int(1)

// Point is (x, y).
type Point [2]exact.Rat

// Form is Form[0]·x + Form[1]·y + Form[2]. As a condition, it says that this is at least 0.
type Form [3]exact.Rat

// At returns the value of the form.
func (f Form) At(p Point) exact.Rat { return f[0].Mul(p[0]).Add(f[1].Mul(p[1])).Add(f[2]) }

// Neg returns −f.
func (f Form) Neg() Form { return planar.Neg(f) }

// Minus returns f − c.
func (f Form) Minus(c exact.Rat) Form { return Form{f[0], f[1], f[2].Sub(c)} }

// IsConstant reports whether f has neither x nor y.
func (f Form) IsConstant() bool { return f[0].Sign() == 0 && f[1].Sign() == 0 }

// Positive returns the condition that f > 0, for integer points.
func (f Form) Positive() Form { return Form(planar.Primitive(f)).Minus(one) }

// Not returns the condition that f < 0, for integer points.
func (f Form) Not() Form { return f.Neg().Positive() }

// direction returns f without its constant, in coprime integers.
func (f Form) direction() Form { return planar.Primitive(Form{f[0], f[1]}) }

// Set is the integer points at which all of its conditions hold. They must bound x and y from below.
type Set []Form

// And returns the points of s that meet further conditions.
func (s Set) And(conditions ...Form) Set { return slices.Concat(s, conditions) }

// Where returns the points of s at which the forms are 0.
func (s Set) Where(zeros ...Form) Set {
	for _, f := range zeros {
		s = s.And(f, f.Neg())
	}
	return s
}

// Contains reports whether p is in s.
func (s Set) Contains(p Point) bool {
	return !slices.ContainsFunc(s, func(f Form) bool { return f.At(p).Sign() < 0 })
}

// Find returns a point with the least x, if there is any.
func (s Set) Find() (p Point, found bool) { return s.leftmost() }

// IsEmpty reports whether s has no point.
func (s Set) IsEmpty() bool {
	_, found := s.Find()
	return !found
}

// IsFinite reports whether s has only finitely many points.
func (s Set) IsFinite() bool {
	_, bounded := s.Least(planar.Of(-1, -1, 0))
	return bounded || s.IsEmpty()
}

// Least returns the least value of f, unless s is empty or f falls without end.
func (s Set) Least(f Form) (value exact.Rat, found bool) {
	// Euclid's algorithm on f is a change of basis of the lattice, after which f depends on x alone.
	moved := s.And(f)
	for last := &moved[len(s)]; last[1].Sign() != 0; {
		quotient := last[0].Quo(last[1]).Floor()
		for i, g := range moved {
			moved[i][0], moved[i][1] = g[1], g[0].Sub(quotient.Mul(g[1]))
		}
	}
	if moved[len(s)][0].Sign() < 0 {
		for i := range moved {
			moved[i][0] = moved[i][0].Neg()
		}
	}
	p, found := moved[:len(s)].leftmost()
	return moved[len(s)].At(p), found
}

// Without returns disjoint sets, none of them empty, that make up s less the others.
func (s Set) Without(others ...Set) []Set {
	if s.IsEmpty() {
		return nil
	}
	pieces := []Set{s}
	for _, other := range others {
		var left []Set
		for _, piece := range pieces {
			if piece.And(other...).IsEmpty() {
				left = append(left, piece)
				continue
			}
			for _, f := range other {
				if outside := piece.And(f.Not()); !outside.IsEmpty() {
					left, piece = append(left, outside), piece.And(f)
				}
			}
		}
		pieces = left
	}
	return pieces
}

// Distinct returns s with each condition once.
func (s Set) Distinct() Set {
	compare := func(f, g Form) int { return planar.Compare(f, g) }
	return slices.CompactFunc(slices.SortedFunc(slices.Values(s), compare), func(f, g Form) bool { return compare(f, g) == 0 })
}
