package dd

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/internal/engine/checkpoint"
	"github.com/tilecover/tilecover/internal/engine/method"
	"github.com/tilecover/tilecover/internal/settings"
)

const (
	// firstHeat is the work that each order gets before one takes the lead.
	firstHeat = 3000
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

// promisingOrders returns the orders of the inequalities that are worth a trial.
func promisingOrders(cone intvec.Cone) [][]int {
	rows := cone.Inequalities
	ascending, descending, given := ints.Range(0, len(rows)), ints.Range(0, len(rows)), ints.Range(0, len(rows))
	slices.SortFunc(ascending, func(a, b int) int { return intvec.Compare(rows[a], rows[b]) })
	rotate := append(ints.Range(1, cone.Dim), 0) // the constant decides last
	keys := make([]intvec.Vec, len(rows))
	for i, row := range rows {
		keys[i] = row.Pick(rotate)
	}
	slices.SortFunc(descending, func(a, b int) int { return intvec.Compare(keys[b], keys[a]) })
	orders := [][]int{ascending, descending, given}
	if len(rows) > 16*cone.Dim { // in low dimension a random order is best for rows in general position
		orders = append(orders, rand.New(rand.NewPCG(1, 1)).Perm(len(rows)))
	}
	return orders
}

func newRace(cone intvec.Cone, opts settings.Run, orders [][]int) *race {
	r := &race{cone: cone, opts: opts, slot: checkpoint.For[raceState](opts.Checkpoint, cone)}
	for _, order := range orders {
		r.runners = append(r.runners, &runner{order: order})
	}
	return r
}

func heatLimit(heat int) int64 {
	limit := int64(firstHeat)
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
	score := len(next.pending)
	if err := next.insertNext(ctx); err != nil {
		return err
	}
	for next.engine.work > heatLimit(len(next.scores)) {
		next.scores = append(next.scores, score)
	}
	if next == r.leader || len(r.runners) == 1 {
		total := len(r.cone.Inequalities)
		r.opts.Progress(int64(total-len(next.pending)), int64(total), int64(next.engine.rays))
	}
	return nil
}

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
