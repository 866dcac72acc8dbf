package rs

import (
	"context"
	"errors"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/tableau"
)

// Job is a part of the tree still to be searched: the unit of work for threads, checkpoints and
// clusters alike. It is the subtrees that hang from one basis by variable From − 1 and later ones, and,
// if From is 0, the basis itself.
type Job struct {
	Cobasis []int `json:"cobasis"` // in the tree's own numbering
	From    int   `json:"from"`
	Depth   int   `json:"depth"`
	// Alone makes it the basis without any subtree.
	Alone bool `json:"alone,omitempty"`
}

// errForeignJob says that a job is no part of the tree.
var errForeignJob = errors.New("a job does not belong to this input")

// cacheBytes bounds the dictionaries that a walker keeps along its path. Below them it pivots in
// place, and pivots again to come back.
const cacheBytes = 8 << 20

// walker searches one job at a time.
type walker struct {
	node     Node
	maxDepth int // −1 for no limit
	visit    func(*Node)
	budget   int
	rest     []Job
	path     []*tableau.Tableau // by depth below the job's basis
	orders   [][]int
}

func (tree *Tree) newWalker(maxDepth int) *walker {
	w := &walker{node: Node{tree: tree}, maxDepth: maxDepth, path: []*tableau.Tableau{{}}}
	w.path[0].CopyFrom(tree.root)
	return w
}

// moveTo pivots the first dictionary of the path to a cobasis.
func (w *walker) moveTo(cobasis []int) error {
	t := w.path[0]
	if len(cobasis) != t.Cols()-1 {
		return errForeignJob
	}
	for s := 1; s < t.Cols(); s++ {
		if slices.Contains(cobasis, t.Nonbasic[s]) {
			continue
		}
		r := 1
		for r < t.Rows() && (t.Sign(r, s) == 0 || !slices.Contains(cobasis, t.Basic[r])) {
			r++
		}
		if r == t.Rows() {
			return errForeignJob
		}
		t.Pivot(r, s)
	}
	for i := 1; i < t.Rows(); i++ {
		if t.Sign(i, 0) < 0 {
			return errForeignJob
		}
	}
	return nil
}

// stand puts the walker's node at the basis of a job.
func (w *walker) stand(job Job) error {
	w.node.t, w.node.Depth = w.path[0], job.Depth
	return w.moveTo(job.Cobasis)
}

// explore visits up to budget bases of a job and returns what is left of it, shallowest first.
func (w *walker) explore(ctx context.Context, job Job, budget int, visit func(*Node)) ([]Job, error) {
	if err := w.stand(job); err != nil {
		return nil, err
	}
	if job.Alone {
		visit(&w.node)
		return nil, context.Cause(ctx)
	}
	w.visit, w.budget, w.rest = visit, budget, nil
	w.descend(ctx, w.path[0], 0, job.Depth, job.From)
	slices.Reverse(w.rest)
	return w.rest, context.Cause(ctx)
}

func (w *walker) descend(ctx context.Context, t *tableau.Tableau, level, depth, from int) {
	if from == 0 {
		w.node.t, w.node.Depth = t, depth
		w.visit(&w.node)
		w.budget--
	}
	if depth == w.maxDepth || ctx.Err() != nil {
		return
	}
	if level == len(w.orders) {
		w.orders = append(w.orders, nil)
	}
	order := columnOrder(t, w.orders[level])
	w.orders[level] = order
	for _, s := range order {
		if t.Nonbasic[s]+1 < from {
			continue
		}
		r := childRow(t, s, order)
		switch {
		case r < 0:
		case w.budget <= 0:
			w.rest = append(w.rest, Job{Cobasis: slices.Clone(t.Nonbasic[1:]), From: t.Nonbasic[s] + 1, Depth: depth})
			return
		case (level+1)*t.Rows()*t.Cols()*t.Limbs()*8 > cacheBytes || level >= len(w.path):
			t.Pivot(r, s)
			w.descend(ctx, t, level+1, depth+1, 0)
			t.Pivot(r, s)
		default:
			if level+1 == len(w.path) {
				w.path = append(w.path, &tableau.Tableau{})
			}
			child := w.path[level+1]
			child.CopyFrom(t)
			child.Pivot(r, s)
			w.descend(ctx, child, level+1, depth+1, 0)
		}
	}
}
