package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/internal/text/notation"
	"github.com/tilecover/tilecover/tiles"
)

// This file writes forms in k, u and a, and conditions on them, as a person would.

// affine has the coefficients of k, u and a and then a constant.
type affine [4]exact.Rat

// substitute puts in the fixed values.
func substitute(f tiles.Linear, fixed tiles.Fixed) (out affine) {
	for i, value := range []int64{fixed.K, fixed.U, fixed.A} {
		if value == 0 {
			out[i] = f[i]
		}
		out[3] = out[3].Add(f[i].Mul(exact.Int(value)))
	}
	return out
}

func (f affine) equal(g affine) bool { return slices.EqualFunc(f[:], g[:], exact.Rat.Equal) }

func (f affine) terms() int {
	return len(slices.DeleteFunc(slices.Clone(f[:]), func(c exact.Rat) bool { return c.Sign() == 0 }))
}

// sum writes a form with whole coefficients, starting with a positive term if it has one: 3u − k.
func sum(coefficients []exact.Rat) string {
	order := ints.Range(0, len(coefficients))
	if first := slices.IndexFunc(coefficients, func(c exact.Rat) bool { return c.Sign() > 0 }); first > 0 {
		order = slices.Insert(slices.Delete(order, first, first+1), 0, first)
	}
	ordered := make([]exact.Rat, len(order))
	for i, at := range order {
		ordered[i] = coefficients[at]
	}
	return notation.Sum(ordered, "", func(i int) string { return []string{"k", "u", "a", ""}[order[i]] })
}

func toLaTeX(plain string) string {
	return strings.NewReplacer("−", "-", "≤", `\le`, "≥", `\ge`).Replace(plain)
}

// factor writes the form to stand before a demand.
func (f affine) factor(latex bool) string {
	if f.equal(affine{3: f[3]}) {
		if latex {
			return latexFactor(f[3])
		}
		return plainSpelling.factor(f[3])
	}
	whole, denominator := notation.Whole(f[:])
	numerator := sum(whole)
	switch isWhole := denominator.Equal(exact.Int(1)); {
	case latex && !isWhole:
		return fmt.Sprintf(`\frac{%s}{%v}\,`, toLaTeX(numerator), denominator)
	case f.terms() > 1:
		numerator = "(" + numerator + ")"
	}
	switch {
	case latex:
		return "{" + toLaTeX(numerator) + `}\,` // the braces keep it on one line
	case denominator.Equal(exact.Int(1)):
		return numerator + "·"
	}
	return fmt.Sprintf("(%s/%v)·", numerator, denominator)
}

// symbolicBound is the bound of a formula.
type symbolicBound struct {
	tiles.Formula
	fixed tiles.Fixed
}

// spell writes the bound, given how to write a coefficient and the plain text of the constant.
func (b symbolicBound) spell(s *spelling, factor func(affine) string, constant func(string) string) string {
	var coefficients []affine
	for _, f := range slices.Concat(b.X, b.Y) {
		coefficients = append(coefficients, substitute(f, b.fixed))
	}
	var terms []string
	for _, g := range groupTerms(coefficients[:len(b.X)], coefficients[len(b.X):], affine.equal) {
		terms = append(terms, s.term(factor(g.coefficient), g.runs, false))
	}
	k := substitute(tiles.Linear{exact.Int(1)}, b.fixed)
	return s.atLeast + strings.Join(terms, s.plus) + s.minus + constant(sum(k[:]))
}

func (b symbolicBound) plain() string {
	return b.spell(&plainSpelling, func(f affine) string { return f.factor(false) }, verbatim)
}

func (b symbolicBound) latex() string {
	return b.spell(&compactSpelling, func(f affine) string { return f.factor(true) }, verbatim)
}

func verbatim(s string) string { return s }

// compactSpelling is LaTeX without summation signs, which compactLegend explains.
var compactSpelling = func() spelling {
	s := latexSpelling
	s.wholePart, s.runSum = "w(%s)", "w(%s_{%d..%d})"
	s.open, s.closing, s.sumsPairs = "(", ")", true
	return s
}()

const compactLegend = `$w(Q)$ and $w(R)$ are the total demands of $Q$ and $R$, and $w(r_{i..j}) = w(r_i) + \dots + w(r_j)$. `

// limit is a condition solved for its first variable: subject ≥ other, or subject ≤ other.
type limit struct {
	variable       int
	subject, other string
	lower          bool
}

func solve(f affine) limit {
	f = affine(intvec.Primitive(f[:]).Rats())
	l := limit{variable: slices.IndexFunc(f[:], func(c exact.Rat) bool { return c.Sign() != 0 })}
	l.lower = f[l.variable].Sign() > 0
	var subject affine
	subject[l.variable], f[l.variable] = f[l.variable].Abs(), exact.Rat{}
	for i := range f {
		if l.lower {
			f[i] = f[i].Neg()
		}
	}
	l.subject, l.other = sum(subject[:]), sum(f[:])
	return l
}

