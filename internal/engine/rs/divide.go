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
	// Even the narrowest samples take a fiftieth of the search, unless a share has this many bases.
	basesForSampling = 500_000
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
	const pilotWidth = 64
	if tree.root == nil {
		return []Share{{}}, nil
	}
	whole, err := tree.estimate(ctx, tree.Jobs(), pilotWidth, 1)
	if err != nil {
		return nil, err
	}
	if whole[0].Bases < basesForSampling*float64(shares) {
		return tree.scatter(ctx, whole[0], shares)
	}
	return tree.pack(ctx, whole[0].Bases, shares, workers)
}

// pack cuts the tree, of some estimated size, until each piece's sample shows it to be a small part of a share.
func (tree *Tree) pack(ctx context.Context, total float64, shares, workers int) ([]Share, error) {
	var pieces []Share // of one job each
	for fresh := tree.Jobs(); len(fresh) > 0; {
		sized, err := tree.estimate(ctx, fresh, int(min(mostWidth, max(leastWidth, total/float64(shares*shares*basesPerWidth)))), workers)
		if err != nil {
			return nil, err
		}
		pieces, fresh = append(pieces, sized...), nil
		slices.SortStableFunc(pieces, func(a, b Share) int { return cmp.Compare(b.Bases, a.Bases) })
		total = 0
		for _, p := range pieces {
			total += p.Bases
		}
		w := tree.newWalker(-1)
		for len(pieces) > 0 && pieces[0].Bases > max(1, total/float64(shares*piecesPerShare)) {
			parts, err := w.branch(piece{job: pieces[0].Jobs[0]})
			if err = cmp.Or(err, context.Cause(ctx)); err != nil {
				return nil, err
			}
			for _, part := range parts {
				fresh = append(fresh, part.job)
			}
			pieces = pieces[1:]
		}
	}
	// The largest piece that is left goes to the smallest share.
	packed := make([]Share, max(1, min(shares, len(pieces))))
	for _, p := range pieces {
		least := &packed[0]
		for i := range packed {
			if packed[i].Bases < least.Bases {
				least = &packed[i]
			}
		}
		*least = Share{append(least.Jobs, p.Jobs...), least.Bases + p.Bases, least.Rays + p.Rays}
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
