package rs

import (
	"cmp"
	"context"
	"slices"

	"github.com/tilecover/tilecover/internal/base/par"
)

const (
	// The estimate of one subtree can be well off, so a share is made of several.
	piecesPerShare = 8
	// A unit of width costs about basesPerWidth for each share. Within these limits the samples are
	// as wide as lets the whole division take no longer than one share.
	leastWidth, mostWidth, basesPerWidth = 16, 256, 800
)

// Share is a part of the tree for one process.
type Share struct {
	Jobs []Job
	// Bases and Rays are estimates.
	Bases, Rays float64
}

// Divide cuts the tree into shares of similar estimated size: as many as asked for, or fewer if it
// is small, but at least one. The estimates decide nothing but the balance.
func (tree *Tree) Divide(ctx context.Context, shares, workers int) ([]Share, error) {
	var pieces []Share // of one job each
	var total float64
	for fresh := tree.Jobs(); len(fresh) > 0; {
		sized, err := tree.estimate(ctx, fresh, int(min(mostWidth, max(leastWidth, total/float64(shares*shares*basesPerWidth)))), workers)
		if err != nil {
			return nil, err
		}
		pieces, fresh = append(pieces, sized...), nil
		slices.SortStableFunc(pieces, func(a, b Share) int { return cmp.Compare(b.Bases, a.Bases) })
		total = 0
		for _, piece := range pieces {
			total += piece.Bases
		}
		w := tree.newWalker(-1)
		for len(pieces) > 0 && pieces[0].Bases > max(1, total/float64(shares*piecesPerShare)) {
			parts, err := w.branch(pieces[0].Jobs[0])
			if err = cmp.Or(err, context.Cause(ctx)); err != nil {
				return nil, err
			}
			pieces, fresh = pieces[1:], append(fresh, parts...)
		}
	}
	// The largest piece that is left goes to the smallest share.
	packed := make([]Share, max(1, min(shares, len(pieces))))
	for _, piece := range pieces {
		least := &packed[0]
		for i := range packed {
			if packed[i].Bases < least.Bases {
				least = &packed[i]
			}
		}
		*least = Share{append(least.Jobs, piece.Jobs...), least.Bases + piece.Bases, least.Rays + piece.Rays}
	}
	return packed, context.Cause(ctx)
}

// estimate sizes up jobs that each include their own basis.
func (tree *Tree) estimate(ctx context.Context, jobs []Job, width, workers int) ([]Share, error) {
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	pieces := make([]Share, len(jobs))
	return pieces, par.For(ctx, workers, len(jobs), 1+len(jobs)/(8*workers), func(_, lo, hi int) {
		w, s := tree.newWalker(-1), newSampler(width)
		for i := lo; i < hi; i++ {
			if err := w.stand(jobs[i]); err != nil {
				fail(err)
				return
			}
			pieces[i] = s.measure(ctx, &w.node, jobs[i])
		}
	})
}

// branch divides a whole subtree into its basis and the subtrees of its children.
func (w *walker) branch(job Job) ([]Job, error) {
	if err := w.moveTo(job.Cobasis); err != nil {
		return nil, err
	}
	t, parts := w.path[0], []Job{{Cobasis: job.Cobasis, Depth: job.Depth, Alone: true}}
	order := columnOrder(t, nil)
	for _, s := range order {
		if r := childRow(t, s, order); r >= 0 {
			cobasis := slices.Clone(t.Nonbasic[1:])
			cobasis[s-1] = t.Basic[r]
			parts = append(parts, Job{Cobasis: cobasis, Depth: job.Depth + 1})
		}
	}
	return parts, nil
}
