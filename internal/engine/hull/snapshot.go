package hull

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/internal/engine/checkpoint"
)

const stateVersion = 1

// state is what a checkpoint holds beside its vectors. Those are three for each simplex, padded with
// zeros: its normal in the frame of the cone, its corners and its neighbours.
type state struct {
	Version  int   `json:"version"`
	Hidden   []int `json:"hidden"`
	Created  int64 `json:"created"`
	Coplanar int64 `json:"coplanar"`
	// WaitsOn gives the simplex of each row, or −1.
	WaitsOn []int32 `json:"waits_on"`
}

func (state) Engine() string { return "incremental hull" }

// save writes the boundary, if there is a checkpoint and something new.
func (j *job) save() error {
	if j.slot == nil || j.isSaved {
		return nil
	}
	j.isSaved = true
	saved := state{stateVersion, j.hidden, j.created, j.coplanar, slices.Repeat([]int32{none}, len(j.rows))}
	var live []int32
	renumbered := make([]int32, len(j.simplices))
	for s := range int32(len(j.simplices)) {
		if j.isLive(s) {
			renumbered[s], live = int32(len(live)), append(live, s)
		}
		for row := j.simplices[s].first; row != none; row = j.next[row] {
			saved.WaitsOn[row] = renumbered[s]
		}
	}
	padding := append(ints.Range(0, j.rank), slices.Repeat([]int{-1}, j.task.Dim-j.rank)...)
	return j.slot.Replace(saved, func(yield func(intvec.Vec) bool) {
		corners, neighbours := make([]int64, j.task.Dim), make([]int64, j.task.Dim)
		for _, s := range live {
			for at, row := range j.corners(s) {
				corners[at], neighbours[at] = int64(row), int64(renumbered[j.neighbours(s)[at]])
			}
			if !yield(j.normal(s).vec(&j.workers[0]).Pick(padding)) || !yield(intvec.Of(corners)) || !yield(intvec.Of(neighbours)) {
				return
			}
		}
	})
}

// resume takes up what the checkpoint holds, or else begins.
func (j *job) resume(ctx context.Context) error {
	saved, found, err := j.slot.Load()
	if err != nil {
		return err
	} else if !found {
		return j.begin(ctx)
	}
	damaged, rows := j.slot.Refusal(checkpoint.ErrDamaged), len(j.task.Inequalities)
	if saved.Version != stateVersion || len(saved.WaitsOn) != rows || !areBelow(saved.Hidden, rows) {
		return damaged
	}
	j.hidden = saved.Hidden
	if err := j.pose(ctx); err != nil {
		return err
	}
	j.created, j.coplanar, j.isSaved = saved.Created, saved.Coplanar, true
	var pending []intvec.Vec
	err = j.slot.Vectors(ctx, func(vectors []intvec.Vec) error {
		for pending = append(pending, vectors...); len(pending) >= 3; pending = pending[3:] {
			if !j.load(pending[0], pending[1], pending[2]) {
				return damaged
			}
		}
		return nil
	})
	if err == nil && (len(pending) > 0 || !j.isClosed() || !j.loadWaiting(saved.WaitsOn)) {
		return damaged
	}
	return err
}

func areBelow[T int | int32](numbers []T, limit int) bool {
	return !slices.ContainsFunc(numbers, func(n T) bool { return n < 0 || int(n) >= limit })
}

// load adds a saved simplex, and reports whether it is well formed.
func (b *boundary) load(normal, corners, neighbours intvec.Vec) bool {
	if b.rank == 0 || max(corners.Bits, neighbours.Bits) > 31 || corners.Big != nil || neighbours.Big != nil {
		return false
	}
	s := b.allocate()
	b.setNormal(s, normal.Pick(ints.Range(0, b.rank)))
	for at := range b.rank - 1 {
		b.corners(s)[at], b.neighbours(s)[at] = int32(corners.Small[at]), int32(neighbours.Small[at])
	}
	return b.isLive(s) && areBelow(b.corners(s), len(b.rows))
}

// isClosed reports whether each simplex is the neighbour of its neighbours.
func (b *boundary) isClosed() bool {
	for s := range int32(len(b.simplices)) {
		isOneWay := func(other int32) bool { return !slices.Contains(b.neighbours(other), s) }
		if !areBelow(b.neighbours(s), len(b.simplices)) || slices.ContainsFunc(b.neighbours(s), isOneWay) {
			return false
		}
	}
	return len(b.simplices) >= b.rank
}

// loadWaiting puts the rows on their lists, and reports whether each sees its simplex.
func (b *boundary) loadWaiting(waitsOn []int32) bool {
	for row, s := range waitsOn {
		if s == none {
			continue
		}
		if s < 0 || int(s) >= len(b.simplices) {
			return false
		}
		sign, value := b.side(int32(row), s, &b.workers[0])
		if sign >= 0 {
			return false
		}
		b.wait(orphan{int32(row), s, -value * b.weights[row]})
	}
	return true
}
