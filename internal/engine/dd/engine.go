package dd

import (
	"context"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/internal/engine/method"
	"github.com/tilecover/tilecover/internal/settings"
)

// engine is the current cone: its extreme rays, and which of the inserted rows each is tight on.
type engine struct {
	opts  settings.Run
	store store
	index index
	rank  int // the dimension of the ambient space, less lines and equations
	rows  int // inserted so far; rows that cut nothing are left out
	count int // of rays
	stale int // rays added or removed since the index was last rebuilt
	// wideBytes is what big integers add to the average ray, going by a sample of the latest.
	wideBytes int
	work      int64
	// isDurable makes a cut all or nothing, so that the rays can be saved after any error.
	isDurable bool

	positive, negative selector // by the row being inserted
	searchers          []searcher
	scratch            []intvec.Scratch
}

func newEngine(dim, rank, rows int, opts settings.Run) *engine {
	return &engine{
		opts: opts, rank: rank, rows: rows, isDurable: opts.Checkpoint != nil,
		store:    store{dim: dim, words: rows/64 + 1},
		index:    index{levels: make([]level, 1), rays: selector{nil}},
		positive: selector{nil}, negative: selector{nil},
		searchers: make([]searcher, opts.Workers),
		scratch:   make([]intvec.Scratch, opts.Workers),
	}
}

// fill makes the given stored rays those of a new engine.
func (e *engine) fill(ctx context.Context, slots []slot) error {
	if e.count = len(slots); e.count > 0 {
		e.wideBytes = e.store.averageWideBytes(slots)
	}
	return e.index.add(ctx, &e.store, slots, e.opts.Workers)
}

func (e *engine) fillSimplex(ctx context.Context, simplex []intvec.Vec) error {
	slots := e.store.allocate(len(simplex))
	for i, at := range slots {
		e.store.set(at, simplex[i])
		for row := range simplex {
			if row != i {
				e.store.zeroSet(at)[row/64] |= 1 << (row % 64)
			}
		}
	}
	return e.fill(ctx, slots)
}

func (e *engine) slots() []slot { return e.index.members(make([]slot, 0, e.count), e.index.rays[0]) }

// classificationsPerRay is about how many rays are tested against a row in the time that creating
// one takes.
const classificationsPerRay = 64

// cut intersects the cone with row ≥ 0.
func (e *engine) cut(ctx context.Context, row *intvec.Form) error {
	filing := ctx
	if e.isDurable {
		filing = context.WithoutCancel(ctx)
	}
	if e.rows == e.store.words*64 {
		e.store.widen(e.store.words + 1 + e.store.words/4)
		if err := e.rebuild(filing, nil); err != nil {
			return err
		}
	}
	positives, negatives, err := e.classify(ctx, row)
	if e.work += 1 + int64(e.count)/classificationsPerRay; err != nil || negatives == 0 {
		return err
	}
	edges, err := e.crossingEdges(ctx, positives < negatives)
	if err != nil {
		return err
	}
	created, err := e.intersect(ctx, row, edges)
	if err != nil {
		return err
	}
	e.commit()
	if len(created) > 0 {
		e.wideBytes = e.store.averageWideBytes(created)
	}
	e.count += len(created) - negatives
	e.stale += len(created) + negatives
	e.work += int64(len(created) + min(positives, negatives))
	if e.stale > e.count/2 { // by now searches lose more in a scattered index than a new one costs
		return e.rebuild(filing, created)
	}
	return e.index.add(filing, &e.store, created, e.opts.Workers)
}

// rebuild files the indexed rays and the given ones afresh.
func (e *engine) rebuild(ctx context.Context, unfiled []slot) error {
	all := e.index.members(slices.Grow(unfiled, e.count), e.index.rays[0])
	e.index.reset()
	e.stale = 0
	return e.index.add(ctx, &e.store, all, e.opts.Workers)
}

// classify marks and counts the rays on either side of row.
func (e *engine) classify(ctx context.Context, row *intvec.Form) (positives, negatives int, err error) {
	blocks := e.index.blocks()
	positive, negative := extend(e.positive[0][:0], blocks), extend(e.negative[0][:0], blocks)
	err = par.For(ctx, e.opts.Workers, blocks, 8, func(worker, lo, hi int) {
		for block := lo; block < hi; block++ {
			var above, below uint64
			for rest := e.index.rays[0][block]; rest != 0; rest &= rest - 1 {
				member := bits.TrailingZeros64(rest)
				at := e.index.slots[block*fanout+member]
				var value int64
				if int(e.store.bits[at]) <= row.Headroom {
					value = row.Value(e.store.room(at))
				} else {
					value = int64(row.Sign(e.store.vec(at), &e.scratch[worker]))
				}
				above |= uint64(-value) >> 63 << (member & 63)
				below |= uint64(value) >> 63 << (member & 63)
			}
			positive[block], negative[block] = above, below
		}
	})
	for block := range blocks {
		positives += bits.OnesCount64(positive[block])
		negatives += bits.OnesCount64(negative[block])
	}
	e.positive[0], e.negative[0] = positive, negative
	e.positive, e.negative = e.positive.summarize(), e.negative.summarize()
	return positives, negatives, err
}

