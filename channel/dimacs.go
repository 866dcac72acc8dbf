package channel

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/internal/text/textio"
)

// dimacs is a .col file being read.
type dimacs struct {
	*source
	first, last int // the numbers of the nodes
	headerLine  int
	declared    int64 // edges, or -1
	separations pairs
	demands     statements[int]

	// For telling whether the file is whole.
	edgeLines, loops, weighted int64
	lastEdge, lastDemand       int // lines
	lastIsWeighted             bool
}

func (s *source) readDIMACS() (*Network, error) {
	d := dimacs{source: s, declared: -1, separations: pairs{}, demands: statements[int]{}}
	if err := d.findNodes(); err != nil {
		return nil, err
	}
	for line, words := range textio.WordsByLine(s.text) {
		if err := d.readLine(line, words); err != nil {
			if s.endsWithin(line) && len(words) < 3 {
				err = fmt.Errorf("%w; the file may have been cut short", err)
			}
			return nil, s.errorf(line, "%v", err)
		}
	}
	nodes := nodeRange(d.first, d.last)
	for node, demand := range d.demands {
		nodes[node].Demand = demand.value
	}
	if err := d.checkEdgeCount(); err != nil {
		return nil, err
	}
	d.checkEnd(len(nodes))
	return build(s.name, nodes, d.separations)
}

// findNodes reads the header. Without one, the nodes run from 1, or 0, to the highest that is named.
func (d *dimacs) findNodes() error {
	d.first = 1
	for line, words := range textio.WordsByLine(d.text) {
		var named []int64
		switch kind := strings.ToLower(words[0]); {
		case kind == "p" && len(words) > 2 && isNumber(words[2]):
			if err := d.readHeader(line, words); err != nil {
				return d.errorf(line, "%v", err)
			}
			return nil
		case kind == "e" && len(words) > 2:
			named = naturals(words[1:3])
		case kind == "n" && len(words) > 2:
			named = naturals(words[1:2])
		}
		for _, number := range named {
			d.first, d.last = min(d.first, int(number)), max(d.last, min(int(number), MaxNodes))
		}
	}
	return nil
}

// readHeader reads "p FORMAT NODES EDGES". What some programs add, such as a number of colours, is no part of the graph.
func (d *dimacs) readHeader(line int, words []string) error {
	size := naturals(words[2:3])
	if size == nil || size[0] < 1 || size[0] > MaxNodes {
		return fmt.Errorf("the number of nodes is %.20s, but must be from 1 to %d", words[2], MaxNodes)
	}
	if d.headerLine, d.first, d.last = line, 1, int(size[0]); len(words) > 3 {
		count := naturals(words[3:4])
		if count == nil {
			return fmt.Errorf("%.20q is not a number of edges", words[3])
		}
		d.declared = count[0]
	}
	return nil
}

func (d *dimacs) readLine(line int, words []string) error {
	started := d.headerLine > 0 && line > d.headerLine || d.edgeLines > 0 || d.lastDemand > 0
	switch kind := strings.ToLower(words[0]); {
	case line == d.headerLine, kind[0] == 'c', isEndMark(words):
		return nil
	case kind == "d", kind == "v", kind == "x": // how the graph was made; its edges are listed all the same
		return nil
	case kind == "e" && (len(words) == 3 || len(words) == 4):
		return d.readEdge(line, words[1:])
	case kind == "n" && len(words) == 3 && (started || isNumber(words[1])):
		return d.readDemand(line, words[1:])
	case kind == "p" && started:
		return errors.New("there must be one line \"p band NODES EDGES\"")
	case kind == "f" && started:
		return errors.New("a line \"f\" limits a node to some channels, which separations cannot express")
	case started && (len(words) == 2 || len(words) == 3) && naturals(words) != nil && d.headerLine > 0:
		return d.readEdge(line, words)
	case !started && kind != "e": // a title
		return nil
	}
	return errors.New("expected \"e NODE NODE [SEPARATION]\", \"n NODE DEMAND\" or a comment that starts with c")
}

