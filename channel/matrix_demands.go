package channel

import (
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/base/lazy"
	"github.com/tilecover/tilecover/internal/text/textio"
)

// This file tells the demands beside a matrix from the matrix, and from its totals.

var (
	demandWord = lazy.Compile(`(?i)^(?:[wdm]|.*(?:demand|weight|requirement|traffic|calls).*)$`)
	totalWord  = lazy.Compile(`(?i)^(?:(?:grand|column|col|row)[ _]?)?(?:totals?|sums?|summe|gesamt|[Σ∑])(?:[ _](?:demands?|calls))?:?$`)
)

// reading is one way to divide the numbers into a matrix and demands.
type reading struct {
	rows, demands []tableRow
	isNamed       bool
}

// asymmetry counts the pairs of cells that differ from their mirror images.
func (r reading) asymmetry() (count int) {
	for i, row := range r.rows {
		for j := range min(i, len(row.cells)) {
			if a, b := row.cells[j], cellAt(r.rows[j].cells, i); a != b {
				x, _ := textio.Number(a)
				if y, _ := textio.Number(b); !x.Equal(y) {
					count++
				}
			}
		}
	}
	return count
}

// takeDemands finds an unlabelled row or column of demands, at either end, by the symmetry of the rest.
func (m *matrixReader) takeDemands() error {
	height, width, rowsOfWidth := len(m.rows), 0, map[int]int{}
	for _, row := range m.rows {
		if rowsOfWidth[len(row.cells)]++; rowsOfWidth[len(row.cells)] > rowsOfWidth[width] {
			width = len(row.cells)
		}
	}
	for _, row := range m.rows {
		if len(row.cells) != width {
			return m.errorf(row.line, "the row has %d numbers, but others have %d", len(row.cells), width)
		}
	}
	var readings []reading
	switch {
	case height == width && (m.Format == DemandsFirst || m.Format == DemandsLast) && m.demands == nil:
		return m.errorf(m.rows[0].line, "the matrix is square, with no row or column of demands")
	case height == width:
		return nil
	case m.demands == nil && height == width+1:
		for _, at := range []int{0, width} {
			named := m.rows[at].isNamed || demandWord().MatchString(m.rows[at].label)
			readings = append(readings, reading{slices.Delete(slices.Clone(m.rows), at, at+1), m.rows[at : at+1], named})
		}
	case m.demands == nil && width == height+1:
		for _, at := range []int{0, height} {
			heading := len(m.header) - width + at
			r := reading{isNamed: len(m.header) >= width && demandWord().MatchString(m.header[heading])}
			for _, row := range m.rows {
				r.demands = append(r.demands, tableRow{line: row.line, cells: row.cells[at : at+1]})
				row.cells = slices.Delete(slices.Clone(row.cells), at, at+1)
				r.rows = append(r.rows, row)
			}
			readings = append(readings, r)
		}
	case height < width:
		return m.errorf(m.rows[height-1].line, "found %d rows of %d numbers, which is not a square matrix with one row or column of demands; the file may have been cut short", height, width)
	default:
		return m.errorf(m.rows[height-1].line, "found %d rows of %d numbers, which is not a square matrix with one row or column of demands", height, width)
	}
	first, last := readings[0], readings[1]
	order := first.asymmetry() - last.asymmetry()
	if first.isNamed != last.isNamed && (order == 0 || first.isNamed == (order < 0) || last.isNamed) {
		order = map[bool]int{true: -1, false: 1}[first.isNamed]
	}
	if chosen, isChosen := map[Format]int{DemandsFirst: -1, DemandsLast: 1}[m.Format]; isChosen {
		order = chosen
	}
	if order == 0 && first.asymmetry() == 0 && !sameNumbers(first, last) {
		return m.errorf(m.rows[0].line, "the demands could be first or last; label them \"demand\", or %s", m.choose(DemandsFirst, DemandsLast))
	}
	if order >= 0 {
		first = last
	}
	m.rows, m.demands = first.rows, first.demands
	if !first.isNamed && m.Format != DemandsFirst && m.Format != DemandsLast {
		m.doubtDemands(order >= 0 && width > height)
	}
	return nil
}

func sameNumbers(a, b reading) bool {
	same := func(x, y tableRow) bool { return slices.Equal(x.cells, y.cells) }
	return slices.EqualFunc(a.rows, b.rows, same) && slices.EqualFunc(a.demands, b.demands, same)
}

// doubtDemands warns if unlabelled demands could be totals, labels, or the last column of a matrix that
// has lost its last row.
func (m *matrixReader) doubtDemands(isLastColumn bool) {
	var cells []string
	for _, row := range m.demands {
		cells = append(cells, row.cells...)
	}
	last := m.demands[len(m.demands)-1].line
	if len(m.rows) > 1 && sumsColumns(cells, m.rows) {
		m.warnf(last, "the numbers taken as demands are the totals of the matrix; label them \"demand\" or \"total\"")
		return
	}
	if numbers := naturals(cells); len(numbers) > 2 && m.demands[0].line <= m.rows[0].line && !isLastColumn && isSeries(numbers) {
		m.warnf(m.demands[0].line, "%d, %d, … are taken as demands; if they number the nodes, do so along the top and down the side", numbers[0], numbers[1])
	}
	for i, row := range m.rows {
		demand, _ := textio.Number(cells[i])
		coSite, _ := textio.Number(row.cells[i])
		isLastColumn = isLastColumn && demand.Cmp(coSite) < 0
	}
	if isLastColumn && slices.Contains(cells, "0") {
		m.warnf(last, "the last column is taken as demands, but looks like separations; the file may have been cut short by a row")
	}
}

// isSeries reports whether the numbers count up from 0 or 1.
func isSeries(numbers []int64) bool {
	for i, number := range numbers {
		if number != numbers[0]+int64(i) {
			return false
		}
	}
	return numbers[0] <= 1
}

// settleTotals leaves out the rows labelled as totals, but for one that can only be the demands.
func (m *matrixReader) settleTotals() {
	for _, row := range m.totals {
		isNamed := demandWord().MatchString(row.label)
		switch {
		case m.demands != nil || len(row.cells) != len(m.rows) || !isNamed && sumsColumns(row.cells, m.rows):
			m.warnf(row.line, "the row %s holds totals, and is left out", row.label)
			continue
		case !isNamed:
			m.warnf(row.line, "the row %s does not hold the sums of the columns, and is taken as the demands", row.label)
		}
		m.demands = []tableRow{row}
	}
}

// isSum reports whether a cell is the sum of some others.
func isSum(cell string, terms []string) bool {
	rest, errCell := textio.Number(cell)
	values, err := textio.Numbers(terms)
	for _, value := range values {
		rest = rest.Sub(value)
	}
	return errCell == nil && err == nil && rest.Equal(exact.Rat{})
}

// sumsColumns reports whether the cells are the sums of the columns of some rows.
func sumsColumns(cells []string, rows []tableRow) bool {
	for j, cell := range cells {
		var column []string
		for _, row := range rows {
			column = append(column, cellAt(row.cells, j))
		}
		if !isSum(cell, column) {
			return false
		}
	}
	return len(cells) > 0
}

// sumsRows reports whether the last column of some rows holds the sums of the square matrix or of all the rest.
func sumsRows(column []string, rows []tableRow) bool {
	for i, row := range rows {
		rest := row.cells[:len(row.cells)-1]
		if !isSum(column[i], rest) && !isSum(column[i], rest[:min(len(rows), len(rest))]) {
			return false
		}
	}
	return true
}
