package essential

import (
	"context"
	"hash/crc32"
	"slices"

	"github.com/tilecover/tilecover/internal/settings"
)

// pointsPerPart is the least frontier for which a round pays.
const pointsPerPart = 8

// share is the points that one part of a round explores, or all if it is zero. A part goes on through
// the new points that are its own, so no point is explored twice, and a round reaches deep.
type share struct {
	Part  int `json:"part,omitempty"`
	Parts int `json:"parts,omitempty"`
}

func (s share) has(key string) bool {
	if s.Parts < 1 {
		return true
	}
	const scatter = 0x9e3779b97f4a7c15
	mixed := uint64(crc32.ChecksumIEEE([]byte(key))) * scatter >> 32
	return int(mixed*uint64(s.Parts)>>32) == s.Part-1
}

// takePart sets a walk to explore its share of a round's frontier. Of the other points of the start it only knows.
func (w *walk) takePart(ctx context.Context, round *settings.Round) error {
	start, keys, err := w.read(ctx, round.Start)
	w.share = share{round.Part, round.Parts}
	for i, key := range keys {
		if w.isMet[key] = true; i >= start.Explored && w.has(key) {
			w.keys = append(w.keys, key)
		}
	}
	return err
}

// gather adds the results of a round's parts to its start.
func (w *walk) gather(ctx context.Context, round *settings.Round) error {
	isExplored, isRejected := map[string]bool{}, map[string]bool{}
	note := func(state walkState, keys []string) {
		for i, key := range keys {
			if w.meet(key); i < state.Explored && state.has(key) {
				isExplored[key] = true
			}
		}
		for _, i := range state.Rejected {
			isRejected[keys[i]] = true
		}
	}
	note(walkState{course: w.course}, w.keys)
	for file, err := range round.Results {
		if err != nil {
			return err
		}
		state, keys, err := w.read(ctx, file)
		if err != nil {
			return err
		}
		note(state, keys)
	}
	var explored, open []string
	w.Rejected = nil
	for _, key := range w.keys {
		if isRejected[key] {
			w.Rejected = append(w.Rejected, len(explored))
		}
		if isExplored[key] {
			explored = append(explored, key)
		} else {
			open = append(open, key)
		}
	}
	w.keys, w.Explored = slices.Concat(explored, open), len(explored)
	return nil
}
