package dd

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/tilecover/tilecover/internal/intvec"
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
}

type runner struct {
	rows []intvec.Vec
	*Description
	// remaining[h] is how many inequalities were left when the work passed the limit of heat h.
	remaining []int
}

// NewRace prepares a race.
func NewRace(cone intvec.Cone, opts settings.Run) *Race {
	rows := cone.Inequalities
	ascending, descending := slices.Clone(rows), slices.Clone(rows)
	slices.SortFunc(ascending, intvec.Compare)
	rotate := append(intvec.Span(1, cone.Dim), 0) // the constant decides last
	keys := make([]intvec.Vec, len(rows))
	for i, row := range rows {
		keys[i] = row.Pick(rotate)
	}
	slices.SortFunc(keys, func(a, b intvec.Vec) int { return intvec.Compare(b, a) })
	back := append([]int{cone.Dim - 1}, intvec.Span(0, cone.Dim-1)...)
	for i, key := range keys {
		descending[i] = key.Pick(back)
	}
	r := &Race{cone: cone, opts: opts, runners: []*runner{{rows: ascending}, {rows: descending}, {rows: rows}}}
	if len(rows) > 16*cone.Dim { // in low dimension a random order is best for rows in general position
		shuffled := slices.Clone(rows)
		rand.New(rand.NewPCG(1, 1)).Shuffle(len(rows), func(i, j int) { shuffled[i], shuffled[j] = shuffled[j], shuffled[i] })
		r.runners = append(r.runners, &runner{rows: shuffled})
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
// is over when none remains in it.
func (r *Race) Step(ctx context.Context) (*Description, error) {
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
		d, err := Start(ctx, intvec.Cone{Dim: r.cone.Dim, Inequalities: next.rows, Equations: r.cone.Equations}, opts)
		next.Description = d
		return d, err
	}
	if next == r.leader {
		opts = r.opts
	}
	for _, other := range r.runners {
		if other != next && other.Description != nil && opts.MaxMemory > 0 {
			opts.MaxMemory = max(1, opts.MaxMemory-other.Bytes())
		}
	}
	next.engine.opts = opts
	before := next.Remaining()
	if err := next.Step(ctx); err != nil {
		return nil, err
	}
	for next.Work() > heatLimit(len(next.remaining)) {
		next.remaining = append(next.remaining, before)
	}
	return next.Description, nil
}

// Try races until the work of one order passes the budget or the memory runs out, and reports
// whether it finished before.
func Try(ctx context.Context, cone intvec.Cone, budget int64, opts settings.Run) (Generators, bool, error) {
	for race := NewRace(cone, opts); ; {
		d, err := race.Step(ctx)
		switch {
		case errors.Is(err, ErrMemory), err == nil && d.Work() >= budget:
			return Generators{}, false, nil
		case err != nil:
			return Generators{}, false, err
		case d.Remaining() == 0:
			return d.Generators(), true, nil
		}
	}
}
