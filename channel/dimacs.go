package channel

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/tilecover/tilecover/internal/textio"
)

// dimacs is a .col file being read.
type dimacs struct {
	nodes            []Node
	headerLine       int
	declared         int64
	edgeLines, loops int64
	separations      pairs
	demands          statements[int]
}

func readDIMACS(text, name string) (*Network, error) {
	d := dimacs{separations: pairs{}, demands: statements[int]{}}
	for line, words := range textio.WordsByLine(text) {
		if err := d.readLine(line, words); err != nil {
			return nil, textio.Errorf(name, line, "%v", err)
		}
	}
	// The header may count lines or edges, each once or twice, with or without the co-site ones.
	var distinct, distinctLoops int64
	for pair := range d.separations {
		if distinct++; pair[0] == pair[1] {
			distinctLoops++
		}
	}
	plain := distinct - distinctLoops
	if !slices.Contains([]int64{d.edgeLines, d.edgeLines - d.loops, distinct, plain, 2 * plain, 2*plain + distinctLoops, 2 * distinct}, d.declared) {
		return nil, textio.Errorf(name, d.headerLine, "the header declares %d edges, but there are %d; the file may have been cut short", d.declared, distinct)
	}
	for node, s := range d.demands {
		d.nodes[node].Demand = s.value
	}
	return build(name, d.nodes, d.separations)
}

func (d *dimacs) readLine(line int, words []string) error {
	switch kind := strings.ToLower(words[0]); {
	case kind == "c" || d.nodes == nil && len(kind) > 1: // a comment, or a title
		return nil
	case kind == "p":
		return d.readHeader(line, words)
	case d.nodes == nil:
		return errors.New("the line \"p band NODES EDGES\" must come first")
	case kind == "e" && (len(words) == 3 || len(words) == 4):
		return d.readEdge(line, words)
	case kind == "n" && len(words) == 3:
		node, err := d.node(words[1])
		if err != nil {
			return err
		}
		demand, err := wholeNumber(words[2], checkDemand)
		if err != nil {
			return err
		}
		return d.demands.add(node, demand, line, "the demand of node "+words[1])
	}
	return errors.New("expected \"e NODE NODE [SEPARATION]\", \"n NODE DEMAND\" or a comment that starts with c")
}

func (d *dimacs) readHeader(line int, words []string) error {
	if d.nodes != nil || len(words) != 4 {
		return errors.New("there must be one line \"p band NODES EDGES\"")
	}
	size, err := strconv.Atoi(words[2])
	if err != nil || size < 1 || size > MaxNodes {
		return fmt.Errorf("the number of nodes is %.20s, but must be from 1 to %d", words[2], MaxNodes)
	}
	if d.declared, err = strconv.ParseInt(words[3], 10, 64); err != nil {
		return fmt.Errorf("%.20q is not a number of edges", words[3])
	}
	for d.headerLine = line; len(d.nodes) < size; {
		d.nodes = append(d.nodes, Node{strconv.Itoa(len(d.nodes) + 1), 1, 1})
	}
	return nil
}

func (d *dimacs) node(word string) (int, error) {
	number, err := strconv.Atoi(word)
	if err != nil || number < 1 || number > len(d.nodes) {
		return 0, fmt.Errorf("unknown node %.20s; the nodes are 1 to %d", word, len(d.nodes))
	}
	return number - 1, nil
}

func (d *dimacs) readEdge(line int, words []string) error {
	from, err := d.node(words[1])
	if err != nil {
		return err
	}
	to, err := d.node(words[2])
	if err != nil {
		return err
	}
	separation, err := wholeNumber(append(words, "1")[3], checkSeparation)
	if err != nil {
		return err
	}
	if d.edgeLines++; from == to {
		d.loops++
	}
	return d.separations.add([2]int{min(from, to), max(from, to)}, separation, line, "the separation of nodes "+words[1]+" and "+words[2])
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
