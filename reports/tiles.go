package reports

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tilecover/tilecover/cases"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/polytope"
	"github.com/tilecover/tilecover/reports/internal/page"
	"github.com/tilecover/tilecover/tiles"
)

// This file lays out the results of package tiles.

func label(kind string, c tiles.Clique) string {
	return fmt.Sprintf("tab:%s-%d-%d-%d-%d-%d", kind, c.K, c.U, c.A, c.Q, c.R)
}

// plural returns "1 vertex" or "2 vertices".
func plural(n int, one, several string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, several)
}

// pointColumns returns the columns x and y, less that of an empty part.
func pointColumns(c tiles.Clique, csvOnly bool) []column {
	names := make([]string, c.Q+c.R)
	for i := range names {
		names[i] = c.VariableName(i)
	}
	return []column{
		{title: "x", spread: names[:c.Q], csvOnly: csvOnly || c.Q == 0},
		{title: "y", spread: names[c.Q:], csvOnly: csvOnly || c.R == 0},
	}
}

var setNotes = map[tiles.Set]string{
	tiles.Essential: "These are the vertices of TC(G) in which no coordinate can be raised, one from each orbit under permuting Q and permuting R.",
	tiles.Maximal:   "These are the vertices of the chamber, where x and y each descend, in which no coordinate can be raised.",
	tiles.Orbits:    "These are the vertices of TC(G), one from each orbit under permuting Q and permuting R.",
	tiles.Chamber:   "These are the vertices of the chamber: the part of TC(G) where x and y each descend.",
	tiles.All:       "These are all the vertices of TC(G), orbit by orbit.",
}

// Vertices lays out a set of vertices.
func Vertices(c tiles.Clique, set tiles.Set, vertices []tiles.Vertex) *Table {
	uniform := set == tiles.Essential
	return &Table{
		Caption: fmt.Sprintf("%s (%v) for %v", plural(len(vertices), "vertex", "vertices"), set, c),
		subject: fmt.Sprintf("Vertices (%v)", set),
		Label:   label("vertices-"+set.String(), c),
		Notes:   []string{setNotes[set]},
		columns: slices.Concat([]column{{title: "#", right: true}}, pointColumns(c, false), []column{
			{title: "orbit size", right: true},
			{title: "maximal", csvOnly: uniform || set == tiles.Maximal},
			{title: "vertex of TC", csvOnly: uniform || set == tiles.Orbits || set == tiles.All},
		}),
		rows: len(vertices),
		fill: func(i int, cells []cell) {
			v := &vertices[i]
			cells[0], cells[1], cells[2] = count(i+1), list(v.X), list(v.Y)
			cells[3], cells[4], cells[5] = number(v.OrbitSize), yesNo(v.Maximal), yesNo(v.Extreme)
		},
		document: &document{[]string{cliqueMember(c), member("set", quote(set.String()))}, "vertices", len(vertices), func(buf []byte, i int) []byte {
			v := &vertices[i]
			buf = appendNumber(appendPoint(buf, v.Point), "orbit_size", v.OrbitSize)
			buf = strconv.AppendBool(append(buf, `, "maximal": `...), v.Maximal)
			return append(strconv.AppendBool(append(buf, `, "vertex_of_tc": `...), v.Extreme), '}')
		}},
	}
}

// Counts lays out the sizes of the five sets.
func Counts(c tiles.Clique, counts map[tiles.Set]exact.Rat) *Table {
	var members []string
	for set := range tiles.All + 1 {
		members = append(members, member(set.String(), quote(counts[set].String())))
	}
	return &Table{
		Caption: fmt.Sprintf("Numbers of vertices for %v", c),
		subject: "Numbers of vertices",
		Label:   label("counts", c),
		columns: []column{{title: "set"}, {title: "vertices", right: true}},
		rows:    len(members),
		fill: func(i int, cells []cell) {
			cells[0], cells[1] = text(tiles.Set(i).String()), number(counts[tiles.Set(i)])
		},
		document: &document{members: []string{cliqueMember(c), member("counts", "{"+strings.Join(members, ", ")+"}")}},
	}
}

