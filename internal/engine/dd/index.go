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
type index struct {
	slots  []slot   // fanout for each block of level 0
	levels []level  // the last has at most one block
	rays   selector // the members in use; a removed ray leaves its other bits behind
}

type level struct {
	tight []uint64 // for each block, a word for each row
	union []uint64 // for each block, the union of the zero sets below it
}

// selector marks some of the rays, by level and block; above level 0, the members that lead to them.
type selector [][]uint64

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
	x.levels[0] = level{x.levels[0].tight[:0], x.levels[0].union[:0]}
}

// members appends the slots of the rays marked in a level-0 selection.
func (x *index) members(out []slot, marked []uint64) []slot {
	for block, set := range marked {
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
	x.rays = x.rays.summarize()
	for len(x.levels) < len(x.rays) {
		x.levels = append(x.levels, level{})
	}
	for depth := 1; depth < len(x.rays); depth++ {
		below, l := x.levels[depth-1].union, &x.levels[depth]
		l.tight, l.union = l.tight[:0], l.union[:0]
		l.grow(len(x.rays[depth]), s.words)
		for block := range x.rays[depth] {
			size := min(fanout, len(x.rays[depth-1])-block*fanout)
			l.fill(block, s.words, size, func(member int) []uint64 { return below[(block*fanout+member)*s.words:] })
		}
	}
	return err
}

func (l *level) grow(blocks, words int) {
	l.tight, l.union = extend(l.tight, blocks*words*64), extend(l.union, blocks*words)
}

// fill sets an empty block from the sets of its members.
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
