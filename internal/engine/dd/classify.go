package dd

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/par"
)

// classify marks and counts the rays on either side of row. It takes the signs in the order of the
// store, which reads the memory straight through, and then sorts them into that of the index.
func (e *engine) classify(ctx context.Context, row *intvec.Form) (positives, negatives int, err error) {
	e.signs = extend(e.signs[:0], e.store.size())
	err = par.For(ctx, e.workers, len(e.store.pages), 4, func(worker, lo, hi int) {
		for page := lo; page < hi; page++ {
			e.signPage(row, page, &e.scratch[worker])
		}
	})
	if err != nil {
		return 0, 0, err
	}
	blocks := e.index.blocks()
	e.positive.reset(blocks)
	e.negative.reset(blocks)
	err = par.For(ctx, e.workers, blocks, 256, func(_, lo, hi int) {
		for block := lo; block < hi; block++ {
			e.positive[0][block], e.negative[0][block] = e.sidesOfBlock(block)
		}
	})
	e.positive = e.positive.summarize()
	e.negative = e.negative.summarize()
	return e.positive.count(), e.negative.count(), err
}

// signPage finds the signs of row on a page of the store. Those of free slots mean nothing.
func (e *engine) signPage(row *intvec.Form, page int, scratch *intvec.Scratch) {
	s, first := &e.store, page*pageSize
	sizes := s.bits[first:min(first+pageSize, s.size())]
	signs := e.signs[first:][:len(sizes)]
	var values [pageSize]int64
	if slices.ContainsFunc(sizes, func(size uint8) bool { return int(size) <= row.Headroom }) {
		row.Values(values[:(len(sizes)+3)&^3], s.pages[page])
	}
	for i, size := range sizes {
		if int(size) <= row.Headroom {
			value := values[uint(i)%pageSize]
			signs[i] = int8(value>>63) | int8(uint64(-value)>>63)
		} else if size != unused {
			signs[i] = int8(s.sign(row, slot(first+i), scratch))
		}
	}
}

// sidesOfBlock returns the members of a block with either sign.
func (e *engine) sidesOfBlock(block int) (positive, negative uint64) {
	slots := e.index.slots[block*fanout:]
	var nonzero uint64
	for _, at := range slices.Backward(slots[:min(fanout, len(slots))]) {
		sign := uint64(e.signs[at])
		nonzero, negative = 2*nonzero+sign&1, 2*negative+sign>>63
	}
	inUse := e.index.rays[0][block]
	return inUse & nonzero &^ negative, inUse & negative
}
