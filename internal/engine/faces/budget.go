package faces

import (
	"context"
	"sync/atomic"

	"github.com/tilecover/tilecover/internal/engine/method"
	"github.com/tilecover/tilecover/internal/settings"
)

// What an incidence takes in all its copies, and an end of an edge on its way to the output.
const bytesPerIncidence, bytesPerNeighbour = 16, 16

// budget ends a context once too much memory is spent.
type budget struct {
	limit int64
	spent atomic.Int64
	stop  context.CancelCauseFunc
}

func newBudget(ctx context.Context, run settings.Run) (context.Context, *budget) {
	ctx, stop := context.WithCancelCause(ctx)
	return ctx, &budget{limit: run.MaxMemory, stop: stop}
}

func (b *budget) spend(bytes int) {
	if b.limit > 0 && b.spent.Add(int64(bytes)) > b.limit {
		b.stop(method.ErrMemory)
	}
}
