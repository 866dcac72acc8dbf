package enumerate

import (
	"github.com/tilecover/tilecover/internal/engine"
	"github.com/tilecover/tilecover/internal/settings"
)

// Option tunes a computation. No option changes the set that is computed.
type Option func(*settings.Run)

// ErrMemory says that a computation stopped at the limit set by [WithMaxMemory].
var ErrMemory = engine.ErrMemory

// Engine is a method of enumeration.
type Engine int

const (
	// Auto starts by double description, or by the incremental hull on many rows in few dimensions. It
	// moves to reverse search if the polyhedron proves to be nearly simple with many vertices, or if
	// the memory limit is reached.
	Auto = Engine(settings.Auto)
	// DoubleDescription holds all rays in memory, and is by far the faster on degenerate input.
	DoubleDescription = Engine(settings.DoubleDescription)
	// ReverseSearch needs next to no memory, and takes time in proportion to the number of bases.
	ReverseSearch = Engine(settings.ReverseSearch)
	// EssentialWalk lists the essential vertices of a tile-cover polytope, and holds nothing else. It is
	// only for package tiles, where Auto picks it.
	EssentialWalk = Engine(settings.EssentialWalk)
	// IncrementalHull is for many rows in few dimensions, where its time and memory follow the size of
	// the result. It triangulates, and so is slow on very degenerate input of higher dimension.
	IncrementalHull = Engine(settings.IncrementalHull)
)

// WithEngine sets the engine. The default is [Auto].
func WithEngine(engine Engine) Option {
	return func(r *settings.Run) { r.Engine = settings.Engine(engine) }
}

// WithThreads sets the number of threads. The default, 0, is one for each core.
func WithThreads(threads int) Option { return func(r *settings.Run) { r.Workers = threads } }

// WithMaxMemory limits the working memory, in bytes. The default, 0, is no limit.
func WithMaxMemory(bytes int64) Option { return func(r *settings.Run) { r.MaxMemory = bytes } }

// Progress is the state of a computation under way.
type Progress struct {
	// Done of Total steps are finished; Total is 0 when unknown. Steps differ widely in length.
	Done, Total int64
	// Found is the number of vertices, rays or facets at hand.
	Found int64
}

// WithProgress has report called as the work advances, by one goroutine at a time.
func WithProgress(report func(Progress)) Option {
	return func(r *settings.Run) {
		if report != nil {
			r.Progress = func(done, total, found int64) { report(Progress{done, total, found}) }
		}
	}
}
