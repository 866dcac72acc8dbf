package reports

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/tilecover/tilecover/tiles"
)

// Grid joins tables of one kind from [Vertices], [Bounds] or [Counts], one for each of at least one
// clique, into one table that has the parameters in every row.
func Grid(cliques []tiles.Clique, tables []*Table) *Table {
	grid := &Table{Caption: fmt.Sprintf("%s for %s", tables[0].subject, plural(len(cliques), "clique", "cliques")), Label: "tab:grid"}
	columns, starts := slices.Clone(tables[0].columns), []int{0}
	var summaries []string
	for i, t := range tables {
		for j, c := range t.columns {
			if columns[j].csvOnly = columns[j].csvOnly && c.csvOnly && c.title != withinColumn; len(c.spread) > len(columns[j].spread) {
				columns[j].spread = c.spread
			}
		}
		starts = append(starts, starts[i]+t.rows)
		summaries = append(summaries, "{"+strings.Join(append([]string{cliqueMembers(cliques[i])}, t.document.members[1:]...), ", ")+"}")
	}
	// A note that is the same under every table is true of the whole.
	grid.Notes = slices.DeleteFunc(slices.Clone(tables[0].Notes), func(note string) bool {
		return slices.ContainsFunc(tables, func(t *Table) bool { return !slices.Contains(t.Notes, note) })
	})
	if slices.ContainsFunc(columns, func(c column) bool { return c.title == withinColumn }) {
		grid.Notes = append(slices.DeleteFunc(grid.Notes, func(note string) bool { return note == lossNote }),
			"For all demands, the best of a clique's bounds here is within the given share of the best of all its bounds.", lossNote)
	}
	for _, name := range "kuaqr" {
		grid.columns = append(grid.columns, column{title: string(name), right: true})
	}
	grid.columns, grid.rows = append(grid.columns, columns...), starts[len(tables)]
	locate := func(row int) (table, within int) {
		table = sort.SearchInts(starts, row+1) - 1
		return table, row - starts[table]
	}
	grid.explore = exploreGrid(tables, locate)
	grid.findings = slices.DeleteFunc(slices.Clone(tables[0].findings), func(note string) bool { return !slices.Contains(grid.Notes, note) })
	grid.fill = func(row int, cells []cell) {
		i, within := locate(row)
		c := cliques[i]
		own := cells[copy(cells, []cell{integer(c.K), integer(c.U), integer(c.A), count(c.Q), count(c.R)}):]
		tables[i].fill(within, own)
		for j := range own {
			own[j].padding = len(columns[j].spread) - len(own[j].list)
		}
	}
	grid.document = &document{
		[]string{member("cliques", "[\n    "+strings.Join(summaries, ",\n    ")+"\n  ]")}, tables[0].document.arrayKey, grid.rows,
		func(buf []byte, row int) []byte {
			i, within := locate(row)
			buf = tables[i].document.appendItem(buf, within)
			return append(buf[:len(buf)-1], ", "+cliqueMembers(cliques[i])+"}"...)
		},
	}
	return grid
}
