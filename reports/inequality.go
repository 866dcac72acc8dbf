package reports

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/notation"
	"github.com/tilecover/tilecover/tiles"
)

// nodeRun is a run of nodes of one part, numbered from 1.
type nodeRun struct {
	part        string // "q" or "r"
	first, last int
	whole       bool
}

// group is a coefficient and the nodes that have it.
type group struct {
	coefficient exact.Rat
	runs        []nodeRun
}

// groupTerms collects equal coefficients, largest first, and drops the zeros.
func groupTerms(p tiles.Point) []group {
	var groups []group
	for part, values := range [][]exact.Rat{p.X, p.Y} {
		for first, last := 0, 0; first < len(values); first = last {
			for last < len(values) && values[last].Equal(values[first]) {
				last++
			}
			if values[first].Sign() == 0 {
				continue
			}
			at := slices.IndexFunc(groups, func(g group) bool { return g.coefficient.Equal(values[first]) })
			if at < 0 {
				at, groups = len(groups), append(groups, group{coefficient: values[first]})
			}
			groups[at].runs = append(groups[at].runs, nodeRun{"qr"[part : part+1], first + 1, last, last-first == len(values)})
		}
	}
	slices.SortFunc(groups, func(a, b group) int { return b.coefficient.Cmp(a.coefficient) })
	return groups
}

// spelling is how one format writes the pieces of a bound.
type spelling struct {
	atLeast, minus          string
	node, wholePart, runSum string // formats
	number                  func(exact.Rat) string
	factor                  func(c exact.Rat) string
	open, closing           string
}

var (
	plainSpelling = spelling{
		atLeast: "S ≥ ", minus: " − ", node: "w(%s%d)", wholePart: "Σ w(%s)", runSum: "Σ w(%[1]s%[2]d..%[1]s%[3]d)",
		number: exact.Rat.String, factor: func(c exact.Rat) string { return notation.Factor(c, "·") }, open: "(", closing: ")",
	}
	latexSpelling = spelling{
		atLeast: `S \ge `, minus: " - ", node: "w(%s_{%d})", wholePart: `\sum_{v \in %s} w(v)`, runSum: `\sum_{i=%[2]d}^{%[3]d} w(%[1]s_i)`,
		number: latexNumber, factor: latexFactor, open: `\bigl(`, closing: `\bigr)`,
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

func (s *spelling) run(r nodeRun) []string {
	switch {
	case r.first == r.last:
		return []string{fmt.Sprintf(s.node, r.part, r.first)}
	case r.whole:
		return []string{fmt.Sprintf(s.wholePart, strings.ToUpper(r.part))}
	case r.first+1 == r.last:
		return []string{fmt.Sprintf(s.node, r.part, r.first), fmt.Sprintf(s.node, r.part, r.last)}
	}
	return []string{fmt.Sprintf(s.runSum, r.part, r.first, r.last)}
}

func (s *spelling) bound(b tiles.Bound) string {
	var terms []string
	for _, g := range groupTerms(b.Point) {
		var nodes []string
		for _, r := range g.runs {
			nodes = append(nodes, s.run(r)...)
		}
		factor, sum := s.factor(g.coefficient), strings.Join(nodes, " + ")
		if factor != "" && len(nodes) > 1 {
			sum = s.open + sum + s.closing
		}
		terms = append(terms, factor+sum)
	}
	if len(terms) == 0 {
		terms = []string{"0"}
	}
	sum := s.atLeast + strings.Join(terms, " + ")
	switch b.Constant.Sign() {
	case 1:
		return sum + s.minus + s.number(b.Constant)
	case -1:
		return sum + " + " + s.number(b.Constant.Neg())
	}
	return sum
}

type boundFormula tiles.Bound

func (b boundFormula) plain() string { return plainSpelling.bound(tiles.Bound(b)) }
func (b boundFormula) latex() string { return latexSpelling.bound(tiles.Bound(b)) }

// Inequality writes a bound with equal coefficients grouped: S ≥ 3·w(q1) + 2·w(q2) + Σ w(R) − 5.
func Inequality(b tiles.Bound) string { return boundFormula(b).plain() }

var numberInRow = regexp.MustCompile(`\([0-9]+/[0-9]+\)|[0-9]+(/[0-9]+)?`)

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
	return numberInRow.ReplaceAllStringFunc(spelled, func(written string) string {
		value, _ := exact.Parse(strings.Trim(written, "()"))
		return latexNumber(value)
	})
}
