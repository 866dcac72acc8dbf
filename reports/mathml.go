package reports

import (
	"fmt"
	"html"
	"strconv"
	"strings"

	"github.com/tilecover/tilecover/exact"
	expression "github.com/tilecover/tilecover/internal/text/formula"
	"github.com/tilecover/tilecover/internal/text/mathml"
	"github.com/tilecover/tilecover/internal/text/notation"
)

// This file spells cells, and every kind of formula, for HTML.

// html returns the markup of a cell.
func (c *cell) html() string {
	switch c.kind {
	case numberCell:
		return mathml.Inline(mathml.Number(c.number))
	case listCell:
		return mathml.Inline(mathmlList(c.list))
	case formulaCell:
		return mathml.Inline(c.formula.mathml())
	case proseCell:
		return htmlProse(c.text)
	default:
		return html.EscapeString(c.text)
	}
}

const breakingComma = mathml.Comma + mathml.Break

func mathmlList(values []exact.Rat) string {
	var entries []string
	runs(values, func(value exact.Rat, repeats int) {
		entry := mathml.Number(value)
		if repeats > 1 {
			entry = mathml.Sup("<mo>[</mo>"+entry+"<mo>]</mo>", mathml.Digits(strconv.Itoa(repeats)))
		}
		entries = append(entries, entry)
	})
	return mathml.Open + strings.Join(entries, breakingComma) + mathml.Close
}

// htmlProse escapes words, and sets the small pieces of mathematics among them as such.
func htmlProse(s string) string {
	return spellProse(s, html.EscapeString, func(piece string) string {
		if piece == "TC(G)" {
			return mathml.Inline(mathml.Name("TC") + notation.MathML("(G)", ""))
		}
		return mathml.Inline(notation.MathML(piece, ""))
	})
}

// demandOf returns w(node).
func demandOf(node string) string { return "<mi>w</mi>" + mathml.Open + node + mathml.Close }

// Formats of a numbered variable, and of a sum over i whose ends are the second and third argument.
const (
	numberedFormat = "<msub><mi>%s</mi><mn>%d</mn></msub>"
	runningFormat  = "<msub><mi>%[1]s</mi><mi>i</mi></msub>"
	runSumFormat   = "<msubsup><mo>∑</mo><mrow><mi>i</mi><mo>=</mo><mn>%[2]d</mn></mrow><mn>%[3]d</mn></msubsup>"
)

var mathmlSpelling = spelling{
	atLeast: "<mi>S</mi>" + mathml.Infix("≥"), plus: mathml.Infix("+") + mathml.Break, minus: mathml.Infix("−"),
	node:      demandOf(numberedFormat),
	wholePart: mathml.Sum("<mi>v</mi><mo>∈</mo><mi>%s</mi>", "") + demandOf("<mi>v</mi>"),
	runSum:    runSumFormat + demandOf(runningFormat),
	restSum:   mathml.Sum("<mi>i</mi><mo>≥</mo><mn>%[2]d</mn>", "") + demandOf(runningFormat),
	number:    mathml.Number, factor: mathmlFactor, open: mathml.Open, closing: mathml.Close,
}

func mathmlFactor(c exact.Rat) string {
	if c.Equal(exact.Int(1)) {
		return ""
	}
	return mathml.Number(c) + mathml.Thin
}

func (b boundFormula) mathml() string { return b.spell(&mathmlSpelling) }

func (b namedBound) mathml() string {
	return b.spell(&mathmlSpelling, func(name string) string { return demandOf(mathml.Words(name)) })
}

func (f tileFormula) mathml() string {
	return f.spell(&mathmlSpelling, numberedFormat, runSumFormat+runningFormat, mathml.Infix("≤"))
}

func (f rowFormula) mathml() string { return notation.MathML(f.plain(), mathml.Break) }

func (b symbolicBound) mathml() string {
	return b.spell(&mathmlSpelling, affine.mathmlFactor, unbrokenMathML)
}

func unbrokenMathML(written string) string { return notation.MathML(written, "") }

func (f affine) mathmlFactor() string {
	if f.equal(affine{3: f[3]}) {
		return mathmlFactor(f[3])
	}
	whole, denominator := notation.Whole(f[:])
	factor := unbrokenMathML(sum(whole))
	if !denominator.Equal(exact.Int(1)) {
		factor = mathml.Fraction(factor, mathml.Number(denominator))
	} else if f.terms() > 1 {
		factor = mathml.Open + factor + mathml.Close
	}
	return factor + mathml.Thin
}

func (a alternatives) mathml() string {
	return a.spell(mathml.Words("always"), mathml.Comma+mathml.Thin+mathml.Break, mathml.NewLine+mathml.Words("or "), unbrokenMathML)
}

func (b indexedBound) mathml() string {
	bound := b.spell(&mathmlSpelling, mathmlExpressionFactor, indexedRun.mathml)
	if b.divisor != "" {
		return bound + breakingComma + mathml.Words(" where ") + expression.MathML("D=="+b.divisor)
	}
	return bound
}

func mathmlExpressionFactor(value string) string {
	if expression.IsSum(value) {
		value = "(" + value + ")"
	}
	return expression.MathML(value) + mathml.Thin
}

func (r indexedRun) mathml() string {
	node := func(number string) string {
		return demandOf(mathml.Sub(mathml.Name(r.part), expression.MathML(number)))
	}
	switch {
	case r.first == r.last:
		return node(r.first)
	case r.last != "":
		return mathml.Sum(expression.MathML("p=="+r.first), expression.MathML(r.last)) + node("p")
	case r.first == "1":
		return fmt.Sprintf(mathmlSpelling.wholePart, strings.ToUpper(r.part))
	}
	return mathml.Sum(expression.MathML("p>="+r.first), "") + node("p")
}

func (r indexRanges) mathml() string {
	return strings.Join(r.spell(expression.MathML), mathml.Comma+mathml.NewLine)
}

func (p blockPoint) mathml() string {
	power := func(value, count string) string { return mathml.Sup(value, expression.MathML(count)) }
	part := func(name string, entries []string) string {
		return mathml.Name(name) + mathml.Infix("=") + mathml.Open + strings.Join(entries, breakingComma) + mathml.Close
	}
	return strings.Join(p.spell(expression.MathML, power, part), mathml.NewLine)
}

func (c clauses) mathml() string {
	return strings.Join(c.spell(expression.MathML, func(word string, items []string) string {
		return mathml.Words(word+" ") + strings.Join(items, mathml.Comma+mathml.Thin+mathml.Break)
	}), mathml.NewLine)
}
