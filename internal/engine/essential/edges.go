package essential

import "slices"

// span is the positions at which a block starts and ends.
type span struct{ left, right int }

// explorer finds the edges at one vertex after another.
type explorer struct {
	*shape
	vertex point
	tight  []tile
	// plateau is the block of each part along which some tight tile can move; it is empty if there is none.
	plateau [parts]span
	// pins marks the positions at which a tile ends, of those tiles that are being considered.
	pins    [parts][]bool
	columns []column
	free    int // the number of columns, at the front, whose weight may be negative
	groups  []group
	pinRoom []int
	cone    cone
	mover
}

func newExplorer(s *shape) *explorer {
	e := &explorer{shape: s, vertex: point{sums: s.newSums()}, mover: mover{direction: s.newSums()}}
	for part, size := range s.size {
		e.pins[part] = make([]bool, size+2)
	}
	return e
}

// movingEnd returns the end of a tile in a part that can slide along the part's plateau, or 0.
func (e *explorer) movingEnd(t tile, part int) int {
	end := t.second[part]
	if t.isMixed() {
		end = t.first[part]
	}
	if end < e.plateau[part].left || end >= e.plateau[part].right || !e.isCharged(t) {
		return 0
	}
	return end
}

// ends sorts the ends of a tile in a part into the fixed ones and the moving one; 0 is for none.
func (e *explorer) ends(t tile, part int) (fixed [2]int, moving int) {
	switch moving = e.movingEnd(t, part); {
	case moving == 0:
		return [2]int{t.first[part], t.second[part]}, 0
	case t.isMixed():
		return fixed, moving
	}
	return [2]int{t.first[part]}, moving
}

func (e *explorer) findPlateaus() {
	for part, sums := range e.vertex.sums {
		level, p := e.separation[part]*e.vertex.denominator, 0
		for step(sums, p+1) > level {
			p++
		}
		left := p
		for step(sums, p+1) == level {
			p++
		}
		e.plateau[part] = span{left, p}
		if !slices.ContainsFunc(e.tight, func(t tile) bool { return e.movingEnd(t, part) > 0 }) {
			e.plateau[part] = span{}
		}
	}
}

// pin marks the ends of the tiles that stay tight along the direction: those with a zero among the slacks,
// or all if that is nil. A moving end slides to where the direction is highest.
func (e *explorer) pin(slacks []int64) {
	clear(e.pins[partQ])
	clear(e.pins[partR])
	for i, t := range e.tight {
		if slacks != nil && slacks[i] != 0 {
			continue
		}
		for part, pins := range e.pins {
			fixed, moving := e.ends(t, part)
			pins[fixed[0]], pins[fixed[1]] = true, true
			direction, right := e.direction[part], e.plateau[part].right
			for moving > 0 && moving < right && direction[moving+1] > direction[moving] {
				moving++
			}
			for p := moving; moving > 0 && p <= right && direction[p] == direction[moving]; p++ {
				pins[p] = true
			}
		}
	}
}

// isEfficient reports whether the points with the given kinks and the marked pins are optimal for some
// strictly descending demands. They are if each run of positions between kinks has a pin, and each kink
// has a pin or is next to a run. Kinks ends with the size of its part plus one.
func (e *explorer) isEfficient(kinks *[parts][]int) bool {
	for part, list := range kinks {
		pins, previous := e.pins[part], 0
		for i, p := range list {
			if p > previous+1 && !slices.Contains(pins[previous+1:p], true) {
				return false
			}
			if i+1 < len(list) && p == previous+1 && list[i+1] == p+1 && !pins[p] {
				return false
			}
			previous = p
		}
	}
	return true
}

// explore reports whether the point with a given key is an essential vertex. If so, it visits the far end
// of each efficient edge that leads to a lexicographically smaller point, and maybe some other points.
func (e *explorer) explore(key string, visit func(key []byte)) (isEssential bool, err error) {
	e.vertex.decode(key)
	e.tight = e.appendTight(e.tight[:0], &e.vertex)
	e.findPlateaus()
	clear(e.direction[partQ])
	clear(e.direction[partR])
	e.findKinks(&e.vertex)
	if e.pin(nil); !e.isEfficient(&e.kinks) {
		return false, nil
	}
	e.poseCone()
	if isPointed := e.cone.solve(); e.cone.hasOverflown {
		return false, errOverflow
	} else if !isPointed {
		return false, nil
	}
	for _, ray := range e.cone.rays {
		weights := e.cone.vector(ray)
		if !e.setDirection(weights) {
			continue
		}
		e.findKinks(&e.vertex)
		if e.pin(weights[len(e.columns):]); !e.isEfficient(&e.kinks) {
			continue
		}
		end, err := e.move(e.shape, &e.vertex)
		if err != nil {
			return false, err
		}
		visit(end)
	}
	return true, nil
}

// setDirection adds up the columns, and reports whether the first coordinate that changes falls.
func (e *explorer) setDirection(weights []int64) (falls bool) {
	clear(e.direction[partQ])
	clear(e.direction[partR])
	for i, c := range e.columns { // first the differences of the coordinates
		if weight := weights[i] * c.sign; weight != 0 {
			differences := e.direction[c.part]
			if differences[c.from+1] += weight; c.to+1 < len(differences) {
				differences[c.to+1] -= weight
			}
		}
	}
	for _, entries := range e.direction {
		var coordinate, sum int64
		for p, difference := range entries {
			if coordinate += difference; !falls && coordinate > 0 {
				return false
			}
			sum += coordinate
			entries[p], falls = sum, falls || coordinate < 0
		}
	}
	return falls
}
