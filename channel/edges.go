package channel

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/tilecover/tilecover/internal/base/lazy"
)

// This file reads lists of edges: rows "from to [separation]" under an optional title, header or count.

// edgeList is the reading of a table as edges, and how well it fits.
type edgeList struct {
	network  *Network
	rowCount int
	line     int // of the first edge

	hasHeader   bool
	isCertain   bool // the header or the length leaves no doubt
	isLikely    bool // the rows have two or three cells, and both ends are of one kind
	isLong      bool // it is no matrix with a misprint
	isTall      bool // it is no matrix, unless with both demands and totals
	holdsMatrix bool // three of its five rows are symmetric
	isSimple    bool // it has no loop, zero, missing separation or stray repeat
	isGapless   bool // the nodes are numbered from 0 or 1, with none left out
	isAmbiguous bool // the first line could be a count or an edge
}

// fitsBetter reports whether a short table is rather a list of edges than a faulty matrix.
func (l edgeList) fitsBetter() bool { return l.isSimple && !l.holdsMatrix && (l.isGapless || l.isTall) }

// formats names the formats that would read the list.
func (l edgeList) formats() Format {
	if l.isAmbiguous {
		return EdgeList + " (or " + CountedEdges + ", if the first line counts nodes and edges)"
	}
	return EdgeList
}

var (
	// networkxData is the dictionary that NetworkX writes after an edge.
	networkxData = lazy.Compile(`\s\{(?:['"]weight['"]: *([^,}]+))?\}\s*$`)
	edgeMarks    = strings.NewReplacer(" -- ", " ", " -> ", " ", " - ", " ")
)

// edgeReader holds the rows of a list, cut down to the two ends and the separation.
type edgeReader struct {
	*source
	edgeList
	rows         []tableLine
	isOtherTable bool // above the rows stand demands, or a header such as "cell, x, y"
	isNamed      bool // the nodes are not all numbers
	width        int  // of most rows
	size         int  // the number of nodes by a count line, or 0
}

func (s *source) readEdges(lines []tableLine) (edgeList, error) {
	r := edgeReader{source: s}
	for _, line := range lines {
		if strings.ContainsAny(line.text, "{(-") {
			text := edgeMarks.Replace(networkxData().ReplaceAllString(line.text, " $1"))
			if inside, isTuple := strings.CutPrefix(strings.TrimSpace(text), "("); isTuple {
				text = strings.TrimRight(inside, "),")
			}
			line.cells, line.fault = splitNumbers(text)
		}
		r.rows = append(r.rows, line)
	}
	if last := len(r.rows) - 1; last > 0 && isEndMark(r.rows[last].cells) {
		r.rows = r.rows[:last]
	}
	if last := len(r.rows) - 1; last > 0 && totalWord().MatchString(cellAt(r.rows[last].cells, 0)) && countNumbers(r.rows[last].cells) > 0 {
		s.warnf(r.rows[last].number, "the row %s holds totals, and is left out", r.rows[last].cells[0])
		r.rows = r.rows[:last]
	}
	counts := r.takeHead()
	if len(r.rows) == 0 {
		return edgeList{}, s.errorf(1, "found no edges")
	}
	r.judgeShape(len(counts))
	if !r.isLikely && !r.isCertain && s.Format == "" && len(r.rows) > 1 && r.width != 2 {
		return r.edgeList, errors.ErrUnsupported // the matrix reader has the word
	}
	err := r.takeCounts(counts)
	if err == nil {
		r.network, err = r.build()
	}
	return r.edgeList, err
}

// judgeShape sets what the rows show before they are read.
func (r *edgeReader) judgeShape(countLines int) {
	var names [2]int
	widest, seen, recurs := 0, map[string]bool{}, false
	for _, row := range r.rows {
		widest = max(widest, len(row.cells))
		for end, cell := range row.cells[:min(2, len(row.cells))] {
			if !isNumber(cell) {
				names[end]++
			}
			recurs, seen[cell] = recurs || seen[cell], true
		}
	}
	height := len(r.rows) + countLines
	hasNames := 2*names[1] >= len(r.rows) || names[1] > 1
	isLabelled := !hasNames && (2*names[0] > len(r.rows) || names[0] > 0 && height <= widest+3)
	r.line, r.rowCount = r.rows[0].number, len(r.rows)
	r.isLikely = r.width <= 3 && widest <= max(3, height/2) && !isLabelled && !r.isOtherTable && (!hasNames || recurs || r.hasHeader)
	r.holdsMatrix = len(r.rows) == 5 && r.width == 3 && slices.ContainsFunc([]int{0, 1, 2}, func(top int) bool {
		return reading{rows: []tableRow{{cells: r.rows[top].cells}, {cells: r.rows[top+1].cells}, {cells: r.rows[top+2].cells}}}.asymmetry() == 0
	})
	r.isTall, r.isLong = height > widest+1, height > widest+2 || hasNames || r.hasHeader && len(r.rows) > 1 && r.width == 3
}

