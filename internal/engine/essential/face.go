package essential

import "slices"

// span is the positions at which a block starts and ends.
type span struct{ left, right int }

// ends has the positions at which a tile ends in one part; 0 is for none. The moving end can
// slide right along the part's plateau, and the tile stays tight.
type ends struct {
	fixed  [2]int
	moving int
}

// row is a tight tile as a constraint on directions.
type row [parts]ends

// plateau returns the block of a part whose value is the part's separation. It may be empty.
func (s *shape) plateau(v *point, part int) span {
	sums, level, p := v.sums[part], s.separation[part]*v.denominator, 0
	for step(sums, p+1) > level {
		p++
	}
	left := p
	for step(sums, p+1) == level {
		p++
	}
	return span{left, p}
}

func (s *shape) row(t tile, plateaus *[parts]span) (r row) {
	for part, plateau := range plateaus {
		r[part].fixed = [2]int{t.first[part], t.second[part]}
		last := &r[part].fixed[1]
		if t.isMixed() {
			last = &r[part].fixed[0]
		}
		if plateau.left <= *last && *last < plateau.right && s.isCharged(t) {
			r[part].moving, *last = *last, 0
		}
	}
	return r
}

// face is a vertex, or an edge that leaves it.
type face struct {
	// blocks has the direction, which is zero for a vertex, on each block of the face's inner points.
	// The last block has the value zero and ends one past the part.
	blocks [parts][]block
	// pins has the runs of positions at which a tile ends that is tight on the whole face.
	pins [parts][]span
}

func (f *face) setVertex(v *point) {
	for part, sums := range v.sums {
		f.blocks[part] = f.blocks[part][:0]
		for p := 1; p <= len(sums); p++ {
			if p == len(sums) || isKink(sums, p) {
				f.blocks[part] = append(f.blocks[part], block{end: p})
			}
		}
	}
}

func (f *face) set(other *face) {
	for part, blocks := range other.blocks {
		f.blocks[part] = append(f.blocks[part][:0], blocks...)
	}
}

// raise adds to the direction on the first coordinates of a part.
func (f *face) raise(part, end int, amount int64) {
	if end == 0 {
		return
	}
	blocks, i := f.blocks[part], 0
	for ; blocks[i].end < end; i++ {
		blocks[i].value += amount
	}
	if blocks[i].end > end {
		blocks = slices.Insert(blocks, i, block{end, blocks[i].value})
		f.blocks[part] = blocks
	}
	blocks[i].value += amount
}

func (f *face) add(c *column, weight int64) {
	if weight != 0 {
		f.raise(c.part, c.to, weight*c.sign)
		f.raise(c.part, c.from, -weight*c.sign)
	}
}

// falls reports whether the first coordinate that changes falls.
func (f *face) falls() bool {
	for _, blocks := range f.blocks {
		for _, b := range blocks {
			if b.value != 0 {
				return b.value < 0
			}
		}
	}
	return false
}

// summit returns the positions, from a given one to the end of the plateau, at which the direction's partial sum is highest.
func (f *face) summit(part, from int, plateau span) span {
	top := span{from, from}
	for _, b := range f.blocks[part] {
		if b.end <= from {
			continue
		}
		if b.end > plateau.right || b.value < 0 {
			break
		}
		if top.right = b.end; b.value > 0 {
			top.left = b.end
		}
	}
	return top
}

// pin lists the ends of the rows that stay tight: those with a zero among the slacks, or all if that is nil.
func (f *face) pin(rows []row, slacks []int64, plateaus *[parts]span) {
	for part, plateau := range plateaus {
		pins := f.pins[part][:0]
		for i := range rows {
			if slacks != nil && slacks[i] != 0 {
				continue
			}
			ends := &rows[i][part]
			for _, p := range ends.fixed {
				if p > 0 {
					pins = append(pins, span{p, p})
				}
			}
			if ends.moving > 0 {
				pins = append(pins, f.summit(part, ends.moving, plateau))
			}
		}
		f.pins[part] = pins
	}
}

func (f *face) hasPin(part, first, last int) bool {
	return slices.ContainsFunc(f.pins[part], func(pin span) bool { return pin.left <= last && first <= pin.right })
}

// isEfficient reports whether the face is optimal for some strictly descending demands. It is if each
// run of positions between kinks has a pin, and each kink has a pin or is next to a run.
func (f *face) isEfficient() bool {
	for part, blocks := range f.blocks {
		previous := 0
		for i, b := range blocks {
			if b.end > previous+1 && !f.hasPin(part, previous+1, b.end-1) {
				return false
			}
			isLone := b.end == previous+1 && i+1 < len(blocks) && blocks[i+1].end == b.end+1
			if isLone && !f.hasPin(part, b.end, b.end) {
				return false
			}
			previous = b.end
		}
	}
	return true
}
