package dd

import (
	"context"
	"errors"
	"sync/atomic"

	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/internal/engine/method"
)

// edge joins two adjacent rays on opposite sides of the row being inserted.
type edge struct{ positive, negative slot }

// queriesPerTask is how many searches a worker takes at a time.
const queriesPerTask = 8

// crossingEdges returns the edges that cross the row, by a search from each ray of the given side.
// They come in the order of those rays, whichever worker finds them.
func (e *engine) crossingEdges(ctx context.Context, fromPositive bool) ([]edge, error) {
	side, otherSide := e.negative, e.positive
	if fromPositive {
		side, otherSide = e.positive, e.negative
	}
	for i := range e.searchers {
		e.searchers[i].aim(e, otherSide, fromPositive)
	}
	e.queries = side.appendPositions(e.queries[:0])
	queries := e.queries

	// A task's edges are a stretch of its worker's list.
	type stretch struct{ worker, lo, hi int }
	byTask := make([]stretch, (len(queries)+queriesPerTask-1)/queriesPerTask)
	var found atomic.Int64
	err := par.For(ctx, e.workers, len(queries), queriesPerTask, func(worker, lo, hi int) {
		if e.refusal(int(found.Load())) != nil {
			return
		}
		s := &e.searchers[worker]
		first := len(s.edges)
		for _, position := range queries[lo:hi] {
			s.search(int(position))
		}
		byTask[lo/queriesPerTask] = stretch{worker, first, len(s.edges)}
		found.Add(int64(len(s.edges) - first))
	})
	if err != nil {
		return nil, err
	}
	if err := e.refusal(int(found.Load())); err != nil {
		return nil, err
	}
	edges := make([]edge, 0, found.Load())
	for _, task := range byTask {
		edges = append(edges, e.searchers[task.worker].edges[task.lo:task.hi]...)
	}
	return edges, nil
}

var errOutOfWork = errors.New("the cut would pass the limit on work")

// refusal returns the reason not to create that many rays, if there is one.
func (e *engine) refusal(created int) error {
	switch {
	case e.maxWork > 0 && e.work+int64(created) > e.maxWork:
		return errOutOfWork
	case e.overLimit(created):
		return method.ErrMemory
	}
	return nil
}
