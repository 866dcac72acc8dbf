package dd

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/internal/engine/checkpoint"
	"github.com/tilecover/tilecover/internal/settings"
)

const (
	// firstHeat is the work that each order gets before one takes the lead.
	firstHeat = 3000
	// leadFactor is how many times more work the leader gets than the others.
	leadFactor = 12
)

// Race runs the method on several orders of the inequalities at once. The order can change the
// time a thousandfold and no rule picks it well for all inputs, so each is tried for a little work.
// The one that gets furthest leads, and is compared with the others again each time its work has
// grown by leadFactor. Work is counted, not timed, so every run takes the same course.
type Race struct {
	cone    intvec.Cone
	opts    settings.Run
	runners []*runner
	leader  *runner
	heat    int // the leader's present limit is firstHeat·leadFactor^heat

	slot               *checkpoint.Slot[raceState]
	isResumed, isSaved bool
}

type runner struct {
	order []int
	*Description
	// remaining[h] is how many inequalities were left when the work passed the limit of heat h.
	remaining []int
}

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

func newRace(cone intvec.Cone, opts settings.Run, orders ...[]int) *Race {
	r := &Race{cone: cone, opts: opts, slot: checkpoint.For[raceState](opts.Checkpoint, cone)}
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

// Step inserts one inequality in one of the orders and returns that order's description. The race
// is over when none remains in it. A checkpoint is saved when that is due, at the end, and on an error.
func (r *Race) Step(ctx context.Context) (*Description, error) {
	if !r.isResumed {
		r.isResumed = true
		if err := r.resume(ctx); err != nil {
			return nil, err
		}
		for _, next := range r.runners {
			if next.Description != nil && next.Remaining() == 0 {
				return next.Description, nil
			}
		}
	}
	d, err := r.step(ctx)
	r.isSaved = r.isSaved && err != nil
	if r.slot != nil && !r.isSaved && (err != nil || d.Remaining() == 0 || r.slot.Due()) {
		err = cmp.Or(r.save(), err)
	}
	return d, err
}

func (r *Race) step(ctx context.Context) (*Description, error) {
	for {
		// Up to the leader's last heat but one, the others keep pace.
		judged := max(0, r.heat-2)
		for _, other := range r.runners {
			if len(other.remaining) <= judged {
				return r.advance(ctx, other)
			}
		}
		r.leader = slices.MinFunc(r.runners, func(a, b *runner) int { return a.remaining[judged] - b.remaining[judged] })
		if len(r.leader.remaining) <= r.heat {
			return r.advance(ctx, r.leader)
		}
		r.heat++
	}
}

func (r *Race) advance(ctx context.Context, next *runner) (*Description, error) {
	opts := r.opts.Inner(r.opts.Workers)
	if next.Description == nil {
		d, err := begin(ctx, r.cone, next.order, r.opts)
		next.Description = d
		return d, err
	}
	if next == r.leader || len(r.runners) == 1 {
		opts = r.opts
	}
	for _, other := range r.runners {
		if other != next && other.Description != nil && opts.MaxMemory > 0 {
			opts.MaxMemory = max(1, opts.MaxMemory-other.Bytes())
		}
	}
	next.engine.opts = opts
	before := next.Remaining()
	if err := next.step(ctx); err != nil {
		return nil, err
	}
	for next.Work() > heatLimit(len(next.remaining)) {
		next.remaining = append(next.remaining, before)
	}
	return next.Description, nil
}
