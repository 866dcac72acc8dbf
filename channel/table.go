package channel

import (
	"errors"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/internal/base/lazy"
	"github.com/tilecover/tilecover/internal/text/textio"
)

// This file splits a table into cells, and tells a matrix from a list of edges.

// tableLine is a line that is neither blank nor a comment. It has cells or a fault.
type tableLine struct {
	number int
	text   string
	cells  []string
	fault  error
}

func (s *source) table() (lines []tableLine) {
	for number, text := range textio.Records(s.text) {
		text = textio.WithoutComment(text)
		cells, err := splitNumbers(text)
		if err != nil || len(cells) > 0 && !strings.HasPrefix(cells[0], "%") && !strings.HasPrefix(cells[0], "//") {
			lines = append(lines, tableLine{number, text, cells, err})
		}
	}
	return lines
}

// splitNumbers is splitCells, unless a comma or semicolon parts more numbers: a note may hold any delimiter.
func splitNumbers(line string) ([]string, error) {
	cells, err := splitCells(line)
	for _, delimiter := range ";," {
		if strings.ContainsRune(line, delimiter) && strings.ContainsAny(line, strings.Trim(";\t", string(delimiter))) {
			if other, errOther := textio.Cells(line, delimiter); errOther == nil && (err != nil || countNumbers(other) > countNumbers(cells)) {
				cells, err = other, nil
			}
		}
	}
	return cells, err
}

var (
	markdownRule  = lazy.Compile(`^[\s|:]*---[\s|:-]*$`)
	quoted        = lazy.Compile(`"[^"]*"`)
	separatorHint = lazy.Compile(`(?i)^sep=.$`) // a first line for Excel
)

func splitCells(line string) ([]string, error) {
	delimiter, trimmed := ' ', strings.TrimSpace(line)
	if markdownRule().MatchString(trimmed) || separatorHint().MatchString(trimmed) {
		return nil, nil
	}
	if len(trimmed) > 2 && trimmed[0] == '|' && trimmed[len(trimmed)-1] == '|' {
		line, delimiter = trimmed[1:], '|'
	} else if at := slices.IndexFunc([]string{"\t", ";", ","}, func(d string) bool { return strings.Contains(outsideQuotes(trimmed), d) }); at >= 0 {
		delimiter = rune("\t;,"[at])
	} else if strings.Contains(trimmed, "|") && !strings.Contains(strings.NewReplacer(" |", "", "| ", "").Replace(trimmed), " ") {
		delimiter = '|'
	}
	if strings.HasPrefix(trimmed, "[") {
		line = strings.TrimSuffix(trimmed, ",")
	}
	cells, err := textio.Cells(strings.Trim(line, "[] \n"), delimiter)
	if len(cells) > 0 { // "Demands: 3, 4"
		if label, first, found := strings.Cut(cells[0], ":"); found && isNumber(strings.TrimSpace(first)) {
			cells = slices.Concat([]string{label, strings.TrimSpace(first)}, cells[1:])
		}
	}
	return cells, err
}

// outsideQuotes returns the part of a line in which to look for its delimiter.
func outsideQuotes(line string) string {
	outside := line
	if strings.Contains(line, `"`) {
		outside = quoted().ReplaceAllString(line, "")
	}
	if !strings.ContainsAny(outside, "\t;,") {
		return line
	}
	return outside
}

func isNumber(cell string) bool {
	_, err := textio.Number(cell)
	return err == nil
}

func countNumbers(cells []string) (count int) {
	for _, cell := range cells {
		if isNumber(cell) {
			count++
		}
	}
	return count
}

// cellAt returns a cell, which is empty past the end of its row.
func cellAt(cells []string, at int) string {
	if at < len(cells) {
		return cells[at]
	}
	return ""
}

var matrixTitle = lazy.Compile(`(?i)matrix|demand`)

// readTable reads a matrix or a list of edges. Only a table of a few short rows can be both.
func (s *source) readTable() (*Network, error) {
	lines, asEdges := s.table(), *s
	list, errList := asEdges.readEdges(lines)
	var matrix *Network
	var errMatrix error
	const longestSmallMatrix = 10 // in lines, with titles
	list.isCertain = list.isCertain || errList == nil && list.isLikely && list.isLong && list.rowCount > longestSmallMatrix
	if !list.isCertain {
		matrix, errMatrix = s.readMatrix(lines)
	}
	switch {
	case list.isCertain, errMatrix != nil && list.isLikely && (list.isLong || errList == nil && list.fitsBetter()):
		s.warnings = asEdges.warnings
		return list.network, errList
	case errMatrix != nil:
		if fault, ok := errors.AsType[*textio.Error](errMatrix); ok && (errList == nil || list.isAmbiguous) {
			return nil, s.errorf(fault.Line, "%s; if this is a list of edges and no matrix, say so with %s %s", fault.Cause, s.FormatSetting, list.formats())
		}
		return nil, errMatrix
	case !list.isLikely, errList != nil && !list.isAmbiguous, matrixTitle().MatchString(s.text), !list.hasHeader && hasSerialNames(matrix):
	case list.isSimple && list.isGapless, (list.isSimple || list.isAmbiguous) && !coSitesLead(matrix):
		return nil, s.errorf(list.line, "this could be a separation matrix of %d nodes or a list of edges; %s", matrix.Len(), s.choose(Matrix, list.formats()))
	case list.isSimple || list.isAmbiguous || !coSitesLead(matrix):
		s.warnf(list.line, "this is read as a separation matrix of %d nodes, but could be a list of edges; %s", matrix.Len(), s.choose(Matrix, EdgeList))
	}
	return matrix, nil
}

// hasSerialNames reports whether a header gave names that differ only at their ends, unlike the words of a title.
func hasSerialNames(n *Network) bool {
	first, last := n.nodes[0].Name, n.nodes[n.Len()-1].Name
	return !isNumber(first) && first != last && first[:len(first)-1] == last[:len(last)-1]
}

// coSitesLead reports whether no separation exceeds the co-site ones of its nodes, as is usual in a matrix.
func coSitesLead(n *Network) bool {
	for i, node := range n.nodes {
		if slices.ContainsFunc(n.edges[i], func(e Edge) bool { return e.Separation > node.CoSite }) {
			return false
		}
	}
	return true
}
