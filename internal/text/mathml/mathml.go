// Package mathml writes the pieces of MathML Core, for HTML. Whatever takes a name or words escapes them;
// the other arguments are markup.
package mathml

import (
	"html"
	"strings"

	"github.com/tilecover/tilecover/exact"
)

// Browsers break no line within a math element, so a long formula is a series of them.
// Break and NewLine, and the pieces that end in them, belong at the top level only.
const (
	Break   = "</math><math>"
	NewLine = "</math><br><math>"
)

// Common pieces.
const (
	Open     = `<mo stretchy="false">(</mo>`
	Close    = `<mo stretchy="false">)</mo>`
	Comma    = "<mo>,</mo>"
	Negative = `<mo form="prefix">−</mo>`
	Thin     = `<mspace width="0.17em"></mspace>`
	Sigma    = "<mo>∑</mo>"
)

// Inline returns a whole formula, to stand among words.
func Inline(markup string) string { return "<math>" + markup + "</math>" }

// Name returns a variable or a function.
func Name(name string) string { return "<mi>" + html.EscapeString(name) + "</mi>" }

// Digits returns a number as it is written.
func Digits(digits string) string { return "<mn>" + html.EscapeString(digits) + "</mn>" }

// Words returns upright text, and keeps the spaces at its ends.
func Words(text string) string {
	return "<mtext>" + strings.ReplaceAll(html.EscapeString(text), " ", "\u00a0") + "</mtext>"
}

// Infix returns an operator that is spaced as between two operands, even at the end of a line.
func Infix(operator string) string {
	return `<mo form="infix">` + html.EscapeString(operator) + "</mo>"
}

// Row makes one piece of several.
func Row(markup string) string { return "<mrow>" + markup + "</mrow>" }

// Sub returns a base with a subscript.
func Sub(base, below string) string { return "<msub>" + Row(base) + Row(below) + "</msub>" }

// Sup returns a base with an exponent.
func Sup(base, above string) string { return "<msup>" + Row(base) + Row(above) + "</msup>" }

// Sum returns a summation sign with its limits. The upper one may be empty.
func Sum(from, to string) string {
	if to == "" {
		return "<msub>" + Sigma + Row(from) + "</msub>"
	}
	return "<msubsup>" + Sigma + Row(from) + Row(to) + "</msubsup>"
}

// Fraction returns a stacked fraction.
func Fraction(above, below string) string { return "<mfrac>" + Row(above) + Row(below) + "</mfrac>" }

// Number returns a rational.
func Number(x exact.Rat) string {
	if x.Sign() < 0 {
		return Negative + Number(x.Neg())
	}
	above, below, isFraction := strings.Cut(x.String(), "/")
	if isFraction {
		return "<mfrac>" + Digits(above) + Digits(below) + "</mfrac>"
	}
	return Digits(above)
}

// Variable returns a name, with any digits at its end as a subscript.
func Variable(name string) string {
	letters := strings.TrimRight(name, "0123456789")
	if letters == name {
		return Name(name)
	}
	return "<msub>" + Name(letters) + Digits(name[len(letters):]) + "</msub>"
}
