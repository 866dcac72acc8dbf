package notation

import (
	"strings"

	"github.com/tilecover/tilecover/internal/base/lazy"
	"github.com/tilecover/tilecover/internal/text/mathml"
)

// symbol matches a fraction as a [Factor] or alone, an integer, a variable, or any other character.
var symbol = lazy.Compile(`\(([0-9]+/[0-9]+)\)·|([0-9]+(?:/[0-9]+)?)·?|([A-Za-z][0-9]*)|\S`)

// MathML typesets what [Sum] and [Inequality] write, and chains and tuples of that. The markup
// afterOperator follows each operator that has two operands.
func MathML(written, afterOperator string) string {
	var b strings.Builder
	followsOperand := false
	for _, match := range symbol().FindAllStringSubmatch(written, -1) {
		token, number, name := match[0], match[1]+match[2], match[3]
		switch above, below, isFraction := strings.Cut(number, "/"); {
		case isFraction:
			b.WriteString(mathml.Fraction(mathml.Digits(above), mathml.Digits(below)))
		case number != "":
			b.WriteString(mathml.Digits(number))
		case name != "":
			b.WriteString(mathml.Variable(name))
		case token == "(" || token == ")" || token == "|":
			b.WriteString(`<mo stretchy="false" lspace="0" rspace="0">` + token + "</mo>")
		case token == "−" && !followsOperand:
			b.WriteString(mathml.Negative)
		default:
			b.WriteString(mathml.Infix(token) + afterOperator)
		}
		followsOperand = number+name != "" || token == ")"
	}
	return b.String()
}
