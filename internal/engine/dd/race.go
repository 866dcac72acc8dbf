package dd

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/engine/checkpoint"
	"github.com/tilecover/tilecover/internal/engine/method"
	"github.com/tilecover/tilecover/internal/settings"
)

const (
	// Before one order takes the lead, each gets this much work for each row to insert, within bounds.
	workPerRow                 = 60
	minFirstHeat, maxFirstHeat = 1000, 3000
	// leadFactor is how many times more work the leader gets than the others.
	leadFactor = 12
)

// race runs the method on several orders of the inequalities at once. The order can change the
// time a thousandfold and no rule picks it well for all inputs, so each is tried for a little work.
// The one that gets furthest leads, and is compared with the others again each time its work has
// grown by leadFactor. Work is counted, not timed, so every run takes the same course.
type race struct {
	cone    intvec.Cone
	opts    settings.Run
	runners []*runner
	leader  *runner // nil during the first heat
	heat    int     // the leader's present limit is heatLimit(heat)

	slot    *checkpoint.Slot[raceState] // nil without a checkpoint
	isSaved bool                        // the checkpoint holds the present state
}

// runner is one order of the inequalities.
type runner struct {
	order        []int
	*description // nil until it starts
	// scores[h] is how many inequalities were pending when the work passed the limit of heat h.
	scores []int
}

func (r *runner) hasStarted() bool { return r.description != nil }

func (r *runner) hasRun(heat int) bool { return heat < len(r.scores) }

func newRace(cone intvec.Cone, opts settings.Run, orders [][]int) *race {
	r := &race{cone: cone, opts: opts, slot: checkpoint.For[raceState](opts.Checkpoint, cone)}
	for _, order := range orders {
		r.runners = append(r.runners, &runner{order: order})
	}
	return r
}

func (r *race) heatLimit(heat int) int64 {
	toInsert := len(r.cone.Inequalities) + len(r.cone.Equations) - r.cone.Dim
	limit := min(max(minFirstHeat, workPerRow*int64(toInsert)), maxFirstHeat)
	for range heat {
		limit *= leadFactor
	}
	return limit
}

// run returns the first description to finish. Watch, if not nil, is told of every step but the last.
func (r *race) run(ctx context.Context, watch func(method.Growth) error) (*description, error) {
	if err := r.resume(ctx); err != nil {
		return nil, err
	}
	for _, resumed := range r.runners {
		if resumed.hasStarted() && resumed.isFinished() {
			return resumed.description, nil
		}
	}
	for {
		next := r.whoseTurn()
		if err := r.advance(ctx, next); err != nil {
			return nil, cmp.Or(r.save(), err)
		}
		r.isSaved = false
		if next.isFinished() {
			return next.description, r.save()
		}
		if r.slot.Due() {
			if err := r.save(); err != nil {
				return nil, err
			}
		}
		if watch != nil {
			if err := watch(next.growth()); err != nil {
				return nil, err
			}
		}
	}
}

// whoseTurn returns the runner to take the next step, and moves on to the next heat when it is time.
func (r *race) whoseTurn() *runner {
	for ; ; r.heat++ {
		// Up to the leader's last heat but one, the others keep pace.
		judged := max(0, r.heat-2)
		for _, other := range r.runners {
			if !other.hasRun(judged) {
				return other
			}
		}
		r.leader = slices.MinFunc(r.runners, func(a, b *runner) int { return a.scores[judged] - b.scores[judged] })
		if !r.leader.hasRun(r.heat) {
			return r.leader
		}
	}
}

// advance starts a runner, or inserts its next inequality.
func (r *race) advance(ctx context.Context, next *runner) (err error) {
	if !next.hasStarted() {
		next.description, err = begin(ctx, r.cone, next.order, r.opts)
		return err
	}
	next.engine.maxMemory = r.memoryLeftFor(next)
	// One cut can cost many times the work so far, so only the leader may go past its limit.
	next.engine.maxWork = 0
	if !r.isLeading(next) {
		next.engine.maxWork = r.heatLimit(len(next.scores))
	}
	score := len(next.pending)
	if err := next.insertNext(ctx); errors.Is(err, errOutOfWork) {
		next.scores = append(next.scores, score)
	} else if err != nil {
		return err
	}
	for next.engine.work > r.heatLimit(len(next.scores)) {
		next.scores = append(next.scores, score)
	}
	if r.isLeading(next) {
		total := len(r.cone.Inequalities)
		r.opts.Progress(int64(total-len(next.pending)), int64(total), int64(next.engine.rays))
	}
	return nil
}

func (r *race) isLeading(next *runner) bool { return next == r.leader || len(r.runners) == 1 }

// memoryLeftFor returns the memory limit less what the other runners hold, or 0 for no limit.
func (r *race) memoryLeftFor(next *runner) int64 {
	left := r.opts.MaxMemory
	if left <= 0 {
		return 0
	}
	for _, other := range r.runners {
		if other != next && other.hasStarted() {
			left -= other.engine.bytes(0)
		}
	}
	return max(1, left)
}
