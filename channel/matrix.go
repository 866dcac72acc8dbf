package channel

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/internal/textio"
)

// This file finds a separation matrix and its demands in a table as people lay one out.

var demandWord = regexp.MustCompile(`(?i)^(?:[wdm]|.*(?:demand|weight|requirement|traffic|calls).*)$`)

// tableRow is a line of numbers, perhaps after a label.
type tableRow struct {
	line    int
	label   string
	cells   []string
	isNamed bool // as the demands, by the title above it
}

type matrixReader struct {
	name    string
	header  []string // the line above the first row of the matrix
	rows    []tableRow
	demands []tableRow // one row, or for a column one row for each cell
}

func (m *matrixReader) errorf(line int, format string, args ...any) error {
	return textio.Errorf(m.name, line, format, args...)
}

func isNumber(cell string) bool {
	_, err := textio.Number(cell)
	return err == nil
}

func splitCells(line string) ([]string, error) {
	delimiter := ' '
	if at := slices.IndexFunc([]string{"\t", ";", ","}, func(d string) bool { return strings.Contains(strings.TrimSpace(line), d) }); at >= 0 {
		delimiter = rune("\t;,"[at])
	}
	cells, err := textio.Cells(strings.Trim(line, "[] \n"), delimiter)
	if len(cells) > 0 { // "Demands: 3, 4"
		if label, first, found := strings.Cut(cells[0], ":"); found && isNumber(strings.TrimSpace(first)) {
			cells = slices.Concat([]string{label, strings.TrimSpace(first)}, cells[1:])
		}
	}
	return cells, err
}

func readMatrix(text, name string) (*Network, error) {
	m := &matrixReader{name: name}
	if err := m.scan(text); err != nil {
		return nil, err
	}
	if len(m.rows) == 0 {
		return nil, m.errorf(1, "found no network: neither DIMACS lines, nor constraints, nor a matrix")
	}
	m.takeNumericHeader()
	if err := m.takeDemands(); err != nil {
		return nil, err
	}
	return m.network()
}

// scan sorts the lines into rows, the header, a row labelled as demands, and titles.
func (m *matrixReader) scan(text string) error {
	var title []string
	number := 0
	for line := range strings.Lines(text) {
		number++
		cells, err := splitCells(textio.WithoutComment(line))
		if len(cells) == 0 || strings.HasPrefix(cells[0], "%") {
			if err != nil && m.rows != nil {
				return m.errorf(number, "%v", err)
			}
			continue
		}
		row := tableRow{line: number, cells: cells, isNamed: demandWord.MatchString(strings.Join(title, " "))}
		if !isNumber(cells[0]) {
			row.label, row.cells = strings.TrimSuffix(cells[0], ":"), cells[1:]
		}
		numbers := len(slices.DeleteFunc(slices.Clone(row.cells), func(cell string) bool { return !isNumber(cell) }))
		isSetting := numbers == 1 && strings.ContainsAny(line, ":=") // "Number of cells: 21"
		switch {
		case 2*numbers <= len(row.cells) && (row.label != "" || cells[0] == "") || isSetting && !demandWord.MatchString(row.label):
			title = cells
			continue
		case len(row.label) > 1 && demandWord.MatchString(row.label) && m.demands == nil:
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

// takeNumericHeader handles nodes that are labelled by numbers, along the top and down the side.
func (m *matrixReader) takeNumericHeader() {
	top, rest := m.rows[0], m.rows[1:]
	var side []string
	for _, row := range rest {
		if row.label != "" && !demandWord.MatchString(row.label) || len(row.cells) < 2 {
			side = nil
			break
		}
		if row.label == "" {
			side = append(side, row.cells[0])
		}
	}
	labels := slices.DeleteFunc(slices.Clone(top.cells), demandWord.MatchString)
	if len(side) == 0 || !slices.Equal(labels, side) || len(top.cells) != len(rest[0].cells)-1 {
		// A header of words may still stand over a first column of numbers.
		if len(m.header) != len(top.cells) || len(top.cells) <= len(m.rows) || top.label != "" || demandWord.MatchString(m.header[0]) ||
			len(top.cells) == len(m.rows)+1 && slices.ContainsFunc(m.header, demandWord.MatchString) || m.demands == nil && len(top.cells) == len(m.rows)+1 {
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

// reading is one way to divide the numbers into a matrix and demands.
type reading struct {
	rows, demands []tableRow
	isNamed       bool
}

// asymmetry counts the pairs of cells that differ from their mirror images.
func (r reading) asymmetry() (count int) {
	for i, row := range r.rows {
		for j := range i {
			if a, b := row.cells[j], r.rows[j].cells[i]; a != b {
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
	case height == width:
		return nil
	case m.demands == nil && height == width+1:
		for _, at := range []int{0, width} {
			named := m.rows[at].isNamed || demandWord.MatchString(m.rows[at].label)
			readings = append(readings, reading{slices.Delete(slices.Clone(m.rows), at, at+1), m.rows[at : at+1], named})
		}
	case m.demands == nil && width == height+1:
		for _, at := range []int{0, height} {
			heading := len(m.header) - width + at
			r := reading{isNamed: len(m.header) >= width && demandWord.MatchString(m.header[heading])}
			for _, row := range m.rows {
				r.demands = append(r.demands, tableRow{line: row.line, cells: row.cells[at : at+1]})
				row.cells = slices.Delete(slices.Clone(row.cells), at, at+1)
				r.rows = append(r.rows, row)
			}
			readings = append(readings, r)
		}
	default:
		return m.errorf(m.rows[height-1].line, "found %d rows of %d numbers, which is not a square matrix with one row or column of demands", height, width)
	}
	first, last := readings[0], readings[1]
	order := first.asymmetry() - last.asymmetry()
	if first.isNamed != last.isNamed && (order == 0 || first.isNamed == (order < 0) || last.isNamed) {
		order = map[bool]int{true: -1, false: 1}[first.isNamed]
	}
	if order == 0 && first.asymmetry() == 0 && !sameNumbers(first, last) {
		return m.errorf(m.rows[0].line, "the demands could be first or last; label them \"demand\"")
	}
	if order >= 0 {
		first = last
	}
	m.rows, m.demands = first.rows, first.demands
	return nil
}

func sameNumbers(a, b reading) bool {
	same := func(x, y tableRow) bool { return slices.Equal(x.cells, y.cells) }
	return slices.EqualFunc(a.rows, b.rows, same) && slices.EqualFunc(a.demands, b.demands, same)
}

// names returns the labels of the rows, or else of the columns, and checks that those agree.
func (m *matrixReader) names() ([]string, error) {
	size := len(m.rows)
	heads := m.header
	if len(heads) > size {
		heads = slices.DeleteFunc(slices.Clone(heads), func(head string) bool { return len(head) > 1 && demandWord.MatchString(head) })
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
		if len(heads) == size && distinct && !strings.HasSuffix(heads[size-1], ":") && !slices.ContainsFunc(heads, titleWord.MatchString) {
			names[i] = cmp.Or(names[i], heads[i])
		}
		names[i] = cmp.Or(names[i], fmt.Sprint(i+1))
	}
	return names, nil
}

var titleWord = regexp.MustCompile(`(?i)^(?:.*(?:matrix|separation|network|constraint).*|)$`)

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
