package formula

import (
	"cmp"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"unicode"

	"github.com/tilecover/tilecover/exact"
)

// Sum adds expressions, collecting the terms that differ only by a whole factor: "i+1" and "6-i" give "7".
func Sum(texts ...string) string {
	var atoms []string // "" stands for 1
	factors := map[string]exact.Rat{}
	var add func(node ast.Expr, factor exact.Rat)
	add = func(node ast.Expr, factor exact.Rat) {
		atom := strings.ReplaceAll(types.ExprString(node), " ", "")
		if value, err := exact.Parse(atom); err == nil {
			atom, factor = "", factor.Mul(value)
		} else if inner := ast.Unparen(node); inner != node {
			add(inner, factor)
			return
		} else if terms, signs := linearTerms(node); terms != nil {
			for i, term := range terms {
				add(term, factor.Mul(signs[i]))
			}
			return
		}
		if !slices.Contains(atoms, atom) {
			atoms = append(atoms, atom)
		}
		factors[atom] = factors[atom].Add(factor)
	}
	for _, text := range texts {
		add(parse(text), exact.Int(1))
	}
	slices.SortStableFunc(atoms, func(a, b string) int { return min(len(b), 1) - min(len(a), 1) })
	if first := slices.IndexFunc(atoms, func(atom string) bool { return factors[atom].Sign() > 0 }); first > 0 {
		atoms = slices.Concat(atoms[first:first+1], atoms[:first], atoms[first+1:])
	}
	sum := ""
	for _, atom := range atoms {
		term := strings.TrimPrefix(strings.TrimSuffix(factors[atom].Abs().String()+"*"+atom, "*"), "1*")
		sum += [...]string{"-" + term, "", "+" + term}[factors[atom].Sign()+1]
	}
	return cmp.Or(strings.TrimPrefix(sum, "+"), "0")
}

// linearTerms splits a sum, a difference or a multiple into its terms and their factors.
func linearTerms(node ast.Expr) ([]ast.Expr, []exact.Rat) {
	switch node := node.(type) {
	case *ast.UnaryExpr:
		return []ast.Expr{node.X}, exact.Ints(signOf(node.Op))
	case *ast.BinaryExpr:
		if node.Op == token.ADD || node.Op == token.SUB {
			return []ast.Expr{node.X, node.Y}, exact.Ints(1, signOf(node.Op))
		}
		if factor, err := exact.Parse(types.ExprString(node.X)); err == nil && node.Op == token.MUL {
			return []ast.Expr{node.Y}, []exact.Rat{factor}
		}
	}
	return nil, nil
}

func signOf(op token.Token) int64 {
	if op == token.SUB {
		return -1
	}
	return 1
}

// parse takes text that is no expression for a name.
func parse(text string) ast.Expr {
	tree, err := parser.ParseExpr(typography.Replace(text))
	if err != nil {
		return ast.NewIdent(text)
	}
	return tree
}

// IsSum reports whether an expression needs brackets as a factor.
func IsSum(text string) bool {
	terms, _ := linearTerms(parse(text))
	return len(terms) == 2 || strings.HasPrefix(text, "-")
}

// Plain writes an expression for reading: 2(i + 1)/(8 − i).
func Plain(text string) string { return typesetter{}.write(parse(text)) }

// LaTeX writes an expression for math mode.
func LaTeX(text string) string { return typesetter{latex: true}.write(parse(text)) }

type typesetter struct{ latex bool }

func (t typesetter) pick(spellings [2]string) string {
	if t.latex {
		return spellings[1]
	}
	return spellings[0]
}

var operators = map[token.Token][2]string{
	token.SUB: {"−", "-"}, token.LEQ: {"≤", `\le`}, token.GEQ: {"≥", `\ge`}, token.EQL: {"=", "="}, token.NEQ: {"≠", `\ne`},
	token.LAND: {"and", `\mbox{ and }`}, token.LOR: {"or", `\mbox{ or }`},
}

var greek = map[string]string{
	"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "eta": "η", "lambda": "λ", "mu": "μ", "nu": "ν", "xi": "ξ", "sigma": "σ", "tau": "τ",
}

func (t typesetter) write(node ast.Expr) string {
	switch node := node.(type) {
	case *ast.Ident:
		return t.name(node.Name)
	case *ast.ParenExpr:
		return "(" + t.write(node.X) + ")"
	case *ast.UnaryExpr:
		return cmp.Or(t.pick(operators[node.Op]), node.Op.String()) + t.write(node.X)
	case *ast.BinaryExpr:
		return t.binary(node)
	case *ast.CallExpr:
		return t.call(types.ExprString(node.Fun), node.Args)
	}
	return types.ExprString(node)
}

func (t typesetter) name(name string) string {
	letters := strings.TrimRight(name, "0123456789")
	number := name[len(letters):]
	if !t.latex {
		return cmp.Or(greek[letters], letters) + number
	}
	if greek[letters] != "" {
		letters = `{\` + letters + "}"
	} else if len(letters) > 1 {
		letters = `\mathit{` + strings.Map(onlyLetters, letters) + "}"
	}
	if number != "" {
		return letters + "_{" + number + "}"
	}
	return letters
}

func onlyLetters(r rune) rune {
	if r < unicode.MaxASCII && unicode.IsLetter(r) {
		return r
	}
	return -1
}

func (t typesetter) binary(node *ast.BinaryExpr) string {
	left, right := t.write(node.X), t.write(node.Y)
	switch node.Op {
	case token.QUO:
		if t.latex {
			return `\frac{` + t.write(ast.Unparen(node.X)) + "}{" + t.write(ast.Unparen(node.Y)) + "}"
		}
		return left + "/" + right
	case token.MUL:
		// In plain text, factors side by side after a division could be read as one divisor.
		inner, isBinary := node.X.(*ast.BinaryExpr)
		if needsDot(node.Y) || isBinary && inner.Op == token.QUO && !t.latex {
			return left + t.pick([2]string{"·", `\cdot `}) + right
		}
		return left + right
	}
	return left + " " + cmp.Or(t.pick(operators[node.Op]), node.Op.String()) + " " + right
}

// needsDot reports whether a factor, set beside the one before it, would read as more digits or as a term.
func needsDot(factor ast.Expr) bool {
	switch factor.(type) {
	case *ast.BasicLit, *ast.UnaryExpr:
		return true
	}
	return false
}

func (t typesetter) call(function string, args []ast.Expr) string {
	var written []string
	for _, arg := range args {
		written = append(written, t.write(arg))
	}
	inside := strings.Join(written, ", ")
	switch function {
	case "floor":
		return t.pick([2]string{"⌊" + inside + "⌋", `\lfloor ` + inside + `\rfloor `})
	case "ceil":
		return t.pick([2]string{"⌈" + inside + "⌉", `\lceil ` + inside + `\rceil `})
	case "min", "max":
		return t.pick([2]string{"", `\`}) + function + "(" + inside + ")"
	}
	return t.name(function) + "(" + inside + ")"
}
