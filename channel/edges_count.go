package channel

import (
	"slices"
	"strconv"
)

// tally is what the rows of a list of edges hold.
type tally struct {
	nodes map[string]bool
	pairs map[[2]string]bool
	// size is the least number of nodes that a count could declare.
	size int
}

func tallyEdges(rows []tableLine) tally {
	t := tally{nodes: map[string]bool{}, pairs: map[[2]string]bool{}}
	for _, row := range rows {
		from, to := cellAt(row.cells, 0), cellAt(row.cells, 1)
		t.nodes[from], t.nodes[to], t.pairs[[2]string{min(from, to), max(from, to)}] = true, true, true
	}
	for name := range t.nodes {
		number, _ := strconv.Atoi(name)
		t.size = max(t.size, number)
	}
	if t.nodes["0"] {
		t.size++
	}
	t.size = max(t.size, len(t.nodes))
	return t
}

// takeCounts checks the lines of a single count, and takes off a first line "NODES EDGES".
func (r *edgeReader) takeCounts(counts []tableLine) error {
	first := r.rows[0]
	numbers := naturals(first.cells)
	if counts != nil {
		all := tallyEdges(r.rows)
		for _, line := range counts {
			r.checkCounts(line.number, naturals(line.cells), "edges", len(r.rows), len(all.pairs), len(all.nodes), all.size)
		}
		if count := int(naturals(counts[0].cells)[0]); count == all.size || len(counts) > 1 {
			r.size = count
		}
		return nil
	}
	if len(numbers) != 2 || len(r.rows) == 1 || r.hasHeader || r.Format == EdgeList && r.width == 2 && !r.isNamed {
		if r.Format == CountedEdges {
			return r.errorf(first.number, "expected the numbers of nodes and edges, and then the edges")
		}
		return nil
	}
	rest, lines := tallyEdges(r.rows[1:]), len(r.rows)-1
	size, edges := int(numbers[0]), int(numbers[1])
	a, b := first.cells[0], first.cells[1]
	isRight := slices.Contains([]int{lines, len(rest.pairs)}, edges)
	switch {
	case r.Format == CountedEdges:
	case size < rest.size && (size != len(rest.nodes) || !isRight || r.width == 2):
		return nil
	case r.width == 3, r.isNamed, size == edges: // it is not like the edges
	case isRight && (edges > size || rest.pairs[[2]string{min(a, b), max(a, b)}] || rest.nodes["0"] && rest.size == size):
	case isRight, edges > lines && edges > size && edges <= size*(size-1):
		r.isAmbiguous = true
		short := ""
		if !isRight {
			short = ", in a file that was cut short"
		}
		return r.errorf(first.number, "this line could be an edge, or count %d nodes and %d edges%s; %s", size, edges, short, r.choose(EdgeList, CountedEdges))
	default:
		return nil
	}
	r.checkCounts(first.number, numbers[1:], "edges", lines, len(rest.pairs))
	r.rows, r.size = r.rows[1:], size
	return nil
}
