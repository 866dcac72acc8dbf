package rs

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/tableau"
)

// A tree is scattered by cutting this many bases off its top for each share, within a small part of its size.
const leastCuts, mostCuts, basesPerCut = 16, 400, 200

// piece is a job with a guess at its size, of which only the order counts. It is 0 for a single basis.
type piece struct {
	job   Job
	guess float64
}

// scatter divides a tree that is too small to pay for sampling. It cuts it into very many pieces, the most promising
// first, and deals them in turn. Whole has the estimates for all of it.
func (tree *Tree) scatter(ctx context.Context, whole Share, shares int) ([]Share, error) {
	cuts := int(min(float64(mostCuts*shares), max(float64(leastCuts*shares), whole.Bases/basesPerCut)))
	w, pieces := tree.newWalker(-1), []piece{{whole.Jobs[0], 1}}
	// Each pass keeps the order of the tree, in which a move to the next piece is short.
	for largest := 1.0; cuts > 0 && largest > 0; {
		var finer []piece
		threshold := largest / 2
		for _, p := range pieces {
			if p.guess <= threshold || cuts == 0 {
				finer = append(finer, p)
				continue
			}
			parts, err := w.branch(p)
			if err = cmp.Or(err, context.Cause(ctx)); err != nil {
				return nil, err
			}
			finer, cuts = append(finer, parts...), cuts-1
		}
		pieces, largest = finer, 0
		for _, p := range pieces {
			largest = max(largest, p.guess)
		}
	}
	dealt, each := make([]Share, min(shares, len(pieces))), 1/float64(len(pieces))
	for i, p := range pieces {
		s := &dealt[(i+i/len(dealt))%len(dealt)] // skewed, as the tree may repeat itself
		*s = Share{append(s.Jobs, p.job), s.Bases + whole.Bases*each, s.Rays + whole.Rays*each}
	}
	return dealt, nil
}

// branch divides a whole subtree into its basis and the subtrees of its children, which share its guess.
func (w *walker) branch(p piece) ([]piece, error) {
	if err := w.moveTo(p.job.Cobasis); err != nil {
		return nil, err
	}
	t, parts := w.path[0], []piece{{job: Job{Cobasis: p.job.Cobasis, Depth: p.job.Depth, Alone: true}}}
	order, sum := columnOrder(t, nil), 0.0
	for _, s := range order {
		if r := childRow(t, s, order); r >= 0 {
			cobasis := slices.Clone(t.Nonbasic[1:])
			cobasis[s-1] = t.Basic[r]
			parts = append(parts, piece{Job{Cobasis: cobasis, Depth: p.job.Depth + 1}, promise(t, r) * steepness(t, r, s)})
			sum += parts[len(parts)-1].guess
		}
	}
	// A basis with many children has more below it than its parent could tell.
	scale := p.guess * math.Pow(float64(len(parts)-1), 0.25) / sum
	for i := range parts[1:] {
		parts[1+i].guess *= scale
	}
	return parts, nil
}

// steepness is the less, the more edges lead up from the basis behind a pivot: none of those leads to a child.
func steepness(t *tableau.Tableau, row, col int) float64 {
	const perEdge, least = 3, 1e-30
	factor := 1.0
	for j := 1; j < t.Cols() && factor > least; j++ {
		if j != col && t.Minor(0, row, j, col) < 0 {
			factor /= perEdge
		}
	}
	return factor
}
