package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/base/lazy"
	"github.com/tilecover/tilecover/internal/text/notation"
	"github.com/tilecover/tilecover/tiles"
)

// nodeRun is a run of nodes of one part, numbered from 1.
type nodeRun struct {
	part        string // "q" or "r"
	first, last int
	toEnd       bool
}

// group is a coefficient and the nodes that have it.
type group[T any] struct {
	coefficient T
	runs        []nodeRun
}

// groupTerms collects equal coefficients, in order of first appearance, and drops the zeros.
func groupTerms[T any](x, y []T, equal func(a, b T) bool) []group[T] {
	var groups []group[T]
	var zero T
	for part, values := range [][]T{x, y} {
		for first, last := 0, 0; first < len(values); first = last {
			for last < len(values) && equal(values[last], values[first]) {
				last++
			}
			if equal(values[first], zero) {
				continue
			}
			at := slices.IndexFunc(groups, func(g group[T]) bool { return equal(g.coefficient, values[first]) })
			if at < 0 {
				at, groups = len(groups), append(groups, group[T]{coefficient: values[first]})
			}
			groups[at].runs = append(groups[at].runs, nodeRun{"qr"[part : part+1], first + 1, last, last == len(values)})
		}
	}
	return groups
}

// spelling is how one format writes the pieces of a bound.
type spelling struct {
	atLeast, plus, minus             string
	node, wholePart, runSum, restSum string // formats
	number                           func(exact.Rat) string
	factor                           func(c exact.Rat) string
	open, closing                    string
	sumsPairs                        bool // two nodes are a run too
}

var (
	plainSpelling = spelling{
		atLeast: "S ≥ ", plus: " + ", minus: " − ", node: "w(%s%d)", wholePart: "Σ w(%s)", runSum: "Σ w(%[1]s%[2]d..%[1]s%[3]d)", restSum: "Σ w(%s%d..)",
		number: exact.Rat.String, factor: func(c exact.Rat) string { return notation.Factor(c, "·") }, open: "(", closing: ")",
	}
	latexSpelling = spelling{
		atLeast: `S \ge `, plus: " + ", minus: " - ", node: "w(%s_{%d})", wholePart: `\sum_{v \in %s} w(v)`, runSum: `\sum_{i=%[2]d}^{%[3]d} w(%[1]s_i)`,
		restSum: `\sum_{i \ge %[2]d} w(%[1]s_i)`,
		number:  latexNumber, factor: latexFactor, open: `\bigl(`, closing: `\bigr)`,
	}
)

func latexFactor(c exact.Rat) string {
	if c.Equal(exact.Int(1)) {
		return ""
	}
	if len(c.Num().String()) > longNumber/2 {
		return latexNumber(c) + `\cdot ` // the line may break here
	}
	return latexNumber(c) + `\,`
}

// run writes the nodes of a run. If open, the part may have any number of further nodes.
func (s *spelling) run(r nodeRun, open bool) []string {
	switch {
	case r.first == r.last:
		return []string{fmt.Sprintf(s.node, r.part, r.first)}
	case r.first == 1 && r.toEnd:
		return []string{fmt.Sprintf(s.wholePart, strings.ToUpper(r.part))}
	case open && r.toEnd:
		return []string{fmt.Sprintf(s.restSum, r.part, r.first)}
	case r.first+1 == r.last && !s.sumsPairs:
		return []string{fmt.Sprintf(s.node, r.part, r.first), fmt.Sprintf(s.node, r.part, r.last)}
	}
	return []string{fmt.Sprintf(s.runSum, r.part, r.first, r.last)}
}

func (s *spelling) term(factor string, runs []nodeRun, open bool) string {
	var nodes []string
	for _, r := range runs {
		nodes = append(nodes, s.run(r, open)...)
	}
	return s.product(factor, nodes)
}

func (s *spelling) product(factor string, nodes []string) string {
	if factor != "" && len(nodes) > 1 {
		return factor + s.open + strings.Join(nodes, s.plus) + s.closing
	}
	return factor + strings.Join(nodes, s.plus)
}

