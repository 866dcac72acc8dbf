package rs

import (
	"context"
	"math/rand/v2"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/tableau"
)

// Probe is Knuth's estimator. It walks from the basis to a leaf through random children, and calls
// visit on each basis on the way with the product of the numbers of choices that led there. A sum
// over the subtree below the basis is the expected value of the weighted sum over the walk.
// The walk depends only on the basis and the seed.
func (n *Node) Probe(ctx context.Context, seed uint64, visit func(node *Node, weight exact.Rat)) {
	n.probe(ctx, seed, 0, visit)
}

// random returns a generator that depends only on the basis and the seed.
func (n *Node) random(seed uint64) *rand.Rand {
	var stream uint64
	for _, inequality := range n.Cobasis() {
		stream = stream*1_000_003 + uint64(inequality)
	}
	return rand.New(rand.NewPCG(seed, stream))
}

// probe leaves out the first step's children by variables before from − 1.
func (n *Node) probe(ctx context.Context, seed uint64, from int, visit func(node *Node, weight exact.Rat)) {
	rng := n.random(seed)
	t := &tableau.Tableau{}
	t.CopyFrom(n.t)
	below, weight := &Node{tree: n.tree, t: t, Depth: n.Depth}, exact.Int(1)
	var order []int
	for ; ctx.Err() == nil; from = 0 {
		var children [][2]int
		order = columnOrder(t, order)
		for _, s := range order {
			if r := childRow(t, s, order); r >= 0 && t.Nonbasic[s]+1 >= from {
				children = append(children, [2]int{r, s})
			}
		}
		if len(children) == 0 {
			return
		}
		pivot := children[rng.IntN(len(children))]
		t.Pivot(pivot[0], pivot[1])
		below.Depth++
		weight = weight.Mul(exact.Int(int64(len(children))))
		visit(below, weight)
	}
}

// Sample runs the given number of probes through a job, as [Node.Probe] does.
func (tree *Tree) Sample(ctx context.Context, job Job, probes int, visit func(node *Node, weight exact.Rat)) error {
	w := tree.newWalker(-1)
	if err := w.stand(job); err != nil {
		return err
	}
	for seed := range probes {
		w.node.probe(ctx, uint64(seed), job.From, visit)
	}
	return context.Cause(ctx)
}
