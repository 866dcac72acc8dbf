package tabu

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// A tight core is nearly a clique, and fitting it is much like finding a short Hamiltonian path. That
// takes moves of whole stretches, which a search of single calls can hardly make. So a small set is
// also annealed as a chain: an order, in which each call takes the lowest channel that those before it allow.

const (
	// mostChained is a power of two, so that a mask stands in for a bounds check.
	mostChained = 32
	annealSteps = 15_000
	// A chain may grow by one part in coolness of a step, with probability ½ for each such part.
	coolness    = 50
	workPerLink = 6
)

// order has the calls of a chain, by their rows in its separations.
type order [mostChained]uint8

type chain struct {
	size        int
	reach       int32 // the widest separation
	separations [mostChained][mostChained]int32
	order       order
	// By place in the order, the channels that the calls below it need, and those above it.
	below, above [mostChained]int32
	work         int64
}

// reorder anneals the calls that have a channel, if they are few, and moves them if they then fit. It returns the work.
func (s *search) reorder() (work int64) {
	var calls []int32
	for i, c := range s.channel {
		if c != absent {
			calls = append(calls, int32(i))
		}
	}
	if len(calls) > mostChained {
		return 0
	}
	slices.SortStableFunc(calls, func(i, j int32) int { return cmp.Compare(s.channel[i], s.channel[j]) })
	c := &chain{size: len(calls), reach: int32(s.margin)}
	for row, i := range calls {
		for _, a := range s.arcsOf(i) {
			if s.channel[a.to] != absent {
				c.separations[row][slices.Index(calls, a.to)] = a.separation
			}
		}
		c.order[row] = uint8(row)
	}
	if c.anneal(int32(s.top), s.stepCost, s.rng); int(c.span()) > s.top {
		return c.work
	}
	for place, row := range c.order[:c.size] {
		// Each call stays as near as it can to where it was.
		at := min(s.channel[calls[row]], int32(s.top)-c.above[place])
		for _, lower := range c.order[:place] {
			at = max(at, s.channel[calls[lower]]+c.separations[row][lower])
		}
		s.move(calls[row], at)
	}
	return c.work
}

func (c *chain) span() int32 { return c.above[0] }

// anneal stops once the span is at most the top.
func (c *chain) anneal(top, step int32, rng *rand.Rand) {
	c.measure(0, c.size-1)
	for turn := 0; turn < annealSteps && c.span() > top; turn++ {
		first, last := rng.IntN(c.size), rng.IntN(c.size)
		if first, last = min(first, last), max(first, last); first == last {
			continue
		}
		changed := c.order
		rearrange(changed[first:last+1], c.order[first:last+1], rng.Uint64())
		if c.fits(&changed, first, last, c.span()+int32(bits.LeadingZeros64(rng.Uint64()))*step/coolness) {
			c.order = changed
			c.measure(first, last)
		}
	}
}

// rearrange reverses a stretch, exchanges its ends or rotates it, as some random bits decide. It starts as a copy of old.
func rearrange(stretch, old []uint8, random uint64) {
	size, kind := len(stretch), random%8
	switch kind {
	case 0, 1:
		slices.Reverse(stretch)
	case 2:
		stretch[0], stretch[size-1] = old[size-1], old[0]
	default:
		cut := 1
		if kind > 4 {
			cut += int(random >> 32 * uint64(size-1) >> 32)
		}
		if random&8 == 0 {
			cut = size - cut
		}
		copy(stretch, old[cut:])
		if copy(stretch[size-cut:], old[:cut]); kind == 7 {
			slices.Reverse(stretch[size-cut:])
		}
	}
}

// lowest returns the channel of the call at a place, given those before it. Channels ascend along the order.
func (c *chain) lowest(o *order, channels *[mostChained]int32, place int) (at int32) {
	row := &c.separations[o[place]%mostChained]
	for before := place - 1; before >= 0 && channels[before]+c.reach > at; before-- {
		at = max(at, channels[before]+row[o[before]%mostChained])
	}
	c.work += workPerLink
	return at
}

// measure brings below and above up to date after a change from first to last.
func (c *chain) measure(first, last int) {
	for place := first; place < c.size; place++ {
		c.below[place] = c.lowest(&c.order, &c.below, place)
	}
	for place := last; place >= 0; place-- {
		row, need := &c.separations[c.order[place]], int32(0)
		for after := place + 1; after < c.size && c.above[after]+c.reach > need; after++ {
			need = max(need, c.above[after]+row[c.order[after]])
		}
		c.above[place], c.work = need, c.work+workPerLink
	}
}

// fits reports whether an order that differs from the chain's only from first to last spans at most the limit.
func (c *chain) fits(o *order, first, last int, limit int32) bool {
	channels := c.below
	var rest int32 // what the calls after the change need
	if last+1 < c.size {
		rest = c.above[last+1]
	}
	for place := first; place < c.size; place++ {
		if channels[place] = c.lowest(o, &channels, place); place > last {
			rest = c.above[place]
		}
		if channels[place]+rest > limit {
			return false
		}
		if place > last && channels[place] >= channels[last]+c.reach { // no later call feels the change itself
			break
		}
	}
	return true
}
