package channel

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/internal/base/lazy"
)

// This file finds a separation matrix and its demands in a table as people lay one out.

// tableRow is a line of numbers, perhaps after a label.
type tableRow struct {
	line    int
	label   string
	cells   []string
	isNamed bool // as the demands, by the title above it
}

type matrixReader struct {
	*source
	header  []string // the line above the first row of the matrix
	rows    []tableRow
	demands []tableRow // one row, or for a column one row for each cell
	totals  []tableRow
}

func (s *source) readMatrix(lines []tableLine) (*Network, error) {
	m := &matrixReader{source: s}
	var err error
	if table := findLabelledTable(lines); table != nil {
		err = m.takeLabelled(table)
	} else {
		err = m.takeByPosition(lines)
	}
	if err != nil {
		return nil, err
	}
	m.settleTotals()
	return m.network()
}

// takeByPosition finds the matrix and the demands where labels do not pair the rows with the columns.
func (m *matrixReader) takeByPosition(lines []tableLine) error {
	if err := m.scan(lines); err != nil {
		return err
	}
	if len(m.rows) == 0 {
		return m.errorf(1, "found no network: neither DIMACS lines, nor constraints, nor edges, nor a matrix")
	}
	m.dropNotesAndTotals()
	m.takeNumericHeader()
	last := m.rows[len(m.rows)-1]
	endsInSums := len(m.rows) > 2 && sumsColumns(last.cells, m.rows[:len(m.rows)-1])
	err := m.takeDemands()
	if endsInSums && (err != nil || (reading{rows: m.rows}).asymmetry() > 0) {
		return m.errorf(last.line, "this is a row of totals, the sums of the columns; delete it, or label it \"total\"")
	}
	return err
}

// scan sorts the lines into rows, the header, rows labelled as demands or totals, and titles.
func (m *matrixReader) scan(lines []tableLine) error {
	var title []string
	for _, line := range lines {
		cells := line.cells
		if line.fault != nil {
			if m.rows != nil {
				return m.errorf(line.number, "%v", line.fault)
			}
			continue
		}
		row := tableRow{line: line.number, cells: cells, isNamed: demandWord().MatchString(strings.Join(title, " "))}
		if !isNumber(cells[0]) {
			row.label, row.cells = strings.TrimSuffix(cells[0], ":"), cells[1:]
		}
		numbers := countNumbers(row.cells)
		isSetting := numbers == 1 && strings.ContainsAny(line.text, ":=") // "Number of cells: 21"
		switch {
		case numbers > 0 && totalWord().MatchString(row.label):
			m.totals = append(m.totals, row)
		case 2*numbers <= len(row.cells) && (row.label != "" || cells[0] == "") || isSetting && !demandWord().MatchString(row.label):
			title = cells
			continue
		case len(row.label) > 1 && demandWord().MatchString(row.label) && m.demands == nil:
			m.demands = []tableRow{row}
		default:
			if len(m.rows) == 0 || title != nil && len(m.rows) == 1 {
				m.header = title
			}
			m.rows = append(m.rows, row)
		}
		title = nil
	}
	return nil
}

// dropNotesAndTotals takes out the last columns of rows without labels, if the header shows them
// to be notes or totals.
func (m *matrixReader) dropNotesAndTotals() {
	for at := len(m.header) - 1; at >= len(m.rows)-1 && at > 0 && m.rows[0].label == ""; at-- {
		var column []string
		for _, row := range m.rows {
			if len(row.cells) > at+1 {
				return
			}
			column = append(column, cellAt(row.cells, at))
		}
		if isTotals := totalWord().MatchString(m.header[at]) && !demandWord().MatchString(m.header[at]); isTotals && sumsRows(column, m.rows) {
			m.warnf(m.rows[0].line, "the column %s holds totals, and is left out", m.header[at])
		} else if countNumbers(column) > 0 || strings.Join(column, "") == "" {
			return
		}
		m.header = m.header[:at]
		for i, row := range m.rows {
			m.rows[i].cells = row.cells[:min(at, len(row.cells))]
		}
	}
}

