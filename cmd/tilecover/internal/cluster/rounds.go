package cluster

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/internal/engine/checkpoint"
	"github.com/tilecover/tilecover/internal/settings"
)

// The files of a split by rounds. Each round is a [Folder] within it, with the state that it starts from.
const (
	taskFile    = "split.json"
	roundPrefix = "round-"
	startFile   = "start.state"
	endFile     = "end.state"
	draftFile   = "next.state"
)

// Rounds is the folder of a search by rounds. All that it has done is in its last whole round, so whatever
// is lost or damaged is done again from the round before.
type Rounds struct {
	Path string
	Task Job
}

// OpenRounds reads a folder. The error is [fs.ErrNotExist] if it is no split by rounds.
func OpenRounds(path string) (Rounds, error) {
	task, err := readJobFile(filepath.Join(path, taskFile))
	return Rounds{path, task}, err
}

// Write stores the description of the split.
func (r Rounds) Write() error {
	return restore(filepath.Join(r.Path, taskFile), r.Task.Encode())
}

func (j Job) stateIdentity() string { return checkpoint.Identity(j.Split, "state") }

// End opens the state of the finished search.
func (r Rounds) End(ctx context.Context) (*checkpoint.File, error) {
	return checkpoint.Read(ctx, filepath.Join(r.Path, endFile), r.Task.stateIdentity())
}

// Files returns those that a merge reads.
func (r Rounds) Files() []string {
	return []string{filepath.Join(r.Path, taskFile), filepath.Join(r.Path, endFile)}
}

// OpenStart opens the state that the folder's round starts from.
func (f Folder) OpenStart(ctx context.Context) (*checkpoint.File, error) {
	file, err := checkpoint.Read(ctx, filepath.Join(f.Path, startFile), f.Job.stateIdentity())
	if err == nil && file.Digest() != f.Job.Start {
		file.Close()
		return nil, file.Refusal(checkpoint.ErrForeign)
	}
	return file, err
}

// IsLost reports whether an error says that a file is missing or of no use.
func IsLost(err error) bool {
	return errors.Is(err, fs.ErrNotExist) || errors.Is(err, checkpoint.ErrDamaged) || errors.Is(err, checkpoint.ErrForeign)
}

// round is one with its start open. Number 0 comes before the first, and has no job and no start.
type round struct {
	Folder
	number int
	start  *checkpoint.File
}

func (r Rounds) roundPath(number int) string {
	return filepath.Join(r.Path, fmt.Sprintf("%s%03d", roundPrefix, number))
}

// latest returns the last round that has its start and a job file whole.
func (r Rounds) latest(ctx context.Context) (round, error) {
	entries, err := os.ReadDir(r.Path)
	if err != nil {
		return round{}, err
	}
	var numbers []int
	for _, entry := range entries {
		if digits, isRound := strings.CutPrefix(entry.Name(), roundPrefix); isRound {
			number, _ := strconv.Atoi(digits)
			numbers = append(numbers, number)
		}
	}
	slices.Sort(numbers)
	for _, number := range slices.Backward(numbers) {
		folder, err := OpenFolder(r.roundPath(number))
		if errors.Is(err, fs.ErrPermission) {
			return round{}, err
		} else if err != nil || folder.Job.Split != r.Task.Split {
			continue
		}
		if start, err := folder.OpenStart(ctx); !IsLost(err) {
			return round{folder, number, start}, err
		}
	}
	return round{}, nil
}

// Gatherer runs the search's [settings.Gather] step into a checkpoint.
type Gatherer func(ctx context.Context, round *settings.Round, into *checkpoint.File) error

// Advance returns the present round and those of its jobs that are due, or none if the search is over. If the round
// has all its results, it first gathers them and writes the next.
func (r Rounds) Advance(ctx context.Context, gather Gatherer) (Folder, []int, error) {
	if end, err := r.End(ctx); err == nil {
		end.Close()
		return Folder{}, nil, nil
	} else if !IsLost(err) {
		return Folder{}, nil, err
	}
	draft, err := r.openDraft(ctx) // which also keeps out another run
	if err != nil {
		return Folder{}, nil, err
	}
	defer func() {
		if draft.Close(); draft.Engine() == "" { // otherwise it is a state by now, or the gathering resumes from it
			_ = draft.Remove()
		}
	}()
	last, err := r.latest(ctx)
	if err != nil {
		return Folder{}, nil, err
	}
	if last.start != nil {
		defer last.start.Close()
	}
	gaps, err := last.Gaps(ctx)
	if err != nil {
		return Folder{}, nil, err
	} else if due := gaps.All(); len(due) > 0 {
		return last.Folder, due, last.Write(ctx, last.Job.Siblings())
	}
	step := settings.Round{Step: settings.Gather, Start: last.start, Results: last.Results(ctx), Parts: r.Task.Jobs}
	if err := gather(ctx, &step, draft); err != nil {
		return Folder{}, nil, err
	}
	if step.Busy == 0 {
		return Folder{}, nil, draft.Rename(filepath.Join(r.Path, endFile))
	}
	next := Folder{r.roundPath(last.number + 1), r.Task}
	next.Job.Jobs, next.Job.Start = step.Busy, draft.Digest()
	return next, ints.Range(1, step.Busy+1), next.begin(ctx, draft)
}

func (r Rounds) openDraft(ctx context.Context) (*checkpoint.File, error) {
	path := filepath.Join(r.Path, draftFile)
	draft, err := checkpoint.Open(ctx, path, r.Task.stateIdentity(), time.Minute)
	if IsLost(err) && os.Remove(path) == nil {
		return r.openDraft(ctx)
	}
	return draft, err
}

// begin writes a round from its start, in place of a broken one.
func (f Folder) begin(ctx context.Context, start *checkpoint.File) error {
	err := os.RemoveAll(f.Path)
	if err == nil {
		err = os.Mkdir(f.Path, 0o777)
	}
	if err == nil {
		err = start.Rename(filepath.Join(f.Path, startFile))
	}
	if err != nil {
		return err
	}
	return f.Write(ctx, f.Job.Siblings())
}
