package channel

import (
	"cmp"
	"slices"
	"strings"
)

// This file reads a matrix whose rows and columns have labels. Those pair them, so the columns may
// come in any order and among others.

// labelledTable is a header and the rows that it names.
type labelledTable struct {
	header       tableLine // with a cell over each cell of the rows
	labels       int       // the column that names the rows
	body         []tableLine
	columns      []int // of each row's node
	above, below []tableLine
}

// findLabelledTable returns nil if no line is the header of at least two rows.
func findLabelledTable(lines []tableLine) *labelledTable {
	const mostTitles, mostTries = 50, 8
	for at := range min(len(lines)-2, mostTitles) {
		tries := 0
		for labels, cell := range lines[at+1].cells {
			head := cellAt(lines[at].cells, labels)
			if labels > 0 && (isNumber(head) || isNumber(cell) && !nodeHeader().MatchString(head)) || tries == mostTries {
				continue
			}
			if t := pairLabels(lines, at, labels); t != nil {
				return t
			}
			tries++
		}
	}
	return nil
}

func isNodeLabel(cell string) bool {
	return cell != "" && !totalWord().MatchString(cell) && (len(cell) == 1 || !demandWord().MatchString(cell))
}

// pairLabels tries a line as the header, and a column as the labels.
func pairLabels(lines []tableLine, at, labels int) *labelledTable {
	t := &labelledTable{header: lines[at], labels: labels, above: lines[:at]}
	heads := t.header.cells
	if len(heads) < 2 || demandWord().MatchString(heads[0]) && countNumbers(heads) > 0 {
		return nil
	}
	columnOf := map[string]int{}
	for _, spell := range []func(string) string{strings.ToLower, strings.Clone} { // the exact spelling prevails
		for column, head := range heads {
			columnOf[spell(head)] = column + 1
		}
	}
	unpaired := 0
	for _, line := range lines[at+1:] {
		label := strings.TrimSuffix(cellAt(line.cells, labels), ":")
		column := cmp.Or(columnOf[label], columnOf[strings.ToLower(label)])
		switch {
		case column == 0 || !isNodeLabel(label) || len(line.cells) < 2 || !slices.ContainsFunc(line.cells, isNumber):
			if t.below = append(t.below, line); isNumber(label) {
				unpaired++
			}
		case slices.Contains(t.columns, column-1):
			return nil
		default:
			t.body, t.columns = append(t.body, line), append(t.columns, column-1)
		}
	}
	if len(t.body) < 2 || labels > 0 && t.body[0].number != lines[at+1].number || len(t.below) > len(t.body)+4 || unpaired > 1 && isNumber(heads[t.columns[0]]) {
		return nil
	}
	// The header may lack the corner. Among numbers, only its length shows that.
	widest := len(slices.MaxFunc(t.body, func(a, b tableLine) int { return len(a.cells) - len(b.cells) }).cells)
	if isNumber(heads[0]) && widest != len(heads)+1 {
		return nil
	}
	if labels == 0 && (slices.Contains(t.columns, 0) || widest == len(heads)+1 && heads[0] != "" && (isNumber(heads[0]) || demandWord().MatchString(heads[0]))) {
		t.header.cells = slices.Concat([]string{""}, heads)
		for i := range t.columns {
			t.columns[i]++
		}
	}
	// Between spaces an empty heading is lost, and with it the place of its column.
	if widest > len(t.header.cells) && slices.IsSorted(t.columns) && !strings.ContainsAny(t.header.text, ",;\t|") {
		return nil
	}
	if slices.Contains(t.columns, labels) || widest <= slices.Max(t.columns) {
		return nil
	}
	return t
}

func (m *matrixReader) takeLabelled(t *labelledTable) error {
	if at := slices.IndexFunc(t.below, func(l tableLine) bool { return l.fault != nil }); at >= 0 {
		return m.errorf(t.below[at].number, "%v", t.below[at].fault)
	}
	for i, line := range t.below { // scan looks for a label in front
		if label := cellAt(line.cells, t.labels); t.labels > 0 && label != "" && !isNumber(label) {
			t.below[i].cells = slices.Concat([]string{label}, line.cells)
		}
	}
	if err := m.scan(slices.Concat(t.above, t.below)); err != nil {
		return err
	}
	strays := m.rows
	m.rows, m.header = nil, nil
	for _, line := range t.body {
		if len(line.cells) <= slices.Max(t.columns) {
			return m.errorf(line.number, "the row has %d cells, but the header has %d", len(line.cells), len(t.header.cells))
		}
		m.rows = append(m.rows, tableRow{line: line.number, label: strings.TrimSuffix(line.cells[t.labels], ":"), cells: pick(line.cells, t.columns)})
	}
	others := t.otherColumns()
	for _, row := range strays {
		if row.label != "" && !demandWord().MatchString(row.label) && slices.ContainsFunc(others, func(c otherColumn) bool { return !c.isDemands && !c.isTotals }) {
			return m.errorf(row.line, "unknown node %s; no column has that name", row.label)
		}
	}
	for _, rows := range [][]tableRow{m.demands, m.totals, strays} {
		for i := range rows {
			if err := m.align(t, &rows[i]); err != nil {
				return err
			}
		}
	}
	if err := m.takeNamedColumn(t, others); err != nil {
		return err
	}
	for _, row := range strays {
		isNamed := row.isNamed || demandWord().MatchString(row.label)
		switch isSums := !isNamed && sumsColumns(row.cells, m.rows); {
		case isSums && m.demands != nil:
			m.warnf(row.line, "the row holds totals, and is left out")
		case m.demands != nil:
			return m.errorf(row.line, "unknown node %s; no column has that name, and the demands are given elsewhere", cmp.Or(row.label, cellAt(row.cells, 0)))
		default:
			if m.demands = []tableRow{row}; isSums {
				m.doubtDemands(false)
			} else if row.label != "" && !isNamed {
				m.warnf(row.line, "the row %s has no column, and is taken as the demands", row.label)
			}
		}
	}
	return m.takeOtherColumns(t, others)
}

func pick(cells []string, columns []int) (picked []string) {
	for _, column := range columns {
		picked = append(picked, cellAt(cells, column))
	}
	return picked
}

// align puts the cells of a row that is no node's in the order of the nodes.
func (m *matrixReader) align(t *labelledTable, row *tableRow) error {
	inOrder := slices.Sorted(slices.Values(t.columns))
	switch isBelow := row.line > t.header.number; {
	case isBelow && len(row.cells) > len(t.columns) && len(row.cells) >= inOrder[len(inOrder)-1]:
		lead := 0 // the label, if it had a column of its own
		if at := slices.IndexFunc(t.below, func(l tableLine) bool { return l.number == row.line }); len(t.below[at].cells) > len(row.cells) && (t.labels == 0 || row.label == "" || cellAt(row.cells, t.labels) != row.label) {
			lead = 1
		}
		row.cells = pick(slices.Concat(make([]string, lead), row.cells), t.columns)
	case len(row.cells) != len(t.columns) || slices.IsSorted(t.columns):
	case !isBelow:
		return m.errorf(row.line, "these numbers could be in the order of the rows or of the columns; put them under the matrix")
	default:
		ranks := make([]int, len(t.columns))
		for i, column := range t.columns {
			ranks[i], _ = slices.BinarySearch(inOrder, column)
		}
		row.cells = pick(row.cells, ranks)
	}
	return nil
}
