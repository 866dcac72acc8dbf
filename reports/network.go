package reports

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/lower"
	"github.com/tilecover/tilecover/channel/verify"
	"github.com/tilecover/tilecover/exact"
)

// This file lays out the results of package channel and its subpackages.

// Lower lays out the bounds on a network with the given name.
func Lower(name string, result lower.Result) *Table {
	t := &Table{
		Caption: "Lower bounds on the span of " + name,
		Label:   "tab:lower",
		columns: []column{{title: "method"}, {title: "span", right: true}, markColumn, {title: "nodes", wrap: 36}, {title: "detail", wrap: 56}},
		rows:    len(result.Findings),
		fill: func(i int, cells []cell) {
			f := result.Findings[i]
			nodes := strings.Join(f.Nodes, " ")
			if len(f.Inner) > 0 {
				nodes = strings.TrimSpace("(" + strings.Join(f.Inner, " ") + ") " + strings.Join(f.Nodes[len(f.Inner):], " "))
			}
			copy(cells, []cell{text(f.Name), integer(f.Bound), {}, text(nodes), prose(f.Detail)})
			if !f.Applies {
				cells[1], cells[4] = cell{}, prose("does not apply: "+f.Detail)
			} else if f.Bound == result.Bound {
				cells[2] = text("best")
			}
		},
		document: &document{
			[]string{
				member("network", quote(name)), member("unit", `"span"`), member("bound", encode(result.Bound)),
				member("method", quote(result.Method)), member("certificate", encode(result.Certificate)),
			},
			"methods", len(result.Findings), func(buf []byte, i int) []byte { return append(buf, encode(result.Findings[i])...) },
		},
	}
	if at := slices.IndexFunc(result.Findings, func(f lower.Finding) bool { return f.Tiles != nil }); at >= 0 {
		t.Notes = append(t.Notes, tilesNote(result.Findings[at].Name, result.Findings[at].Tiles))
	}
	t.Notes = append(t.Notes, "Nodes in parentheses are the inner clique. The span is the highest channel minus the lowest.")
	t.addFindings(fmt.Sprintf("Best certified bound: span S ≥ %d.", result.Bound))
	return t
}

func tilesNote(method string, tiles []lower.TileCopy) string {
	var uses []string
	for _, tile := range tiles {
		uses = append(uses, fmt.Sprintf("%v × {%s}%s at %v", tile.Copies, strings.Join(tile.Nodes, " "), map[bool]string{true: " as the patch"}[tile.IsPatch], tile.Cost))
	}
	return fmt.Sprintf("The tiles of %s, with their costs: %s.", method, strings.Join(uses, ", "))
}

// namedBound is a bound on nodes that have names.
type namedBound struct {
	lower.Inequality
	names []string
}

func (b namedBound) spell(s *spelling, node func(name string) string) string {
	var terms []string
	for _, g := range groupTerms(b.Prices, nil, exact.Rat.Equal) {
		var nodes []string
		for _, r := range g.runs {
			for _, name := range b.names[r.first-1 : r.last] {
				nodes = append(nodes, node(printable(name)))
			}
		}
		terms = append(terms, s.product(s.factor(g.coefficient), nodes))
	}
	return s.atLeast + strings.Join(terms, s.plus) + s.minus + s.number(b.Constant)
}

func (b namedBound) plain() string {
	return b.spell(&plainSpelling, func(name string) string { return "w(" + name + ")" })
}

func (b namedBound) latex() string {
	return b.spell(&latexSpelling, func(name string) string { return `w(\mbox{` + latexText(name) + "})" })
}

const ownDemandsNote = "Each bound on the span S holds for all demands w; its value is for the network's own."

