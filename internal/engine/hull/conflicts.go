package hull

import (
	"context"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/par"
)

// orphan is a row in need of a simplex to wait on, and the one found for it, if any.
type orphan struct {
	row, simplex int32
	depth        float64
}

// settleOrphans has each orphan wait on a fresh simplex that it sees. One that sees none is implied by
// the rows inserted: it is in the tangent cone at the last of them, and beyond a simplex which that saw.
func (b *boundary) settleOrphans(ctx context.Context) error {
	err := par.For(ctx, len(b.workers), len(b.orphans), 512, func(worker, lo, hi int) {
		at := 0 // an orphan is often near the one before, so the search goes on from there
		for i := lo; i < hi; i++ {
			o := &b.orphans[i]
			o.simplex = none
			for range b.fresh {
				if sign, value := b.side(o.row, b.fresh[at], &b.workers[worker]); sign < 0 {
					o.simplex, o.depth = b.fresh[at], -value*b.weights[o.row]
					break
				}
				if at++; at == len(b.fresh) {
					at = 0
				}
			}
		}
	})
	if err != nil {
		return err
	}
	for _, o := range b.orphans {
		if o.simplex != none {
			b.wait(o)
		}
	}
	return nil
}

// wait adds a row to the list of its simplex, in which the deepest stays first.
func (b *boundary) wait(o orphan) {
	b.waiting++
	s := &b.simplices[o.simplex]
	if s.first == none {
		b.schedule(o.simplex)
	}
	if s.first == none || o.depth > s.depth || o.depth == s.depth && b.precedes(o.row, s.first) {
		b.next[o.row], s.first, s.depth = s.first, o.row, o.depth
	} else {
		b.next[o.row], b.next[s.first] = b.next[s.first], o.row
	}
}

// deepestInSight returns the row that is deepest beyond a simplex, of the given one and those that wait on visible simplices.
func (b *boundary) deepestInSight(s, row int32) int32 {
	_, value := b.side(row, s, &b.workers[0])
	deepest := -value * b.weights[row]
	for _, visible := range b.visible {
		for other := b.simplices[visible].first; other != none; other = b.next[other] {
			sign, value := b.side(other, s, &b.workers[0])
			if depth := -value * b.weights[other]; sign < 0 && (depth > deepest || depth == deepest && b.precedes(other, row)) {
				row, deepest = other, depth
			}
		}
	}
	return row
}

// precedes breaks a tie in depth lexicographically, which picks a corner of the face that the tied rows span.
func (b *boundary) precedes(row, other int32) bool {
	return intvec.Compare(b.rows[row], b.rows[other]) < 0
}

// schedule gives a simplex its turn. First come, first served refines the hull evenly, which keeps the
// horizons short. But the last few rows of a patch go in at once, while it is in the processor's cache.
func (b *boundary) schedule(s int32) {
	const patchRows = 64
	if b.rank <= lowRank && len(b.orphans) <= patchRows {
		b.stack = append(b.stack, s)
	} else {
		b.queue = append(b.queue, s)
	}
}

// nextInTurn returns a simplex that rows wait on. There must be one.
func (b *boundary) nextInTurn() int32 {
	for ; len(b.stack) > 0; b.stack = b.stack[:len(b.stack)-1] {
		if s := b.stack[len(b.stack)-1]; b.simplices[s].first != none {
			return s
		}
	}
	for b.simplices[b.queue[0]].first == none {
		b.queue = b.queue[1:]
	}
	return b.queue[0]
}
