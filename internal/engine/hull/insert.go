package hull

import (
	"context"
	"math"
	"slices"

	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/internal/engine/method"
)

// ridge is where a visible simplex meets one that stays: opposite its corner number at.
type ridge struct{ visible, kept, at int32 }

// insertNext inserts the deepest row of the simplex whose turn it is. Some row must be waiting.
// Only an error from ctx can leave the boundary half changed.
func (b *boundary) insertNext(ctx context.Context) error {
	seen := b.nextInTurn()
	row := b.simplices[seen].first
	coplanar := b.findHorizon(row, seen)
	for b.rank > lowRank && b.coplanar > b.created/16 { // a needless corner then makes many simplices
		deeper := b.deepestInSight(seen, row)
		if deeper == row {
			break
		}
		row, coplanar = deeper, b.findHorizon(deeper, seen)
	}
	if coplanar == len(b.horizon) && !b.isPositiveSomewhere(row) {
		return hiddenEquation(row)
	}
	if b.maxMemory > 0 && b.bytes(len(b.horizon)) > b.maxMemory || len(b.simplices) > math.MaxInt32-len(b.horizon) {
		return method.ErrMemory
	}
	b.created += int64(len(b.horizon))
	b.coplanar += int64(coplanar)
	if err := b.raiseCone(ctx, row); err != nil {
		return err
	}
	b.orphans = b.orphans[:0]
	for _, s := range b.visible {
		for other := b.simplices[s].first; other != none; other = b.next[other] {
			if b.waiting--; other != row {
				b.orphans = append(b.orphans, orphan{row: other})
			}
		}
		b.release(s)
	}
	return b.settleOrphans(ctx)
}

// findHorizon lists the simplices that a row sees, which are connected, and the ridges around them.
// It returns at how many of those the row is in the plane of the simplex that stays.
func (b *boundary) findHorizon(row, seen int32) (coplanar int) {
	b.step++
	b.simplices[seen].seenAt, b.simplices[seen].side = b.step, -1
	b.visible, b.horizon = append(b.visible[:0], seen), b.horizon[:0]
	for i := 0; i < len(b.visible); i++ {
		s := b.visible[i]
		for at, other := range b.neighbours(s) {
			neighbour := &b.simplices[other]
			if neighbour.seenAt != b.step {
				sign, _ := b.side(row, other, &b.workers[0])
				if neighbour.seenAt, neighbour.side = b.step, int8(sign); sign < 0 {
					b.visible = append(b.visible, other)
				}
			}
			if neighbour.side >= 0 {
				b.horizon = append(b.horizon, ridge{s, other, int32(at)})
			}
			if neighbour.side == 0 {
				coplanar++
			}
		}
	}
	return coplanar
}

func (b *boundary) isPositiveSomewhere(row int32) bool {
	for s := range int32(len(b.simplices)) {
		if b.isLive(s) {
			if sign, _ := b.side(row, s, &b.workers[0]); sign > 0 {
				return true
			}
		}
	}
	return false
}

// raiseCone joins the row to each ridge of the horizon by a fresh simplex. That has the corners of the
// visible one, in their order, with the row in place of the one that is off the ridge.
func (b *boundary) raiseCone(ctx context.Context, row int32) error {
	b.fresh = b.fresh[:0]
	for _, r := range b.horizon {
		s := b.allocate()
		b.fresh = append(b.fresh, s)
		copy(b.corners(s), b.corners(r.visible))
		b.corners(s)[r.at], b.neighbours(s)[r.at] = row, r.kept
		across := b.neighbours(r.kept)
		across[slices.Index(across, r.visible)] = s
		b.neighbours(r.visible)[r.at] = s
	}
	err := par.For(ctx, len(b.workers), len(b.horizon), 32, func(worker, lo, hi int) {
		for i := lo; i < hi; i++ {
			r, s := b.horizon[i], b.fresh[i]
			b.turn(s, r, b.rows[row], &b.workers[worker])
			for at := range b.rank - 1 {
				if at != int(r.at) {
					b.neighbours(s)[at] = b.freshNeighbour(r, at)
				}
			}
		}
	})
	const bytesPerBigInt = 40
	b.wideBytes = 0
	if bits := b.normal(b.fresh[0]).bits; bits >= 64 {
		b.wideBytes = b.rank * (bytesPerBigInt + bits/8)
	}
	return err
}

// freshNeighbour returns the fresh simplex that is opposite corner at of the one on a ridge. The two
// share the ridge less that corner, so it turns about that face through visible simplices until it
// leaves them; their links across the horizon lead to the fresh ones by now.
func (b *boundary) freshNeighbour(r ridge, at int) int32 {
	s, other := r.visible, b.corners(r.visible)[r.at] // other is the second corner of s off the face
	for {
		next := b.neighbours(s)[at]
		if b.simplices[next].seenAt != b.step {
			return next
		}
		corners := b.corners(next)
		at, other = slices.Index(corners, other), corners[slices.Index(b.neighbours(next), s)]
		s = next
	}
}
