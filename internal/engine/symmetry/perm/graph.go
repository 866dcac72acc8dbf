package perm

import (
	"cmp"
	"context"
	"slices"
)

// Graph is a complete graph with coloured points and edges.
type Graph interface {
	// Colours returns a fresh list of the points' colours.
	Colours() []uint64
	// Edges returns the colours of the edges at a point, good until the next call.
	Edges(p int32) []uint32
	// Digest hashes the whole graph, with its points named by the given distinct colours.
	Digest(colours []uint64) uint64
}

// refinementWork is about the most edges that a round of refinement looks at.
const refinementWork = 1 << 17

// Label finds the automorphisms of a graph by individualisation and refinement, and an order of its
// points that isomorphic graphs share. Graphs with the same digest pass for equal, so the caller
// must confirm the generators. If they hold, they generate every automorphism.
func Label(ctx context.Context, graph Graph) (order Perm, automorphisms Generated, err error) {
	root := &colouring{colours: graph.Colours()}
	t := &graphTree{graph: graph, nodes: []*colouring{root}}
	root.sort()
	t.refine(root)
	search := backtrack{tree: t, n: len(root.colours)}
	if search.run(ctx); ctx.Err() != nil {
		return nil, Generated{}, context.Cause(ctx)
	}
	return t.best, search.group(), nil
}

// colouring gives the points colours that every automorphism keeps, if it fixes those singled out.
type colouring struct {
	colours []uint64
	order   Perm      // the points by colour
	cells   [][]int32 // its runs of one colour, the smallest first
}

func (c *colouring) sort() {
	if c.order == nil {
		c.order = Identity(len(c.colours))
	}
	slices.SortFunc(c.order, func(p, q int32) int { return cmp.Compare(c.colours[p], c.colours[q]) })
	c.cells = c.cells[:0]
	for start, end := 0, 1; start < len(c.order); end++ {
		if end == len(c.order) || c.colours[c.order[end]] != c.colours[c.order[start]] {
			c.cells, start = append(c.cells, c.order[start:end]), end
		}
	}
	slices.SortStableFunc(c.cells, func(a, b []int32) int { return len(a) - len(b) })
}

func (c *colouring) isDiscrete() bool { return len(c.cells) == len(c.colours) }

// target is the cell whose points are singled out next. A small one has the fewest that only look alike.
func (c *colouring) target() []int32 {
	first, _ := slices.BinarySearchFunc(c.cells, 2, func(cell []int32, size int) int { return len(cell) - size })
	return c.cells[first]
}

type graphTree struct {
	graph Graph
	nodes []*colouring // by depth
	path  []int32

	best       Perm
	bestPlaces []int32
}

// refine tells each point the colours of the others and of its edges to them, until that tells no more
// apart. In a large graph only the smallest cells speak.
func (t *graphTree) refine(c *colouring) {
	n := len(c.colours)
	for before := 0; len(c.cells) > before && !c.isDiscrete(); c.sort() {
		before = len(c.cells)
		heard, speakers := make([]uint64, n), 0
		for _, cell := range c.cells {
			if speakers += len(cell); speakers*n > refinementWork {
				break
			}
			for _, p := range cell {
				voice := c.colours[p] | 1
				for q, edge := range t.graph.Edges(p) {
					heard[q] += voice * uint64(edge)
				}
			}
		}
		for p := range heard {
			c.colours[p] = Mix(c.colours[p], heard[p])
		}
	}
}

func (t *graphTree) visit(depth int) (uint64, []int32) {
	c := t.nodes[depth]
	var sum uint64
	for _, colour := range c.colours {
		sum += colour
	}
	if c.isDiscrete() {
		return Mix(sum, t.graph.Digest(c.colours)), nil
	}
	return sum, c.target()
}

func (t *graphTree) descend(depth, choice int) {
	if depth+1 == len(t.nodes) {
		t.nodes = append(t.nodes, &colouring{colours: make([]uint64, len(t.nodes[0].colours))})
	}
	parent, child := t.nodes[depth], t.nodes[depth+1]
	p := parent.target()[choice]
	t.path = append(t.path[:depth], p)
	for q, edge := range t.graph.Edges(p) {
		child.colours[q] = Mix(parent.colours[q], uint64(edge))
	}
	child.colours[p] = Mix(child.colours[p], 1)
	if child.sort(); len(child.cells) > len(parent.cells)+1 {
		t.refine(child)
	}
}

// places returns where the points that were singled out stand in a leaf's order.
func (t *graphTree) places(depth int) []int32 {
	return t.nodes[depth].order.Inverse().Map(nil, t.path[:depth])
}

func (t *graphTree) compareLeaf(depth int) int { return slices.Compare(t.places(depth), t.bestPlaces) }

func (t *graphTree) keepLeaf(depth int) {
	t.best, t.bestPlaces = slices.Clone(t.nodes[depth].order), t.places(depth)
}

func (t *graphTree) automorphism(depth int) Perm { return t.nodes[depth].order.After(t.best.Inverse()) }
