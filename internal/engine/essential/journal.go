package essential

import (
	"context"
	"slices"
	"time"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/engine/checkpoint"
	"github.com/tilecover/tilecover/internal/engine/method"
)

// walkState is what a checkpoint holds of a walk. Its vectors are the points in the order met, each
// as its denominator and the drop after each coordinate, which is mostly zero.
type walkState struct {
	Explored int   `json:"explored"`
	Rejected []int `json:"rejected"`
}

func (walkState) Engine() string { return "the essential walk" }

// saveInterval is short, as a save only adds the new points.
const saveInterval = 3 * time.Second

// journal adds a walk's new points to its checkpoint, if it has one.
type journal struct {
	*walk
	slot  *checkpoint.Slot[walkState]
	saved int // points
}

// openJournal takes up what the checkpoint holds.
func (w *walk) openJournal(ctx context.Context, c *method.Clique) (*journal, error) {
	identity := intvec.Of([]int64{c.K, c.U, c.A, int64(c.Q), int64(c.R)})
	layout := intvec.Cone{Dim: 1 + w.size[partQ] + w.size[partR], Inequalities: []intvec.Vec{identity}}
	j := &journal{walk: w, slot: checkpoint.For[walkState](w.run.Checkpoint, layout)}
	state, found, err := j.slot.Load()
	if !found {
		return j, err
	}
	damaged := j.slot.Refusal(checkpoint.ErrDamaged)
	err = j.slot.Vectors(ctx, func(vectors []intvec.Vec) error {
		for _, v := range vectors {
			if v.Big != nil || v.Small[0] < 1 || slices.Min(v.Small) < 0 {
				return damaged
			}
			w.meet(w.keyOfDrops(v.Small))
		}
		return nil
	})
	if err == nil && (state.Explored < 0 || state.Explored > len(w.keys)) {
		err = damaged
	}
	w.explored, w.rejected, j.saved = state.Explored, state.Rejected, len(w.keys)
	return j, err
}

func (s *shape) keyOfDrops(entries []int64) string {
	var blocks [parts][]block
	drops := entries[1:]
	for part, size := range s.size {
		blocks[part] = make([]block, size)
		var value int64
		for p := size; p > 0; p-- {
			value += drops[p-1]
			blocks[part][p-1] = block{p, value}
		}
		drops = drops[size:]
	}
	return string(appendKey(nil, entries[0], blocks))
}

func (j *journal) save() error {
	if j.slot == nil {
		return nil
	}
	var vectors []byte
	var entries []int64
	v := point{sums: j.newSums()}
	for _, key := range j.keys[j.saved:] {
		v.decode(key)
		entries = append(entries[:0], v.denominator)
		for _, sums := range v.sums {
			for p := 1; p < len(sums); p++ {
				entries = append(entries, step(sums, p)-step(sums, p+1))
			}
		}
		vectors = checkpoint.AppendVector(vectors, intvec.Of(entries))
	}
	err := j.slot.Append(walkState{j.explored, j.rejected}, vectors)
	if err == nil {
		j.saved = len(j.keys)
	}
	return err
}
