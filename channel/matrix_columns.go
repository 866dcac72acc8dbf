package channel

import (
	"slices"
	"strings"

	"github.com/tilecover/tilecover/internal/base/lazy"
)

// This file sorts the columns of a labelled matrix that have no row: demands, totals and others.

// otherColumn is a column with numbers that is no node's.
type otherColumn struct {
	head                string
	cells               []tableRow
	isDemands, isTotals bool
}

func (t *labelledTable) otherColumns() (others []otherColumn) {
	width := len(t.header.cells)
	for _, line := range t.body {
		width = max(width, len(line.cells))
	}
	for column := range width {
		if column == t.labels || slices.Contains(t.columns, column) {
			continue
		}
		head, numbers := cellAt(t.header.cells, column), 0
		c := otherColumn{head: head, isDemands: demandWord().MatchString(head), isTotals: totalWord().MatchString(head)}
		for _, line := range t.body {
			cell := []string{cellAt(line.cells, column)}
			c.cells, numbers = append(c.cells, tableRow{line: line.number, cells: cell}), numbers+countNumbers(cell)
		}
		if 2*numbers > len(t.body) || c.isDemands && numbers > 0 {
			others = append(others, c)
		}
	}
	return others
}

var plainDemandWord = lazy.Compile(`(?i)^demands?$`)

// rank orders the claims of columns to hold the demands.
func (c otherColumn) rank() int {
	switch {
	case !c.isDemands:
		return 0
	case len(c.head) == 1:
		return 1
	case plainDemandWord().MatchString(c.head):
		return 4
	case strings.Contains(strings.ToLower(c.head), "demand"):
		return 3
	}
	return 2
}

// takeNamedColumn takes the demands from the column that is best named for them.
func (m *matrixReader) takeNamedColumn(t *labelledTable, others []otherColumn) error {
	slices.SortStableFunc(others, func(a, b otherColumn) int { return b.rank() - a.rank() })
	if len(others) == 0 || !others[0].isDemands || m.demands != nil && others[0].rank() < 3 {
		return nil
	}
	best := others[0]
	if len(others) > 1 && others[1].rank() == best.rank() {
		return m.errorf(t.header.number, "the demands could be the column %s or the column %s; call one of them \"demand\"", best.head, others[1].head)
	}
	for i, cell := range best.cells {
		if m.demands != nil && !isSum(cellAt(m.demands[0].cells, i), cell.cells) {
			return m.errorf(cell.line, "the demand of %s differs from that on line %d", m.rows[i].label, m.demands[0].line)
		}
	}
	if m.demands, others[0].cells = best.cells, nil; m.isLikeNode(best.head) {
		m.warnf(t.header.number, "the column %s is taken as the demands; if it is a node, the file was cut short", best.head)
	}
	return nil
}

var notDemandWord = lazy.Compile(`(?i)^(?:[xyz]|id|index|no\.?|lat|lon|long|lng|latitude|longitude|easting|northing|height|degree|notes?|comments?)$`)

// takeOtherColumns leaves out the remaining columns, but for a single one where demands are lacking.
func (m *matrixReader) takeOtherColumns(t *labelledTable, others []otherColumn) error {
	line := t.header.number
	var unknown []otherColumn
	for _, c := range others {
		switch {
		case c.cells == nil:
		case m.isLikeNode(c.head):
			return m.errorf(line, "the column %s has no row; the file may have been cut short", c.head)
		case c.isTotals && (m.demands != nil || sumsColumns(c.values(), m.rows)):
			m.warnf(line, "the column %s holds totals, and is left out", c.head)
		case !notDemandWord().MatchString(c.head):
			unknown = append(unknown, c)
		}
	}
	if len(unknown) > 1 && m.demands == nil {
		return m.errorf(line, "the demands could be the column %q or the column %q; call one of them \"demand\"", unknown[0].head, unknown[1].head)
	}
	for _, c := range unknown {
		switch {
		case m.demands != nil:
			m.warnf(line, "the column %q has no row, and is left out; if it is a node, the file was cut short", c.head)
		case c.head == "":
			m.demands = c.cells
			m.doubtDemands(false)
		default:
			m.demands = c.cells
			m.warnf(line, "the column %q has no row, and is taken as the demands; if it is a node, the file was cut short", c.head)
		}
	}
	return nil
}

func (c otherColumn) values() (cells []string) {
	for _, row := range c.cells {
		cells = append(cells, row.cells...)
	}
	return cells
}

var digits = lazy.Compile(`[0-9]+`)

// isLikeNode reports whether a heading continues the series of the nodes' names, as C does A and B,
// or cell3 does cell1 and cell2.
func (m *matrixReader) isLikeNode(head string) bool {
	last := m.rows[len(m.rows)-1].label
	if len(head) == 1 && slices.ContainsFunc(m.rows, func(row tableRow) bool {
		return len(row.label) == 1 && (head[0] == row.label[0]+1 || head[0] == row.label[0]-1)
	}) {
		return true
	}
	return digits().MatchString(head) && digits().ReplaceAllString(head, "0") == digits().ReplaceAllString(last, "0")
}
