// Package poly has polynomials in a few variables over the rationals, and writes their quotients shortly.
package poly

import (
	"cmp"
	"slices"

	"github.com/tilecover/tilecover/exact"
)

// Variables is how many variables there are.
const Variables = 3

type powers [Variables]int

func (p powers) degree() int { return p[0] + p[1] + p[2] }

// compare puts higher degrees first, and then earlier variables.
func (p powers) compare(q powers) int {
	return cmp.Or(q.degree()-p.degree(), slices.Compare(q[:], p[:]))
}

type term struct {
	powers
	coefficient exact.Rat
}

// Poly is an immutable polynomial: its nonzero terms, the leading one first. Nil is zero.
type Poly []term

// collect sorts and adds up terms, in place.
func collect(terms []term) Poly {
	slices.SortFunc(terms, func(a, b term) int { return a.compare(b.powers) })
	p := Poly(terms[:0])
	for _, t := range terms {
		if last := len(p) - 1; last >= 0 && p[last].powers == t.powers {
			t.coefficient, p = t.coefficient.Add(p[last].coefficient), p[:last]
		}
		if t.coefficient.Sign() != 0 {
			p = append(p, t)
		}
	}
	if len(p) == 0 {
		return nil
	}
	return p
}

// Affine returns the constant plus each slope times its variable.
func Affine(constant exact.Rat, slopes ...exact.Rat) Poly {
	terms := []term{{coefficient: constant}}
	for v, slope := range slopes {
		terms = append(terms, term{coefficient: slope})
		terms[v+1].powers[v] = 1
	}
	return collect(terms)
}

// Add returns p + q.
func (p Poly) Add(q Poly) Poly { return collect(slices.Concat(p, q)) }

// Sub returns p − q.
func (p Poly) Sub(q Poly) Poly { return p.Add(q.Scale(exact.Int(-1))) }

// Scale returns c·p.
func (p Poly) Scale(c exact.Rat) Poly { return p.Mul(Poly{{coefficient: c}}) }

// Mul returns p·q.
func (p Poly) Mul(q Poly) Poly {
	terms := make([]term, 0, len(p)*len(q))
	for _, s := range p {
		for _, t := range q {
			for v := range Variables {
				t.powers[v] += s.powers[v]
			}
			terms = append(terms, term{t.powers, t.coefficient.Mul(s.coefficient)})
		}
	}
	return collect(terms)
}

// IsConstant reports whether p has no variable.
func (p Poly) IsConstant() bool { return len(p) == 0 || p[0].degree() == 0 }

// divide returns the quotient and the remainder of p by q, none of whose terms q's leading one divides.
func (p Poly) divide(q Poly) (quotient, remainder Poly) {
	for len(p) > 0 {
		step := term{p[0].powers, p[0].coefficient.Quo(q[0].coefficient)}
		for v := range Variables {
			step.powers[v] -= q[0].powers[v]
		}
		if slices.Min(step.powers[:]) < 0 {
			remainder, p = append(remainder, p[0]), p[1:]
		} else {
			quotient, p = append(quotient, step), p.Sub(q.Mul(Poly{step}))
		}
	}
	return quotient, remainder
}

// over divides by a factor.
func (p Poly) over(factor Poly) Poly {
	quotient, _ := p.divide(factor)
	return quotient
}

// in returns the coefficients of the powers of one variable, from the constant up.
func (p Poly) in(v int) []Poly {
	var coefficients []Poly
	for _, t := range p {
		power := t.powers[v]
		for len(coefficients) <= power {
			coefficients = append(coefficients, nil)
		}
		t.powers[v] = 0
		coefficients[power] = append(coefficients[power], t)
	}
	return coefficients
}

// primitive splits p, which is not zero, into a number and a polynomial with coprime whole
// coefficients, the first of them positive.
func (p Poly) primitive() (exact.Rat, Poly) {
	var unit exact.Rat
	for _, t := range p {
		for next := t.coefficient.Abs(); next.Sign() != 0; {
			unit, next = next, unit.Sub(unit.Quo(next).Floor().Mul(next))
		}
	}
	if p[0].coefficient.Sign() < 0 {
		unit = unit.Neg()
	}
	return unit, p.Scale(exact.Int(1).Quo(unit))
}

// content returns the greatest factor of p that is free of a variable.
func (p Poly) content(v int) Poly {
	var common Poly
	for _, coefficient := range p.in(v) {
		common = gcd(common, coefficient)
	}
	return common
}

// gcd returns a greatest common divisor, by pseudo-remainders in one variable after the other.
func gcd(p, q Poly) Poly {
	switch {
	case p == nil || q == nil:
		return p.Add(q)
	case p.IsConstant() || q.IsConstant():
		return Affine(exact.Int(1))
	}
	v := slices.IndexFunc(p[0].powers[:], func(power int) bool { return power > 0 })
	common := gcd(p.content(v), q.content(v))
	for p = p.over(p.content(v)); q != nil; {
		_, q = q.over(q.content(v)).primitive()
		p, q = q, p.pseudoRemainder(q, v)
	}
	return common.Mul(p)
}

func (p Poly) pseudoRemainder(q Poly, v int) Poly {
	divisor := q.in(v)
	for dividend := p.in(v); len(dividend) >= len(divisor); dividend = p.in(v) {
		shift := term{coefficient: exact.Int(1)}
		shift.powers[v] = len(dividend) - len(divisor)
		p = p.Mul(divisor[len(divisor)-1]).Sub(q.Mul(dividend[len(dividend)-1]).Mul(Poly{shift}))
	}
	return p
}

// Determinant expands a small square matrix along its first row.
func Determinant(rows [][]Poly) Poly {
	if len(rows) == 0 {
		return Affine(exact.Int(1))
	}
	var sum Poly
	for j, entry := range rows[0] {
		if entry == nil {
			continue
		}
		minor := make([][]Poly, len(rows)-1)
		for i, row := range rows[1:] {
			minor[i] = slices.Concat(row[:j], row[j+1:])
		}
		sum = sum.Add(entry.Scale(exact.Int(int64(1 - j%2*2))).Mul(Determinant(minor)))
	}
	return sum
}