// boundFormula is a bound; if open, for cliques with any number of further nodes.
type boundFormula struct {
	tiles.Bound
	open bool
}

func (b boundFormula) spell(s *spelling) string {
	groups := groupTerms(b.X, b.Y, exact.Rat.Equal)
	slices.SortFunc(groups, func(a, b group[exact.Rat]) int { return b.coefficient.Cmp(a.coefficient) })
	var terms []string
	for _, g := range groups {
		terms = append(terms, s.term(s.factor(g.coefficient), g.runs, b.open))
	}
	sum := s.atLeast + cmp.Or(strings.Join(terms, s.plus), s.number(exact.Rat{}))
	switch b.Constant.Sign() {
	case 1:
		return sum + s.minus + s.number(b.Constant)
	case -1:
		return sum + s.plus + s.number(b.Constant.Neg())
	}
	return sum
}

func (b boundFormula) plain() string { return b.spell(&plainSpelling) }
func (b boundFormula) latex() string { return b.spell(&latexSpelling) }

// Inequality writes a bound with equal coefficients grouped: S ≥ 3·w(q1) + 2·w(q2) + Σ w(R) − 5.
func Inequality(b tiles.Bound) string { return boundFormula{Bound: b}.plain() }

// tileFormula is the row cost + x·(x1, …) + y·(y1, …) ≥ 0 of a tile, whose coefficients are at most 0.
type tileFormula struct {
	x, y []exact.Rat
	cost exact.Rat
}

// spell groups the sum as that of a bound, given the formats of a variable and of a run of them.
func (f tileFormula) spell(s *spelling, variable, runSum, atMost string) string {
	groups := groupTerms(f.x, f.y, exact.Rat.Equal)
	slices.SortFunc(groups, func(a, b group[exact.Rat]) int { return a.coefficient.Cmp(b.coefficient) })
	var terms []string
	for _, g := range groups {
		var variables []string
		for _, r := range g.runs {
			letter := map[string]string{"q": "x", "r": "y"}[r.part]
			if r.last > r.first+1 {
				variables = append(variables, fmt.Sprintf(runSum, letter, r.first, r.last))
				continue
			}
			for i := r.first; i <= r.last; i++ {
				variables = append(variables, fmt.Sprintf(variable, letter, i))
			}
		}
		terms = append(terms, s.product(s.factor(g.coefficient.Neg()), variables))
	}
	return strings.Join(terms, s.plus) + atMost + s.number(f.cost)
}

func (f tileFormula) plain() string {
	return f.spell(&plainSpelling, "%s%d", "Σ(%[1]s%[2]d..%[1]s%[3]d)", " ≤ ")
}

func (f tileFormula) latex() string {
	return f.spell(&latexSpelling, "%s_{%d}", `\sum_{i=%[2]d}^{%[3]d} %[1]s_i`, ` \le `)
}

var numberInRow = lazy.Compile(`\([0-9]+/[0-9]+\)|[0-9]+(/[0-9]+)?`)

// rowFormula is a row b + a·x ≥ 0, or = 0, of a system.
type rowFormula struct {
	row      []exact.Rat
	variable func(int) string
	equation bool
}

func (f rowFormula) plain() string {
	inequality := notation.Inequality(f.row, f.variable)
	if f.equation {
		return strings.NewReplacer("≤", "=", "≥", "=").Replace(inequality)
	}
	return inequality
}

func (f rowFormula) latex() string {
	subscripted := func(i int) string { return f.variable(i)[:1] + "_{" + f.variable(i)[1:] + "}" }
	spelled := strings.NewReplacer("·", "", "≤", `\le`, "≥", `\ge`).Replace(rowFormula{f.row, subscripted, f.equation}.plain())
	return numberInRow().ReplaceAllStringFunc(spelled, func(written string) string {
		value, _ := exact.Parse(strings.Trim(written, "()"))
		return latexNumber(value)
	})
}
