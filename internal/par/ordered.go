package par

import (
	"context"
	"io"
	"sync"
)

// Ordered renders the ranges of [For] in parallel and writes them in order. A worker that is ahead
// leaves its bytes for the one that is writing, and waits only if too many are left.
func Ordered(ctx context.Context, workers, n, grain int, render func(buf []byte, lo, hi int) []byte, w io.Writer) error {
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	var (
		lock    sync.Mutex
		moved   = sync.NewCond(&lock)
		ready   = map[int][]byte{}
		spare   [][]byte
		next    int // the start of the range to write next
		writing bool
	)
	return For(ctx, workers, n, grain, func(_, lo, hi int) {
		var buf []byte
		lock.Lock()
		for writing && lo > next+4*workers*grain {
			moved.Wait()
		}
		if last := len(spare) - 1; last >= 0 {
			buf, spare = spare[last], spare[:last]
		}
		lock.Unlock()
		buf = render(buf[:0], lo, hi)
		lock.Lock()
		defer lock.Unlock()
		if ready[lo] = buf; writing {
			return
		}
		for buf, writing = ready[next]; writing; buf, writing = ready[next] {
			delete(ready, next)
			lock.Unlock()
			if ctx.Err() == nil {
				if _, err := w.Write(buf); err != nil {
					fail(err)
				}
			}
			lock.Lock()
			next, spare = next+grain, append(spare, buf)
			moved.Broadcast()
		}
	})
}
