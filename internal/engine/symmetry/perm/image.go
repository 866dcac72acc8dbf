package perm

import (
	"bytes"
	"context"
	"slices"

	"github.com/tilecover/tilecover/exact"
)

// Imager finds the canonical images of sets under a group. Each goroutine needs its own.
//
// It goes down the group's chain. At each link it moves a point to the base, trying only the points
// from which the set looks best: by how many members lie in each orbit of the base's stabilizer.
type Imager struct {
	group  *Group
	search backtrack
	nodes  []imageNode // by depth

	leaf, best       []byte
	moves, bestMoves []int32 // the point moved to the base at each depth
	room             []int32
}

// imageNode is an image of the set.
type imageNode struct {
	members []int32
	// The points to try at the next link: where they are now, and where they were at first.
	moves, choices []int32
}

// NewImager returns an imager for the group.
func (g *Group) NewImager() *Imager {
	m := &Imager{group: g, nodes: make([]imageNode, len(g.links)+1)}
	m.search = backtrack{tree: m, n: g.n}
	return m
}

// Canonical returns the image of a set that all of its orbit share, as by [Pack] and good until the next
// call. It returns early, with any result, once ctx is done.
func (m *Imager) Canonical(ctx context.Context, members []int32) []byte {
	n, root := m.group.n, &m.nodes[0]
	if 2*len(members) <= n || len(m.group.links) == 0 {
		root.members = append(root.members[:0], members...)
		m.search.run(ctx)
		return m.best
	}
	// The complement is smaller, and so quicker.
	m.leaf = Pack(m.leaf, n, members)
	complement(m.leaf, n)
	root.members = Set(m.leaf).Members(root.members)
	m.search.run(ctx)
	complement(m.best, n)
	return m.best
}

func complement(packed []byte, n int) {
	for i := range packed {
		packed[i] ^= 0xff >> max(0, 8*i+8-n)
	}
}

// StabilizerOrder returns the order of the subgroup that keeps the set last given to [Imager.Canonical].
func (m *Imager) StabilizerOrder() exact.Rat {
	order := m.search.group().Order
	for _, l := range m.tail() {
		order = order.Mul(exact.Int(int64(len(l.orbit))))
	}
	return order
}

// Stabilizer returns that subgroup.
func (m *Imager) Stabilizer() Generated {
	group := Generated{slices.Clone(m.search.automorphisms), m.StabilizerOrder()}
	if len(m.tail()) == 0 {
		return group
	}
	forth := m.carrier(m.bestMoves)
	back := forth.Inverse()
	for _, l := range m.tail() {
		for _, g := range l.generators {
			group.Generators = append(group.Generators, back.After(g.After(forth)))
		}
	}
	return group
}

// tail returns the links below the best leaf, all of which keep its set.
func (m *Imager) tail() []*link { return m.group.links[len(m.bestMoves):] }

// WasSymmetric reports whether that subgroup has more than the identity.
func (m *Imager) WasSymmetric() bool { return len(m.search.automorphisms)+len(m.tail()) > 0 }

func (m *Imager) visit(depth int) (uint64, []int32) {
	node := &m.nodes[depth]
	if depth == len(m.group.links) {
		m.leaf = Pack(m.leaf, m.group.n, node.members)
		return 0, nil
	}
	l, inOrbit := m.group.links[depth], 0
	for _, p := range node.members {
		if l.has(p) {
			inOrbit++
		}
	}
	if inOrbit%len(l.orbit) == 0 && m.isKept(l, node.members) {
		return 0, nil
	}
	node.moves, node.choices = node.moves[:0], node.choices[:0]
	var greatest uint32
	try := func(p, origin int32) {
		look := m.look(l, p, node.members)
		if look > greatest {
			greatest, node.moves, node.choices = look, node.moves[:0], node.choices[:0]
		}
		if look == greatest {
			node.moves, node.choices = append(node.moves, p), append(node.choices, origin)
		}
	}
	for i, p := range node.members {
		if l.has(p) {
			try(p, m.nodes[0].members[i])
		}
	}
	if inOrbit > 0 {
		return uint64(greatest), node.choices
	}
	for _, p := range l.orbit {
		try(p, p)
	}
	for above := depth - 1; above >= 0; above-- {
		for i, p := range node.choices {
			node.choices[i] = m.group.links[above].push(m.moves[above], p)
		}
	}
	return uint64(greatest), node.choices
}

// isKept reports whether a set is a union of orbits of a link's group. It leaves the set in leaf.
func (m *Imager) isKept(l *link, members []int32) bool {
	m.leaf = Pack(m.leaf, m.group.n, members)
	covered := 0 // by the orbits that the set meets
	for _, p := range members {
		if leader := l.leaders[p]; leader == p {
			covered += int(l.sizes[p])
		} else if m.leaf[leader>>3]>>(leader&7)&1 == 0 {
			return false
		}
	}
	return covered == len(members)
}

// look returns a hash of the set as seen from p, which is the same however p is moved to the base.
func (m *Imager) look(l *link, p int32, members []int32) (sum uint32) {
	weights := l.weights
	if l.undo == nil {
		m.room = l.pull(p, m.room, members)
		for _, q := range m.room {
			sum += weights[q]
		}
		return sum
	}
	undo := l.undo[p]
	for _, q := range members {
		sum += weights[undo[q]]
	}
	return sum
}

func (m *Imager) descend(depth, choice int) {
	node, child := &m.nodes[depth], &m.nodes[depth+1]
	m.moves = append(m.moves[:depth], node.moves[choice])
	child.members = m.group.links[depth].pull(m.moves[depth], child.members, node.members)
}

func (m *Imager) compareLeaf(int) int { return bytes.Compare(m.leaf, m.best) }

func (m *Imager) keepLeaf(depth int) {
	m.leaf, m.best, m.bestMoves = m.best, m.leaf, append(m.bestMoves[:0], m.moves[:depth]...)
}

// carrier returns the permutation that some moves make.
func (m *Imager) carrier(moves []int32) Perm {
	g := Identity(m.group.n)
	for depth, p := range moves {
		if l := m.group.links[depth]; p != l.base() {
			l.pull(p, g, g)
		}
	}
	return g
}

func (m *Imager) automorphism(depth int) Perm {
	best := m.carrier(m.bestMoves)
	return m.carrier(m.moves[:depth]).Inverse().Map(best, best)
}
