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
	Inserted  []int `json:"inserted"`
	Pending   []int `json:"pending"`
	Lines     int   `json:"lines"`
	Rank      int   `json:"rank"`
	Rays      int   `json:"rays"`
	Work      int64 `json:"work"`
	Remaining []int `json:"remaining"`
}

// save writes the runners that have started, which are the first ones, as they were after their last whole step.
func (r *Race) save() error {
	var state raceState
	for _, next := range r.runners {
		if d := next.Description; d != nil {
			state.Runners = append(state.Runners, runnerState{d.inserted, d.pending, len(d.lines), d.engine.rank, d.Rays(), d.Work(), next.remaining})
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

// resume takes up what the checkpoint holds. The heats are then judged again, with the same outcome.
func (r *Race) resume(ctx context.Context) error {
	state, found, err := r.slot.Load()
	if !found {
		return err
	}
	damaged := r.slot.Refusal(checkpoint.ErrDamaged)
	isOutside := func(row int) bool { return row < 0 || row >= len(r.cone.Inequalities) }
	for i, saved := range state.Runners {
		if slices.ContainsFunc(slices.Concat(saved.Inserted, saved.Pending), isOutside) {
			return damaged
		}
		d := &Description{cone: r.cone, inserted: saved.Inserted, pending: saved.Pending}
		d.engine = newEngine(r.cone.Dim, saved.Rank, len(saved.Inserted), r.opts)
		d.engine.work = saved.Work
		r.runners = slices.Replace(r.runners, i, min(i+1, len(r.runners)), &runner{Description: d, remaining: saved.Remaining})
	}
	slots, at := make([][]slot, len(state.Runners)), 0
	isFull := func(i int) bool {
		return len(r.runners[i].lines) == state.Runners[i].Lines && len(slots[i]) == state.Runners[i].Rays
	}
	err = r.slot.Vectors(ctx, func(vectors []intvec.Vec) error {
		for _, v := range vectors {
			for at < len(slots) && isFull(at) {
				at++
			}
			if at == len(slots) {
				return damaged
			}
			if d := r.runners[at]; len(d.lines) < state.Runners[at].Lines {
				d.lines = append(d.lines, v)
			} else {
				slots[at] = append(slots[at], d.engine.store.allocate(1)...)
				d.engine.store.set(slots[at][len(slots[at])-1], v)
			}
		}
		return nil
	})
	for i := 0; i < len(slots) && err == nil; i++ {
		var isInside bool
		if isInside, err = r.runners[i].refill(ctx, slots[i]); err == nil && (!isInside || !isFull(i)) {
			err = damaged
		}
	}
	r.isSaved = true
	return err
}

// refill works out the zero sets of stored rays and files them. It reports whether all are in the cone.
func (d *Description) refill(ctx context.Context, slots []slot) (bool, error) {
	e, forms := d.engine, intvec.Forms(d.cone.Inequalities)
	var isCutOff atomic.Bool
	err := par.For(ctx, e.opts.Workers, len(slots), 256, func(worker, lo, hi int) {
		for _, at := range slots[lo:hi] {
			ray := e.store.vec(at)
			for bit, row := range d.inserted {
				if sign := forms[row].Sign(ray, &e.scratch[worker]); sign == 0 {
					e.store.zeroSet(at)[bit/64] |= 1 << (bit % 64)
				} else if sign < 0 {
					isCutOff.Store(true)
				}
			}
		}
	})
	if err != nil || isCutOff.Load() {
		return false, err
	}
	return true, e.fill(ctx, slots)
}