func (d *dimacs) node(word string) (int, error) {
	number, err := wholeNumber(word, checkDemand)
	if err != nil || number < int64(d.first) || number > int64(d.last) {
		return 0, fmt.Errorf("unknown node %.20s; the nodes are %d to %d", word, d.first, d.last)
	}
	return int(number) - d.first, nil
}

func (d *dimacs) readDemand(line int, words []string) error {
	node, err := d.node(words[0])
	if err != nil {
		return err
	}
	demand, err := wholeNumber(words[1], checkDemand)
	if err != nil {
		return err
	}
	d.lastDemand = line
	return d.demands.add(node, demand, line, "the demand of node "+words[0])
}

func (d *dimacs) readEdge(line int, words []string) error {
	from, err := d.node(words[0])
	if err != nil {
		return err
	}
	to, err := d.node(words[1])
	if err != nil {
		return err
	}
	separation, err := wholeNumber(append(words, "1")[2], checkSeparation)
	if err != nil {
		return err
	}
	if d.edgeLines++; from == to {
		d.loops++
	}
	if d.lastEdge, d.lastIsWeighted = line, len(words) == 3; d.lastIsWeighted {
		d.weighted++
	}
	return d.separations.add([2]int{min(from, to), max(from, to)}, separation, line, "the separation of nodes "+words[0]+" and "+words[1])
}

// checkEdgeCount allows for a header that counts lines or edges, each once or twice, with or
// without the co-site ones.
func (d *dimacs) checkEdgeCount() error {
	var distinct, plain int64
	for pair := range d.separations {
		if distinct++; pair[0] != pair[1] {
			plain++
		}
	}
	isDoubled := slices.Contains([]int64{2 * plain, plain + distinct, 2 * distinct}, d.declared)
	switch lines := d.edgeLines - d.loops; {
	case slices.Contains([]int64{-1, d.edgeLines, lines, distinct, plain}, d.declared), isDoubled && lines == 2*plain:
	case isDoubled:
		bothWays := "none"
		if lines > plain {
			bothWays = "only some"
		}
		d.warnf(d.headerLine, "the header declares %d edges, but there are %d, %s in both directions; the file may have been cut short", d.declared, distinct, bothWays)
	case d.declared < distinct:
		return d.errorf(d.headerLine, "the header declares %d edges, but there are %d; correct it, or leave the number out", d.declared, distinct)
	default:
		return d.errorf(d.headerLine, "the header declares %d edges, but there are %d; the file may have been cut short", d.declared, distinct)
	}
	return nil
}

// checkEnd warns of a cut that the count of edges cannot show: in the last edge, or among demands that follow.
func (d *dimacs) checkEnd(size int) {
	if d.weighted > 1 && d.weighted == d.edgeLines-1 && !d.lastIsWeighted && d.endsWithin(d.lastEdge) {
		d.warnf(d.lastEdge, "only the last edge has no separation, and gets 1; the file may have been cut short")
	}
	given := len(d.demands)
	for node := range d.demands {
		if node >= given {
			return
		}
	}
	if given > 1 && given < size && d.lastDemand > d.lastEdge {
		d.warnf(d.lastDemand, "the demands stop after %d of %d nodes, and the rest get 1; the file may have been cut short", given, size)
	}
}

// WriteDIMACS writes the network as a .col file, in which the nodes are numbered from 1.
func (n *Network) WriteDIMACS(w io.Writer) error {
	out, count := bufio.NewWriter(w), 0
	for _, list := range n.edges {
		count += len(list)
	}
	fmt.Fprintf(out, "p band %d %d\n", n.Len(), n.Len()+count/2)
	for i, node := range n.nodes {
		fmt.Fprintf(out, "e %d %d %d\n", i+1, i+1, node.CoSite)
		for _, e := range n.edges[i] {
			if e.To > i {
				fmt.Fprintf(out, "e %d %d %d\n", i+1, e.To+1, e.Separation)
			}
		}
	}
	for i, node := range n.nodes {
		fmt.Fprintf(out, "n %d %d\n", i+1, node.Demand)
	}
	return out.Flush()
}
