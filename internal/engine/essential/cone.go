package essential

import (
	"math/bits"
	"slices"

	"github.com/tilecover/tilecover/internal/base/word"
)

// maxWeight bounds the entries of a cone's vectors, so that two products of them fit a word.
const maxWeight = 1 << 30

// cone is double description for a small cone, in memory that is used again. A vector has a weight
// for each column and then the slack of each row. The first columns are free and the rest are ≥ 0.
//
// Two columns may be declared rivals, and only the rays without rivals in their support are kept. A face
// that has such a ray inside has only such rays, so the test for adjacency still sees all that it needs.
type cone struct {
	columns, width int
	words          int // in a support: the set of entries that are ≥ 0 by a constraint, and are not 0
	entries        []int64
	supports       []uint64
	rivals         []uint64 // for each vector, those of the columns in its support
	// These are numbers of vectors.
	lines, rays, above, below []int32
	union                     []uint64
	// shelves has rays by an entry of their support; shelved marks the entries that have any.
	shelves      [][]int32
	shelved      []uint64
	counts       []int32
	hasOverflown bool
}

func (c *cone) vector(v int32) []int64   { return c.entries[int(v)*c.width:][:c.width] }
func (c *cone) support(v int32) []uint64 { return c.supports[int(v)*c.words:][:c.words] }

func (c *cone) rivalsOf(v int32) []uint64 { return c.rivals[int(v)*c.words:][:c.words] }

// setRivals is for columns that have just been reset.
func (c *cone) setRivals(first, second int) {
	c.rivals[first*c.words+second/64] |= 1 << (second % 64)
	c.rivals[second*c.words+first/64] |= 1 << (first % 64)
}

func (c *cone) newVector() int32 {
	c.rivals = append(c.rivals, make([]uint64, c.words)...)
	c.entries = append(c.entries, make([]int64, c.width)...)
	c.supports = append(c.supports, make([]uint64, c.words)...)
	return int32(len(c.supports)/c.words - 1)
}

func (c *cone) mark(v int32, entry int) { c.support(v)[entry/64] |= 1 << (entry % 64) }

// reset starts with a unit vector for each column, whose slacks the caller then fills in.
func (c *cone) reset(free, columns, rows int) {
	c.columns, c.width, c.words = columns, columns+rows, (columns+rows)/64+1
	c.entries, c.supports, c.lines, c.rays = c.entries[:0], c.supports[:0], c.lines[:0], c.rays[:0]
	c.rivals, c.hasOverflown = c.rivals[:0], false
	c.union = slices.Grow(c.union[:0], c.words)[:c.words]
	for column := range columns {
		v := c.newVector()
		if c.vector(v)[column] = 1; column < free {
			c.lines = append(c.lines, v)
		} else {
			c.rays = append(c.rays, v)
			c.mark(v, column)
		}
	}
}

// solve cuts the cone by all its rows, and reports whether no line is left. Rows that remove a line go first.
func (c *cone) solve() bool {
	var deferred []int
	for row := c.columns; row < c.width; row++ {
		if !c.removeLine(row) {
			deferred = append(deferred, row)
		}
	}
	if len(c.lines) > 0 {
		return false
	}
	for cuts, row := range deferred {
		c.cut(row, cuts)
	}
	return true
}

// removeLine makes a ray of a line that a row is not zero on, and the row zero on all other vectors.
func (c *cone) removeLine(row int) bool {
	at := slices.IndexFunc(c.lines, func(v int32) bool { return c.vector(v)[row] != 0 })
	if at < 0 {
		return false
	}
	pivot := c.lines[at]
	c.lines = slices.Delete(c.lines, at, at+1)
	if entries := c.vector(pivot); entries[row] < 0 {
		for i := range entries {
			entries[i] = -entries[i]
		}
	}
	for _, list := range [][]int32{c.lines, c.rays} {
		for _, v := range list {
			if c.vector(v)[row] != 0 {
				c.combine(v, pivot, v, row)
			}
		}
	}
	c.rays = append(c.rays, pivot)
	c.mark(pivot, row)
	return true
}

