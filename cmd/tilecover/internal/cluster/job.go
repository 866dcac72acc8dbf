// Package cluster stores one enumeration as a folder of job files, and finds their results. A
// job's result is its checkpoint, renamed once nothing is left to search.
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

const formatVersion = 1

// Job is all that it takes to search one share of the tree.
type Job struct {
	FormatVersion int `json:"format_version"`
	// Split is a digest of the whole division, which ties its jobs and their results together.
	Split  string `json:"split"`
	Number int    `json:"job"` // from 1
	Jobs   int    `json:"jobs"`
	Name   string `json:"name"`
	// Input is the polyhedron file.
	Input    string   `json:"input"`
	Root     rs.Root  `json:"root"`
	Subtrees []rs.Job `json:"subtrees"`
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
		jobs[i] = Job{FormatVersion: formatVersion, Number: i + 1, Jobs: len(jobs), Name: plan.File.Name, Input: input, Root: root, Subtrees: share.Jobs}
		seals[i] = jobs[i].seal()
	}
	split := checkpoint.Identity(seals...)
	for i := range jobs {
		jobs[i].Split = split
		jobs[i].Seal = jobs[i].seal()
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
	case err == nil && (j.Seal != j.seal() || j.Number < 1 || j.Number > j.Jobs || j.Jobs > MaxJobs):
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
func (j Job) Identity(number int) string { return checkpoint.Identity(j.Split, fmt.Sprint(number)) }

// OpenResult opens the result of the job with some number in the same split, if it is whole.
func (j Job) OpenResult(ctx context.Context, path string, number int) (*checkpoint.File, error) {
	file, err := checkpoint.Read(ctx, path, j.Identity(number))
	if err == nil && !rs.IsFinished(file) {
		file.Close()
		return nil, file.Refusal(checkpoint.ErrDamaged)
	}
	return file, err
}
