package essential

import (
	"math/bits"
	"slices"
)

// cone is double description for a cone with few rows. Its first columns are free and the rest are ≥ 0.
//
// Two columns may be declared rivals, and only the rays without rivals in their support are kept. A face
// that has such a ray inside has only such rays, so the test for adjacency still sees all that it needs.
type cone struct {
	vectors
	lines, rays []int32
	// uncut has the rows that removed no line.
	uncut []int
	// above has the rays on the good side of the row being cut, and others the rest.
	above, others rack
	counts        []int32
	union         set
}

// reset starts with a unit vector for each column, of the same number, whose slacks and rivals the caller fills in.
func (c *cone) reset(free, columns, rows int) {
	c.clear(free, columns, rows)
	c.lines, c.rays = c.lines[:0], c.rays[:0]
	c.union = slices.Grow(c.union[:0], c.words)[:c.words]
	for column := range free {
		v := c.add()
		c.entriesOf(v)[column] = 1
		c.lines = append(c.lines, v)
	}
	for column := free; column < columns; column++ {
		c.terms = append(c.terms, term{column, 1})
		v := c.add()
		c.support(v).add(column)
		c.rays = append(c.rays, v)
	}
}

// removeLines applies the rows that can remove a line.
func (c *cone) removeLines() {
	c.uncut = c.uncut[:0]
	for row := range c.rows {
		if !c.removeLine(row) {
			c.uncut = append(c.uncut, row)
		}
	}
}

// removeLine makes a ray of a line that a row is not zero on, and the row zero on all other vectors.
func (c *cone) removeLine(row int) bool {
	at := slices.IndexFunc(c.lines, func(v int32) bool { return c.slack(v, row) != 0 })
	if at < 0 {
		return false
	}
	pivot := c.lines[at]
	c.lines = slices.Delete(c.lines, at, at+1)
	if c.slack(pivot, row) < 0 {
		c.negate(pivot)
	}
	for _, list := range [...][]int32{c.lines, c.rays} {
		for _, v := range list {
			if c.slack(v, row) != 0 {
				c.eliminate(v, pivot, row)
			}
		}
	}
	c.rays = append(c.rays, pivot)
	c.support(pivot).add(c.columns + row)
	return true
}

// solve applies the other rows, of which the first few are equations. The rays are then those that further
// rows, slack on them, could leave: the two halves of a single line, and none if there are more lines.
func (c *cone) solve(equations int) {
	if len(c.lines) > 0 {
		if c.rays = c.rays[:0]; len(c.lines) == 1 {
			back := c.add()
			copy(c.entriesOf(back), c.entriesOf(c.lines[0]))
			c.negate(back)
			c.rays = append(c.rays, c.lines[0], back)
		}
		return
	}
	keepEquation := func(row int) {
		c.rays = slices.DeleteFunc(c.rays, func(v int32) bool { return c.slack(v, row) != 0 })
	}
	for row := range equations {
		if !slices.Contains(c.uncut, row) {
			keepEquation(row)
		}
	}
	cuts := 0
	for _, row := range c.uncut {
		if slices.ContainsFunc(c.rays, func(v int32) bool { return c.slack(v, row) < 0 }) {
			c.cut(row, cuts)
			cuts++
		}
		if row < equations {
			keepEquation(row)
		}
	}
}

// cut intersects the cone with a row, after a given number of such cuts.
func (c *cone) cut(row, cuts int) {
	isBelow := func(v int32) bool { return c.slack(v, row) < 0 }
	c.shelve(row)
	for _, v := range c.rays { // not the new ones
		if isBelow(v) {
			c.crossEdges(v, row, cuts)
		}
	}
	c.rays = slices.DeleteFunc(c.rays, isBelow)
	for _, v := range c.rays {
		if c.slack(v, row) > 0 {
			c.support(v).add(c.columns + row)
		}
	}
}

// crossEdges adds a ray on each edge from a ray below a row to one above it. The cone was simplicial
// before the cuts, so the support of an edge has at most two members more than there were cuts.
func (c *cone) crossEdges(below int32, row, cuts int) {
	words := c.words
	support, rivals := c.support(below), c.rivals(below)
	spare := cuts + 2 - support.size()
	for w, members := range c.above.filled {
		for members &^= rivals[w]; members != 0; members &= members - 1 {
			shelf := &c.above.shelves[w*64+bits.TrailingZeros64(members)]
			for i, v := range shelf.rays {
				var clash uint64
				extra := 0
				for w, other := range shelf.supports[i*words:][:words] {
					clash |= other & rivals[w]
					extra += bits.OnesCount64(other &^ support[w])
				}
				if clash == 0 && extra <= spare && c.areAdjacent(v, below) && !c.hasOverflown {
					c.rays = append(c.rays, c.cross(v, below, row))
				}
			}
		}
	}
}

// areAdjacent reports whether no third ray has its support within the union of theirs.
func (c *cone) areAdjacent(first, second int32) bool {
	for w, members := range c.support(first) {
		c.union[w] = members | c.support(second)[w]
	}
	return !c.above.hasWithin(c.union, first) && !c.others.hasWithin(c.union, second)
}

// shelve files each ray under the rarest member of its support, which a set must have to contain it.
func (c *cone) shelve(row int) {
	c.counts = append(c.counts[:0], make([]int32, c.columns+c.rows)...)
	c.above.clear(c.words)
	c.others.clear(c.words)
	for _, v := range c.rays {
		for member := range c.support(v).all() {
			c.counts[member]++
		}
	}
	for _, v := range c.rays {
		rarest := -1
		for member := range c.support(v).all() {
			if rarest < 0 || c.counts[member] < c.counts[rarest] {
				rarest = member
			}
		}
		if c.slack(v, row) > 0 {
			c.above.file(rarest, v, c.support(v))
		} else {
			c.others.file(rarest, v, c.support(v))
		}
	}
}
