package faces

import (
	"context"
	"math/bits"
	"slices"

	"github.com/tilecover/tilecover/exact"
)

// counter counts the faces of a cone that lie in none of some closed faces. The other facets are open. It
// goes into each open facet in turn and then closes it, so that it meets no face twice and keeps none
// (Kliem and Stump's iterator). The apex of a pyramid is not branched on, so a simplex takes one step.
type counter struct {
	// blocks has how often each was met.
	blocks [][]int64
	// levels has the memory for each rank.
	levels []level
	places Set
	edges  shelf

	steps     int64 // since the last report
	mayGoOn   func(steps int64) bool
	isStopped bool
}

// block is the faces made of one of a given rank, and any subset of some free apexes.
type block struct{ rank, free int }

// level has faces of one face, each as the word of the rays that it lacks.
type level struct{ closed, open []uint64 }

func newCounter(rank int, mayGoOn func(steps int64) bool) *counter {
	c := &counter{blocks: make([][]int64, rank), levels: make([]level, rank), mayGoOn: mayGoOn}
	for i := range c.blocks {
		c.blocks[i] = make([]int64, rank-i)
	}
	return c
}

func (c *counter) tally(b block) {
	const stepsPerReport = 1024
	c.blocks[b.rank][b.free]++
	if c.steps++; c.steps == stepsPerReport {
		c.report()
	}
}

func (c *counter) report() { c.steps, c.isStopped = 0, !c.mayGoOn(c.steps) }

// total returns the number of faces of each rank below the given one, by Horner's rule in 1 + x.
func total(counters []*counter, ranks int) []exact.Rat {
	sum := make([]exact.Rat, ranks)
	for free := ranks - 1; free >= 0; free-- {
		for rank := ranks - 1 - free; rank >= 0; rank-- {
			if rank > 0 {
				sum[rank] = sum[rank].Add(sum[rank-1])
			}
			for _, c := range counters {
				sum[rank] = sum[rank].Add(exact.Int(c.blocks[rank][free]))
			}
		}
	}
	return sum
}

// countLists counts in a cone of a given rank, with size rays. The first of the faces are closed.
func (c *counter) countLists(ctx context.Context, size, rank int, faces []Set, closed int) {
	if size <= wordBits {
		l, all := &c.levels[rank], ^uint64(0)>>(wordBits-size)
		l.closed, l.open = l.closed[:0], l.open[:0]
		for i, face := range faces {
			if i < closed {
				l.closed = append(l.closed, all&^signature(face))
			} else {
				l.open = append(l.open, all&^signature(face))
			}
		}
		c.countWords(l, size, rank, block{})
		return
	}
	c.tally(block{rank: rank})
	holders, parts := transpose(faces, size), make([]Set, len(faces))
	for i := closed; i < len(faces) && !c.isStopped; i++ {
		var touching Set
		for place, ray := range faces[i] {
			for _, j := range holders[ray] {
				if len(parts[j]) == 0 {
					touching = append(touching, j)
				}
				parts[j] = append(parts[j], int32(place))
			}
		}
		var before, after []Set
		if i > 0 {
			before = []Set{nil} // for the faces that meet this one only in the origin
		}
		for _, j := range touching {
			if int(j) < i {
				before = append(before, parts[j])
			} else if int(j) > i && len(parts[j]) >= rank-2 {
				after = append(after, parts[j])
			}
			parts[j] = parts[j][:0]
		}
		inner, innerClosed := sortOut(ctx, before, after, len(faces[i]))
		if c.report(); !c.isStopped {
			c.countLists(ctx, len(faces[i]), rank-1, inner, innerClosed)
		}
	}
}

// sortOut returns the maximal closed faces and their number, followed by the others that are maximal among all.
func sortOut(ctx context.Context, closed, others []Set, size int) (faces []Set, count int) {
	for _, i := range maximal(ctx, closed, size) {
		faces = append(faces, closed[i])
	}
	all, count := slices.Concat(faces, others), len(faces)
	for _, i := range maximal(ctx, all, size) {
		if i >= count {
			faces = append(faces, all[i])
		}
	}
	return faces, count
}

// countWords is countLists for few rays. Each face is counted together with the apexes that were taken off before.
func (c *counter) countWords(l *level, size, rank int, apexes block) {
	forced, free := l.takeApexes()
	size, rank = size-forced-free, rank-forced-free
	apexes = block{apexes.rank + forced, apexes.free + free}
	c.tally(block{apexes.rank + rank, apexes.free})
	for i, gone := range l.open {
		if c.isStopped {
			return
		}
		inner, innerSize := &c.levels[rank-1], size-bits.OnesCount64(gone)
		inner.restrict(l.closed, l.open[i+1:], gone, innerSize-(rank-2))
		c.countWords(inner, innerSize, rank-1, apexes)
		l.closed = append(l.closed, gone)
	}
}

func isSingle(set uint64) bool { return set&(set-1) == 0 }

// takeApexes takes off the rays that a facet alone lacks. If that facet is closed, the ray is forced into every
// face. If it is open and no closed face lacks the ray, it is free to be in any.
func (l *level) takeApexes() (forced, free int) {
	var forcedRays, lacked uint64
	for _, set := range l.closed {
		if isSingle(set) {
			forcedRays |= set
		}
	}
	kept := l.closed[:0]
	for _, set := range l.closed {
		if set&forcedRays == 0 {
			kept, lacked = append(kept, set), lacked|set
		}
	}
	l.closed, kept = kept, l.open[:0]
	for _, set := range l.open {
		if !isSingle(set) || set&lacked != 0 {
			kept = append(kept, set)
		}
	}
	free, l.open = len(l.open)-len(kept), kept
	return bits.OnesCount64(forcedRays), free
}

// restrict sets the level to the parts of some faces in the facet that lacks the rays gone. A facet of
// that lacks no more than most.
func (l *level) restrict(closed, open []uint64, gone uint64, most int) {
	var forced uint64
	l.closed, l.open = l.closed[:0], l.open[:0]
	for _, set := range closed {
		if set &^= gone; isSingle(set) && set&forced == 0 {
			l.closed, forced = append(l.closed, set), forced|set
		}
	}
	singles, rest := len(l.closed), l.closed[len(l.closed):]
	for _, set := range closed {
		if set &^= gone; set&forced == 0 {
			rest = keepMinimal(rest, set)
		}
	}
	l.closed = append(l.closed, rest...)
	for _, set := range open {
		if set &^= gone; set&forced == 0 && bits.OnesCount64(set) <= most && !hasWithin(l.closed[singles:], set) {
			l.open = keepMinimal(l.open, set)
		}
	}
}

// keepMinimal adds a set to a list in which none lies within another, and keeps it so.
func keepMinimal(sets []uint64, set uint64) []uint64 {
	kept := 0
	for _, other := range sets {
		if other&^set == 0 {
			return sets // none has been dropped, as it would contain this other
		}
		if set&^other != 0 {
			sets[kept] = other
			kept++
		}
	}
	return append(sets[:kept], set)
}