// WalkFamily lays out the result of [lower.Family], with each bound's value at the network's demands.
func WalkFamily(name string, n *channel.Network, nodes []int, family []lower.Inequality) *Table {
	names, values := n.Names(nodes), make([]exact.Rat, len(family))
	var best exact.Rat
	for i, b := range family {
		values[i] = b.Constant.Neg()
		for j, node := range nodes {
			values[i] = values[i].Add(b.Prices[j].Mul(exact.Int(n.Node(node).Demand)))
		}
		best = exact.Max(best, values[i])
	}
	conclusion := fmt.Sprintf("Best bound: span S ≥ %v.", best.Ceil())
	return &Table{
		Caption: fmt.Sprintf("The %s for the nodes %s of %s", plural(len(family), "walk bound", "walk bounds"), strings.Join(names, ", "), name),
		Label:   "tab:walk-family",
		Notes:   []string{ownDemandsNote, conclusion},
		columns: []column{
			{title: "#", right: true}, {title: "bound"}, {title: "x", spread: names, csvOnly: true}, {title: "constant", csvOnly: true}, valueColumn, markColumn,
		},
		rows:     len(family),
		findings: []string{ownDemandsNote, conclusion},
		explore:  exploreWalks(n, nodes, family),
		fill: func(i int, cells []cell) {
			if copy(cells, []cell{count(i + 1), typeset(namedBound{family[i], names}), list(family[i].Prices), number(family[i].Constant), number(values[i])}); values[i].Equal(best) {
				cells[5] = text("best")
			}
		},
		document: &document{
			[]string{member("network", quote(name)), member("nodes", encode(names)), member("unit", `"span"`), member("best", best.Ceil().String())}, "bounds", len(family),
			func(buf []byte, i int) []byte {
				buf = appendNumber(appendJSONList(append(buf, `{"x": `...), family[i].Prices), "constant", family[i].Constant)
				return fmt.Appendf(appendNumber(buf, "value", values[i]), `, "inequality": %s}`, quote(namedBound{family[i], names}.plain()))
			},
		},
	}
}

// Verdict is the outcome of checking a result.
type Verdict struct {
	Lower, Span *int64   // the bound that was proved and the span of the assignment, where there are such
	Bottleneck  []string // the nodes of the certificate
	Faults      []string
	Violations  []verify.Violation
	Channels    channel.Assignment // the assignment, if there is one
	Unchecked   []string           // what the result says beside, which is neither proved nor refuted
}

// Verification lays out a verdict.
func Verification(v Verdict) *Table {
	var rows [][]string
	valid := len(v.Faults) == 0
	members := []string{member("valid", encode(valid)), member("unit", `"span"`), member("faults", encode(append([]string{}, v.Faults...)))}
	if v.Lower != nil && valid {
		rows, members = append(rows, []string{"certificate", fmt.Sprintf("valid: span ≥ %d", *v.Lower)}), append(members, member("lower", encode(*v.Lower)))
	}
	if v.Span != nil && len(v.Violations) == 0 {
		rows, members = append(rows, []string{"assignment", fmt.Sprintf("valid: span %d", *v.Span)}), append(members, member("span", encode(*v.Span)))
	}
	if valid && v.Lower != nil && v.Span != nil && *v.Lower == *v.Span {
		rows, members = append(rows, []string{"optimal", "yes: the span meets the bound"}), append(members, member("optimal", "true"))
	}
	if len(v.Unchecked) > 0 {
		members = append(members, member("unchecked", encode(v.Unchecked)))
	}
	for _, claim := range v.Unchecked {
		rows = append(rows, []string{"unchecked", claim})
	}
	for _, fault := range v.Faults {
		rows = append(rows, []string{"fault", fault})
	}
	for _, violation := range v.Violations {
		rows = append(rows, []string{"violation", violation.String()})
	}
	t := NewTable(map[bool]string{true: "The result is valid", false: "The result is NOT valid"}[valid], []string{"check", "outcome"}, rows)
	t.Label, t.columns[1].wrap = "tab:verify", 0
	t.document = &document{members, "violations", len(v.Violations), func(buf []byte, i int) []byte { return append(buf, encode(v.Violations[i])...) }}
	return t
}
