// Package par spreads loops and sorts over a fixed number of workers.
package par

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Workers turns a thread count as users give it, with 0 for all cores, into a number of workers.
func Workers(threads int) int {
	if threads <= 0 {
		return runtime.GOMAXPROCS(0)
	}
	return threads
}

// For calls body on consecutive ranges of at most grain indices that together cover [0, n). No two
// calls with the same worker number, which is below workers, run at once. It returns early, with
// the cause, once ctx is done.
func For(ctx context.Context, workers, n, grain int, body func(worker, lo, hi int)) error {
	if n <= grain {
		if n > 0 && ctx.Err() == nil {
			body(0, 0, n)
		}
		return context.Cause(ctx)
	}
	var next atomic.Int64
	done := ctx.Done()
	work := func(worker int) {
		for {
			lo := int(next.Add(int64(grain))) - grain
			if lo >= n {
				return
			}
			select {
			case <-done:
				return
			default:
				body(worker, lo, min(lo+grain, n))
			}
		}
	}
	var group sync.WaitGroup
	var running atomic.Int32
	for worker := 1; worker < workers && worker*grain < n; worker++ {
		group.Add(1)
		running.Add(1)
		start(func() {
			work(worker)
			group.Done()
			running.Add(-1)
		})
	}
	if work(0); running.Load() > 0 {
		poll(func() bool { return running.Load() == 0 })
	}
	group.Wait()
	return context.Cause(ctx)
}
