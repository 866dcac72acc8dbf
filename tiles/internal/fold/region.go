package fold

import (
	"iter"
	"slices"
)

// region is the whole points of a box that lie in a few half-spaces.
type region struct {
	dimensions int
	low, high  point
	cuts       []cut
}

// cut is the half-space normal·p ≤ limit.
type cut struct {
	normal point
	limit  int
}

// maxCuts keeps the ranges of a row short.
const maxCuts = 2

func (r region) contains(p point) bool {
	for i, x := range p {
		if x < r.low[i] || x > r.high[i] {
			return false
		}
	}
	return !slices.ContainsFunc(r.cuts, func(c cut) bool { return c.normal.dot(p) > c.limit })
}

func (r region) points() iter.Seq[point] {
	return func(yield func(point) bool) {
		for i := r.low[0]; i <= r.high[0]; i++ {
			for j := r.low[1]; j <= r.high[1]; j++ {
				for l := r.low[2]; l <= r.high[2]; l++ {
					if p := (point{i, j, l}); r.contains(p) && !yield(p) {
						return
					}
				}
			}
		}
	}
}

func (r region) size() (n int) {
	for range r.points() {
		n++
	}
	return n
}

// enclose shrinks the box to some points.
func (r *region) enclose(points []point) {
	r.low, r.high = points[0], points[0]
	for _, p := range points {
		for i, x := range p {
			r.low[i], r.high[i] = min(r.low[i], x), max(r.high[i], x)
		}
	}
}

// fit returns a large region that has only good points, and those points. It starts from their box, and
// keeps making the cut that removes the most other points for each good one that it loses.
func fit(dimensions int, good []point, normals []point) (region, []point) {
	r := region{dimensions: dimensions}
	r.enclose(good)
	isGood := make(map[point]bool, len(good))
	for _, p := range good {
		isGood[p] = true
	}
	good = slices.Clone(good)
	bad := slices.DeleteFunc(slices.Collect(r.points()), func(p point) bool { return isGood[p] })
	for len(bad) > 0 {
		var best cut
		var bestGain, bestLoss int
		for _, normal := range normals {
			isNew := normal.dot(normal) > 1 && !slices.ContainsFunc(r.cuts, func(c cut) bool { return c.normal == normal })
			if isNew && len(r.cuts) == maxCuts {
				continue
			}
			if c, gain, loss := bestCut(normal, good, bad); gain > 0 && (bestGain == 0 || gain*bestLoss > bestGain*loss) {
				best, bestGain, bestLoss = c, gain, loss
			}
		}
		isOutside := func(p point) bool { return best.normal.dot(p) > best.limit }
		good = slices.DeleteFunc(good, isOutside)
		r.enclose(good)
		r.cuts = append(slices.DeleteFunc(r.cuts, func(c cut) bool { return c.normal == best.normal }), best)
		r.dropIdleCuts()
		bad = slices.DeleteFunc(slices.Collect(r.points()), func(p point) bool { return isGood[p] })
	}
	return r, good
}

// bestCut returns the cut with a given normal whose gain, in bad points, is greatest for its loss of
// good ones. The loss is counted in quarters and from 1, to rank the cuts that lose nothing.
func bestCut(normal point, good, bad []point) (best cut, bestGain, bestLoss int) {
	low, high := normal.dot(good[0]), normal.dot(good[0])
	x, y, z := normal[0], normal[1], normal[2]
	height := func(p *point) int { return x*p[0] + y*p[1] + z*p[2] }
	for i := range good {
		low, high = min(low, height(&good[i])), max(high, height(&good[i]))
	}
	goodAt, badAt := make([]int, high-low+2), make([]int, high-low+2)
	for i := range good {
		goodAt[height(&good[i])-low]++
	}
	for i := range bad {
		badAt[min(max(height(&bad[i]), low), high+1)-low]++
	}
	gain, loss := 0, 1
	for level := high - low + 1; level > 0; level-- {
		gain, loss = gain+badAt[level], loss+4*goodAt[level]
		if bestGain == 0 || gain*bestLoss > bestGain*loss {
			best, bestGain, bestLoss = cut{normal, low + level - 1}, gain, loss
		}
	}
	return best, bestGain, bestLoss
}

// dropIdleCuts removes the cuts that follow from the box and the others.
func (r *region) dropIdleCuts() {
	size := r.size()
	for i := len(r.cuts) - 1; i >= 0; i-- {
		without := *r
		if without.cuts = slices.Concat(r.cuts[:i], r.cuts[i+1:]); without.size() == size {
			*r = without
		}
	}
}
