package channel

import (
	"errors"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/internal/base/lazy"
)

// This file takes the titles and the header off a list of edges.

const nodeWord = `(?:node|cell|vertex|site|station|transmitter|tx|link|end|id|n|v)`

var (
	fromHeader       = lazy.Compile(`(?i)^(?:(from|source|src|tail|origin)(?:[ _]?` + nodeWord + `)?|[ui]|` + nodeWord + `[ _]?[1aiu])$`)
	toHeader         = lazy.Compile(`(?i)^(?:(to|target|dst|dest|destination|head)(?:[ _]?` + nodeWord + `)?|[vj]|` + nodeWord + `[ _]?[2bjv])$`)
	separationHeader = lazy.Compile(`(?i)^(?:[wds]|sep|.*(?:separation|weight).*)$`)
	labelHeader      = lazy.Compile(`(?i)^(?:id|label|name|index|no|key|edge.*)$`)
	// nodeColumnHeader names what a table of nodes holds.
	nodeColumnHeader = lazy.Compile(`(?i)^(?:[xyqr]|demands?|channels?|frequency|lat|latitude)$`)
)

// takeHead drops the title and the header, and returns the lines of a single count.
func (r *edgeReader) takeHead() (counts []tableLine) {
	header := r.takeHeader()
	rowsOfWidth, named := map[int]int{}, 0
	for _, row := range r.rows {
		if rowsOfWidth[len(row.cells)]++; len(row.cells) > 1 && rowsOfWidth[len(row.cells)] >= rowsOfWidth[r.width] {
			r.width = len(row.cells)
		}
	}
	// Titles come first, so the later rows show whether the nodes are numbers.
	later := r.rows[len(r.rows)/2:]
	for _, row := range later {
		if len(row.cells) > 1 && naturals(row.cells[:2]) == nil {
			named++
		}
	}
	for ; len(r.rows) > 0 && !header; r.rows = r.rows[1:] {
		cells := r.rows[0].cells
		if len(cells) > 1 && (countNumbers(cells[:2]) == 2 || r.startsEdges(cells, named > 0)) {
			break
		}
		switch {
		case len(cells) == 1 && naturals(cells) != nil:
			counts = append(counts, r.rows[0])
		case len(cells) > 1 && (cells[0] == "" || demandWord().MatchString(cells[0])) && isNumber(cells[1]),
			len(cells) == r.width && slices.ContainsFunc(cells, nodeColumnHeader().MatchString):
			r.isOtherTable = true
		case len(cells) > 1 && len(cells) == r.width && countNumbers(cells) == r.width-1:
			r.warnf(r.rows[0].number, "the line is taken as a title, as %.40q is not a number like the other nodes", cells[0])
		}
	}
	r.isNamed = slices.ContainsFunc(r.rows, func(row tableLine) bool { return len(row.cells) > 1 && naturals(row.cells[:2]) == nil })
	return counts
}

// startsEdges tells a first row with a name in it from a title.
func (r *edgeReader) startsEdges(cells []string, hasNames bool) bool {
	if len(cells) != r.width || len(cells) > 2 && !isNumber(cells[2]) || strings.HasSuffix(cells[0], ":") || cells[1] == "=" {
		return false
	}
	return hasNames || isNumber(cells[0]) || isNumber(cells[1]) && r.recurs(0, cells[0])
}

// recurs reports whether a name is an end of an edge after the given row.
func (r *edgeReader) recurs(row int, name string) bool {
	return slices.ContainsFunc(r.rows[row+1:], func(l tableLine) bool { return cellAt(l.cells, 0) == name || cellAt(l.cells, 1) == name })
}

// takeHeader looks for the names of the columns, and keeps only the ends and the separation.
func (r *edgeReader) takeHeader() bool {
	const mostTitles = 20
	for at, row := range r.rows[:max(0, min(len(r.rows)-1, mostTitles))] {
		heads := row.cells
		columns := []int{slices.IndexFunc(heads, fromHeader().MatchString), slices.IndexFunc(heads, toHeader().MatchString)}
		if min(columns[0], columns[1]) < 0 || countNumbers(heads) > 0 || r.recurs(at, heads[columns[0]]) || r.recurs(at, heads[columns[1]]) {
			continue
		}
		// Other headers, such as "cell1, cell2, cell3", may stand over a matrix.
		r.isCertain = fromHeader().FindStringSubmatch(heads[columns[0]])[1] != "" && len(r.rows[at+1].cells) <= len(heads) && len(r.rows[at+1].cells) > 1
		var numeric []int
		for column, head := range heads {
			if !slices.Contains(columns[:2], column) && head != "" && !labelHeader().MatchString(head) && isNumber(cellAt(r.rows[at+1].cells, column)) {
				numeric = append(numeric, column)
			}
		}
		if named := slices.IndexFunc(heads, separationHeader().MatchString); named >= 0 {
			columns = append(columns, named)
		} else if len(numeric) == 1 && r.isCertain {
			columns = append(columns, numeric[0])
			r.warnf(row.number, "the column %s is taken as the separations", heads[numeric[0]])
		} else if numeric != nil && r.isCertain {
			r.warnf(row.number, "no column is called separation, so each is 1")
		}
		if !r.isCertain && (len(heads) > len(columns) || len(r.rows[at+1].cells) > len(heads)) {
			return false
		}
		r.rows, r.hasHeader = r.rows[at+1:], true
		for i, row := range r.rows {
			if len(row.cells) > len(heads) {
				r.rows[i].fault = errors.New("the row has more cells than the header")
			}
			if len(columns) == 3 && cellAt(row.cells, columns[2]) == "" {
				r.rows[i].fault = errors.New("the edge has no separation")
			}
			r.rows[i].cells = nil
			for _, column := range columns {
				if cell := cellAt(row.cells, column); cell != "" || len(r.rows[i].cells) < 2 {
					r.rows[i].cells = append(r.rows[i].cells, cell)
				}
			}
		}
		return true
	}
	return false
}
