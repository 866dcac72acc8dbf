package tiles

import (
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/planar"
	"github.com/tilecover/tilecover/tiles/internal/lattice"
)

// Origin relates a formula to Theorem 4.1 of Janssen, Wentzell and Fitzpatrick, which is for a = 1.
// At each such integer point of the formula's regions, it gives the point of one of Cases, numbered 1 to 8.
// If there are none, the formula is new: it holds only for a > 1, or somewhere gives none of the eight.
type Origin struct {
	Cases []int
	// Exceptions says that this fails at finitely many of infinitely many points.
	Exceptions bool
}

// lambda is a coefficient of the theorem: the least of some quotients of forms. The denominators are
// positive, and unless all are constant, the coefficient is at most 1.
type lambda []quotient

type quotient struct{ numerator, denominator Linear }

// paperCases returns λ₁, …, λ₄ of the eight cases where ⌊k/u⌋ = μ, with a standing for 1. They are
// the coefficients of the first node of Q, its others, the first node of R and its others.
func paperCases(mu int64) [8][4]lambda {
	over := func(numerator, denominator Linear) lambda { return lambda{{numerator, denominator}} }
	form := func(k, u, a int64) lambda { return over(planar.Of(k, u, a), planar.Of(0, 0, 1)) }
	zero, one, k, u := form(0, 0, 0), form(0, 0, 1), form(1, 0, 0), form(0, 1, 0)
	delta, first := form(-1, mu+1, 0), form(mu, 1-mu*mu, 0) // (μ + 1)u − k and k − (μ − 1)δ
	epsilon, nu := one, one
	if mu > 1 {
		epsilon = slices.Concat(one, over(delta[0].numerator, planar.Of(1, -2, 1)), over(planar.Of(1-mu, mu*mu+1, 0), planar.Of(1, 0, 1)))
		nu = slices.Concat(over(planar.Of(0, mu-1, 1), planar.Of(0, 0, mu)), over(planar.Of(1, -2, 1), planar.Of(0, 0, mu-1)))
	}
	return [8][4]lambda{
		{k, zero, zero, zero},
		{zero, zero, k, zero},
		{first, delta, delta, zero},
		{delta, delta, first, zero},
		{first, delta, epsilon, epsilon},
		{u, u, one, one},
		{u, u, u, over(planar.Of(1, -1, 0), planar.Of(1, 0, -1))},
		{form(0, 2, -1), nu, one, one},
	}
}

// origin compares a formula with the theorem at all integer points of its regions that have a = 1.
func (a *Atlas) origin(f Formula) Origin {
	if a.Fixed.A > 1 {
		return Origin{}
	}
	plane := newIntegerPlane(Fixed{a.Fixed.K, a.Fixed.U, 1})
	sets := slices.DeleteFunc(plane.sets(f), lattice.Set.IsEmpty)
	var matches [8][]lattice.Set
	for _, set := range sets {
		for n, lambdas := range paperCases(1) {
			if n == 0 || n == 1 { // these do not depend on μ
				matches[n] = append(matches[n], plane.agreement(set, f, lambdas)...)
			}
		}
		// Past μ = q + r every tile that is not big costs k, and only cases (1) and (2) are essential.
		for mu := int64(1); mu <= int64(a.Q+a.R)+1; mu++ {
			band := set.And(plane.form(planar.Of(1, -mu, 0)), plane.form(planar.Of(1, -mu-1, 0)).Not())
			if band.IsEmpty() {
				continue
			}
			for n, lambdas := range paperCases(mu) {
				if n == 7 { // case (8) is false for k < 2u − 1
					band = band.And(plane.form(planar.Of(1, -2, 1)))
				}
				if n > 1 {
					matches[n] = append(matches[n], plane.agreement(band, f, lambdas)...)
				}
			}
		}
	}
	if cases := fewCases(sets, matches, lattice.Set.IsEmpty); cases != nil {
		return Origin{Cases: cases}
	}
	cases := fewCases(sets, matches, lattice.Set.IsFinite)
	return Origin{cases, cases != nil}
}

// fewCases returns cases that leave only negligible parts of the sets unmatched, and none to spare.
func fewCases(sets []lattice.Set, matches [8][]lattice.Set, negligible func(lattice.Set) bool) []int {
	enough := func(cases []int) bool {
		var matched []lattice.Set
		for _, n := range cases {
			matched = append(matched, matches[n-1]...)
		}
		return !slices.ContainsFunc(sets, func(set lattice.Set) bool {
			return slices.ContainsFunc(set.Without(matched...), func(rest lattice.Set) bool { return !negligible(rest) })
		})
	}
	cases := []int{1, 2, 3, 4, 5, 6, 7, 8}
	if !enough(cases) || enough(nil) {
		return nil
	}
	for i := len(cases) - 1; i >= 0; i-- {
		if others := slices.Concat(cases[:i], cases[i+1:]); enough(others) {
			cases = others
		}
	}
	return cases
}

// agreement returns the parts of a set on which a formula gives the point of a case.
func (p integerPlane) agreement(set lattice.Set, f Formula, lambdas [4]lambda) []lattice.Set {
	parts := []lattice.Set{set}
	for side, forms := range [][]Linear{f.X, f.Y} {
		for i, form := range forms {
			var next []lattice.Set
			for _, part := range parts {
				if i < 2 {
					next = append(next, p.whereEqual(part, p.form(form), lambdas[2*side+i])...)
				} else {
					next = append(next, part.Where(planar.Combine(exact.Int(1), p.form(form), exact.Int(-1), p.form(forms[1]))))
				}
			}
			parts = slices.DeleteFunc(next, lattice.Set.IsEmpty)
		}
	}
	return parts
}

// whereEqual returns the parts of a set on which a form equals a coefficient of the theorem.
func (p integerPlane) whereEqual(set lattice.Set, form lattice.Form, l lambda) (parts []lattice.Set) {
	// leastIsZero adds the parts on which the least of the excesses of the quotients over the form is 0.
	leastIsZero := func(set lattice.Set, times func(denominator lattice.Form) lattice.Form) {
		var excesses []lattice.Form
		for _, q := range l {
			excesses = append(excesses, planar.Combine(exact.Int(1), p.form(q.numerator), exact.Int(-1), times(p.form(q.denominator))))
		}
		for _, excess := range excesses {
			parts = append(parts, set.And(excesses...).And(excess.Neg()))
		}
	}
	scale := func(c exact.Rat, g lattice.Form) lattice.Form { return planar.Combine(c, g, exact.Rat{}, g) }
	if !slices.ContainsFunc(l, func(q quotient) bool { return !p.form(q.denominator).IsConstant() }) {
		leastIsZero(set, func(denominator lattice.Form) lattice.Form { return scale(denominator[2], form) })
		return parts
	}
	// The form takes only finitely many values up to 1, and for each the comparison is linear.
	for value, found := set.Least(form); found && value.Cmp(exact.Int(1)) <= 0; value, found = set.And(form.Minus(value).Positive()).Least(form) {
		leastIsZero(set.Where(form.Minus(value)), func(denominator lattice.Form) lattice.Form { return scale(value, denominator) })
	}
	return parts
}
