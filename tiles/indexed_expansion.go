package tiles

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"go/token"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/text/formula"
)

// expansion runs through the members of an indexed family, and keeps the first error.
type expansion struct {
	family      IndexedFamily
	names       []string
	expressions map[string]*expression // by their text
	defined     map[string]*expression // by their name; nil while one is being compiled
	values      formula.Values
	err         error
}

// expression is a compiled formula with its latest value.
type expression struct {
	formula formula.Formula
	uses    []string // the defined names in it
	depth   int      // the number of indices, from the first, that fix its value
	value   exact.Rat
	current bool // whether the value is that of the present indices
}

func newExpansion(f IndexedFamily) *expansion {
	e := &expansion{family: f, names: []string{"k", "u", "a"}, expressions: map[string]*expression{}, defined: map[string]*expression{}}
	for _, index := range f.Indices {
		e.declare(index.Name)
	}
	for _, d := range f.Definitions {
		e.declare(d.Name)
	}
	for _, d := range f.Definitions {
		e.define(d)
	}
	for i, index := range f.Indices {
		if max(e.compile(index.From).depth, e.compile(index.To).depth) > i {
			e.fail(fmt.Errorf("the range of %s depends on %[1]s or on a later index", index.Name))
		}
	}
	for _, condition := range f.Conditions {
		e.compile(condition)
	}
	for _, blocks := range [][]Block{f.X, f.Y} {
		for i, b := range blocks {
			if e.compile(b.Value); b.Count != "" || i < len(blocks)-1 {
				e.compile(b.Count)
			}
		}
	}
	return e
}

func (e *expansion) fail(err error) { e.err = cmp.Or(e.err, err) }

func (e *expansion) declare(name string) {
	if !token.IsIdentifier(name) || slices.Contains(e.names, name) {
		e.fail(fmt.Errorf("%q is not a new name", name))
	}
	e.names = append(e.names, name)
}

func (e *expansion) define(d Definition) *expression {
	compiled, begun := e.defined[d.Name]
	if !begun {
		e.defined[d.Name] = nil
		compiled = e.compile(d.Value)
		e.defined[d.Name] = compiled
	} else if compiled == nil {
		e.fail(fmt.Errorf("%s is defined in terms of itself", d.Name))
		return &expression{}
	}
	return compiled
}

func (e *expansion) compile(text string) *expression {
	if compiled := e.expressions[text]; compiled != nil {
		return compiled
	}
	parsed, err := formula.Parse(text, e.names)
	e.fail(err)
	compiled := &expression{formula: parsed}
	for _, name := range formula.Names(text) {
		depth := 1 + slices.IndexFunc(e.family.Indices, func(index Index) bool { return index.Name == name })
		if at := slices.IndexFunc(e.family.Definitions, func(d Definition) bool { return d.Name == name }); at >= 0 {
			depth, compiled.uses = e.define(e.family.Definitions[at]).depth, append(compiled.uses, name)
		}
		compiled.depth = max(compiled.depth, depth)
	}
	e.expressions[text] = compiled
	return compiled
}

func (e *expansion) evaluate(x *expression) exact.Rat {
	if x.current {
		return x.value
	}
	for _, name := range x.uses {
		e.values[name] = e.evaluate(e.defined[name])
	}
	if e.err == nil {
		x.value, e.err = x.formula(e.values)
		x.current = true
	}
	return x.value
}

func (e *expansion) whole(text string) int64 {
	n, isWhole := e.evaluate(e.expressions[text]).Int64()
	if !isWhole {
		e.fail(fmt.Errorf("%s is not a whole number", text))
	}
	return n
}

// run calls visit on each member, until it returns false.
func (e *expansion) run(ctx context.Context, c Clique, visit func(Point) bool) error {
	if e.err != nil {
		return e.err
	}
	e.values = formula.Values{"k": exact.Int(c.K), "u": exact.Int(c.U), "a": exact.Int(c.A)}
	atDepth := make([][]*expression, len(e.family.Indices)+1)
	for _, x := range e.expressions {
		atDepth[x.depth] = append(atDepth[x.depth], x)
	}
	// descend is called with the first depth indices set, and reports whether to go on.
	var descend func(depth int) bool
	descend = func(depth int) bool {
		for _, x := range atDepth[depth] {
			x.current = false
		}
		if e.fail(context.Cause(ctx)); !e.conditionsHold(depth) || e.err != nil {
			return e.err == nil
		}
		if depth == len(e.family.Indices) {
			p := Point{e.part(e.family.X, c.Q), e.part(e.family.Y, c.R)}
			return e.err == nil && visit(p)
		}
		index := e.family.Indices[depth]
		for i, to := e.whole(index.From), e.whole(index.To); i <= to; i++ {
			if e.values[index.Name] = exact.Int(i); !descend(depth + 1) {
				return false
			}
			if i == to { // which may be the greatest int64
				break
			}
		}
		return e.err == nil
	}
	descend(0)
	return e.err
}

func (e *expansion) conditionsHold(depth int) bool {
	return !slices.ContainsFunc(e.family.Conditions, func(text string) bool {
		condition := e.expressions[text]
		return condition.depth == depth && e.evaluate(condition).Sign() == 0
	})
}

func (e *expansion) part(blocks []Block, size int) []exact.Rat {
	coordinates := make([]exact.Rat, 0, size)
	for i, b := range blocks {
		count := int64(size - len(coordinates))
		if room := count; b.Count != "" {
			if count = e.whole(b.Count); count < 0 || count > room || count == room && i < len(blocks)-1 {
				e.fail(fmt.Errorf("a block of %d nodes does not fit in a part of %d", count, size))
				return nil
			}
		}
		for ; count > 0; count-- {
			coordinates = append(coordinates, e.evaluate(e.expressions[b.Value]))
		}
	}
	if len(coordinates) == 0 && size > 0 {
		e.fail(errors.New("a part has no blocks"))
		return nil
	}
	for len(coordinates) < size {
		coordinates = append(coordinates, coordinates[len(coordinates)-1])
	}
	return coordinates
}
