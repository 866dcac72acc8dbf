package rs

import (
	"cmp"
	"context"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/checkpoint"
	"github.com/tilecover/tilecover/internal/intvec"
)

// EngineName is what a checkpoint calls this method.
const EngineName = "reverse search"

// mostUnsaved bounds the bytes of rays that wait in memory for the next save.
const mostUnsaved = 8 << 20

// searchState is what a checkpoint holds of a search. Its vectors are the rays that were delivered.
type searchState struct {
	Root Root  `json:"root"`
	Jobs []Job `json:"jobs"`
	// Counts are the caller's sums over what was delivered.
	Counts []exact.Rat `json:"counts"`
}

func (searchState) Engine() string { return EngineName }

// Log keeps what a search has found together with what is left of it, so that no ray is lost or
// repeated when it resumes. Without a checkpoint it keeps nothing.
type Log struct {
	slot      *checkpoint.Slot[searchState]
	state     searchState
	remaining func() []Job // nil if nothing has been added since the last save
	unsaved   []byte
}

// OpenLog goes on with the search that the checkpoint holds, and moves the tree to that search's
// root. Failing that it starts on the given jobs, in place of any other engine's state.
func (tree *Tree) OpenLog(file *checkpoint.File, jobs []Job) (*Log, error) {
	l := &Log{slot: checkpoint.For[searchState](file, tree.cone), state: searchState{Root: tree.Root(), Jobs: jobs}}
	switch {
	case file == nil:
		return l, nil
	case file.Engine() != EngineName:
		return l, l.slot.Replace(l.state, slices.Values([]intvec.Vec{}))
	}
	var err error
	if l.state, _, err = l.slot.Load(); err == nil && tree.MoveRoot(l.state.Root) != nil {
		err = file.Refusal(checkpoint.ErrForeign)
	}
	return l, err
}

// IsFinished reports whether a checkpoint holds a search with nothing left to do.
func IsFinished(file *checkpoint.File) bool {
	state, isSearch := checkpoint.Peek[searchState](file)
	return isSearch && len(state.Jobs) == 0
}

// Jobs returns what was left at the last save.
func (l *Log) Jobs() []Job { return l.state.Jobs }

// Count returns one of the sums.
func (l *Log) Count(i int) exact.Rat {
	if i < len(l.state.Counts) {
		return l.state.Counts[i]
	}
	return exact.Rat{}
}

// Replay passes on the saved rays, in the order in which they were added.
func (l *Log) Replay(ctx context.Context, take func([]intvec.Vec) error) error {
	if l.slot == nil {
		return nil
	}
	return l.slot.Vectors(ctx, take)
}

// Note appends a ray to those of a batch, for [Log.Add]. Any goroutine may call it.
func (l *Log) Note(rays []byte, ray intvec.Vec) []byte {
	if l.slot == nil {
		return nil
	}
	return checkpoint.AppendVector(rays, ray)
}

// Add takes in a batch, and saves if that is due. It must be the first thing done on every delivery.
func (l *Log) Add(rays []byte, remaining func() []Job, counts ...exact.Rat) error {
	if l.slot == nil {
		return nil
	}
	for i := range counts {
		counts[i] = counts[i].Add(l.Count(i))
	}
	l.unsaved, l.remaining, l.state.Counts = append(l.unsaved, rays...), remaining, counts
	if l.slot.Due() || len(l.unsaved) > mostUnsaved {
		return l.save()
	}
	return nil
}

func (l *Log) save() error {
	if l.remaining == nil {
		return nil
	}
	rays := l.unsaved
	l.state.Jobs, l.remaining, l.unsaved = l.remaining(), nil, rays[:0]
	return l.slot.Append(l.state, rays)
}

// Close saves once the search has returned, for whatever reason. It returns the failure to save, or else that reason.
func (l *Log) Close(reason error) error { return cmp.Or(l.save(), reason) }
