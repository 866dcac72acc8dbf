// Package cluster stores one computation as a folder of job files, and finds their results. A
// job's result is its checkpoint, renamed once nothing is left to do.
package cluster

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/tilecover/tilecover/cmd/tilecover/internal/lrs"
	"github.com/tilecover/tilecover/internal/engine/checkpoint"
	"github.com/tilecover/tilecover/internal/engine/rs"
	"github.com/tilecover/tilecover/internal/text/textio"
	"github.com/tilecover/tilecover/polytope"
)

// A job of reverse search has the first format version, so that earlier releases can run it. One with a command has the second.
const (
	subtreesVersion = 1
	formatVersion   = 2
)

// Job is one share of a computation: some subtrees of reverse search, some cliques of a grid, or a part of a round.
type Job struct {
	FormatVersion int `json:"format_version"`
	// Split is a digest of the whole division, which ties its jobs and their results together.
	Split  string `json:"split"`
	Number int    `json:"job"` // from 1; 0 describes a split by rounds as a whole
	Jobs   int    `json:"jobs"`
	Name   string `json:"name"`
	// Input is the polyhedron file, if there is one.
	Input    string   `json:"input"`
	Root     rs.Root  `json:"root"`
	Subtrees []rs.Job `json:"subtrees"`
	// Command, if there is one, is the command to divide, with flags that name no file.
	Command []string `json:"command,omitempty"`
	// Start is the digest of the state that the job's round starts from.
	Start string `json:"start,omitempty"`
	// Seal is a digest of the other members.
	Seal string `json:"seal"`
}

// Encode returns the content of the job's file.
func (j Job) Encode() []byte {
	content, _ := json.Marshal(j) // it is plain data
	return append(content, '\n')
}

func (j Job) seal() string {
	j.Seal = ""
	return checkpoint.Identity(string(j.Encode()))
}

// NewJobs returns the jobs of a plan that has been divided.
func NewJobs(plan *lrs.Plan, root rs.Root, shares []rs.Share) []Job {
	jobs, seals, input := make([]Job, len(shares)), make([]string, len(shares)), plan.Spell()
	for i, share := range shares {
		jobs[i] = Job{FormatVersion: subtreesVersion, Number: i + 1, Jobs: len(jobs), Name: plan.File.Name, Input: input, Root: root, Subtrees: share.Jobs}
		seals[i] = jobs[i].seal()
	}
	split := checkpoint.Identity(seals...)
	for i := range jobs {
		jobs[i].Split = split
		jobs[i].Seal = jobs[i].seal()
	}
	return jobs
}

// NewTask describes a command that is to be divided into jobs. The plan, which may be nil, is its input.
func NewTask(command []string, plan *lrs.Plan, jobs int) Job {
	j := Job{FormatVersion: formatVersion, Jobs: jobs, Command: command}
	if plan != nil {
		j.Name, j.Input = plan.File.Name, plan.Spell()
	}
	j.Split = j.seal()
	return j.sibling(0)
}

// sibling returns the job with some number in the same split of a command, and the same round.
func (j Job) sibling(number int) Job {
	j.Number = number
	j.Seal = j.seal()
	return j
}

// Siblings returns all the jobs of a command's split, or of its round.
func (j Job) Siblings() []Job {
	jobs := make([]Job, j.Jobs)
	for i := range jobs {
		jobs[i] = j.sibling(i + 1)
	}
	return jobs
}

// ReadJob reads a job file. Faults are reported as "name:line: cause".
func ReadJob(r io.Reader, name string) (j Job, err error) {
	text, err := textio.Read(r, name)
	if err == nil {
		err = textio.DecodeJSON(text, name, &j)
	}
	switch {
	case j.FormatVersion > formatVersion:
		return j, textio.Errorf(name, 1, "format_version is %d, but this release reads %d", j.FormatVersion, formatVersion)
	case err == nil && (j.Seal != j.seal() || j.Number < 1 && j.Command == nil || j.Number < 0 || j.Number > j.Jobs || j.Jobs > MaxJobs):
		return j, textio.Errorf(name, 1, "the file is damaged, or is no job of \"tilecover split\"")
	}
	return j, err
}

// Plan returns the plan that the job is a share of.
func (j Job) Plan() (*lrs.Plan, error) {
	file, err := polytope.Read(strings.NewReader(j.Input), j.Stem(j.Number))
	if err != nil {
		return nil, err
	}
	file.Name = j.Name
	return lrs.NewPlan(file, j.Stem(j.Number), func(string) bool { return true }, "")
}

// Identity is that of the checkpoint and the result of the job with some number in the same split.
func (j Job) Identity(number int) string {
	return checkpoint.Identity(j.Split+j.Start, fmt.Sprint(number))
}

// OpenResult opens the result of the job with some number in the same split, if it is whole.
func (j Job) OpenResult(ctx context.Context, path string, number int) (*checkpoint.File, error) {
	file, err := checkpoint.Read(ctx, path, j.Identity(number))
	if err == nil && j.Command == nil && !rs.IsFinished(file) { // the others say themselves what they leave undone
		file.Close()
		return nil, file.Refusal(checkpoint.ErrDamaged)
	}
	return file, err
}