// conditions writes a region, less what the domain says anyway: 2u − a ≤ k ≤ 3u, u ≥ 2a.
func conditions(region, domain tiles.Region, fixed tiles.Fixed) []string {
	var limits []limit
	for _, side := range region {
		f := substitute(side, fixed)
		if !f.equal(affine{3: f[3]}) && !slices.ContainsFunc(domain, func(g tiles.Linear) bool { return substitute(g, fixed).equal(f) }) {
			limits = append(limits, solve(f))
		}
	}
	slices.SortFunc(limits, func(a, b limit) int {
		return strings.Compare(fmt.Sprint(a.variable, len(a.subject), a), fmt.Sprint(b.variable, len(b.subject), b))
	})
	var written []string
	for len(limits) > 0 {
		l := limits[0]
		limits = limits[1:]
		switch at := slices.IndexFunc(limits, func(m limit) bool { return m.subject == l.subject && m.lower != l.lower }); {
		case at >= 0:
			low, high := l.other, limits[at].other
			if !l.lower {
				low, high = high, low
			}
			written, limits = append(written, low+" ≤ "+l.subject+" ≤ "+high), slices.Delete(limits, at, at+1)
		case l.lower:
			written = append(written, l.subject+" ≥ "+l.other)
		default:
			written = append(written, l.subject+" ≤ "+l.other)
		}
	}
	return written
}

// equation writes f = 0, solved for its first variable.
func equation(f affine) string {
	l := solve(f)
	return l.subject + " = " + cmp.Or(l.other, "0")
}

// wholeConditions writes a condition on whole parameters: k = 2u − 1, u ≥ 3, or (k,u) = (3,2).
func wholeConditions(c tiles.Condition, fixed tiles.Fixed) (written []string) {
	if c.Points == nil {
		for _, f := range c.Zero {
			written = append(written, equation(substitute(f, fixed)))
		}
		// Two sides of a strip make one chain, and come first.
		rest := slices.Clone(c.AtLeastZero)
		for i := len(rest) - 1; i > 0; i-- {
			if f, g := substitute(rest[i-1], fixed), substitute(rest[i], fixed); fixed != (tiles.Fixed{}) && areOpposite(f, g) {
				written, rest = append(written, conditions(rest[i-1:i+1], nil, fixed)...), slices.Delete(rest, i-1, i+1)
				i--
			}
		}
		return append(written, conditions(rest, nil, fixed)...)
	}
	for _, p := range c.Points {
		written = append(written, freeTuple(fixed, func(i int) string { return p[i].String() }))
	}
	written[0] = freeTuple(fixed, parameterName) + " = " + written[0]
	return written
}

// areOpposite reports whether the sum of two forms is a constant.
func areOpposite(f, g affine) bool {
	return slices.EqualFunc(f[:3], g[:3], func(c, d exact.Rat) bool { return c.Equal(d.Neg()) })
}

func parameterName(i int) string { return "kua"[i : i+1] }

// freeTuple writes something of each free parameter, in brackets if they are several.
func freeTuple(fixed tiles.Fixed, write func(i int) string) string {
	var entries []string
	for i, value := range []int64{fixed.K, fixed.U, fixed.A} {
		if value == 0 {
			entries = append(entries, write(i))
		}
	}
	if len(entries) == 1 {
		return entries[0]
	}
	return "(" + strings.Join(entries, ",") + ")"
}

// alternatives is the regions of a formula, each a list of conditions.
type alternatives [][]string

func (a alternatives) spell(always, and, or string, each func(string) string) string {
	var regions []string
	for _, region := range a {
		if len(region) == 0 {
			return always
		}
		var spelled []string
		for _, condition := range region {
			spelled = append(spelled, each(condition))
		}
		regions = append(regions, strings.Join(spelled, and))
	}
	return cmp.Or(strings.Join(regions, or), strings.Replace(always, "always", "never", 1))
}

func (a alternatives) plain() string {
	return a.spell("always", ", ", "; or ", verbatim)
}

// Lines break between conditions only, and each region starts a new one.
func (a alternatives) latex() string {
	return a.spell(`\mbox{always}`, `,\allowbreak\ `, `$\newline or $`, func(s string) string { return "{" + toLaTeX(s) + "}" })
}

func (a alternatives) pieces() []string {
	pieces := []string{"always"}
	for i, region := range a {
		for j, condition := range region {
			if i > 0 && j == 0 {
				condition = "or " + condition
			}
			pieces = append(pieces, condition+",")
		}
	}
	return pieces
}

func (b symbolicBound) pieces() []string {
	var factors []string
	for _, f := range slices.Concat(b.X, b.Y) {
		factors = append(factors, substitute(f, b.fixed).factor(false)+"Σ w(R)")
	}
	return factors
}
