package poly

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/exact"
)

// Names are those of the variables.
var Names = [Variables]string{"i", "j", "l"}

// String writes p with + - * /, starting with a positive term if it has one: "6-i".
func (p Poly) String() string {
	if first := slices.IndexFunc(p, func(t term) bool { return t.coefficient.Sign() > 0 }); first > 0 {
		p = slices.Concat(p[first:first+1], p[:first], p[first+1:])
	}
	text := ""
	for _, t := range p {
		var factors []string
		size := t.coefficient.Abs()
		if t.degree() == 0 || !size.Equal(exact.Int(1)) {
			factors = append(factors, size.String())
		}
		for v, power := range t.powers {
			factors = append(factors, slices.Repeat(Names[v:v+1], power)...)
		}
		text += signOf(t.coefficient) + strings.Join(factors, "*")
	}
	return cmp.Or(strings.TrimPrefix(text, "+"), "0")
}

func signOf(x exact.Rat) string {
	if x.Sign() < 0 {
		return "-"
	}
	return "+"
}

// Speller writes quotients of polynomials.
type Speller struct {
	// Factors are worth trying, beside those that lack a variable.
	Factors []Poly
	// Levels are numbers that a quotient may be written as a difference from.
	Levels []exact.Rat
	// Inside is a point at which every factor is to be positive.
	Inside [Variables]exact.Rat
}

// Quotient returns the shortest spelling that it finds for num/den.
func (s Speller) Quotient(num, den Poly) string {
	if num == nil {
		return "0"
	}
	common := gcd(num, den)
	num, den = num.over(common), den.over(common)
	best := strings.TrimPrefix(s.signedFraction(num, den), "+")
	whole, _ := num.divide(den)
	starts := []Poly{whole}
	for _, level := range s.Levels {
		starts = append(starts, Affine(level))
	}
	for _, start := range starts {
		if rest := num.Sub(start.Mul(den)); rest != nil && start != nil {
			if text := start.String() + s.signedFraction(rest, den); len(text)+2 < len(best) {
				best = text
			}
		}
	}
	return best
}

func (s Speller) signedFraction(num, den Poly) string {
	above, aboveFactors := s.factor(num)
	below, belowFactors := s.factor(den)
	ratio := above.Quo(below)
	text := signOf(ratio) + product(ratio.Num().Abs(), aboveFactors)
	if belowFactors == nil && ratio.IsInt() {
		if expanded := num.over(den).String(); len(expanded) < len(text) {
			return strings.Replace("+"+expanded, "+-", "-", 1)
		}
		return text
	}
	divisor := product(ratio.Denom(), belowFactors)
	if len(belowFactors) > 1 || len(belowFactors) == 1 && !ratio.IsInt() {
		divisor = "(" + divisor + ")"
	}
	return text + "/" + divisor
}

func product(number exact.Rat, factors []Poly) string {
	var parts []string
	if factors == nil || !number.Equal(exact.Int(1)) {
		parts = append(parts, number.String())
	}
	for _, f := range factors {
		if text := f.String(); len(text) == 1 {
			parts = append(parts, text)
		} else {
			parts = append(parts, "("+text+")")
		}
	}
	return strings.Join(parts, "*")
}

// factor splits p into a number and primitive polynomials, which need not be irreducible.
func (s Speller) factor(p Poly) (exact.Rat, []Poly) {
	if p.IsConstant() {
		return p[0].coefficient, nil
	}
	trials := slices.Clone(s.Factors)
	for v := range Variables {
		variable := term{coefficient: exact.Int(1)}
		variable.powers[v] = 1
		trials = append(trials, Poly{variable}, p.content(v))
	}
	for _, trial := range trials {
		if trial.IsConstant() {
			continue
		}
		if rest, remainder := p.divide(trial); remainder == nil && !rest.IsConstant() {
			first, firstFactors := s.factor(trial)
			second, secondFactors := s.factor(rest)
			factors := slices.Concat(firstFactors, secondFactors)
			slices.SortStableFunc(factors, func(a, b Poly) int { return len(a) - len(b) })
			return first.Mul(second), factors
		}
	}
	unit, p := p.primitive()
	if p.at(s.Inside).Sign() < 0 && len(p) > 1 {
		unit, p = unit.Neg(), p.Scale(exact.Int(-1))
	}
	return unit, []Poly{p}
}

func (p Poly) at(point [Variables]exact.Rat) (sum exact.Rat) {
	for _, t := range p {
		for v, power := range t.powers {
			for range power {
				t.coefficient = t.coefficient.Mul(point[v])
			}
		}
		sum = sum.Add(t.coefficient)
	}
	return sum
}
