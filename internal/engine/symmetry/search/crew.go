package search

import (
	"context"
	"sync"
	"sync/atomic"
)

// crew shares some workers among loops that nest to any depth: a loop takes on a helper whenever one is idle.
type crew struct{ idle atomic.Int32 }

func newCrew(workers int) *crew {
	c := new(crew)
	c.idle.Store(int32(workers - 1))
	return c
}

func (c *crew) hire() bool {
	idle := c.idle.Load()
	return idle > 0 && c.idle.CompareAndSwap(idle, idle-1)
}

func (c *crew) release(workers int) { c.idle.Add(int32(workers)) }

// await lends the caller's place to others while it waits.
func (c *crew) await(wait func()) {
	c.idle.Add(1)
	wait()
	c.idle.Add(-1)
}

// each calls body for 0, …, n − 1, until one fails or ctx is done.
func (c *crew) each(ctx context.Context, n int, body func(ctx context.Context, i int) error) error {
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	var next, helping atomic.Int64
	var helpers sync.WaitGroup
	var work func(isHelper bool)
	work = func(isHelper bool) {
		// A helper leaves if one who waited has taken its place back.
		for ctx.Err() == nil && (!isHelper || c.idle.Load() >= 0) {
			i := int(next.Add(1)) - 1
			if i >= n {
				return
			}
			if i+1 < n && c.hire() {
				helping.Add(1)
				helpers.Go(func() {
					work(true)
					c.release(1)
					helping.Add(-1)
				})
			}
			if err := body(ctx, i); err != nil {
				fail(err)
			}
		}
	}
	if work(false); helping.Load() > 0 {
		c.await(helpers.Wait)
	}
	return context.Cause(ctx)
}
