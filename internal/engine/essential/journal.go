package essential

import (
	"context"
	"slices"
	"time"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/engine/checkpoint"
)

// saveInterval is short, as a save only adds the new points.
const saveInterval = 3 * time.Second

// walkState is what a checkpoint holds of a walk. In place of vectors it has the keys, in the order met.
type walkState struct {
	course
	share
}

func (walkState) Engine() string { return "the essential walk" }

// slot returns a checkpoint, which may be nil, as the walk of this clique sees it.
func (w *walk) slot(file *checkpoint.File) *checkpoint.Slot[walkState] {
	c := w.clique
	identity := intvec.Of([]int64{c.K, c.U, c.A, int64(c.Q), int64(c.R)})
	return checkpoint.For[walkState](file, intvec.Cone{Inequalities: []intvec.Vec{identity}})
}

// read returns what a checkpoint holds, which is nothing if it is nil or new.
func (w *walk) read(ctx context.Context, file *checkpoint.File) (state walkState, keys []string, err error) {
	slot := w.slot(file)
	state, found, err := slot.Load()
	if !found {
		return state, nil, err
	}
	damaged := slot.Refusal(checkpoint.ErrDamaged)
	err = slot.Blocks(ctx, func(block []byte) error {
		for len(block) > 0 {
			length := w.keyLength(block)
			if length == 0 {
				return damaged
			}
			keys, block = append(keys, string(block[:length])), block[length:]
		}
		return nil
	})
	isUnexplored := func(i int) bool { return i < 0 || i >= state.Explored }
	if err == nil && (state.Explored < 0 || state.Explored > len(keys) || slices.ContainsFunc(state.Rejected, isUnexplored)) {
		err = damaged
	}
	return state, keys, err
}

// resume takes up what a checkpoint holds, and reports whether that is anything.
func (w *walk) resume(ctx context.Context, file *checkpoint.File) (bool, error) {
	state, keys, err := w.read(ctx, file)
	if len(keys) == 0 || err != nil {
		return false, err
	}
	for _, key := range keys {
		w.isMet[key] = true
	}
	w.keys, w.course = keys, state.course
	return true, nil
}

// journal adds a walk's new points to its checkpoint, if it has one.
type journal struct {
	*walk
	slot *checkpoint.Slot[walkState]
	// These count the points as of the last save.
	savedKeys, savedExplored int
}

func (j *journal) save() error {
	isCurrent := j.savedKeys == len(j.keys) && j.savedExplored == j.Explored
	if j.slot == nil || isCurrent {
		return nil
	}
	var block []byte
	for _, key := range j.keys[j.savedKeys:] {
		block = append(block, key...)
	}
	err := j.slot.Append(walkState{j.course, j.share}, block)
	if err == nil {
		j.savedKeys, j.savedExplored = len(j.keys), j.Explored
	}
	return err
}
