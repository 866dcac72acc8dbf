package dd

import (
	"context"
	"math/bits"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/internal/engine/method"
	"github.com/tilecover/tilecover/internal/settings"
)

// engine is the current cone: its extreme rays, and which of the inserted rows each is tight on.
type engine struct {
	workers   int
	maxMemory int64 // in bytes; 0 for no limit
	maxWork   int64 // a cut whose new rays would pass it is not made; 0 for no limit

	store store
	index index
	// unfiled are the rays of the last cut, which join the index when the next one needs it. It is nil,
	// not empty, if the index is up to date.
	unfiled []slot
	rank    int // the dimension of the ambient space, less lines and equations
	rows    int // how many are inserted, and so the bit of the next; rows that cut nothing are left out
	rays    int
	stale   int // rays added or removed since the index was last rebuilt
	// wideBytes is what big integers add to the average ray, going by a sample of the latest.
	wideBytes int
	work      int64 // in about the cost of creating one ray

	positive, negative selector         // the rays on either side of the row being inserted
	queries            []int32          // the positions to search from
	signs              []int8           // by slot: the side of the row being inserted
	searchers          []searcher       // by worker
	scratch            []intvec.Scratch // by worker
}

// newEngine returns an engine without rays, whose zero sets are to cover that many rows.
func newEngine(dim, rank, rows int, opts settings.Run) *engine {
	return &engine{
		workers:   opts.Workers,
		maxMemory: opts.MaxMemory,
		store:     store{dim: dim, words: rows/64 + 1},
		index:     index{rays: selector{nil}},
		rank:      rank,
		rows:      rows,
		positive:  selector{nil},
		negative:  selector{nil},
		searchers: make([]searcher, opts.Workers),
		scratch:   make([]intvec.Scratch, opts.Workers),
	}
}

// fill makes the given stored rays those of a new engine.
func (e *engine) fill(slots []slot) {
	e.rays, e.unfiled = len(slots), slots
	e.sampleWideBytes(slots)
}

// fillSimplex is fill for a simplicial cone, whose ray i is tight on every row but the i-th.
func (e *engine) fillSimplex(simplex []intvec.Vec) {
	slots := e.store.allocate(len(simplex))
	for i, at := range slots {
		e.store.set(at, simplex[i])
		for row := range simplex {
			if row != i {
				e.store.markTight(at, row)
			}
		}
	}
	e.fill(slots)
}

func (e *engine) slots() []slot {
	return append(e.index.appendSlots(make([]slot, 0, e.rays)), e.unfiled...)
}

// classificationsPerRay is about how many rays are tested against a row in the time that creating
// one takes.
const classificationsPerRay = 64

// cut intersects the cone with row ≥ 0, and reports whether that made it smaller. After an error the
// cone is as it was.
func (e *engine) cut(ctx context.Context, row *intvec.Form) (bool, error) {
	if err := e.updateIndex(ctx); err != nil {
		return false, err
	}
	positives, negatives, err := e.classify(ctx, row)
	e.work += 1 + int64(e.rays)/classificationsPerRay
	if err != nil || negatives == 0 {
		return false, err
	}
	searches := min(positives, negatives) // one from each ray of the smaller side
	edges, err := e.crossingEdges(ctx, positives < negatives)
	if err != nil {
		return false, err
	}
	created, err := e.intersect(ctx, row, edges)
	if err != nil {
		return false, err
	}

	// Up to here the cone is as it was.
	e.removeNegative()
	e.recordRow()
	e.sampleWideBytes(created)
	e.rays += len(created) - negatives
	e.stale += len(created) + negatives
	e.work += int64(len(created) + searches)
	e.unfiled = created
	return true, nil
}

// fewRays is how many rays are quick to search in any order.
const fewRays = 16 * bundleSize

// updateIndex files the latest rays, and makes room for one more row. After an error it has lost none.
func (e *engine) updateIndex(ctx context.Context) error {
	words := e.store.words
	if e.rows == words*64 {
		words += 1 + words/4
		if e.maxMemory > 0 && e.bytesAt(words, 0) > e.maxMemory {
			return method.ErrMemory
		}
		e.store.widen(words)
	}
	// By then searches lose more in a scattered index than a new one costs.
	if e.stale > e.rays/2+min(e.rays, fewRays) || words != e.index.words {
		e.unfiled = e.index.appendSlots(slices.Grow(e.unfiled, e.rays-len(e.unfiled)))
		e.index.reset(words)
		e.stale = 0
	} else if e.unfiled == nil {
		return nil
	}
	groups, err := cluster(ctx, &e.store, e.unfiled, e.workers)
	if err != nil {
		return err
	}
	e.index.add(&e.store, groups, e.workers)
	e.unfiled = nil
	return nil
}

// intersect stores the ray where each edge crosses row = 0. It is tight on that row, and on those
// that both ends are tight on.
func (e *engine) intersect(ctx context.Context, row *intvec.Form, edges []edge) ([]slot, error) {
	s := &e.store
	created := s.allocate(len(edges))
	err := par.For(ctx, e.workers, len(edges), 32, func(worker, lo, hi int) {
		for i := lo; i < hi; i++ {
			at, ends := created[i], edges[i]
			crossing := row.Eliminate(s.vec(ends.positive), s.vec(ends.negative), s.room(at), &e.scratch[worker])
			s.set(at, crossing)
			zero, first, second := s.zeroSet(at), s.zeroSet(ends.positive), s.zeroSet(ends.negative)
			for w := range zero {
				zero[w] = first[w] & second[w]
			}
			s.markTight(at, e.rows)
		}
	})
	return created, err
}

// removeNegative takes the negative rays out of the store and the index.
func (e *engine) removeNegative() {
	for block, negative := range e.negative[0] {
		for rest := negative; rest != 0; rest &= rest - 1 {
			e.store.release(e.index.slots[block*fanout+bits.TrailingZeros64(rest)])
		}
		e.index.rays[0][block] &^= negative
	}
}

// recordRow adds the new row to the zero sets of the indexed rays that are not positive. Level 0 of
// the index learns of it here, and the levels above when the new rays are filed.
func (e *engine) recordRow() {
	for block, positive := range e.positive[0] {
		tight := e.index.rays[0][block] &^ positive
		if tight == 0 {
			continue
		}
		e.index.levels[0].addRow(block, e.store.words, e.rows, tight)
		for rest := tight; rest != 0; rest &= rest - 1 {
			e.store.markTight(e.index.slots[block*fanout+bits.TrailingZeros64(rest)], e.rows)
		}
	}
	e.rows++
}
