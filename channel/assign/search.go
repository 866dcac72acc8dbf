package assign

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/internal/tabu"
	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/internal/base/word"
)

// The default method. Lanes work side by side for a round of counted work and then share the best
// span. After a [gambit], a lane has four tools:
//
//   - sweeps, whose node weights start from the bottleneck's dual prices and grow for the nodes that end late;
//   - a [repair] of all calls, one channel below the best;
//   - an [attempt] from a fresh start, on a period, or on one end;
//   - where nodes have few calls, a [tabu.Population], which then gets most rounds.

const (
	roundWork = 60_000_000 // about a tenth of a second
	// Until the slower bounds have been tried, a small network has shorter rounds: this much for each pair of calls.
	workPerPair = 5000
	// mostWeights bounds the memory of all lanes' repairs, at two bytes each.
	mostWeights = 150_000_000
	// After this many rounds with a gap, the slower lower bounds are worth their time.
	roundsBeforeBound = 8
)

// round is what all lanes know.
type round struct {
	*task
	lanes       []*lane
	number      int
	work, spent int64 // of each lane: in a round, and so far
	gambit      gambit
	proof       proof
	best        channel.Assignment
	lower       int64
	pairs       int64 // of calls that constrain each other, each counted twice
	unit        int64 // divides every separation
	widest      int64
	repairs     int  // how many lanes have the memory for a repair of all calls
	isSmall     bool // whether each has the memory for a second
	folds       []int64
	tight       *tightSet
}

type lane struct {
	rng      *rand.Rand
	weights  []float64
	eviction *eviction
	tabu     *tabu.Population
	repair   *repair
	attempt  *attempt
	attempts uint

	best channel.Assignment
	span int64
}

func (t *task) search(ctx context.Context) (channel.Assignment, error) {
	r := t.newRound(par.Workers(t.Threads))
	for r.span > t.bound.Bound && ctx.Err() == nil {
		if r.lower = t.bound.Bound; r.number != roundsBeforeBound {
			if r.turn(ctx); r.proof.err != nil {
				return nil, r.proof.err
			}
			continue
		}
		if err := r.lookCloser(ctx); err != nil {
			return nil, err
		}
		r.number, r.work = r.number+1, roundWork
	}
	t.detail = fmt.Sprintf("seed %d, %d threads", t.Seed, len(r.lanes))
	return r.best, nil
}

// newRound starts from the given assignment or a sweep, whichever is better.
func (t *task) newRound(lanes int) *round {
	pairs := max(1, pairCount(t.net, t.demands))
	r := &round{task: t, pairs: pairs, folds: t.folds(), repairs: int(mostWeights / pairs), gambit: gambit{aim: -1}}
	for i := range lanes {
		r.lanes = append(r.lanes, &lane{rng: rand.New(rand.NewPCG(t.Seed, uint64(i+1))), weights: t.pricedWeights()})
	}
	r.work = workPerPair * min(pairs, roundWork/workPerPair)
	r.unit, r.widest = t.separationRange()
	r.offer(t.From)
	r.offer(sweep(t.net, t.demands, r.lanes[0].weights))
	r.isSmall = r.repairs >= 8*lanes && r.span/r.unit < mostChannels
	return r
}

// turn runs all lanes, for a part of the gambit or else for a round.
func (r *round) turn(ctx context.Context) {
	job, work := (*lane).work, r.work
	inGambit := r.inGambit()
	if inGambit {
		job, work = (*lane).playGambit, min(work, gambitTurn)
	}
	for _, l := range r.lanes {
		l.best, l.span = nil, r.span
	}
	_ = par.For(ctx, par.Workers(r.Threads), len(r.lanes), 1, func(_, i, _ int) {
		if inGambit || !r.refutes(ctx, i) {
			job(r.lanes[i], ctx, r, i)
		}
	})
	r.adoptProof()
	for _, l := range r.lanes {
		r.offer(l.best)
	}
	if r.spent += work; inGambit {
		r.gambit.work -= work
	} else {
		r.number++
		r.focusProof()
	}
}