// build reads the rows.
func (r *edgeReader) build() (*Network, error) {
	var nodes []Node
	index, separations, directed := map[string]int{}, pairs{}, map[[2]int]bool{}
	var bare []int // the lines with no separation
	r.isSimple = true
	for _, row := range r.rows {
		if len(row.cells) < 2 || len(row.cells) > 3 || row.cells[0] == "" || row.cells[1] == "" || row.fault != nil {
			return nil, r.rowError(row)
		}
		var ends [2]int
		for end, name := range row.cells[:2] {
			if !r.isNamed {
				ends[end] = int(naturals([]string{name})[0])
				continue
			}
			if _, known := index[name]; !known {
				index[name], nodes = len(nodes), append(nodes, Node{name, 1, 1})
			}
			ends[end] = index[name]
		}
		if len(row.cells) == 2 {
			bare = append(bare, row.number)
		}
		separation, err := wholeNumber(cmp.Or(cellAt(row.cells, 2), "1"), checkSeparation)
		if err == nil {
			err = separations.add([2]int{min(ends[0], ends[1]), max(ends[0], ends[1])}, separation, row.number, "the separation of nodes "+row.cells[0]+" and "+row.cells[1])
		}
		if err != nil {
			return nil, r.errorf(row.number, "%v", err)
		}
		r.isSimple, directed[ends] = r.isSimple && ends[0] != ends[1] && separation > 0 && !directed[ends], true
	}
	r.isSimple = r.isSimple && (len(directed) == len(separations) || len(directed) == 2*len(separations) && len(separations) > 1)
	if bare != nil && len(bare) < len(r.rows) {
		r.isSimple = false
		r.warnf(bare[0], "this edge has no separation, unlike others, and gets 1%s", r.cutShortAt(bare[0]))
	}
	if r.isNamed {
		return r.buildNamed(nodes, separations)
	}
	return r.buildNumbered(separations)
}

func (r *edgeReader) cutShortAt(line int) string {
	if line == r.rows[len(r.rows)-1].number {
		return "; the file may have been cut short"
	}
	return ""
}

func (r *edgeReader) rowError(row tableLine) error {
	if row.fault != nil {
		return r.errorf(row.number, "%v", row.fault)
	} else if len(row.cells) > 3 {
		return r.errorf(row.number, "expected an edge, as \"NODE NODE [SEPARATION]\"")
	}
	return r.errorf(row.number, "expected an edge, as \"NODE NODE [SEPARATION]\"%s", r.cutShortAt(row.number))
}

func (r *edgeReader) buildNamed(nodes []Node, separations pairs) (*Network, error) {
	names := slices.DeleteFunc(slices.Clone(nodes), func(node Node) bool { return naturals([]string{node.Name}) != nil })
	// One odd name among numbers is a misprint or a total, and a fraction is a coordinate.
	for _, row := range r.rows {
		for _, name := range row.cells[:2] {
			isOdd := isNumber(name) || totalWord().MatchString(name) || len(names) <= 2 && len(nodes) > 2*len(names)
			if isOdd && r.Format == "" && naturals([]string{name}) == nil {
				return nil, r.errorf(row.number, "%.40q is not like the other nodes; if it is one, say so with %s %s", name, r.FormatSetting, EdgeList)
			}
		}
	}
	spelling := map[string]string{}
	for _, node := range nodes {
		folded := strings.ToLower(strings.TrimSuffix(node.Name, "."))
		if other, taken := spelling[folded]; taken && len(folded) > 1 {
			r.warnf(0, "%s and %s are read as two nodes", other, node.Name)
		}
		spelling[folded] = node.Name
	}
	if first := r.rows[0].cells; !r.hasHeader && r.Format == "" && len(first) == 2 && !r.recurs(0, first[0]) && !r.recurs(0, first[1]) {
		r.warnf(r.line, "%s and %s are read as nodes; if the line is a title, start it with #", first[0], first[1])
	}
	return build(r.name, nodes, separations)
}

// buildNumbered takes the nodes that the edges name, or all that a count line declares.
func (r *edgeReader) buildNumbered(byNumber pairs) (*Network, error) {
	nodes, separations := numbered(byNumber)
	lowest, _ := strconv.Atoi(nodes[0].Name)
	highest, _ := strconv.Atoi(nodes[len(nodes)-1].Name)
	first := min(lowest, 1)
	if r.isGapless = highest-first+1 == len(nodes); r.size > len(nodes) && highest-first < r.size && r.size <= MaxNodes {
		nodes, separations = nodeRange(first, first+r.size-1), pairs{}
		r.isGapless, r.isSimple = true, r.isSimple && r.width == 3 // with two columns, a matrix could pass for this
		for pair, s := range byNumber {
			separations[[2]int{pair[0] - first, pair[1] - first}] = s
		}
	}
	return build(r.name, nodes, separations)
}
