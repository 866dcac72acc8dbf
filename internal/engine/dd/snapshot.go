package dd

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/internal/engine/checkpoint"
)

// raceState is what a checkpoint holds of a race. Its vectors are each runner's lines and rays in turn.
type raceState struct {
	Runners []runnerState `json:"runners"`
}

func (raceState) Engine() string { return "double description" }

type runnerState struct {
	Inserted []int `json:"inserted"`
	Pending  []int `json:"pending"`
	Lines    int   `json:"lines"`
	Rank     int   `json:"rank"`
	Rays     int   `json:"rays"`
	Work     int64 `json:"work"`
	Scores   []int `json:"remaining"`
}

// save writes the runners that have started, which are the first ones, as they were after their
// last whole step. It does nothing if there is no checkpoint, or nothing new.
func (r *race) save() error {
	if r.slot == nil || r.isSaved {
		return nil
	}
	var state raceState
	for _, next := range r.runners {
		if next.hasStarted() {
			state.Runners = append(state.Runners, next.state())
		}
	}
	r.isSaved = true
	return r.slot.Replace(state, func(yield func(intvec.Vec) bool) {
		for _, d := range r.runners[:len(state.Runners)] {
			for _, line := range d.lines {
				if !yield(line) {
					return
				}
			}
			for _, at := range d.engine.slots() {
				if !yield(d.engine.store.vec(at)) {
					return
				}
			}
		}
	})
}

func (r *runner) state() runnerState {
	return runnerState{
		Inserted: r.inserted, Pending: r.pending, Lines: len(r.lines),
		Rank: r.engine.rank, Rays: r.engine.rays, Work: r.engine.work, Scores: r.scores,
	}
}

// resume takes up what the checkpoint holds. The heats are then judged again, with the same outcome.
func (r *race) resume(ctx context.Context) error {
	state, found, err := r.slot.Load()
	if !found {
		return err
	}
	damaged := r.slot.Refusal(checkpoint.ErrDamaged)
	isOutside := func(row int) bool { return row < 0 || row >= len(r.cone.Inequalities) }
	var loaders []*loader
	for _, saved := range state.Runners {
		if slices.ContainsFunc(slices.Concat(saved.Inserted, saved.Pending), isOutside) {
			return damaged
		}
		loaders = append(loaders, r.newLoader(saved))
	}
	err = r.slot.Vectors(ctx, func(vectors []intvec.Vec) error {
		for _, v := range vectors {
			next := slices.IndexFunc(loaders, (*loader).wantsMore)
			if next < 0 {
				return damaged
			}
			loaders[next].take(v)
		}
		return nil
	})
	if err != nil {
		return err
	}
	var resumed []*runner
	for _, l := range loaders {
		isInside, err := l.refill(ctx, l.slots)
		if err != nil {
			return err
		}
		if !isInside || l.wantsMore() {
			return damaged
		}
		resumed = append(resumed, &runner{description: l.description, scores: l.saved.Scores})
	}
	unstarted := r.runners[min(len(resumed), len(r.runners)):]
	r.runners = slices.Concat(resumed, unstarted)
	r.isSaved = true
	return nil
}

// loader is a saved description whose vectors are being read.
type loader struct {
	*description
	saved runnerState
	slots []slot // of its rays so far
}

func (r *race) newLoader(saved runnerState) *loader {
	e := newEngine(r.cone.Dim, saved.Rank, len(saved.Inserted), r.opts)
	e.work = saved.Work
	return &loader{saved: saved, description: &description{cone: r.cone, inserted: saved.Inserted, pending: saved.Pending, engine: e}}
}

func (l *loader) wantsMore() bool {
	return len(l.lines) != l.saved.Lines || len(l.slots) != l.saved.Rays
}

// take adds the next line, or after those the next ray.
func (l *loader) take(v intvec.Vec) {
	if len(l.lines) < l.saved.Lines {
		l.lines = append(l.lines, v)
		return
	}
	at := l.engine.store.allocate(1)[0]
	l.engine.store.set(at, v)
	l.slots = append(l.slots, at)
}

// refill works out the zero sets of stored rays and files them. It reports whether all are in the cone.
func (d *description) refill(ctx context.Context, slots []slot) (bool, error) {
	e, forms := d.engine, intvec.Forms(d.cone.Inequalities)
	var isCutOff atomic.Bool
	err := par.For(ctx, e.workers, len(slots), 256, func(worker, lo, hi int) {
		for _, at := range slots[lo:hi] {
			ray := e.store.vec(at)
			for bit, row := range d.inserted {
				if sign := forms[row].Sign(ray, &e.scratch[worker]); sign == 0 {
					e.store.markTight(at, bit)
				} else if sign < 0 {
					isCutOff.Store(true)
				}
			}
		}
	})
	if err != nil || isCutOff.Load() {
		return false, err
	}
	e.fill(slots)
	return true, nil
}
