package assign

import (
	"context"
	"math"
	"slices"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/internal/walk"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/base/word"
)

// attempt is a repair from a fresh start, which is given up after some rounds. There are three kinds:
//
//   - pinned lays the bottleneck by a beam search and repairs the rest around it;
//   - folded takes a fraction of the demands, to be repeated, which finds the periodic optima of
//     regular networks and reaches large demands;
//   - tail repairs one end of a long assignment.
type attempt struct {
	*repair
	copies, patience int
	below            channel.Assignment // for a tail, what stays as it is, at channels under 0
}

// tightSet is the walk graph of the bottleneck, with its dual prices.
type tightSet struct {
	nodes []int
	graph *walk.Graph
	bound *walk.Bound
}

// tightSet returns nil if the certificate's nodes are too many.
func (t *task) tightSet(ctx context.Context) *tightSet {
	const mostNodes, mostStates = 24, 100_000
	var s tightSet
	s.nodes, _ = t.net.Indices(slices.Concat(t.bound.Certificate.Parts...))
	if len(s.nodes) > mostNodes || len(s.nodes) == 0 {
		return nil
	}
	demands, separations := t.within(s.nodes)
	if s.graph, _ = walk.Build(ctx, separations, nil, mostStates); s.graph != nil {
		s.bound, _ = s.graph.Best(ctx, demands, exact.Int(-1))
	}
	if s.bound == nil || s.bound.Prices.Scale > 1<<24 { // so that no sum in the beam overflows
		return nil
	}
	return &s
}

// folds returns numbers of copies worth trying: the common divisors of the demands, and for large
// demands some that leave tens of calls at the busiest node.
func (t *task) folds() (folds []int64) {
	const mostPairs, busiest = 4_000_000, 400
	var common int64
	for _, demand := range t.demands {
		common = word.GCD(common, demand)
	}
	for copies := common; copies > 1 && len(folds) < 3; copies-- {
		if common%copies == 0 {
			folds = append(folds, copies)
		}
	}
	if most := slices.Max(t.demands); most > busiest {
		folds = append(folds, most/25, most/50, most/100)
	}
	return slices.DeleteFunc(folds, func(copies int64) bool { return pairCount(t.net, t.share(copies)) > mostPairs })
}

func (t *task) share(copies int64) []int64 {
	demands := make([]int64, len(t.demands))
	for v, demand := range t.demands {
		demands[v] = (demand + copies - 1) / copies
	}
	return demands
}

// workPerCall is the work of restacking.
const workPerCall = 200

// tryAfresh spends a round on the lane's attempt, and on new ones as they end.
func (l *lane) tryAfresh(ctx context.Context, r *round) {
	for work := r.work; work > 0 && l.span > r.lower && ctx.Err() == nil; work -= roundWork / 50 {
		if l.attempt == nil {
			l.startAttempt(ctx, r, &work)
			continue
		}
		a := l.attempt
		if top := int(l.span/r.unit) - 1; a.copies == 1 && a.below == nil && top < a.top {
			a.confine(top)
		}
		if !a.run(ctx, &work) {
			if a.patience--; a.patience <= 0 {
				l.attempt = nil
			}
			return
		}
		if a.copies > 1 {
			l.attempt = l.unfolded(r, a, &work)
			continue
		}
		whole := a.assignment(r.unit, 1, 0)
		for v, channels := range a.below {
			whole[v] = append(whole[v], channels...)
		}
		l.offer(restacked(r.net, whole))
		if l.attempt, work = nil, work-workPerCall*r.calls; a.below == nil {
			l.repair = a.repair
		}
	}
}

// unfolded repeats a period, cut where the bottleneck spans least, and goes on to shorten its tail.
func (l *lane) unfolded(r *round, a *attempt, work *int64) *attempt {
	nodes, _ := r.net.Indices(slices.Concat(r.bound.Certificate.Parts...))
	var best channel.Assignment
	least, cuts := int64(math.MaxInt64), l.rng.Perm(len(a.node))
	for _, i := range cuts[:min(int64(len(cuts)), 60, 1+roundWork/workPerCall/r.calls)] {
		whole, bottleneck := restacked(r.net, a.assignment(r.unit, a.copies, a.channel[i])), channel.Assignment{}
		for _, v := range nodes {
			bottleneck = append(bottleneck, whole[v])
		}
		if l.offer(whole); bottleneck.Span() < least {
			best, least = whole, bottleneck.Span()
		}
		*work -= workPerCall * r.calls
	}
	return l.tail(r, best)
}

