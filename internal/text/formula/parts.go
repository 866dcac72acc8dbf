package formula

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// Names lists the names that an expression uses, without those of functions.
func Names(text string) (names []string) {
	var function ast.Node // of the call that was met last, which is the next node to be visited
	ast.Inspect(parse(text), func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.CallExpr:
			function = node.Fun
		case *ast.Ident:
			if ast.Node(node) != function && !slices.Contains(names, node.Name) {
				names = append(names, node.Name)
			}
		}
		return true
	})
	return names
}

// Conjuncts splits a condition at each && that is outside brackets. An empty text has none.
func Conjuncts(text string) (conjuncts []string) {
	if text == "" {
		return nil
	}
	node := parse(text)
	for {
		and, isBinary := node.(*ast.BinaryExpr)
		if !isBinary || and.Op != token.LAND {
			break
		}
		node, conjuncts = and.X, append(conjuncts, types.ExprString(and.Y))
	}
	if conjuncts == nil {
		return []string{text}
	}
	conjuncts = append(conjuncts, types.ExprString(node))
	slices.Reverse(conjuncts)
	return conjuncts
}

// IsOperand reports whether an expression has no operator outside its brackets.
func IsOperand(text string) bool {
	switch parse(text).(type) {
	case *ast.BinaryExpr, *ast.UnaryExpr:
		return false
	}
	return text != ""
}

// Unbracket removes a pair of brackets around a whole expression.
func Unbracket(text string) string {
	if _, isBracketed := parse(text).(*ast.ParenExpr); isBracketed {
		return strings.TrimSuffix(strings.TrimPrefix(strings.TrimSpace(text), "("), ")")
	}
	return text
}