// combine sets out to v plus the multiple of pivot that makes an entry zero, scaled to whole numbers.
func (c *cone) combine(out, pivot, v int32, entry int) {
	target, first, second := c.vector(out), c.vector(pivot), c.vector(v)
	a, b := first[entry], second[entry]
	var union uint64
	for i := range target {
		target[i] = a*second[i] - b*first[i]
		union |= word.Abs(target[i])
	}
	if union < 1<<15 { // small enough to put off the division
		return
	}
	var common int64
	for _, x := range target {
		if x != 0 && common != 1 && (common == 0 || x%common != 0) {
			common = word.GCD(common, x)
		}
	}
	for i, x := range target {
		if x != 0 {
			target[i] = x / common
			c.hasOverflown = c.hasOverflown || word.Abs(target[i]) >= maxWeight
		}
	}
}

// cut intersects the cone, which has no lines, with a row, after a given number of such cuts.
func (c *cone) cut(row, cuts int) {
	c.above, c.below = c.above[:0], c.below[:0]
	for _, v := range c.rays {
		if slack := c.vector(v)[row]; slack > 0 {
			c.above = append(c.above, v)
		} else if slack < 0 {
			c.below = append(c.below, v)
		}
	}
	if len(c.below) > 0 {
		c.shelve()
	}
	for _, below := range c.below {
		for _, above := range c.above {
			if c.areAdjacent(above, below, cuts) && !c.hasOverflown {
				v := c.newVector()
				c.combine(v, above, below, row)
				for w, set := range c.union {
					c.support(v)[w], c.rivalsOf(v)[w] = set, c.rivalsOf(above)[w]|c.rivalsOf(below)[w]
				}
				c.rays = append(c.rays, v)
			}
		}
	}
	for _, v := range c.above {
		c.mark(v, row)
	}
	if len(c.below) > 0 {
		c.rays = slices.DeleteFunc(c.rays, func(v int32) bool { return c.vector(v)[row] < 0 })
	}
}

// areAdjacent reports whether no third ray has its support within the union of theirs. The cone was
// simplicial before the cuts, so that union has at most two entries more than there were cuts.
func (c *cone) areAdjacent(first, second int32, cuts int) bool {
	union, size, other, rivals := c.union, 0, c.support(second), c.rivalsOf(second)
	for w, set := range c.support(first) {
		if set&rivals[w] != 0 {
			return false
		}
		union[w] = set | other[w]
		size += bits.OnesCount64(union[w])
	}
	if size > cuts+2 {
		return false
	}
	for w, set := range union {
		for set &= c.shelved[w]; set != 0; set &= set - 1 {
			for _, v := range c.shelves[w*64+bits.TrailingZeros64(set)] {
				if v != first && v != second && c.isWithinUnion(v) {
					return false
				}
			}
		}
	}
	return true
}

func (c *cone) isWithinUnion(v int32) bool {
	for w, set := range c.support(v) {
		if set&^c.union[w] != 0 {
			return false
		}
	}
	return true
}

// shelve files each ray under the rarest entry of its support, which a union must have to contain it.
func (c *cone) shelve() {
	c.counts, c.shelved = append(c.counts[:0], make([]int32, c.width)...), append(c.shelved[:0], make([]uint64, c.words)...)
	c.shelves = append(c.shelves, make([][]int32, max(0, c.width-len(c.shelves)))...)
	for entry := range c.width {
		c.shelves[entry] = c.shelves[entry][:0]
	}
	for _, v := range c.rays {
		for w, set := range c.support(v) {
			for ; set != 0; set &= set - 1 {
				c.counts[w*64+bits.TrailingZeros64(set)]++
			}
		}
	}
	for _, v := range c.rays {
		rarest := -1
		for w, set := range c.support(v) {
			for ; set != 0; set &= set - 1 {
				if entry := w*64 + bits.TrailingZeros64(set); rarest < 0 || c.counts[entry] < c.counts[rarest] {
					rarest = entry
				}
			}
		}
		c.shelves[rarest] = append(c.shelves[rarest], v)
		c.shelved[rarest/64] |= 1 << (rarest % 64)
	}
}
