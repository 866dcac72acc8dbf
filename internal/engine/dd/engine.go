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
	// isDurable makes a cut all or nothing, so that the rays can be saved after any error.
	isDurable bool

	store store
	index index
	rank  int // the dimension of the ambient space, less lines and equations
	rows  int // how many are inserted, and so the bit of the next; rows that cut nothing are left out
	rays  int
	stale int // rays added or removed since the index was last rebuilt
	// wideBytes is what big integers add to the average ray, going by a sample of the latest.
	wideBytes int
	work      int64 // in about the cost of creating one ray

	positive, negative selector         // the rays on either side of the row being inserted
	queries            []int32          // the positions to search from
	searchers          []searcher       // by worker
	scratch            []intvec.Scratch // by worker
}

// newEngine returns an engine without rays, whose zero sets are to cover that many rows.
func newEngine(dim, rank, rows int, opts settings.Run) *engine {
	return &engine{
		workers:   opts.Workers,
		maxMemory: opts.MaxMemory,
		isDurable: opts.Checkpoint != nil,
		store:     store{dim: dim, words: rows/64 + 1},
		index:     index{words: rows/64 + 1, levels: make([]level, 1), rays: selector{nil}},
		rank:      rank,
		rows:      rows,
		positive:  selector{nil},
		negative:  selector{nil},
		searchers: make([]searcher, opts.Workers),
		scratch:   make([]intvec.Scratch, opts.Workers),
	}
}

// fill makes the given stored rays those of a new engine.
func (e *engine) fill(ctx context.Context, slots []slot) error {
	e.rays = len(slots)
	e.sampleWideBytes(slots)
	return e.index.add(ctx, &e.store, slots, e.workers)
}

// fillSimplex is fill for a simplicial cone, whose ray i is tight on every row but the i-th.
func (e *engine) fillSimplex(ctx context.Context, simplex []intvec.Vec) error {
	slots := e.store.allocate(len(simplex))
	for i, at := range slots {
		e.store.set(at, simplex[i])
		for row := range simplex {
			if row != i {
				e.store.markTight(at, row)
			}
		}
	}
	return e.fill(ctx, slots)
}

func (e *engine) slots() []slot { return e.index.appendSlots(make([]slot, 0, e.rays)) }

// classificationsPerRay is about how many rays are tested against a row in the time that creating
// one takes.
const classificationsPerRay = 64

// cut intersects the cone with row ≥ 0, and reports whether that made it smaller.
func (e *engine) cut(ctx context.Context, row *intvec.Form) (bool, error) {
	// An index that is left half built has lost rays, so a durable engine always finishes it.
	indexCtx := ctx
	if e.isDurable {
		indexCtx = context.WithoutCancel(ctx)
	}
	if err := e.makeRoomForRow(indexCtx); err != nil {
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
	if e.stale > e.rays/2 { // by now searches lose more in a scattered index than a new one costs
		return true, e.rebuildIndex(indexCtx, created)
	}
	return true, e.index.add(indexCtx, &e.store, created, e.workers)
}

// makeRoomForRow lengthens the zero sets by about a quarter if they have no bit left.
func (e *engine) makeRoomForRow(ctx context.Context) error {
	if e.rows < e.store.words*64 {
		return nil
	}
	words := e.store.words + 1 + e.store.words/4
	if e.maxMemory > 0 && e.bytesAt(words, 0) > e.maxMemory {
		return method.ErrMemory
	}
	e.store.widen(words)
	return e.rebuildIndex(ctx, nil)
}

// rebuildIndex files the indexed rays and the given ones afresh.
func (e *engine) rebuildIndex(ctx context.Context, unfiled []slot) error {
	all := e.index.appendSlots(slices.Grow(unfiled, e.rays))
	e.index.reset(e.store.words)
	e.stale = 0
	return e.index.add(ctx, &e.store, all, e.workers)
}

// classify marks and counts the rays on either side of row.
func (e *engine) classify(ctx context.Context, row *intvec.Form) (positives, negatives int, err error) {
	blocks := e.index.blocks()
	e.positive.reset(blocks)
	e.negative.reset(blocks)
	err = par.For(ctx, e.workers, blocks, 8, func(worker, lo, hi int) {
		for block := lo; block < hi; block++ {
			e.positive[0][block], e.negative[0][block] = e.classifyBlock(row, block, &e.scratch[worker])
		}
	})
	e.positive = e.positive.summarize()
	e.negative = e.negative.summarize()
	return e.positive.count(), e.negative.count(), err
}

// classifyBlock returns the members of a block on either side of row.
func (e *engine) classifyBlock(row *intvec.Form, block int, scratch *intvec.Scratch) (positive, negative uint64) {
	for rest := e.index.rays[0][block]; rest != 0; rest &= rest - 1 {
		member := bits.TrailingZeros64(rest)
		at := e.index.slots[block*fanout+member]
		var value int64 // only its sign matters
		if int(e.store.bits[at]) <= row.Headroom {
			value = row.Value(e.store.room(at))
		} else {
			value = int64(row.Sign(e.store.vec(at), scratch))
		}
		// Signs are too random for a branch, and the mask spares the shift its range check.
		positive |= signBit(-value) << (member & 63)
		negative |= signBit(value) << (member & 63)
	}
	return positive, negative
}

// signBit is 1 if x is negative, and otherwise 0.
func signBit(x int64) uint64 { return uint64(x) >> 63 }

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
