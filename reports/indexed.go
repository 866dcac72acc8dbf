package reports

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tilecover/tilecover/cases"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/base/lazy"
	expression "github.com/tilecover/tilecover/internal/text/formula"
	"github.com/tilecover/tilecover/tiles"
)

// Indexed lays out the result of [tiles.Indexed] for a [tiles.Stable] clique. The vertices are those that the
// families give. Its JSON is that of [Family] with the further member "indexed".
func Indexed(c tiles.Clique, families []tiles.IndexedFamily, vertices []tiles.Vertex, known cases.KnownBounds) *Table {
	separations := fmt.Sprintf("(k,u,a) = (%d,%d,%d)", c.K, c.U, c.A)
	var items []string
	for _, f := range families {
		items = append(items, "\n    "+encode(f))
	}
	document := Family(c, vertices, known).document
	document.members = append(slices.Clip(document.members), member("indexed", "["+strings.Join(items, ",")+"\n  ]"))
	return &Table{
		theorem: fmt.Sprintf("Let G be a nested clique with %s, |Q| ≥ %d and |R| ≥ %d. "+theoremEnding+" None can be left out.",
			separations, c.Q, c.R, "every bound in the following table, for all whole values of the indices in their ranges"),
		Caption: fmt.Sprintf("The %s for %s and all large cliques, in %s", plural(len(vertices), "bound", "bounds"), separations, plural(len(families), "row", "rows")),
		Label:   fmt.Sprintf("tab:indexed-%d-%d-%d", c.K, c.U, c.A),
		Notes:   []string{"A sum with no upper end runs over the remaining nodes of its part. One whose upper end is below its lower end is empty."},
		columns: []column{{title: "#", right: true}, {title: "bound", wrap: 100}, {title: "for", narrow: true, wrap: 40}},
		rows:    len(families),
		fill: func(i int, cells []cell) {
			copy(cells, []cell{count(i + 1), typeset(newIndexedBound(families[i], exact.Int(c.K))), rangesCell(families[i].Indices)})
		},
		document: document,
		explore:  exploreIndexed(c, families),
	}
}

// indexedBound is the bound of an indexed family.
type indexedBound struct {
	terms    []indexedTerm
	constant exact.Rat
	// divisor is a long denominator that several terms share, and that they call D.
	divisor string
}

// indexedTerm is a coefficient and the nodes that have it.
type indexedTerm struct {
	value string
	runs  []indexedRun
}

// indexedRun is a run of nodes whose ends are expressions. Last is empty if it goes to the end of its part.
type indexedRun struct{ part, first, last string }

var longDivisor = lazy.Compile(`/\([^()]{9,}\)`)

func newIndexedBound(f tiles.IndexedFamily, constant exact.Rat) indexedBound {
	b := indexedBound{constant: constant}
	for part, blocks := range [][]tiles.Block{f.X, f.Y} {
		before := "0"
		for _, block := range blocks {
			run := indexedRun{part: "qr"[part : part+1], first: expression.Sum(before, "1")}
			if block.Count != "" {
				run.last = expression.Sum(before, block.Count)
			}
			if before = run.last; block.Value == "0" {
				continue
			}
			at := slices.IndexFunc(b.terms, func(t indexedTerm) bool { return t.value == block.Value })
			if at < 0 {
				at, b.terms = len(b.terms), append(b.terms, indexedTerm{value: block.Value})
			}
			b.terms[at].runs = append(b.terms[at].runs, run)
		}
	}
	all := fmt.Sprint(b.terms)
	if divisor := longDivisor().FindString(all); divisor != "" && strings.Count(all, divisor) > 1 {
		b.divisor = strings.Trim(divisor, "/()")
		for i := range b.terms {
			b.terms[i].value = strings.ReplaceAll(b.terms[i].value, divisor, "/D")
		}
	}
	return b
}

