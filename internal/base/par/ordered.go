package par

import (
	"context"
	"io"
	"sync"
)

// Ordered fills a batch for each range of [For] in parallel, and consumes the batches in order, one
// at a time. A consumed batch is filled again, as it was left. A worker that is ahead leaves its
// batch to the one that is consuming, and waits only if too many are left.
func Ordered[B any](ctx context.Context, workers, n, grain int, fill func(batch *B, lo, hi int), consume func(*B) error) error {
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	var (
		lock      sync.Mutex
		moved     = sync.NewCond(&lock)
		ready     = map[int]*B{}
		spare     []*B
		next      int // the start of the range to consume next
		consuming bool
	)
	return For(ctx, workers, n, grain, func(_, lo, hi int) {
		batch := new(B)
		lock.Lock()
		for consuming && lo > next+4*workers*grain {
			moved.Wait()
		}
		if last := len(spare) - 1; last >= 0 {
			batch, spare = spare[last], spare[:last]
		}
		lock.Unlock()
		fill(batch, lo, hi)
		lock.Lock()
		defer lock.Unlock()
		if ready[lo] = batch; consuming {
			return
		}
		for batch, consuming = ready[next]; consuming; batch, consuming = ready[next] {
			delete(ready, next)
			lock.Unlock()
			if ctx.Err() == nil {
				if err := consume(batch); err != nil {
					fail(err)
				}
			}
			lock.Lock()
			next, spare = next+grain, append(spare, batch)
			moved.Broadcast()
		}
	})
}

// Write writes what render appends for each range of [For]: rendered in parallel, written in order.
func Write(ctx context.Context, workers, n, grain int, render func(buf []byte, lo, hi int) []byte, w io.Writer) error {
	return Ordered(ctx, workers, n, grain, func(buf *[]byte, lo, hi int) { *buf = render((*buf)[:0], lo, hi) }, func(buf *[]byte) error {
		_, err := w.Write(*buf)
		return err
	})
}
