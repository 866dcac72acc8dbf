package dd

import (
	"context"
	"math/bits"

	"github.com/tilecover/tilecover/internal/base/par"
)

// fanout is the number of members of a block: one for each bit of a machine word.
const fanout = 64

// index is a bit-pattern tree over the zero sets, stored by columns. The members of a block on
// level 0 are rays with similar zero sets; those of a block on a higher level are blocks of the
// level below. For each row a block has one word, which marks the members that are, or that
// contain, a ray tight on that row. One machine instruction thus tests a row against 64 members.
//
// The position of a ray is block·fanout + member, on level 0. Unlike its slot, it changes in a rebuild.
type index struct {
	slots  []slot   // by position
	levels []level  // the last has at most one block
	rays   selector // the members in use; a removed ray leaves its other bits behind
}

type level struct {
	tight []uint64 // for each block, a word for each row
	union []uint64 // for each block, the union of the zero sets below it
}

// selector marks some of the rays, by level and block; above level 0, the members that lead to them.
type selector [][]uint64

// reset makes level 0 that many blocks with nothing marked.
func (s selector) reset(blocks int) { s[0] = extend(s[0][:0], blocks) }

// count returns the number of marked rays.
func (s selector) count() int {
	count := 0
	for _, members := range s[0] {
		count += bits.OnesCount64(members)
	}
	return count
}

// positions lists the marked rays.
func (s selector) positions() []int32 {
	var positions []int32
	for block, members := range s[0] {
		positions = appendBits(positions, block, members)
	}
	return positions
}

// summarize derives the upper levels of s from level 0.
func (s selector) summarize() selector {
	depth := 1
	for below := s[0]; len(below) > 1; depth++ {
		if depth == len(s) {
			s = append(s, nil)
		}
		above := extend(s[depth][:0], (len(below)+fanout-1)/fanout)
		for block, members := range below {
			if members != 0 {
				above[block/fanout] |= 1 << (block % fanout)
			}
		}
		s[depth], below = above, above
	}
	return s[:depth]
}

func (x *index) blocks() int { return len(x.rays[0]) }

func (x *index) reset() {
	x.slots, x.rays[0] = x.slots[:0], x.rays[0][:0]
	x.levels[0].reset()
}

// appendSlots appends the slots of all rays, by position.
func (x *index) appendSlots(out []slot) []slot {
	for block, set := range x.rays[0] {
		for ; set != 0; set &= set - 1 {
			out = append(out, x.slots[block*fanout+bits.TrailingZeros64(set)])
		}
	}
	return out
}

// add files the given rays, which it reorders, in new blocks.
func (x *index) add(ctx context.Context, s *store, rays []slot, workers int) error {
	groups, err := cluster(ctx, s, rays, workers)
	if err != nil {
		return err
	}
	first, leaves := x.blocks(), &x.levels[0]
	x.slots = extend(x.slots, len(groups)*fanout)
	x.rays[0] = extend(x.rays[0], len(groups))
	leaves.grow(len(groups), s.words)
	err = par.For(ctx, workers, len(groups), 8, func(_, lo, hi int) {
		for i, group := range groups[lo:hi] {
			block := first + lo + i
			copy(x.slots[block*fanout:], group)
			x.rays[0][block] = 1<<len(group) - 1
			leaves.fill(block, s.words, len(group), func(member int) []uint64 { return s.zeroSet(group[member]) })
		}
	})
	x.summarize(s.words)
	return err
}

// summarize derives the upper levels from level 0.
func (x *index) summarize(words int) {
	x.rays = x.rays.summarize()
	for len(x.levels) < len(x.rays) {
		x.levels = append(x.levels, level{})
	}
	for depth := 1; depth < len(x.rays); depth++ {
		unions := x.levels[depth-1].union // of the blocks below, which are this level's members
		l := &x.levels[depth]
		l.reset()
		l.grow(len(x.rays[depth]), words)
		for block := range x.rays[depth] {
			size := min(fanout, len(x.rays[depth-1])-block*fanout)
			l.fill(block, words, size, func(member int) []uint64 { return unions[(block*fanout+member)*words:] })
		}
	}
}

func (l *level) reset() { l.tight, l.union = l.tight[:0], l.union[:0] }

// addRow records which members of a block are tight on a new row. There must be some.
func (l *level) addRow(block, words, row int, members uint64) {
	l.tight[block*words*64+row] = members
	l.union[block*words+row/64] |= 1 << (row % 64)
}

func (l *level) grow(blocks, words int) {
	l.tight, l.union = extend(l.tight, blocks*words*64), extend(l.union, blocks*words)
}

// fill sets an empty block from the sets of its members: it lays them down by member, and transposes.
func (l *level) fill(block, words, size int, set func(member int) []uint64) {
	tight, union := l.tight[block*words*64:], l.union[block*words:][:words]
	for member := range size {
		for w, rows := range set(member)[:words] {
			tight[w*64+member] = rows
			union[w] |= rows
		}
	}
	for w, rows := range union {
		if rows != 0 {
			transpose((*[64]uint64)(tight[w*64:]))
		}
	}
}

// transpose mirrors a 64×64 bit matrix by swapping ever smaller off-diagonal squares.
func transpose(m *[64]uint64) {
	low := uint64(1<<32 - 1)
	for size := uint(32); size > 0; size /= 2 {
		for i := uint(0); i < 64; i = (i + size + 1) &^ size {
			swapped := (m[i]>>(size&63) ^ m[(i+size)&63]) & low
			m[i] ^= swapped << (size & 63)
			m[(i+size)&63] ^= swapped
		}
		low ^= low << (size / 2)
	}
}
