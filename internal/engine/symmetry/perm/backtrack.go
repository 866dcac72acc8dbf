package perm

import (
	"cmp"
	"context"
	"slices"

	"github.com/tilecover/tilecover/exact"
)

// tree is a search tree whose edges single out points, and whose leaves are labellings of some object.
// It must be built alike for isomorphic objects. It holds one node at each depth.
type tree interface {
	// visit returns an invariant of the node, and the points to try below it: none at a leaf.
	visit(depth int) (invariant uint64, choices []int32)
	// descend moves to the child of the given choice.
	descend(depth, choice int)
	// compareLeaf compares the labelled object with the kept one. They are equal if it returns 0.
	compareLeaf(depth int) int
	keepLeaf(depth int)
	// automorphism returns the map between the kept leaf and an equal one.
	automorphism(depth int) Perm
}

// backtrack finds the greatest leaf of a tree, by the invariants on its path and then by its object.
// Two equal leaves give an automorphism. Those found prune the search, and in the end generate all.
type backtrack struct {
	tree tree
	n    int
	ctx  context.Context

	path, bestPath             []int32
	invariants, bestInvariants []uint64
	automorphisms              []Perm
	nodes                      int
}

// run leaves the greatest leaf kept in the tree. It returns early, with any leaf or none, once ctx is done.
func (b *backtrack) run(ctx context.Context) {
	b.ctx, b.automorphisms, b.nodes = ctx, nil, 0
	b.bestInvariants = b.bestInvariants[:0]
	b.search(0, true)
}

// search goes through the node at a depth, which is ahead if it is known to beat the best leaf.
// It returns the depth at which to go on, and whether the best leaf has changed.
func (b *backtrack) search(depth int, ahead bool) (resume int, improved bool) {
	const nodesPerCheck = 64
	if b.nodes++; b.nodes%nodesPerCheck == 0 && b.ctx.Err() != nil {
		return -1, false
	}
	invariant, choices := b.tree.visit(depth)
	b.invariants = append(b.invariants[:depth], invariant)
	order := 1
	if !ahead {
		isBestLeaf := len(b.bestInvariants) == depth+1
		order = cmp.Compare(invariant, b.bestInvariants[depth])
		switch {
		case order != 0:
		case len(choices) == 0 && isBestLeaf:
			order = b.tree.compareLeaf(depth)
		case len(choices) == 0:
			order = -1
		case isBestLeaf:
			order = 1
		}
	}
	switch {
	case order < 0:
		return depth, false
	case len(choices) > 0:
		return b.branch(depth, choices, order > 0)
	case order > 0:
		b.tree.keepLeaf(depth)
		b.bestPath = append(b.bestPath[:0], b.path[:depth]...)
		b.bestInvariants = append(b.bestInvariants[:0], b.invariants...)
		return depth, true
	}
	// The rest of the branch that left the best path mirrors what was already searched.
	b.automorphisms = append(b.automorphisms, b.tree.automorphism(depth))
	for b.path[resume] == b.bestPath[resume] {
		resume++
	}
	return resume, false
}

func (b *backtrack) branch(depth int, choices []int32, ahead bool) (resume int, improved bool) {
	var alike Classes // the orbits of the automorphisms that fix the path
	used := 0
	for i, point := range choices {
		for ; i > 0 && used < len(b.automorphisms); used++ {
			if a := b.automorphisms[used]; fixes(a, b.path[:depth]) {
				if alike == nil {
					alike = NewClasses(b.n)
				}
				alike.JoinCycles(a)
			}
		}
		if alike != nil && slices.ContainsFunc(choices[:i], func(p int32) bool { return alike.Find(p) == alike.Find(point) }) {
			continue
		}
		b.path = append(b.path[:depth], point)
		b.tree.descend(depth, i)
		resume, better := b.search(depth+1, ahead && !improved)
		if improved = improved || better; resume < depth {
			return resume, improved
		}
	}
	return depth, improved
}

func fixes(g Perm, points []int32) bool {
	return !slices.ContainsFunc(points, func(p int32) bool { return g[p] != p })
}

// group returns the automorphisms. The best leaf is the first of its kind that was reached, so every
// sibling like a node on its path was joined to that node: they are a strong generating set along it.
func (b *backtrack) group() Generated {
	group := Generated{b.automorphisms, exact.Int(1)}
	if len(b.automorphisms) == 0 {
		return group
	}
	orbits, rest := NewClasses(b.n), slices.Clone(b.automorphisms)
	for depth, point := range slices.Backward(b.bestPath) {
		rest = slices.DeleteFunc(rest, func(a Perm) bool {
			belongs := fixes(a, b.bestPath[:depth])
			if belongs {
				orbits.JoinCycles(a)
			}
			return belongs
		})
		group.Order = group.Order.Mul(exact.Int(int64(classSizes(orbits)[point])))
	}
	return group
}
