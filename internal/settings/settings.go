// Package settings carries the options of a computation from the public packages to the engines.
package settings

import (
	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/internal/engine/checkpoint"
)

// Engine is a method of enumeration, by its place in the list of package engine.
type Engine int

// The automatic choice, and the engines that some task calls for by name.
const (
	Auto Engine = iota
	DoubleDescription
	ReverseSearch
	EssentialWalk
	IncrementalHull
)

// Run is what the options of package enumerate set.
type Run struct {
	Engine    Engine
	Workers   int
	MaxMemory int64 // in bytes; 0 for no limit
	// These ask a list of orbits for its graph, and for the f-vector.
	OrbitAdjacency, OrbitFVector bool
	// Progress is never nil. Total is 0 when unknown.
	Progress func(done, total, found int64)
	// Notice, never nil, is told of a change of plan that the user would want to know of.
	Notice func(message string)
	// Hint, if not nil, is told of a better way to ask.
	Hint func(message string)
	// Checkpoint, if not nil, is where the one main enumeration saves its state and resumes from.
	Checkpoint *checkpoint.File
	// Round, if not nil, has that enumeration do one step of a search by rounds.
	Round *Round
}

// Apply returns the defaults as changed by options.
func Apply[Option ~func(*Run)](options []Option) Run {
	run := Run{Progress: func(_, _, _ int64) {}, Notice: func(string) {}}
	for _, option := range options {
		option(&run)
	}
	run.Workers = par.Workers(run.Workers)
	return run
}

// Inner returns the settings for a step within a computation, which neither reports nor saves its progress.
func (r Run) Inner(workers int) Run {
	r.Workers, r.Progress = workers, func(_, _, _ int64) {}
	r.Checkpoint, r.Round = nil, nil
	return r
}
