package rs

import (
	"cmp"
	"context"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/engine/checkpoint"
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

// Journal keeps what a search has found together with what is left of it, so that no ray is lost or
// repeated when it resumes. Without a checkpoint it keeps nothing.
type Journal struct {
	slot      *checkpoint.Slot[searchState]
	state     searchState
	remaining func() []Job // nil if nothing has been added since the last save
	unsaved   []byte
}

// OpenJournal goes on with the search that the checkpoint holds, and moves the tree to that search's
// root. Failing that it starts on the given jobs, in place of any other engine's state.
func (tree *Tree) OpenJournal(file *checkpoint.File, jobs []Job) (*Journal, error) {
	j := &Journal{slot: checkpoint.For[searchState](file, tree.cone), state: searchState{Root: tree.Root(), Jobs: jobs}}
	switch {
	case file == nil:
		return j, nil
	case file.Engine() != EngineName:
		return j, j.slot.Replace(j.state, slices.Values([]intvec.Vec{}))
	}
	var err error
	if j.state, _, err = j.slot.Load(); err == nil && tree.MoveRoot(j.state.Root) != nil {
		err = file.Refusal(checkpoint.ErrForeign)
	}
	return j, err
}

// IsFinished reports whether a checkpoint holds a search with nothing left to do.
func IsFinished(file *checkpoint.File) bool {
	state, isSearch := checkpoint.Peek[searchState](file)
	return isSearch && len(state.Jobs) == 0
}

// Jobs returns what was left at the last save.
func (j *Journal) Jobs() []Job { return j.state.Jobs }

// Count returns one of the sums.
func (j *Journal) Count(i int) exact.Rat {
	if i < len(j.state.Counts) {
		return j.state.Counts[i]
	}
	return exact.Rat{}
}

// Replay passes on the saved rays, in the order in which they were added.
func (j *Journal) Replay(ctx context.Context, take func([]intvec.Vec) error) error {
	if j.slot == nil {
		return nil
	}
	return j.slot.Vectors(ctx, take)
}

// Note appends a ray to those of a batch, for [Journal.Add]. Any goroutine may call it.
func (j *Journal) Note(rays []byte, ray intvec.Vec) []byte {
	if j.slot == nil {
		return nil
	}
	return checkpoint.AppendVector(rays, ray)
}

// Add takes in a batch, and saves if that is due. It must be the first thing done on every delivery.
func (j *Journal) Add(rays []byte, remaining func() []Job, counts ...exact.Rat) error {
	if j.slot == nil {
		return nil
	}
	for i := range counts {
		counts[i] = counts[i].Add(j.Count(i))
	}
	j.unsaved, j.remaining, j.state.Counts = append(j.unsaved, rays...), remaining, counts
	if j.slot.Due() || len(j.unsaved) > mostUnsaved {
		return j.save()
	}
	return nil
}

func (j *Journal) save() error {
	if j.remaining == nil {
		return nil
	}
	rays := j.unsaved
	j.state.Jobs, j.remaining, j.unsaved = j.remaining(), nil, rays[:0]
	return j.slot.Append(j.state, rays)
}

// Close saves once the search has returned, for whatever reason. It returns the failure to save, or else that reason.
func (j *Journal) Close(reason error) error { return cmp.Or(j.save(), reason) }
