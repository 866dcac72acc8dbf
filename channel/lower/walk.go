package lower

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/tilecover/tilecover/channel/internal/walk"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/internal/base/par"
)

// walkBound is the best walk bound on the cliques, and on sets grown from them.
type walkBound struct{}

func (walkBound) name() string { return "walk" }

func (walkBound) bound(ctx context.Context, s *study) (outcome, error) {
	e, err := s.explore(ctx)
	if err != nil {
		return outcome{}, err
	}
	proof := s.walkCertificate(e.best.relaxed, e.best.bound)
	nodes := e.best.support()
	if s.whole {
		nodes = e.best.relaxed.nodes()
	}
	return outcome{
		bound: proof.Bound, nodes: nodes, proof: proof,
		detail: fmt.Sprintf("the value is %v with the constant %v; the best of %d sets%s", e.best.bound.Value, proof.Constant, len(e.seen), s.ifMet(proof.Bound)),
	}, nil
}

// Tuning of the exploration. Work is in the units of [walk.Graph.Work].
const (
	exploreWork = 2_000_000_000
	// patience is the share of that, in percent, after which no rise in the bound ends the exploration.
	patience   = 45
	mostStates = 60_000
	// batchSize sets are evaluated between two decisions, whatever the number of threads.
	batchSize = 8
	// A clique is worth growing if it comes within this many percent of the best.
	nearPercent = 92
	// mostIdle is how many nodes without a price a set may carry, in the hope that they matter together.
	mostIdle = 4
)

// trial is a set of nodes with its walk bound.
type trial struct {
	relaxed *relaxation
	bound   *walk.Bound // without its gains, which are large
	states  int
	idle    int // nodes added since the value last rose
	tried   int // further nodes offered to it so far
}

func (t *trial) support() (nodes []int) {
	for p, price := range t.bound.Prices.Scaled {
		if price > 0 {
			nodes = append(nodes, t.relaxed.parts[p]...)
		}
	}
	return nodes
}

// priority only orders the work.
func (t *trial) priority() float64 {
	return t.bound.Value.Float64() * (1 - 0.004*float64(t.idle) - 0.002*float64(t.tried))
}

// explorer is a best-first search over sets of nodes.
type explorer struct {
	*study
	work, giveUpAt, patience int64 // what is left; when to stop; how much more a rise earns
	spent                    int64
	seen                     map[string]bool
	best                     *trial
	open, done               []*trial
}

// proposal is a set to evaluate, and the trial that it extends by its last node, if any.
type proposal struct {
	nodes  []int
	parent *trial
}

func (s *study) explore(ctx context.Context) (*explorer, error) {
	return s.walks.get(func() (*explorer, error) {
		e := &explorer{study: s, work: int64(exploreWork * min(s.effort, 1e6)), seen: map[string]bool{}}
		e.patience = e.work / 100 * patience
		if s.whole {
			if e.evaluate(ctx, e.propose(nil, proposal{nodes: s.candidates(ctx)[0].nodes})); e.best == nil {
				return nil, inapplicable("the nodes have too many walks, or no two calls to keep apart")
			}
			return e, nil
		}
		e.evaluate(context.WithoutCancel(ctx), []proposal{{nodes: s.active[:1]}})
		// The cliques get up to half of the work, and growing the rest.
		half := e.work / 2
		for cliques := s.candidates(ctx); len(cliques) > 0 && e.work > half && exact.Int(cliques[0].ceiling).Cmp(e.floor()) > 0 && !e.isDone(ctx); {
			var batch []proposal
			for ; len(batch) < batchSize && len(cliques) > 0; cliques = cliques[1:] {
				batch = e.propose(batch, proposal{nodes: cliques[0].nodes})
			}
			e.evaluate(ctx, batch)
		}
		for len(e.open) > 0 && e.work > max(0, e.giveUpAt) && !e.isDone(ctx) {
			e.evaluate(ctx, e.nextBatch())
		}
		if e.best == nil {
			return nil, inapplicable("no node has two calls to keep apart")
		}
		return e, nil
	})
}

// isDone reports whether the time is up or the best bound is optimal.
func (e *explorer) isDone(ctx context.Context) bool {
	return ctx.Err() != nil || e.best != nil && e.isOptimal(ctx, span(e.best.bound.Value), e.spent)
}

// floor is the value that a clique must pass to be of interest.
func (e *explorer) floor() exact.Rat {
	if e.best == nil {
		return exact.Rat{}
	}
	return e.best.bound.Value.Mul(exact.Frac(nearPercent, 100))
}

func (e *explorer) propose(batch []proposal, p proposal) []proposal {
	key := fmt.Sprint(slices.Sorted(slices.Values(p.nodes)))
	if e.seen[key] {
		return batch
	}
	e.seen[key] = true
	return append(batch, p)
}

