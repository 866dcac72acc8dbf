package essential

import (
	"math"
	"slices"
	"sort"
)

// column is a way to change a point: by sign on each coordinate of a part after from, up to to. A
// direction is a sum of columns. One for each block may have any weight, and moves the block as a whole.
// Each of the others adds a kink. A plateau instead has columns that raise its start or lower its end.
type column struct {
	part, from, to int
	sign           int64
	// A rising column raises the start of a plateau. A tile's moving end there stands for all that are
	// further right, and so bears the whole of the rise.
	isRising bool
}

// kink returns the position at which the column bends its block.
func (c *column) kink() int {
	if c.sign < 0 {
		return c.from
	}
	return c.to
}

// load returns how much a column adds to a row.
func (c *column) load(r *row) int64 {
	covered := func(end int) int { return max(0, min(end, c.to)-c.from) }
	ends := &r[c.part]
	moving := ends.moving
	if c.isRising && moving > 0 {
		moving = c.to
	}
	return c.sign * int64(covered(ends.fixed[0])+covered(ends.fixed[1])+covered(moving))
}

// pinsInside returns the positions inside a block at which a row ends, in order. If onlyFixed, it
// leaves out the ends that can slide.
func (e *explorer) pinsInside(part int, b span, onlyFixed bool) []int {
	start := len(e.pinRoom)
	for i := range e.rows {
		ends := e.rows[i][part]
		if onlyFixed {
			ends.moving = 0
		}
		for _, end := range [...]int{ends.fixed[0], ends.fixed[1], ends.moving} {
			if b.left < end && end < b.right {
				e.pinRoom = append(e.pinRoom, end)
			}
		}
	}
	slices.Sort(e.pinRoom[start:])
	return e.pinRoom[start:]
}

// group is the columns first to last − 1, which add kinks of one sort to one block, from left to right.
type group struct {
	first, last int
	pins        []int
}

// addKinks adds a group with the column for each position that an efficient edge can bend a block at.
// On either side of such a kink there is a pin, or else the block's end is next to it. A side that is
// open needs neither.
func (e *explorer) addKinks(b span, pins []int, isLeftOpen, isRightOpen bool, columnAt func(p int) column) {
	first, last := b.right, b.left
	if len(pins) > 0 {
		first, last = pins[0], pins[len(pins)-1]
	}
	g := group{first: len(e.columns), pins: pins}
	for p := b.left; p <= b.right; p++ {
		isNextToEnd := p == b.left+1 && !isLeftOpen || p == b.right-1 && !isRightOpen
		if (isNextToEnd || (isLeftOpen || first < p) && (isRightOpen || p < last)) && (isLeftOpen || p > b.left) && (isRightOpen || p < b.right) {
			e.columns = append(e.columns, columnAt(p))
		}
	}
	g.last = len(e.columns)
	e.groups = append(e.groups, g)
}

// eachBlock counts a block as a plateau only if some row can move along it.
func (e *explorer) eachBlock(visit func(part int, b span, isPlateau bool)) {
	for part, blocks := range e.vertex.blocks {
		left, moves := 0, slices.ContainsFunc(e.rows, func(r row) bool { return r[part].moving > 0 })
		for _, b := range blocks {
			visit(part, span{left, b.end}, moves && left == e.plateaus[part].left)
			left = b.end
		}
	}
}

func (e *explorer) chooseColumns() {
	e.columns, e.groups, e.pinRoom = e.columns[:0], e.groups[:0], e.pinRoom[:0]
	e.eachBlock(func(part int, b span, isPlateau bool) {
		if isZero := b.right > e.size[part]; !isZero && !isPlateau {
			e.columns = append(e.columns, column{part, b.left, b.right, 1, false})
		}
	})
	e.free = len(e.columns)
	e.eachBlock(func(part int, b span, isPlateau bool) {
		if isPlateau {
			e.addKinks(b, e.pinsInside(part, b, true), false, true, func(p int) column { return column{part, b.left, p, 1, true} })
			e.addKinks(b, e.pinsInside(part, b, false), true, false, func(p int) column { return column{part, p, b.right, -1, false} })
		} else if b.right > b.left+1 {
			e.addKinks(b, e.pinsInside(part, b, false), false, false, func(p int) column { return column{part, b.left, p, 1, false} })
		}
	})
}

// firstFrom returns the first column of a group whose kink is at a given position or later.
func (e *explorer) firstFrom(g *group, position int) int {
	return g.first + sort.Search(g.last-g.first, func(i int) bool { return e.columns[g.first+i].kink() >= position })
}

// declareRivals rules out two kinks of a group with a gap between them but no pin.
func (e *explorer) declareRivals(g *group) {
	left := 0
	for at := range len(g.pins) + 1 {
		right := math.MaxInt - 1
		if at < len(g.pins) {
			right = g.pins[at]
		}
		first, last := e.firstFrom(g, left), e.firstFrom(g, right+1)
		for i := first; i < last; i++ {
			before, after := i, i+1
			if before > first && e.columns[before-1].kink() == e.columns[i].kink()-1 {
				before--
			}
			if after < last && e.columns[after].kink() == e.columns[i].kink()+1 {
				after++
			}
			e.cone.rivals(int32(i)).addRange(first, before)
			e.cone.rivals(int32(i)).addRange(after, last)
		}
		left = right
	}
}

// declareOrder rules out a plateau that falls before it has risen.
func (e *explorer) declareOrder(rising, falling *group) {
	i, j := rising.first, falling.first
	for i < rising.last || j < falling.last {
		if j == falling.last || i < rising.last && e.columns[i].kink() <= e.columns[j].kink() {
			e.cone.rivals(int32(i)).addRange(falling.first, j)
			i++
		} else {
			e.cone.rivals(int32(j)).addRange(i, rising.last)
			j++
		}
	}
}

// poseCone sets up the cone of the directions that the rows allow.
func (e *explorer) poseCone() {
	e.chooseColumns()
	e.cone.reset(e.free, len(e.columns), len(e.rows))
	for i := range e.columns {
		slacks := e.cone.slacks(int32(i))
		for j := range e.rows {
			slacks[j] = -e.columns[i].load(&e.rows[j])
		}
	}
	for at := range e.groups {
		g := &e.groups[at]
		if e.declareRivals(g); g.first < g.last && e.columns[g.first].isRising {
			e.declareOrder(g, &e.groups[at+1])
		}
	}
}
