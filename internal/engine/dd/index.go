package dd

import (
	"context"
	"math/bits"

	"github.com/tilecover/tilecover/internal/base/par"
)

// index is a bit-pattern tree over the zero sets, stored by columns. The members of a block on
// level 0 are rays with similar zero sets; those of a block on a higher level are blocks of the
// level below. For each row a block has one word, which marks the members that are, or that
// contain, a ray tight on that row. Neighbouring blocks are bundled with their words side by side,
// so that two vector instructions test a row against 512 members.
//
// The position of a ray is block·fanout + member, on level 0. Unlike its slot, it changes in a rebuild.
type index struct {
	words  int      // per zero set
	slots  []slot   // by position, up to the last that was ever used
	levels []level  // as many as rays has, or more
	rays   selector // the members in use; a removed ray leaves its other bits behind
}

type level struct {
	tight [][]members // by bundle and row
	union []uint64    // for each block, the union of the zero sets below it
}

func (x *index) blocks() int { return (len(x.slots) + fanout - 1) / fanout }

// reset empties the index, for zero sets of that many words.
func (x *index) reset(words int) {
	if words != x.words {
		x.words, x.levels = words, make([]level, 1)
	}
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

// add files groups of rays from [cluster], each in a block. The first joins the last block if it fits, as
// otherwise many small cuts would swell the index with blocks that are all but empty.
func (x *index) add(s *store, groups [][]slot, workers int) {
	starts := make([]int, len(groups))
	for i, group := range groups {
		if used := len(x.slots) % fanout; used+len(group) > fanout {
			x.slots = extend(x.slots, fanout-used)
		}
		starts[i], x.slots = len(x.slots), append(x.slots, group...)
	}
	x.rays[0] = extend(x.rays[0], bundlesFor(x.blocks())*lanes-len(x.rays[0]))
	x.levels[0].grow(len(x.rays[0]), x.words)
	// No two groups share a block: cluster would have joined them. This is quick, and cannot be cancelled.
	_ = par.For(context.Background(), workers, len(groups), 2*lanes, func(_, lo, hi int) {
		for i := lo; i < hi; i++ {
			block, first := starts[i]/fanout, starts[i]%fanout
			x.rays[0][block] |= (1<<len(groups[i]) - 1) << first
			x.levels[0].fill(block, first, s.zero, groups[i], x.words)
		}
	})
	x.summarize()
}

// summarize derives the upper levels from level 0.
func (x *index) summarize() {
	x.rays = x.rays.summarize()
	for len(x.levels) < len(x.rays) {
		x.levels = append(x.levels, level{})
	}
	var room [fanout]int32
	for depth := 1; depth < len(x.rays); depth++ {
		l := &x.levels[depth]
		l.reset()
		l.grow(len(x.rays[depth]), x.words)
		for block, below := 0, len(x.rays[depth-1]); block*fanout < below; block++ {
			children := room[:min(fanout, below-block*fanout)]
			for i := range children {
				children[i] = int32(block*fanout + i)
			}
			l.fill(block, 0, x.levels[depth-1].union, children, x.words)
		}
	}
}

func (l *level) reset() { l.tight, l.union = l.tight[:0], l.union[:0] }

// grow adds empty bundles until there are that many blocks, reusing those from before a reset.
func (l *level) grow(blocks, words int) {
	l.union = extend(l.union, blocks*words-len(l.union))
	for n := len(l.tight); n < blocks/lanes; n++ {
		if n < cap(l.tight) && l.tight[:n+1][n] != nil {
			l.tight = l.tight[:n+1]
			clear(l.tight[n])
		} else {
			l.tight = append(l.tight, make([]members, words*64))
		}
	}
}

// addRow records which members of a block are tight on a new row. There must be some.
func (l *level) addRow(block, words, row int, members uint64) {
	l.tight[block/lanes][row][block%lanes] = members
	l.union[block*words+row/64] |= 1 << (row % 64)
}

// fill enters the chosen sets of a table as the members of a block, from the given member on.
func (l *level) fill(block, first int, table []uint64, chosen []int32, words int) {
	const sparse = 200 // below so many bits, setting each is cheaper than a transposition
	lane := uint(block) % lanes
	for w := range words {
		var square [64]uint64
		var union uint64
		count := 0
		for i, at := range chosen {
			rows := table[int(at)*words+w]
			square[(first+i)&63], union, count = rows, union|rows, count+bits.OnesCount64(rows)
		}
		l.union[block*words+w] |= union
		tight := (*[64]members)(l.tight[block/lanes][w*64:])
		if count >= sparse {
			transpose(&square)
			for row := range square {
				tight[row][lane] |= square[row]
			}
			continue
		}
		for member := first; count > 0; member++ {
			for rows := square[member&63]; rows != 0; rows, count = rows&(rows-1), count-1 {
				tight[bits.TrailingZeros64(rows)&63][lane] |= 1 << (member & 63)
			}
		}
	}
}

// transpose mirrors a 64×64 bit matrix by swapping ever smaller off-diagonal squares.
func transpose(m *[64]uint64) {
	swapSquares(m, 32, 0x00000000ffffffff)
	swapSquares(m, 16, 0x0000ffff0000ffff)
	swapSquares(m, 8, 0x00ff00ff00ff00ff)
	swapSquares(m, 4, 0x0f0f0f0f0f0f0f0f)
	swapSquares(m, 2, 0x3333333333333333)
	swapSquares(m, 1, 0x5555555555555555)
}

func swapSquares(m *[64]uint64, size uint, low uint64) {
	for i := uint(0); i < 64; i = (i + size + 1) &^ size {
		swapped := (m[i]>>size ^ m[(i+size)&63]) & low
		m[i] ^= swapped << size
		m[(i+size)&63] ^= swapped
	}
}