// nextBatch offers further nodes to the most promising trials.
func (e *explorer) nextBatch() (batch []proposal) {
	const offersPerTurn = 2
	for len(batch) < batchSize && len(e.open) > 0 {
		t := slices.MaxFunc(e.open, func(a, b *trial) int { return cmp.Compare(a.priority(), b.priority()) })
		nodes := t.support()
		if t.idle > 0 {
			nodes = t.relaxed.nodes()
		}
		offers := e.neighboursByPull(nodes)
		offers = offers[min(t.tried, len(offers)):]
		if t.tried += offersPerTurn; len(offers) <= offersPerTurn || t.priority() < e.floor().Float64() {
			e.open = slices.DeleteFunc(e.open, func(other *trial) bool { return other == t })
		}
		for _, v := range offers[:min(offersPerTurn, len(offers))] {
			batch = e.propose(batch, proposal{append(slices.Clone(nodes), v), t})
		}
	}
	return batch
}

// neighboursByPull orders the nodes next to a set by how much of its time they are shut out of.
func (s *study) neighboursByPull(nodes []int) []int {
	pull := map[int]float64{}
	for _, v := range nodes {
		for _, e := range s.net.Edges(v) {
			if s.isActive[e.To] && !slices.Contains(nodes, e.To) {
				pull[e.To] += float64(s.demand(v) * (2*e.Separation - 1))
			}
		}
	}
	weigh := func(v int) float64 { return pull[v] * pull[v] * pull[v] * float64(s.demand(v)) }
	return slices.SortedFunc(maps.Keys(pull), func(v, w int) int { return cmp.Or(cmp.Compare(weigh(w), weigh(v)), v-w) })
}

func (e *explorer) evaluate(ctx context.Context, batch []proposal) {
	trials, work, floor := make([]*trial, len(batch)), make([]int64, len(batch)), e.floor()
	_ = par.For(ctx, e.workers, len(batch), 1, func(_, i, _ int) { trials[i], work[i] = e.try(ctx, batch[i], floor) })
	for i, t := range trials {
		if e.work, e.spent = e.work-work[i], e.spent+work[i]; t == nil {
			continue
		}
		if e.done = append(e.done, t); t.idle <= mostIdle {
			e.open = append(e.open, t)
		}
		if e.best == nil || span(t.bound.Value) > span(e.best.bound.Value) {
			e.giveUpAt = e.work - e.patience
		}
		if e.best == nil || t.bound.Value.Cmp(e.best.bound.Value) > 0 {
			e.best = t
		}
	}
}

// try returns the trial of a proposal, or nil if it is of no interest, and the work it took.
func (e *explorer) try(ctx context.Context, p proposal, floor exact.Rat) (*trial, int64) {
	const overhead = 100_000
	r, work := e.exactly(p.nodes), int64(overhead)
	limit := int(mostStates * min(max(e.effort, 0.1), 8))
	graph, err := walk.Build(ctx, r.separations, nil, limit)
	for errors.Is(err, walk.ErrTooLarge) {
		if work += int64(limit*len(r.parts)) * walk.BuildCost / 2; p.parent != nil || e.whole {
			return nil, work
		}
		r = e.loosen(r)
		graph, err = walk.Build(ctx, r.separations, nil, limit)
	}
	if err != nil {
		return nil, work
	}
	if p.parent != nil {
		floor = p.parent.bound.Value
	}
	bound, err := graph.Best(ctx, e.calls(r), floor)
	t := &trial{relaxed: r, bound: bound, states: graph.States()}
	switch work += graph.Work; {
	case bound != nil:
		bound.Gains = nil
	case err != nil || p.parent == nil:
		return nil, work
	default: // the parent's prices are still the best
		inherited := *p.parent.bound
		inherited.Prices.Scaled = make([]int64, len(p.nodes))
		for at, part := range p.parent.relaxed.parts {
			if i := slices.Index(p.nodes, part[0]); i >= 0 {
				inherited.Prices.Scaled[i] = p.parent.bound.Prices.Scaled[at]
			}
		}
		t.bound, t.idle = &inherited, p.parent.idle+1
	}
	return t, work
}

// loosen returns a relaxation with fewer states. States multiply with the nodes that must be
// remembered for their co-site separation, which matters least where the demand is low. So the
// lighter half of those forget it; if there are none, the lightest nodes go.
func (s *study) loosen(r *relaxation) *relaxation {
	calls, order := s.calls(r), ints.Range(0, len(r.parts))
	slices.SortStableFunc(order, func(p, q int) int { return cmp.Compare(calls[q]*r.separations[q][q], calls[p]*r.separations[p][p]) })
	r = r.pick(order)
	widestEdge := func(p int) int64 {
		return slices.Max(slices.Concat(r.separations[p][:p], r.separations[p][p+1:], []int64{1}))
	}
	remembered := slices.DeleteFunc(ints.Range(0, len(r.parts)), func(p int) bool { return r.separations[p][p] <= widestEdge(p) })
	if len(remembered) <= 1 {
		return r.pick(ints.Range(0, len(r.parts)*3/4))
	}
	for _, p := range remembered[len(remembered)*2/3:] {
		r.separations[p][p] = widestEdge(p)
	}
	return r
}