// lookCloser tries the bottleneck's tiles, and then every lower bound.
func (r *round) lookCloser(ctx context.Context) error {
	const mostCallsForTiles = 5000
	if r.calls <= mostCallsForTiles {
		if tiled, err := r.fromTileCover(ctx); err == nil {
			r.offer(tiled)
		}
		r.tiles = nil
	}
	var err error
	if !r.QuickBound && r.span > r.bound.Bound {
		err = r.raiseBound(ctx, withoutRefutation()...)
	}
	if r.isSmall && r.span > r.bound.Bound {
		r.tight = r.tightSet(ctx)
	}
	return err
}

// isLong reports whether the nodes have many calls each, so that an end of the assignment is a small problem.
func (r *round) isLong() bool { return r.calls > 800 && r.calls > 40*int64(r.net.Len()) }

func (r *round) offer(a channel.Assignment) {
	if a != nil && a.Span() < r.span {
		r.best = restacked(r.net, a)
		r.span = r.best.Span()
	}
	if r.Progress != nil && r.best != nil {
		r.Progress(r.span, r.bound.Bound)
	}
}

// pricedWeights favour each node of the bottleneck by what one of its calls adds to the bound.
func (t *task) pricedWeights() []float64 {
	weights, proof := slices.Repeat([]float64{1}, t.net.Len()), t.bound.Certificate
	for part, price := range proof.Prices {
		nodes, _ := t.net.Indices(proof.Parts[part])
		for _, v := range nodes {
			weights[v] += max(0, price.Float64()) / float64(apart(t.net, v, v))
		}
	}
	return weights
}

// separationRange returns a divisor of all separations between calls, and the widest of them.
func (t *task) separationRange() (unit, widest int64) {
	unit = int64(t.net.Step())
	for v := range t.demands {
		for _, e := range t.rivals(v) {
			unit, widest = word.GCD(unit, e.Separation), max(widest, e.Separation)
		}
	}
	return unit, widest
}

func (l *lane) work(ctx context.Context, r *round, index int) {
	canRepair := index < r.repairs && r.span/r.unit < mostChannels
	switch {
	case r.isTabuRound():
		l.descend(ctx, r)
	case r.number > 0 && (r.number+index)%2 == 1 && (len(r.folds) > 0 || r.isLong() || r.isSmall && r.number > roundsBeforeBound):
		l.tryAfresh(ctx, r)
	case r.number > 0 && canRepair:
		l.repairAll(ctx, r)
	default:
		l.sweeps(ctx, r)
	}
}

func (l *lane) offer(a channel.Assignment) {
	if span := a.Span(); span < l.span {
		l.best, l.span = a, span
	}
}

func (l *lane) sweeps(ctx context.Context, r *round) {
	const workPerCall, mostSweeps = 1500, 100
	for range min(mostSweeps, 1+r.work/workPerCall/r.calls) {
		a := sweep(r.net, r.demands, l.weights)
		if l.offer(a); l.span <= r.lower || ctx.Err() != nil {
			return
		}
		late := (r.lower + l.span) / 2
		for v, channels := range a {
			if len(channels) > 0 && channels[len(channels)-1] > late {
				l.weights[v] *= 1 + l.rng.Float64()/4
			}
			l.weights[v] = 1 + (l.weights[v]-1)*0.99
			l.weights[v] = min(l.weights[v], 1e9)
		}
	}
}

func (l *lane) repairAll(ctx context.Context, r *round) {
	// A lane keeps its own state, and so its own way, unless it has fallen well behind.
	if l.repair == nil || int64(l.repair.top) > r.span/r.unit+2 && r.isSmall {
		l.repair = newRepair(r.net, r.best, r.unit, l.rng)
		l.repair.top = int(r.span / r.unit)
	}
	for work := r.work; l.span > r.lower && l.span > 0; {
		if top := int(l.span/r.unit) - 1; top < l.repair.top {
			l.repair.confine(top)
		}
		if !l.repair.run(ctx, &work) {
			return
		}
		l.offer(l.repair.assignment(r.unit, 1, 0))
		work -= 20 * r.calls
	}
}
