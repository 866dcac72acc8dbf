package essential

import "slices"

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

// load returns how much a column adds to a tile.
func (e *explorer) load(t *tile, c *column) int64 {
	covered := func(end int) int { return max(0, min(end, c.to)-c.from) }
	count := covered(t.first[c.part]) + covered(t.second[c.part])
	if c.isRising {
		if end := e.movingEnd(*t, c.part); end > 0 {
			count += c.to - c.from - covered(end)
		}
	}
	return c.sign * int64(count)
}

// pinsInside returns the positions inside a block at which a tight tile ends, in order. If onlyFixed, it
// leaves out the ends that can slide.
func (e *explorer) pinsInside(list []int, part int, b span, onlyFixed bool) []int {
	for _, t := range e.tight {
		fixed, moving := e.ends(t, part)
		if onlyFixed {
			moving = 0
		}
		for _, end := range [...]int{fixed[0], fixed[1], moving} {
			if b.left < end && end < b.right {
				list = append(list, end)
			}
		}
	}
	slices.Sort(list)
	return list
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

func (e *explorer) eachBlock(visit func(part int, b span, isPlateau bool)) {
	for part, kinks := range e.kinks {
		left := 0
		for _, right := range kinks {
			visit(part, span{left, right}, e.plateau[part] == span{left, right})
			left = right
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
		pins := func(onlyFixed bool) []int {
			list := e.pinsInside(e.pinRoom[len(e.pinRoom):], part, b, onlyFixed)
			e.pinRoom = append(e.pinRoom, list...)
			return list
		}
		if isPlateau {
			e.addKinks(b, pins(true), false, true, func(p int) column { return column{part, b.left, p, 1, true} })
			e.addKinks(b, pins(false), true, false, func(p int) column { return column{part, p, b.right, -1, false} })
		} else if b.right > b.left+1 {
			e.addKinks(b, pins(false), false, false, func(p int) column { return column{part, b.left, p, 1, false} })
		}
	})
}

// declareRivals rules out two kinks of a group with a gap between them but no pin, and a plateau that
// falls before it has risen.
func (e *explorer) declareRivals() {
	for at, g := range e.groups {
		pins := g.pins
		for i := g.first; i < g.last; i++ {
			kink := e.columns[i].kink()
			for len(pins) > 0 && pins[0] <= kink {
				pins = pins[1:]
			}
			for j := i + 1; j < g.last && (len(pins) == 0 || e.columns[j].kink() <= pins[0]); j++ {
				if e.columns[j].kink() > kink+1 {
					e.cone.setRivals(i, j)
				}
			}
			if !e.columns[i].isRising {
				continue
			}
			for falling, j := e.groups[at+1], e.groups[at+1].first; j < falling.last && e.columns[j].kink() < kink; j++ {
				e.cone.setRivals(i, j)
			}
		}
	}
}

// poseCone sets up the cone of the directions that the tight tiles allow.
func (e *explorer) poseCone() {
	e.chooseColumns()
	e.cone.reset(e.free, len(e.columns), len(e.tight))
	for i := range e.columns {
		slacks := e.cone.vector(int32(i))[len(e.columns):]
		for j := range e.tight {
			slacks[j] = -e.load(&e.tight[j], &e.columns[i])
		}
	}
	e.declareRivals()
}