// Bounds lays out a family of bounds, tagging those that are known. If demands is not nil, each
// bound is evaluated on the demands in descending order, and the best are marked.
func Bounds(c tiles.Clique, set tiles.Set, bounds []tiles.Bound, known cases.KnownBounds, demands *tiles.Demands) (*Table, error) {
	t := &Table{
		Caption: fmt.Sprintf("%s (%v) for %v", plural(len(bounds), "lower bound", "lower bounds"), set, c),
		subject: fmt.Sprintf("Lower bounds (%v)", set),
		Label:   label("bounds-"+set.String(), c),
		Notes: []string{"S is the span, the highest channel minus the lowest, and w is the demand. " +
			"Each bound holds for any numbering of the nodes within Q and within R, and is strongest with the demands in descending order."},
		columns: slices.Concat([]column{{title: "#", right: true}, {title: "bound"}}, pointColumns(c, true),
			[]column{{title: "constant", csvOnly: true}, {title: "known as"}}),
		rows:     len(bounds),
		document: &document{members: []string{cliqueMember(c), member("set", quote(set.String())), member("unit", `"span"`)}, arrayKey: "bounds", items: len(bounds)},
	}
	t.explore = exploreBounds(c, page.Exactly, func(i int) tiles.Bound { return bounds[i] }, demands)
	var values []exact.Rat
	var best exact.Rat
	if demands != nil && len(bounds) > 0 {
		if err := demands.Validate(c); err != nil {
			return nil, err
		}
		sorted := demands.Sorted()
		for _, b := range bounds {
			values = append(values, b.Value(sorted))
		}
		best = slices.MaxFunc(values, exact.Rat.Cmp)
		t.addDemands(sorted, best)
	}
	t.fill = func(i int, cells []cell) {
		b := bounds[i]
		copy(cells, []cell{count(i + 1), typeset(boundFormula{Bound: b}), list(b.X), list(b.Y), number(b.Constant), text(joinTags(known.Tags(b.Point)))})
		if values != nil {
			if cells[6] = number(values[i]); values[i].Equal(best) {
				cells[7] = text("best")
			}
		}
	}
	t.document.appendItem = func(buf []byte, i int) []byte {
		b := bounds[i]
		buf = appendNumber(appendPoint(buf, b.Point), "constant", b.Constant)
		if values != nil {
			buf = strconv.AppendBool(append(appendNumber(buf, "value", values[i]), `, "is_best": `...), values[i].Equal(best))
		}
		return appendNaming(buf, boundFormula{Bound: b}, known)
	}
	return t, nil
}

func (t *Table) addDemands(sorted tiles.Demands, best exact.Rat) {
	t.columns = append(t.columns, valueColumn, markColumn)
	var parts []string
	for i, demands := range [][]exact.Rat{sorted.Q, sorted.R} {
		if len(demands) > 0 {
			parts = append(parts, fmt.Sprintf("%s on %c", appendList(nil, demands, ", "), "QR"[i]))
		}
	}
	span := tiles.Span(best)
	conclusion := fmt.Sprintf("Best bound: span S ≥ %v", span)
	if !span.Equal(best) {
		conclusion += fmt.Sprintf(", from the value %v, as a span is a nonnegative integer", best)
	}
	t.addFindings("The values are for the demands "+strings.Join(parts, " and ")+".", conclusion+".")
	t.document.members = append(t.document.members,
		member("demands", fmt.Sprintf(`{"q": %s, "r": %s}`, appendJSONList(nil, sorted.Q), appendJSONList(nil, sorted.R))),
		member("best", span.String()))
}

// joinTags writes "Theorem 4.1 (5)" and "Theorem 4.1 (8)" as "Theorem 4.1 (5), (8)".
func joinTags(tags []string) string {
	var b strings.Builder
	previous := ""
	for i, tag := range tags {
		source, item, numbered := strings.Cut(tag, " (")
		switch {
		case numbered && source == previous:
			b.WriteString(", (" + item)
		case i > 0:
			b.WriteString("; " + tag)
		default:
			b.WriteString(tag)
		}
		previous = source
	}
	return b.String()
}

// System lays out the result of [tiles.System].
func System(c tiles.Clique, form tiles.Form, system polytope.Polyhedron) *Table {
	of, bounding, adjective := "the chamber of TC(G)", "order", ""
	if form.Full {
		of, bounding = "TC(G)", "sign"
	}
	if form.Irredundant {
		adjective = "irredundant "
	}
	kind := func(i int) string {
		if i < c.Q+c.R {
			return bounding
		}
		counts := make([]int, c.Q+c.R)
		for j := range counts {
			entry, _ := system.Rows[i][1+j].Int64()
			counts[j] = int(-entry)
		}
		shape, _ := tiles.Tile{Q: counts[:c.Q], R: counts[c.Q:]}.Shape()
		return shape.Kind().String()
	}
	inequality := func(i int) formula {
		if row := system.Rows[i]; i >= c.Q+c.R {
			return tileFormula{row[1 : 1+c.Q], row[1+c.Q:], row[0]}
		}
		return rowFormula{system.Rows[i], c.VariableName, false}
	}
	return &Table{
		Caption: fmt.Sprintf("The %d %sinequalities of %s for %v", len(system.Rows), adjective, of, c),
		Label:   label("system", c),
		columns: slices.Concat([]column{{title: "#", right: true}, {title: "inequality"}, {title: "kind"}, {title: "constant", csvOnly: true}}, pointColumns(c, true)),
		rows:    len(system.Rows),
		fill: func(i int, cells []cell) {
			row := system.Rows[i]
			copy(cells, []cell{count(i + 1), typeset(inequality(i)), text(kind(i)), number(row[0]), list(row[1 : 1+c.Q]), list(row[1+c.Q:])})
		},
		document: &document{
			[]string{cliqueMember(c), member("full", encode(form.Full)), member("irredundant", encode(form.Irredundant))}, "inequalities", len(system.Rows),
			func(buf []byte, i int) []byte {
				buf = appendJSONList(append(buf, `{"row": `...), system.Rows[i])
				return fmt.Appendf(buf, `, "kind": %q, "inequality": %s}`, kind(i), quote(rowFormula{system.Rows[i], c.VariableName, false}.plain()))
			},
		},
	}
}