// tail aims just below the best by moving only the last few hundred calls, from either end.
func (l *lane) tail(r *round, from channel.Assignment) *attempt {
	const mostPairs = 4_000_000
	calls, span := ascending(from), from.Span() // it starts at 0
	if l.rng.IntN(2) == 0 {
		slices.Reverse(calls)
		for i := range calls {
			calls[i].channel = span - calls[i].channel
		}
	}
	kept := len(calls) - min(len(calls), max(100, 4*r.net.Len())<<l.rng.IntN(4))
	cut, s := calls[kept].channel, newStack(r.net)
	start, below, demands := make(channel.Assignment, len(from)), make(channel.Assignment, len(from)), make([]int64, len(from))
	for i, c := range calls {
		if i < kept {
			s.ready[c.node] = c.channel
			s.push(c.node)
			below[c.node] = append(below[c.node], c.channel-cut)
		} else {
			start[c.node], demands[c.node] = append(start[c.node], c.channel-cut), demands[c.node]+1
		}
	}
	top := (l.span-cut)/r.unit - 1
	if l.span <= r.lower || top*r.unit <= r.widest || (span-cut)/r.unit >= mostChannels || pairCount(r.net, demands) > mostPairs {
		return nil
	}
	a := &attempt{repair: newRepair(r.net, start, r.unit, l.rng), copies: 1, below: below}
	for v, ready := range s.ready {
		a.floor[v] = int32((max(0, ready-cut) + r.unit - 1) / r.unit)
	}
	a.restart(int(top), nil)
	a.patience = 2 * a.rounds()
	return a
}

func (a *attempt) rounds() int { return 1 + len(a.node)/200 }

func (l *lane) startAttempt(ctx context.Context, r *round, work *int64) {
	switch {
	case r.isLong() && l.rng.IntN(2) == 0:
		l.attempt, *work = l.tail(r, r.best), *work-workPerCall*r.calls
		return
	case len(r.folds) > 0 && (!r.isSmall || l.rng.IntN(4) > 0):
		l.attempt = l.folded(r)
	case r.isSmall:
		l.attempt = l.pinned(ctx, r, work)
	}
	if l.attempt != nil { // every second one gets twice the time, every fourth four times, and so on
		l.attempts++
		l.attempt.patience = int(min(16, l.attempts&-l.attempts)) * l.attempt.rounds()
	}
}

// layTight replaces the channels of the tight set by some that span at most aim, and returns its
// nodes. Now and then, or without such a set, it scatters all calls instead. It reports whether the aim is in reach.
func (l *lane) layTight(ctx context.Context, r *round, start channel.Assignment, aim int64, work *int64) (firm []int, ok bool) {
	const mostCalls = 4000
	var demands []int64
	calls := 0
	for i := 0; r.tight != nil && i < len(r.tight.nodes); i++ {
		demands, calls = append(demands, int64(len(start[r.tight.nodes[i]]))), calls+len(start[r.tight.nodes[i]])
	}
	if calls == 0 || calls > mostCalls || l.rng.IntN(8) == 0 {
		for v := range start {
			start[v] = make([]int64, len(start[v]))
			for i := range start[v] {
				start[v][i] = l.rng.Int64N(aim + 1)
			}
		}
		return nil, true
	}
	graph := *r.tight.graph // it counts this lane's work
	graph.Work = 0
	order := graph.Beam(ctx, demands, r.tight.bound, aim, min(100<<l.rng.IntN(6), 300_000/calls), l.rng)
	s := newStack(r.net)
	for _, at := range order {
		s.push(r.tight.nodes[at])
	}
	for _, v := range r.tight.nodes {
		start[v] = s.channels[v]
	}
	*work -= graph.Work
	return r.tight.nodes, order != nil
}

// pinned aims a little below the best.
func (l *lane) pinned(ctx context.Context, r *round, work *int64) *attempt {
	aim, start := max(r.lower, l.span-r.unit*(1+l.rng.Int64N(4))), slices.Clone(r.best)
	firm, ok := l.layTight(ctx, r, start, aim, work)
	if !ok {
		return nil
	}
	a := &attempt{repair: newRepair(r.net, start, r.unit, l.rng), copies: 1}
	a.restart(int(aim/r.unit), firm)
	return a
}

// folded picks a number of copies, a span to aim at, and a period that could give it.
func (l *lane) folded(r *round) *attempt {
	copies, aim := r.folds[l.rng.IntN(1+l.rng.IntN(len(r.folds)))], r.lower
	if l.rng.IntN(2) == 0 {
		aim += l.rng.Int64N(l.span - r.lower)
	}
	// The last copy ends early by at most the widest separation.
	reach, share := r.widest/r.unit, r.share(copies)
	period := (aim/r.unit + l.rng.Int64N(reach) + copies) / copies
	if period < reach || period >= mostChannels || period*copies*r.unit <= r.lower || r.tight.leastPeriod(share) > period*r.unit {
		return nil
	}
	start := sweep(r.net, share, l.weights)
	for _, channels := range start {
		for i := range channels {
			channels[i] %= period * r.unit
		}
	}
	a := &attempt{repair: newRepair(r.net, start, r.unit, l.rng), copies: int(copies)}
	a.period = int(period)
	a.restart(a.period-1, nil)
	return a
}

// leastPeriod is the price of the demands, which no closed walk undercuts; 0 without a tight set.
func (s *tightSet) leastPeriod(demands []int64) (price int64) {
	if s == nil {
		return 0
	}
	for i, v := range s.nodes {
		price += s.bound.Prices.Scaled[i] * demands[v]
	}
	return price / s.bound.Prices.Scale
}
