// Package method is the contract between package engine and the engines behind it: the task that
// each is set, and what it gives back.
package method

import (
	"context"
	"errors"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/settings"
)

// ErrMemory says that a computation outgrew the memory limit.
var ErrMemory = errors.New("the memory limit was reached")

// ErrUnsuited is wrapped by the error of an engine that finds a task beyond it. The automatic choice then goes on by double description.
var ErrUnsuited = errors.New("the engine does not suit the task")

// Task asks for the lines and extreme rays of a cone. The rest is advice, which an engine may ignore.
type Task struct {
	intvec.Cone
	// Affine says that the cone lies in y₀ ≥ 0.
	Affine bool
	// RootTight lists inequalities to be tight at the first ray, if they can.
	RootTight []int
	// Prepared says that the caller knows the cone to be very degenerate, with many redundant
	// inequalities, and has put those in a good order for inserting them.
	Prepared bool
	// Clique, if set, says that the cone is over the chamber of this clique's core, in partial sums,
	// and that only the clique's essential vertices are wanted.
	Clique *Clique
	// Watch, if set, is told of an engine's growth between its steps. An error from it ends the run.
	Watch func(Growth) error
}

// Clique has the separations and the sizes of a nested clique.
type Clique struct {
	K, U, A int64
	Q, R    int
}

// Growth is the state of an engine that holds its rays.
type Growth struct {
	Rays int
	// Bytes is an estimate of the memory in use.
	Bytes int64
	// Work is counted in about the cost of creating one ray. Unlike time, it is the same on every run.
	Work int64
}

// Result spans a cone minimally, with primitive vectors.
type Result struct {
	Lines, Rays []intvec.Vec
	// Tight, which may be nil, appends inequalities that a ray is tight on: at least all those of some
	// system that defines the cone.
	Tight func(list []int, ray int) []int
	// IsEssential says that the rays are only the essential vertices of the task's clique.
	IsEssential bool
	// Search, if set, has yet to find the rays. A caller that knows its type may stream them.
	Search Search
}

// Search is an enumeration that need not hold its rays.
type Search interface {
	// Collect finishes the search and returns the rays, in no set order.
	Collect(ctx context.Context, run settings.Run) ([]intvec.Vec, error)
}

// Engine is a method of enumeration.
type Engine struct {
	// Flag names it on the command line, and Name in messages and checkpoints.
	Flag, Name string
	// Suits reports whether the automatic choice should start with it. Nil is for never.
	Suits func(Task) bool
	// Solve heeds the run's workers, memory limit, progress and checkpoint.
	Solve func(ctx context.Context, task Task, run settings.Run) (Result, error)
}
