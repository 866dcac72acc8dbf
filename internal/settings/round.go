package settings

import (
	"errors"
	"iter"

	"github.com/tilecover/tilecover/internal/engine/checkpoint"
)

// ErrStepDone ends a search that has done its step of a [Round], and saved that in the run's checkpoint.
var ErrStepDone = errors.New("the step of the round is done")

// Round spreads a graph search over processes. In each round, parts of the frontier are explored side by
// side, and their results are then gathered into the start of the next.
type Round struct {
	Step Step
	// Start is what was known before the round, or nil.
	Start *checkpoint.File
	// Part, from 1, is the one of Parts to explore.
	Part, Parts int
	// Results are those of the parts, to be gathered.
	Results iter.Seq2[*checkpoint.File, error]
	// Busy is set by gathering. The parts from 1 to Busy have work in the next round; if none has, the search is over.
	Busy int
}

// Step is what a process does in a round.
type Step int

// Finish goes on from the start to the whole result, as any run does. The others end with [ErrStepDone].
const (
	Finish Step = iota
	Explore
	Gather
)
