package reports

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/tilecover/tilecover/cases"
	expression "github.com/tilecover/tilecover/internal/text/formula"
	"github.com/tilecover/tilecover/tiles"
)

// IndexedList lays out the indexed families of a case as points. It shows what the case claims, unchecked.
func IndexedList(c *cases.Case) *Table {
	list := c.Indexed()
	var rows [][]cell
	if common := (clauses{conditions: expression.Conjuncts(list.When), definitions: list.Shared}); common.plain() != "" {
		rows = append(rows, []cell{text("all"), {}, typeset(common)})
	}
	for i, f := range list.Families {
		own := slices.DeleteFunc(slices.Clone(f.Definitions), func(d tiles.Definition) bool { return slices.Contains(list.Shared, d) })
		row := []cell{text(cmp.Or(f.Tag, strconv.Itoa(i+1))), typeset(blockPoint{f.X, f.Y}), {}}
		if terms := (clauses{f.Indices, own, f.Conditions}); terms.plain() != "" {
			row[2] = typeset(terms)
		}
		rows = append(rows, row)
	}
	return &Table{
		Caption: cmp.Or(c.Title, c.Name),
		Label:   "tab:" + c.Name,
		Notes: []string{"An exponent says how often an entry occurs, which may be not at all. The last entry that occurs in x or in y is repeated " +
			"to the end of its part. Indices are whole numbers. Each point gives the bound S ≥ w·(x; y) − k."},
		columns: []column{{title: "#", right: true}, {title: "point", wrap: 46}, {title: "indices, names and conditions", wrap: 60}},
		rows:    len(rows),
		fill:    func(i int, cells []cell) { copy(cells, rows[i]) },
		document: &document{
			[]string{member("case", quote(c.Name)), member("when", quote(list.When))}, "indexed", len(list.Families),
			func(buf []byte, i int) []byte { return append(buf, encode(list.Families[i])...) },
		},
	}
}

// blockPoint is the blocks of x and of y.
type blockPoint [2][]tiles.Block

// spell writes each part; power writes a value that is ready to take an exponent, and its count.
func (p blockPoint) spell(write func(string) string, power func(value, count string) string, part func(name string, entries []string) string) (parts []string) {
	for i, blocks := range p {
		var entries []string
		for _, b := range blocks {
			if b.Count == "" || b.Count == "1" {
				entries = append(entries, write(b.Value))
			} else {
				entries = append(entries, power(write(asOperand(b.Value)), b.Count))
			}
		}
		parts = append(parts, part("xy"[i:i+1], entries))
	}
	return parts
}

// tupleWith returns how to write x = (…) with the given comma.
func tupleWith(comma string) func(name string, entries []string) string {
	return func(name string, entries []string) string { return name + " = (" + strings.Join(entries, comma) + ")" }
}

func asOperand(value string) string {
	if expression.IsOperand(value) {
		return value
	}
	return "(" + value + ")"
}

func (p blockPoint) plain() string {
	return strings.Join(p.spell(expression.Plain, func(value, count string) string {
		return value + "^" + strings.ReplaceAll(expression.Plain(asOperand(count)), " ", "")
	}, tupleWith(", ")), ", ")
}

func (p blockPoint) latex() string {
	write := func(value string) string { return "{" + expression.LaTeX(value) + "}" }
	return strings.Join(p.spell(write, func(value, count string) string {
		return value + "^" + write(count)
	}, tupleWith(`,\allowbreak `)), `$\par\hangindent=2em $`)
}

// clauses say which members a family has.
type clauses struct {
	indices     []tiles.Index
	definitions []tiles.Definition
	conditions  []string
}

// items returns the expressions of the ranges, of the definitions and of the conditions.
func (c clauses) items() [][]string {
	var definitions []string
	for _, d := range c.definitions {
		definitions = append(definitions, d.Name+"=="+d.Value)
	}
	return [][]string{indexRanges(c.indices).spell(verbatim), definitions, c.conditions}
}

// spell writes the clauses that are not empty, each after its word.
func (c clauses) spell(write func(string) string, clause func(word string, items []string) string) (written []string) {
	for i, items := range c.items() {
		var spelt []string
		for _, item := range items {
			spelt = append(spelt, write(item))
		}
		if spelt != nil {
			written = append(written, clause([]string{"for", "with", "if"}[i], spelt))
		}
	}
	return written
}

func (c clauses) plain() string {
	return strings.Join(c.spell(expression.Plain, func(word string, items []string) string {
		return word + " " + strings.Join(items, ", ")
	}), "; ")
}

// unbrokenItem is the length, in bytes of LaTeX, up to which an item of a clause stays on one line.
const unbrokenItem = 48

// pieces are the items that stay on one line, without spaces, as the widths of text are estimated too high for mathematics.
func (c clauses) pieces() (pieces []string) {
	for _, item := range slices.Concat(c.items()...) {
		if len(expression.LaTeX(item)) <= unbrokenItem {
			pieces = append(pieces, strings.ReplaceAll(expression.Plain(item), " ", ""))
		}
	}
	return pieces
}

func (c clauses) latex() string {
	write := func(item string) string {
		if item = expression.LaTeX(item); len(item) <= unbrokenItem {
			return "{" + item + "}"
		}
		return item
	}
	return strings.Join(c.spell(write, func(word string, items []string) string {
		return `\mbox{` + word + " }" + strings.Join(items, "$,\\ \\ $")
	}), `$\par\hangindent=2em $`)
}