// takeNumericHeader handles nodes that are labelled by numbers, along the top and down the side.
func (m *matrixReader) takeNumericHeader() {
	top, rest := m.rows[0], m.rows[1:]
	var side []string
	for _, row := range rest {
		if row.label != "" && !demandWord().MatchString(row.label) || len(row.cells) < 2 {
			side = nil
			break
		}
		if row.label == "" {
			side = append(side, row.cells[0])
		}
	}
	labels := slices.DeleteFunc(slices.Clone(top.cells), demandWord().MatchString)
	if len(side) == 0 || !slices.Equal(labels, side) || len(top.cells) != len(rest[0].cells)-1 {
		// A header of words may still stand over a first column of numbers.
		if len(m.header) != len(top.cells) || len(top.cells) <= len(m.rows) || top.label != "" || demandWord().MatchString(m.header[0]) ||
			len(top.cells) == len(m.rows)+1 && slices.ContainsFunc(m.header, demandWord().MatchString) || m.demands == nil && len(top.cells) == len(m.rows)+1 {
			return
		}
		rest = m.rows
	} else {
		m.header = top.cells
	}
	for i, row := range rest {
		if row.label == "" {
			rest[i].label, rest[i].cells = row.cells[0], row.cells[1:]
		}
	}
	m.rows = rest
}

// names returns the labels of the rows, or else of the columns, and checks that those agree.
func (m *matrixReader) names() ([]string, error) {
	size := len(m.rows)
	heads := m.header
	if len(heads) > size {
		heads = slices.DeleteFunc(slices.Clone(heads), func(head string) bool { return len(head) > 1 && demandWord().MatchString(head) })
	}
	if len(heads) == size+1 {
		heads = heads[1:]
	}
	names := make([]string, size)
	for i, row := range m.rows {
		names[i] = row.label
		if len(heads) == size && row.label != "" && slices.Contains(heads, row.label) && heads[i] != row.label {
			return nil, m.errorf(row.line, "row %d is %s, but column %d is %s; put them in the same order", i+1, row.label, i+1, heads[i])
		}
		if row.label != "" && slices.Contains(names[:i], row.label) {
			return nil, m.errorf(row.line, "the node %s has two rows", row.label)
		}
	}
	distinct := len(slices.Compact(slices.Sorted(slices.Values(heads)))) == size
	for i, row := range m.rows {
		if row.label != "" && len(heads) == size && !slices.Contains(heads, row.label) && slices.ContainsFunc(names, func(n string) bool { return slices.Contains(heads, n) }) {
			return nil, m.errorf(row.line, "unknown node %s; no column has that name", row.label)
		}
		// A title with as many words as there are nodes is no header.
		if len(heads) == size && distinct && !strings.HasSuffix(heads[size-1], ":") && !slices.ContainsFunc(heads, titleWord().MatchString) {
			names[i] = cmp.Or(names[i], heads[i])
		}
		names[i] = cmp.Or(names[i], fmt.Sprint(i+1))
	}
	return names, nil
}

var titleWord = lazy.Compile(`(?i)^(?:.*(?:matrix|separation|network|constraint).*|)$`)

func (m *matrixReader) network() (*Network, error) {
	names, err := m.names()
	if err != nil {
		return nil, err
	}
	nodes, separations := make([]Node, len(m.rows)), pairs{}
	values := make([][]int64, len(m.rows))
	for i, row := range m.rows {
		nodes[i], values[i] = Node{Name: names[i], Demand: 1}, make([]int64, len(row.cells))
		for j, cell := range row.cells {
			if values[i][j], err = wholeNumber(cell, checkSeparation); err != nil {
				return nil, m.errorf(row.line, "%v", err)
			}
			if j < i && values[i][j] != values[j][i] {
				return nil, m.errorf(row.line, "the matrix is not symmetric: nodes %s and %s have %d here but %d on line %d",
					names[i], names[j], values[i][j], values[j][i], m.rows[j].line)
			}
			if j == i || j < i && values[i][j] > 0 {
				separations[[2]int{j, i}] = statement{value: values[i][j]}
			}
		}
	}
	node := 0
	for _, row := range m.demands {
		if len(m.demands) == 1 && len(row.cells) != len(nodes) {
			return nil, m.errorf(row.line, "there are %d demands for %d nodes", len(row.cells), len(nodes))
		}
		for _, cell := range row.cells {
			if nodes[node].Demand, err = wholeNumber(cell, checkDemand); err != nil {
				return nil, m.errorf(row.line, "%v", err)
			}
			node++
		}
	}
	return build(m.name, nodes, separations)
}
