package assign

import (
	"context"
	"math"
	"slices"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/lower"
)

// gambit is a try at meeting the lower bound outright, by an [eviction] in each lane. Where the
// bound is tight, that is often far quicker than coming down channel by channel.
type gambit struct {
	aim, work int64 // the work that is left for each lane
}

const (
	gambitWork = 3 * roundWork
	// The lanes compare notes this often, so that none goes on long after another has succeeded.
	gambitTurn = roundWork / 30
)

// inGambit reports whether the next turn belongs to a gambit. Each new bound gets one.
func (r *round) inGambit() bool {
	top := r.lower / r.unit
	if r.gambit.aim != r.lower {
		r.gambit = gambit{aim: r.lower}
		if cells := (top + 1 + r.widest/r.unit) * int64(r.net.Len()); cells <= mostCells && r.calls*top/2 < gambitWork/4 {
			r.gambit.work = gambitWork
		}
	}
	isGoing := func(l *lane) bool { return l.eviction == nil || l.eviction.top != int(top) || !l.eviction.isStuck() }
	return r.gambit.work > 0 && slices.ContainsFunc(r.lanes, isGoing)
}

func (l *lane) playGambit(ctx context.Context, r *round, index int) {
	tenures := []int32{6, 12, 3, 24}
	if top := int(r.lower / r.unit); l.eviction == nil || l.eviction.top != top {
		l.eviction = newEviction(r, top, tenures[index%len(tenures)], l.rng)
	}
	if work := min(r.work, gambitTurn); l.eviction.run(ctx, &work) {
		l.offer(l.eviction.assignment(r.unit))
	}
}

// Ceiling returns the start of the default search as a [lower.Options.Ceiling] for the same network,
// or nil if that would not be quick. Its answers do not depend on the number of threads.
func Ceiling(n *channel.Network, threads int) lower.Ceiling {
	const lanes = 2
	t, err := newTask(n, Options{Threads: threads, QuickBound: true})
	if err != nil || t.calls > manyCalls || len(n.Equalities()) > 0 {
		return nil
	}
	var r *round
	span := int64(math.MaxInt64)
	return func(ctx context.Context, bound, work int64) int64 {
		if r == nil {
			r = t.newRound(lanes)
		}
		for r.lower = bound; r.span > bound && r.spent < work && r.number < roundsBeforeBound && ctx.Err() == nil; {
			r.turn(ctx)
		}
		if r.span < span && isValid(n, r.best) {
			span = r.span
		}
		return span
	}
}
