// Package settings carries the options of a computation from the public packages to the engines.
package settings

import "github.com/tilecover/tilecover/internal/par"

// Run is what the options of package enumerate set.
type Run struct {
	Workers   int
	MaxMemory int64 // in bytes; 0 for no limit
	// Progress is never nil. Total is 0 when unknown.
	Progress func(done, total, found int64)
}

// Apply returns the defaults as changed by options.
func Apply[Option ~func(*Run)](options []Option) Run {
	run := Run{Progress: func(_, _, _ int64) {}}
	for _, option := range options {
		option(&run)
	}
	run.Workers = par.Workers(run.Workers)
	return run
}
