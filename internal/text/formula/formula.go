// Package formula evaluates the arithmetic expressions of case files, exactly.
//
// An expression has numbers, names, + - * /, comparisons, && and ||, parentheses, and the
// functions floor, ceil, min, max and when(condition, then, otherwise). A condition is 1 or 0.
package formula

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/exact"
)

// Values gives each name its value.
type Values map[string]exact.Rat

// Formula is a compiled expression.
type Formula func(Values) (exact.Rat, error)

// maxDigits bounds every intermediate value, since a chain of definitions can square at each step.
const maxDigits = 1000

var typography = strings.NewReplacer("−", "-", "·", "*", "≤", "<=", "≥", ">=")

// Parse compiles an expression in the given names.
func Parse(text string, names []string) (Formula, error) {
	plain := typography.Replace(text)
	tree, err := parser.ParseExpr(plain)
	if err != nil || strings.Contains(plain, "//") || strings.Contains(plain, "/*") {
		return nil, fmt.Errorf("cannot read the formula %q; write products with *, as in 2*u - 1", text)
	}
	f, err := compile(tree, names)
	if err != nil {
		return nil, fmt.Errorf("in the formula %q: %w", text, err)
	}
	return f, nil
}

func compile(node ast.Expr, names []string) (Formula, error) {
	switch node := node.(type) {
	case *ast.ParenExpr:
		return compile(node.X, names)
	case *ast.BasicLit:
		value, err := exact.Parse(node.Value)
		return func(Values) (exact.Rat, error) { return value, nil }, err
	case *ast.Ident:
		if !slices.Contains(names, node.Name) {
			return nil, fmt.Errorf("%s is not one of %s", node.Name, strings.Join(names, ", "))
		}
		return func(v Values) (exact.Rat, error) { return v[node.Name], nil }, nil
	case *ast.UnaryExpr:
		if node.Op == token.SUB || node.Op == token.ADD {
			return compile(&ast.BinaryExpr{X: &ast.BasicLit{Value: "0"}, Op: node.Op, Y: node.X}, names)
		}
	case *ast.BinaryExpr:
		return compileCall(node.Op.String(), []ast.Expr{node.X, node.Y}, names)
	case *ast.CallExpr:
		if name, ok := node.Fun.(*ast.Ident); ok {
			return compileCall(name.Name, node.Args, names)
		}
	}
	return nil, errors.New("only arithmetic is allowed")
}

func truth(holds bool) exact.Rat {
	if holds {
		return exact.Int(1)
	}
	return exact.Rat{}
}

func comparison(orders ...int) func(x, y exact.Rat) exact.Rat {
	return func(x, y exact.Rat) exact.Rat { return truth(slices.Contains(orders, x.Cmp(y))) }
}

var (
	unary  = map[string]func(exact.Rat) exact.Rat{"floor": exact.Rat.Floor, "ceil": exact.Rat.Ceil}
	folded = map[string]func(x, y exact.Rat) exact.Rat{
		"+": exact.Rat.Add, "-": exact.Rat.Sub, "*": exact.Rat.Mul, "/": exact.Rat.Quo,
		"min": exact.Min, "max": exact.Max,
		"<": comparison(-1), "<=": comparison(-1, 0), "==": comparison(0),
		">": comparison(1), ">=": comparison(1, 0), "!=": comparison(-1, 1),
		"&&": func(x, y exact.Rat) exact.Rat { return truth(x.Sign() != 0 && y.Sign() != 0) },
		"||": func(x, y exact.Rat) exact.Rat { return truth(x.Sign() != 0 || y.Sign() != 0) },
	}
)

func compileCall(name string, nodes []ast.Expr, names []string) (Formula, error) {
	args := make([]Formula, len(nodes))
	for i, node := range nodes {
		var err error
		if args[i], err = compile(node, names); err != nil {
			return nil, err
		}
	}
	switch {
	case name == "when" && len(args) == 3:
		return func(v Values) (exact.Rat, error) {
			condition, err := args[0](v)
			if err != nil {
				return condition, err
			}
			if condition.Sign() != 0 {
				return args[1](v)
			}
			return args[2](v)
		}, nil
	case unary[name] != nil && len(args) == 1:
		return func(v Values) (exact.Rat, error) {
			x, err := args[0](v)
			return unary[name](x), err
		}, nil
	case folded[name] != nil && len(args) >= 2:
		return func(v Values) (exact.Rat, error) { return fold(name, args, v) }, nil
	}
	return nil, fmt.Errorf("there is no %s with %d arguments", name, len(args))
}

func fold(name string, args []Formula, v Values) (exact.Rat, error) {
	result, err := args[0](v)
	for _, arg := range args[1:] {
		next, argErr := arg(v)
		if err == nil {
			err = argErr
		}
		if err == nil && name == "/" && next.Sign() == 0 {
			err = errors.New("division by zero")
		}
		if err != nil {
			return exact.Rat{}, err
		}
		if result = folded[name](result, next); len(result.String()) > maxDigits {
			return exact.Rat{}, fmt.Errorf("a value is past the limit of %d digits", maxDigits)
		}
	}
	return result, nil
}
