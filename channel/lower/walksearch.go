package lower

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/tilecover/tilecover/channel/internal/walk"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/base/par"
)

// walkSearch lifts the walk bound by going through all walks that it leaves open. That pays where
// demands are small, so that whole calls cannot follow the fractional optimum.
type walkSearch struct{}

func (walkSearch) name() string { return "walk-search" }

const (
	searchWork = 500_000_000
	// mostOpenWalks keeps one search, and so its verification, to about a second.
	mostOpenWalks = 400_000
)

func (m walkSearch) bound(ctx context.Context, s *study) (outcome, error) {
	return s.lifted.get(func() (outcome, error) { return m.liftBest(ctx, s) })
}

func (m walkSearch) liftBest(ctx context.Context, s *study) (outcome, error) {
	best, err := walkBound{}.bound(ctx, s)
	if err != nil {
		return best, err
	}
	best.detail = "the search found no more than the walk bound"
	if rounded := s.step.RoundUp(best.bound); rounded > best.bound {
		best.bound, best.proof.Bound = rounded, rounded
		best.detail = fmt.Sprintf("the walk bound rounded up, as every separation is a multiple of %d", s.step)
	}
	e, _ := s.explore(ctx)
	// Larger sets are likelier to have no room, so among equal values they come first.
	trials := slices.Clone(e.done)
	slices.SortStableFunc(trials, func(a, b *trial) int {
		return cmp.Or(cmp.Compare(span(b.bound.Value), span(a.bound.Value)), len(b.relaxed.parts)-len(a.relaxed.parts))
	})
	allowed, work := int64(searchWork*min(s.effort, 1e6)), int64(0)
	for len(trials) > 0 && work < allowed && ctx.Err() == nil && !s.isOptimal(ctx, best.bound, e.spent+work) {
		batch := trials[:min(batchSize/2, len(trials))]
		trials = trials[len(batch):]
		lifted, spent := make([]outcome, len(batch)), make([]int64, len(batch))
		_ = par.For(ctx, s.workers, len(batch), 1, func(_, i, _ int) { lifted[i], spent[i] = m.lift(ctx, s, batch[i], best.bound) })
		for i, o := range lifted {
			if work += spent[i]; o.bound > best.bound {
				best = o
			}
		}
	}
	best.detail += s.ifMet(best.bound)
	return best, nil
}

// lift raises a bound, one step at a time, for as long as the trial's nodes are shown not to fit.
func (walkSearch) lift(ctx context.Context, s *study, t *trial, bound int64) (o outcome, work int64) {
	graph, err := walk.Build(ctx, t.relaxed.separations, nil, t.states)
	if err != nil {
		return o, 0
	}
	b := *t.bound
	if b.Gains, _, _ = graph.Gains(ctx, b.Prices); b.Gains == nil {
		return o, graph.Work
	}
	b.Constant = exact.Frac(b.Gains[0], b.Prices.Scale)
	limit := int(mostOpenWalks * min(s.effort, 4))
	for bound < s.span && graph.Search(ctx, s.calls(t.relaxed), &b, bound+1, limit) == walk.Impossible {
		bound += int64(s.step)
		o = outcome{
			bound: bound, nodes: t.relaxed.nodes(), proof: s.searchCertificate(t.relaxed, &b, bound),
			detail: fmt.Sprintf("no walk that the value %v leaves open is shorter", b.Value),
		}
	}
	return o, graph.Work
}
