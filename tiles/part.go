package tiles

import (
	"context"

	"github.com/tilecover/tilecover/exact"
)

// part is the Q or the R side of a point of the chamber, as far as the core reaches, with what its
// tight tiles say about it. A block is a run of equal coordinates.
//
// Any system that defines the chamber has enough tight tiles for this. A further tile that is tight
// is a nonnegative sum of those, less multiples of x_i − x_{i+1} within blocks. Where all of those
// are constant on a block, or zero, it therefore is too, being itself in descending order.
type part struct {
	values []exact.Rat
	// steps[i] says that a tight tile covers coordinate i more often than coordinate i + 1.
	steps []bool
	// reach is the number of leading coordinates that some tight tile covers.
	reach int
	tails []tail // those that keep the point in the set asked for, longest first
}

func (p *part) addTight(once, twice int) {
	p.reach = max(p.reach, once)
	if once > 0 {
		p.steps[once-1] = true
	}
	if twice > 0 {
		p.steps[twice-1] = true
	}
}

// tail continues a part past the core: the last value repeats up to end, and zeros follow. These
// are the vertices of the simplex that the order rows leave to the later coordinates.
type tail struct {
	end       int
	maximal   bool // every block meets a tight tile
	extreme   bool // every nonzero block of two or more has a step inside it
	orbitSize exact.Rat
}

// lastEnd returns the least end that gives a new point; ends run down to it from the size.
func (p *part) lastEnd(size int) int {
	if n := len(p.values); n > 0 && p.values[n-1].Sign() > 0 {
		return n
	}
	return size
}

func (p *part) tail(size, end int) tail {
	t := tail{end: end, maximal: true, extreme: true, orbitSize: exact.Int(1)}
	start, stepped := 0, false
	for i, value := range p.values {
		if i+1 < len(p.values) && p.values[i+1].Equal(value) {
			stepped = stepped || p.steps[i]
			continue
		}
		stop := i + 1
		if stop == len(p.values) && end > stop {
			stop, stepped = end, stepped || p.steps[i]
		}
		t.maximal = start < p.reach && end == size
		t.extreme = t.extreme && (stepped || stop-start == 1 || value.Sign() == 0)
		t.orbitSize = t.orbitSize.Mul(binomial(size-start, stop-start))
		start, stepped = stop, false
	}
	return t
}

// setTails finds the tails that keep the part in the set. It appends them to room and returns that.
func (p *part) setTails(ctx context.Context, size int, set Set, room []tail) []tail {
	first, last := len(room), p.lastEnd(size)
	if !set.admits(false, true) { // only the longest tail can be maximal
		last = size
	}
	for end := size; end >= last && (end == size || ctx.Err() == nil); end-- {
		if t := p.tail(size, end); set.admits(t.maximal, t.extreme) {
			room = append(room, t)
		}
	}
	p.tails = room[first:]
	return room
}

// fill writes the part, continued to end, into zeroed coordinates.
func (p *part) fill(coordinates []exact.Rat, end int) {
	repeatLast(coordinates[:end], copy(coordinates, p.values))
}