// crossingEdges returns the edges from a positive to a negative ray, searching from the given side.
func (e *engine) crossingEdges(ctx context.Context, fromPositive bool) ([]edge, error) {
	queries, targets := e.negative, e.positive
	if fromPositive {
		queries, targets = targets, queries
	}
	var positions []int32
	for block, set := range queries[0] {
		positions = appendBits(positions, block, set)
	}
	const grain = 8
	type span struct{ worker, lo, hi int }
	spans := make([]span, (len(positions)+grain-1)/grain)
	for i := range e.searchers {
		s := &e.searchers[i]
		s.store, s.index, s.targets, s.rank, s.edges = &e.store, &e.index, targets, e.rank, s.edges[:0]
	}
	var found atomic.Int64
	err := par.For(ctx, e.opts.Workers, len(positions), grain, func(worker, lo, hi int) {
		if e.overLimit(int(found.Load())) {
			return
		}
		s := &e.searchers[worker]
		first := len(s.edges)
		for _, position := range positions[lo:hi] {
			s.search(int(position))
		}
		spans[lo/grain] = span{worker, first, len(s.edges)}
		found.Add(int64(len(s.edges) - first))
	})
	if err != nil {
		return nil, err
	}
	if e.overLimit(int(found.Load())) {
		return nil, method.ErrMemory
	}
	edges := make([]edge, 0, found.Load())
	for _, s := range spans {
		edges = append(edges, e.searchers[s.worker].edges[s.lo:s.hi]...)
	}
	if !fromPositive {
		for i, ends := range edges {
			edges[i] = edge{ends.to, ends.from}
		}
	}
	return edges, nil
}

// What a ray takes beside its coordinates, allowing for slices that double and half-empty blocks.
const (
	bytesPerZeroWord = 48
	bytesPerRay      = 112
)

// bytes estimates the memory in use with that many new rays.
func (e *engine) bytes(created int) int64 {
	perRay := 8*e.store.dim + bytesPerZeroWord*e.store.words + bytesPerRay + e.wideBytes
	return int64(max(len(e.store.bits), e.count+created)) * int64(perRay)
}

func (e *engine) overLimit(created int) bool {
	return e.opts.MaxMemory > 0 && e.bytes(created) > e.opts.MaxMemory
}

// intersect stores the ray where each edge crosses row = 0.
func (e *engine) intersect(ctx context.Context, row *intvec.Form, edges []edge) ([]slot, error) {
	s := &e.store
	created := s.allocate(len(edges))
	return created, par.For(ctx, e.opts.Workers, len(edges), 32, func(worker, lo, hi int) {
		for i := lo; i < hi; i++ {
			at, ends := created[i], edges[i]
			s.set(at, row.Eliminate(s.vec(ends.from), s.vec(ends.to), s.room(at), &e.scratch[worker]))
			zero, from, to := s.zeroSet(at), s.zeroSet(ends.from), s.zeroSet(ends.to)
			for w := range zero {
				zero[w] = from[w] & to[w]
			}
			zero[e.rows/64] |= 1 << (e.rows % 64)
		}
	})
}

// commit removes the negative rays and records the new row for the rays that are tight on it.
func (e *engine) commit() {
	s, leaves := &e.store, &e.index.levels[0]
	word, bit := e.rows/64, uint64(1)<<(e.rows%64)
	for block, negative := range e.negative[0] {
		slots := e.index.slots[block*fanout:][:fanout]
		for rest := negative; rest != 0; rest &= rest - 1 {
			s.release(slots[bits.TrailingZeros64(rest)])
		}
		e.index.rays[0][block] &^= negative
		tight := e.index.rays[0][block] &^ e.positive[0][block]
		if tight == 0 {
			continue
		}
		leaves.tight[block*s.words*64+e.rows] = tight
		leaves.union[block*s.words+word] |= bit
		for ; tight != 0; tight &= tight - 1 {
			s.zero[int(slots[bits.TrailingZeros64(tight)])*s.words+word] |= bit
		}
	}
	e.rows++
}
