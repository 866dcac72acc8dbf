// Package channel holds the networks of the channel assignment problem and reads them from files.
// Its subpackages bound their spans from below, assign channels, and check the results.
package channel

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
)

// Limits on a network. With them every span fits an int64.
const (
	MaxNodes       = 100_000
	MaxSeparation  = 1_000_000
	MaxTotalDemand = 1_000_000_000_000
)

// Node is a cell or transmitter that needs Demand different channels, at least CoSite apart.
type Node struct {
	Name           string
	Demand, CoSite int64
}

// Edge says that the channels of two nodes, given by index, must be at least Separation apart.
type Edge struct {
	From, To   int
	Separation int64
}

// Equality says that the channels of two nodes, given by index, must be exactly Distance apart.
type Equality struct {
	From, To int
	Distance int64
}

// Position is where to draw a node.
type Position struct{ X, Y float64 }

// Network is an immutable set of nodes and separations.
type Network struct {
	nodes     []Node
	edges     [][]Edge // by From, sorted by To; each edge is here in both directions
	index     map[string]int
	positions []Position
	hexagonal bool

	equalities []Equality
}

// New returns a network. An edge may be given twice if its separation is the same.
func New(nodes []Node, edges []Edge) (*Network, error) {
	if len(nodes) == 0 || len(nodes) > MaxNodes {
		return nil, fmt.Errorf("a network has from 1 to %d nodes, not %d", MaxNodes, len(nodes))
	}
	n := &Network{nodes: slices.Clone(nodes), edges: make([][]Edge, len(nodes)), index: map[string]int{}}
	var total int64
	for i, node := range nodes {
		if _, taken := n.index[node.Name]; taken || node.Name == "" {
			return nil, fmt.Errorf("the name %q is empty or taken twice", node.Name)
		}
		total += min(node.Demand, MaxTotalDemand+1)
		if err := cmp.Or(checkDemand(node.Demand), checkDemand(total), checkSeparation(node.CoSite)); err != nil {
			return nil, fmt.Errorf("node %s: %w", node.Name, err)
		}
		n.index[node.Name] = i
	}
	for _, e := range edges {
		if min(e.From, e.To) < 0 || max(e.From, e.To) >= len(nodes) || e.From == e.To {
			return nil, fmt.Errorf("an edge joins two different nodes, not %d and %d", e.From, e.To)
		}
		if err := checkSeparation(e.Separation); err != nil {
			return nil, err
		}
		n.edges[e.From], n.edges[e.To] = append(n.edges[e.From], e), append(n.edges[e.To], Edge{e.To, e.From, e.Separation})
	}
	for i, list := range n.edges {
		slices.SortFunc(list, func(a, b Edge) int { return cmp.Or(a.To-b.To, cmp.Compare(a.Separation, b.Separation)) })
		list = slices.Compact(list)
		for at := 1; at < len(list); at++ {
			if list[at].To == list[at-1].To {
				return nil, fmt.Errorf("nodes %s and %s have two different separations", nodes[i].Name, nodes[list[at].To].Name)
			}
		}
		n.edges[i] = slices.Clip(slices.DeleteFunc(list, func(e Edge) bool { return e.Separation == 0 }))
	}
	return n, nil
}

func checkDemand(demand int64) error {
	if demand < 0 {
		return fmt.Errorf("the demand %d is negative", demand)
	}
	if demand > MaxTotalDemand {
		return errors.New("the total demand is past the limit of 10^12; bounds scale with the demands, so divide them")
	}
	return nil
}

func checkSeparation(separation int64) error {
	if separation < 0 {
		return fmt.Errorf("the separation %d is negative", separation)
	}
	if separation > MaxSeparation {
		return fmt.Errorf("the separation %d is past the limit of %d; count in wider channels", separation, MaxSeparation)
	}
	return nil
}

// Len returns the number of nodes.
func (n *Network) Len() int { return len(n.nodes) }

// Node returns the node with the given index.
func (n *Network) Node(i int) Node { return n.nodes[i] }

// Index returns the index of the node with the given name.
func (n *Network) Index(name string) (int, bool) {
	i, known := n.index[name]
	return i, known
}

// Indices returns the indices of the nodes with the given names, or nil for none.
func (n *Network) Indices(names []string) (nodes []int, err error) {
	for _, name := range names {
		node, known := n.Index(name)
		if !known {
			return nil, fmt.Errorf("unknown node %q", name)
		}
		nodes = append(nodes, node)
	}
	return nodes, nil
}

// Names returns the names of the given nodes.
func (n *Network) Names(nodes []int) []string {
	names := make([]string, len(nodes))
	for i, node := range nodes {
		names[i] = n.nodes[node].Name
	}
	return names
}

// Edges returns the edges of positive separation from node i, by increasing To. They must not be modified.
func (n *Network) Edges(i int) []Edge { return n.edges[i] }

// Equalities returns the constraints "=" of the network's file; see [ReadOptions]. The separations
// hold each as a least distance, and the digest takes no more of it.
func (n *Network) Equalities() []Equality { return slices.Clone(n.equalities) }

// Separation returns how far apart the channels of nodes i and j must be: the co-site separation if i = j.
func (n *Network) Separation(i, j int) int64 {
	if i == j {
		return n.nodes[i].CoSite
	}
	list := n.edges[i]
	low, high := 0, len(list)
	for low < high {
		if middle := (low + high) / 2; list[middle].To < j {
			low = middle + 1
		} else {
			high = middle
		}
	}
	if low < len(list) && list[low].To == j {
		return list[low].Separation
	}
	return 0
}

// Matrix returns the separations among the given nodes.
func (n *Network) Matrix(nodes []int) [][]int64 {
	matrix := make([][]int64, len(nodes))
	for i, from := range nodes {
		matrix[i] = make([]int64, len(nodes))
		for j, to := range nodes {
			matrix[i][j] = n.Separation(from, to)
		}
	}
	return matrix
}

// Positions returns where the nodes lie, or nil, and whether they are hexagonal cells one unit apart.
func (n *Network) Positions() (positions []Position, hexagonal bool) {
	return slices.Clone(n.positions), n.hexagonal
}

// Digest identifies the names, demands and separations, whatever the order or format they came in.
func (n *Network) Digest() string {
	var lines []string
	for i, node := range n.nodes {
		lines = append(lines, fmt.Sprintf("%q %d %d\n", node.Name, node.Demand, node.CoSite))
		for _, e := range n.edges[i] {
			if other := n.nodes[e.To].Name; node.Name < other {
				lines = append(lines, fmt.Sprintf("%q %q %d\n", node.Name, other, e.Separation))
			}
		}
	}
	slices.Sort(lines)
	hash := sha256.New()
	for _, line := range lines {
		hash.Write([]byte(line))
	}
	return "sha256:" + hex.EncodeToString(hash.Sum(nil))
}
