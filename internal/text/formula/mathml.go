package formula

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"strings"

	"github.com/tilecover/tilecover/internal/text/mathml"
)

// MathML writes an expression as the content of a math element.
func MathML(text string) string { return markup(parse(text)) }

func markup(node ast.Expr) string {
	switch node := node.(type) {
	case *ast.Ident:
		return mathml.Variable(typesetter{}.name(node.Name))
	case *ast.BasicLit:
		return mathml.Digits(node.Value)
	case *ast.ParenExpr:
		return fenced("(", markup(node.X), ")")
	case *ast.UnaryExpr:
		if node.Op == token.SUB {
			return mathml.Negative + markup(node.X)
		}
		return mathml.Infix(node.Op.String()) + markup(node.X)
	case *ast.BinaryExpr:
		return binaryMarkup(node)
	case *ast.CallExpr:
		return callMarkup(types.ExprString(node.Fun), node.Args)
	}
	return mathml.Words(types.ExprString(node))
}

// fenced puts markup between brackets that grow with it.
func fenced(open, inside, closing string) string {
	const bracket = `<mo lspace="0" rspace="0">`
	return mathml.Row(bracket + open + "</mo>" + inside + bracket + closing + "</mo>")
}

func binaryMarkup(node *ast.BinaryExpr) string {
	var between string
	switch operator := cmp.Or(operators[node.Op][0], node.Op.String()); node.Op {
	case token.QUO:
		return mathml.Fraction(markup(ast.Unparen(node.X)), markup(ast.Unparen(node.Y)))
	case token.MUL:
		if needsDot(node.Y) {
			between = mathml.Infix("·")
		}
	case token.LAND, token.LOR:
		between = mathml.Words(" " + operator + " ")
	default:
		between = mathml.Infix(operator)
	}
	return markup(node.X) + between + markup(node.Y)
}

func callMarkup(function string, args []ast.Expr) string {
	var written []string
	for _, arg := range args {
		written = append(written, markup(arg))
	}
	inside := strings.Join(written, mathml.Comma)
	switch function {
	case "floor":
		return fenced("⌊", inside, "⌋")
	case "ceil":
		return fenced("⌈", inside, "⌉")
	}
	return mathml.Name(function) + fenced("(", inside, ")")
}