func (b indexedBound) spell(s *spelling, factor func(string) string, run func(indexedRun) string) string {
	var terms []string
	for _, t := range b.terms {
		var nodes []string
		for _, r := range t.runs {
			if r.last == expression.Sum(r.first, "1") && isNumber(r.first) {
				nodes = append(nodes, run(indexedRun{r.part, r.first, r.first}), run(indexedRun{r.part, r.last, r.last}))
			} else {
				nodes = append(nodes, run(r))
			}
		}
		if value, err := exact.Parse(t.value); err == nil {
			terms = append(terms, s.product(s.factor(value), nodes))
		} else {
			terms = append(terms, s.product(factor(t.value), nodes))
		}
	}
	return s.atLeast + strings.Join(terms, s.plus) + s.minus + s.number(b.constant)
}

func isNumber(text string) bool {
	_, err := strconv.Atoi(text)
	return err == nil
}

func (b indexedBound) plain() string {
	bound := b.spell(&plainSpelling, plainFactor, indexedRun.plain)
	if b.divisor != "" {
		return bound + ", where D = " + expression.Plain(b.divisor)
	}
	return bound
}

func (b indexedBound) latex() string {
	bound := b.spell(&latexSpelling, latexExpressionFactor, indexedRun.latex)
	if b.divisor != "" {
		return bound + `,$ where~${D = ` + expression.LaTeX(b.divisor) + "}"
	}
	return bound
}

// pieces are what LaTeX keeps on one line. A fraction is as wide as its longer half, in smaller type.
func (b indexedBound) pieces() (pieces []string) {
	for _, t := range b.terms {
		pieces = append(pieces, t.value+"Σ w(r)")
	}
	return append(pieces, "where D = "+b.divisor)
}

func plainFactor(value string) string {
	if expression.IsSum(value) || strings.Contains(value, "/") {
		return "(" + expression.Plain(value) + ")·"
	}
	return expression.Plain(value) + "·"
}

func latexExpressionFactor(value string) string {
	if expression.IsSum(value) {
		return `{\bigl(` + expression.LaTeX(value) + `\bigr)}\,`
	}
	return "{" + expression.LaTeX(value) + `}\,`
}

func (r indexedRun) plain() string {
	node := func(number string) string {
		if isNumber(number) {
			return r.part + number
		}
		return r.part + "(" + strings.ReplaceAll(expression.Plain(number), " ", "") + ")"
	}
	switch {
	case r.first == r.last:
		return "w(" + node(r.first) + ")"
	case r.last != "":
		return "Σ w(" + node(r.first) + ".." + node(r.last) + ")"
	case r.first == "1":
		return "Σ w(" + strings.ToUpper(r.part) + ")"
	}
	return "Σ w(" + node(r.first) + "..)"
}

func (r indexedRun) latex() string {
	switch first := expression.LaTeX(r.first); {
	case r.first == r.last:
		return fmt.Sprintf("w(%s_{%s})", r.part, first)
	case r.last != "":
		return fmt.Sprintf(`\sum_{p=%s}^{%s} w(%s_p)`, first, expression.LaTeX(r.last), r.part)
	case r.first == "1":
		return fmt.Sprintf(latexSpelling.wholePart, strings.ToUpper(r.part))
	default:
		return fmt.Sprintf(`\sum_{p \ge %s} w(%s_p)`, first, r.part)
	}
}

// indexRanges are the ranges of a family's indices.
type indexRanges []tiles.Index

func rangesCell(indices []tiles.Index) cell {
	if len(indices) == 0 {
		return cell{}
	}
	return typeset(indexRanges(indices))
}

func (r indexRanges) spell(write func(string) string) (ranges []string) {
	for _, index := range r {
		ranges = append(ranges, write(index.From+"<="+index.Name+"<="+index.To))
	}
	return ranges
}

func (r indexRanges) plain() string { return strings.Join(r.spell(expression.Plain), ", ") }

// pieces leaves out the spaces, as the widths of text are estimated too high for mathematics.
func (r indexRanges) pieces() []string {
	return r.spell(func(text string) string { return strings.ReplaceAll(expression.Plain(text), " ", "") })
}

func (r indexRanges) latex() string {
	return "{" + strings.Join(r.spell(expression.LaTeX), `},$\par${`) + "}"
}
