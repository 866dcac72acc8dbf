package reports

import (
	"fmt"
	"slices"

	"github.com/tilecover/tilecover/cases"
	"github.com/tilecover/tilecover/reports/internal/page"
	"github.com/tilecover/tilecover/tiles"
)

const theoremEnding = "Number the nodes of Q as q1, q2, … and those of R as r1, r2, …, in any order. Then for all demands w the span S satisfies %s. " +
	"With the demands in descending order, the best of these is the best bound that fractional tile covers give."

// Family lays out the essential vertices of a [tiles.Stable] clique as the bounds for all larger ones.
func Family(c tiles.Clique, vertices []tiles.Vertex, known cases.KnownBounds) *Table {
	separations := fmt.Sprintf("(k,u,a) = (%d,%d,%d)", c.K, c.U, c.A)
	bound := func(i int) boundFormula { return boundFormula{c.Bound(vertices[i].Point), true} }
	return &Table{
		theorem: fmt.Sprintf("Let G be a nested clique with %s, |Q| ≥ %d and |R| ≥ %d. "+theoremEnding+" None can be left out.",
			separations, c.Q, c.R, "every bound in the following table"),
		Caption: fmt.Sprintf("The %s for %s and all large cliques", plural(len(vertices), "bound", "bounds"), separations),
		Label:   fmt.Sprintf("tab:family-%d-%d-%d", c.K, c.U, c.A),
		Notes:   []string{"A sum with no upper end runs over the remaining nodes of its part."},
		columns: slices.Concat([]column{{title: "#", right: true}, {title: "bound"}}, pointColumns(c, true), []column{{title: "known as"}}),
		rows:    len(vertices),
		explore: exploreBounds(c, page.AtLeast, func(i int) tiles.Bound { return bound(i).Bound }, nil),
		fill: func(i int, cells []cell) {
			v := vertices[i]
			copy(cells, []cell{count(i + 1), typeset(bound(i)), list(v.X), list(v.Y), text(joinTags(known.Tags(v.Point)))})
		},
		document: &document{[]string{
			fmt.Sprintf(`"k": "%d", "u": "%d", "a": "%d"`, c.K, c.U, c.A), member("q_min", encode(c.Q)), member("r_min", encode(c.R)), member("unit", `"span"`),
		}, "vertices", len(vertices), func(buf []byte, i int) []byte {
			buf = appendNumber(appendPoint(buf, vertices[i].Point), "constant", bound(i).Constant)
			return appendNaming(buf, bound(i), known)
		}},
	}
}

// appendNaming closes the JSON of a bound with how it reads and what it is known as.
func appendNaming(buf []byte, b boundFormula, known cases.KnownBounds) []byte {
	return fmt.Appendf(buf, `, "inequality": %s, "tags": %s}`, quote(b.plain()), encode(append([]string{}, known.Tags(b.Point)...)))
}
