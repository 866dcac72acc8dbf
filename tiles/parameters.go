package tiles

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/planar"
)

// Linear is the form Linear[0]·k + Linear[1]·u + Linear[2]·a.
type Linear [3]exact.Rat

// At returns the value of the form.
func (f Linear) At(k, u, a int64) exact.Rat { return planar.Dot(f, planar.Of(k, u, a)) }

func (f Linear) plus(g Linear) Linear { return planar.Combine(exact.Int(1), f, exact.Int(1), g) }

// Fixed gives values to some of k, u and a. A zero leaves that parameter free.
type Fixed struct{ K, U, A int64 }

func (f Fixed) values() [3]int64 { return [3]int64{f.K, f.U, f.A} }

// complete checks that some k ≥ u > a ≥ 1 agree with f, and fixes the parameters that leaves no choice in.
func (f Fixed) complete() (Fixed, error) {
	leastA := max(f.A, 1)
	leastU := cmp.Or(f.U, leastA+1)
	mostU := cmp.Or(f.U, f.K, math.MaxInt64)
	if min(f.K, f.U, f.A) < 0 || leastU <= leastA || leastU > cmp.Or(f.K, math.MaxInt64) {
		return f, fmt.Errorf("no k ≥ u > a ≥ 1 has %v", f)
	}
	if leastU == mostU {
		f.U = leastU
	}
	if f.U == 2 {
		f.A = 1
	}
	return f, nil
}

// String lists the fixed values, as "u = 2, a = 1".
func (f Fixed) String() string {
	text := ""
	for i, value := range f.values() {
		if value != 0 {
			text += fmt.Sprintf(", %c = %d", "kua"[i], value)
		}
	}
	return text[min(2, len(text)):]
}

// space is the set of parameters as a polygon in homogeneous coordinates. The last fixed parameter
// is the anchor, and stands for the constants. Any other fixed one is a multiple of it, and its own
// coordinate is idle: no form uses it, and it only keeps the polygon two-dimensional.
type space struct {
	values [3]int64
	anchor int // −1 if nothing is fixed
	domain planar.Polygon
}

func newSpace(fixed Fixed) space {
	s := space{values: fixed.values(), anchor: -1, domain: planar.Octant()}
	for i, value := range s.values {
		if value != 0 {
			s.anchor = i
		}
	}
	var minusOne Linear
	if s.anchor >= 0 {
		minusOne[s.anchor] = exact.Frac(-1, s.values[s.anchor])
	}
	for _, condition := range []Linear{planar.Of(1, -1, 0), minusOne.plus(planar.Of(0, 1, -1)), minusOne.plus(planar.Of(0, 0, 1))} {
		s.domain = s.domain.Clip(s.restrict(condition))
	}
	for i := range s.values {
		if s.isIdle(i) {
			var side Linear
			side[s.anchor], side[i] = exact.Int(1), exact.Int(-1)
			s.domain = s.domain.Clip(side)
		}
	}
	return s
}

func (s space) isIdle(i int) bool { return s.values[i] != 0 && i != s.anchor }

// restrict rewrites a form without the idle coordinates.
func (s space) restrict(f Linear) Linear {
	for i, value := range s.values {
		if s.isIdle(i) {
			f[s.anchor], f[i] = f[s.anchor].Add(f[i].Mul(exact.Frac(value, s.values[s.anchor]))), exact.Rat{}
		}
	}
	return f
}

// parameters returns a point with its idle coordinates set right, as coprime integers.
func (s space) parameters(point planar.Triple) planar.Triple {
	for i, value := range s.values {
		if s.isIdle(i) {
			point[i] = point[s.anchor].Mul(exact.Frac(value, s.values[s.anchor]))
		}
	}
	return planar.Primitive(point)
}

// conditions returns the sides of a polygon that say something about the parameters.
func (s space) conditions(p planar.Polygon) []Linear {
	conditions := []Linear{}
	for _, side := range p.Sides {
		if planar.Compare(s.restrict(side), side) == 0 {
			conditions = append(conditions, side)
		}
	}
	return conditions
}

// missesIntegers reports whether a polygon is known to hold no whole parameters with the fixed values.
func (s space) missesIntegers(p planar.Polygon) bool {
	const longestScan = 1000
	var free []int
	for i, value := range s.values {
		if value == 0 {
			free = append(free, i)
		}
	}
	if s.anchor < 0 || len(free) == 0 {
		return false
	}
	// extent returns the whole values of a coordinate in the polygon, unless they have no end.
	extent := func(corners []planar.Triple, i int) (low, high exact.Rat, bounded bool) {
		var values []exact.Rat
		for _, corner := range corners {
			if corner[s.anchor].Sign() == 0 {
				return low, high, false
			}
			values = append(values, corner[i].Quo(corner[s.anchor]).Mul(exact.Int(s.values[s.anchor])))
		}
		return slices.MinFunc(values, exact.Rat.Cmp).Ceil(), slices.MaxFunc(values, exact.Rat.Cmp).Floor(), true
	}
	first, last := free[0], free[len(free)-1]
	left, right, bounded := extent(p.Corners, first)
	bottom, top, _ := extent(p.Corners, last)
	if !bounded || right.Sub(left).Mul(top.Sub(bottom)).Cmp(exact.Int(longestScan)) > 0 || right.Sub(left).Add(top.Sub(bottom)).Cmp(exact.Int(longestScan)) > 0 {
		return false
	}
	var point planar.Triple
	point[s.anchor] = exact.Int(s.values[s.anchor])
	for x := left; x.Cmp(right) <= 0; x = x.Add(exact.Int(1)) {
		for y := bottom; y.Cmp(top) <= 0; y = y.Add(exact.Int(1)) {
			if point[first], point[last] = x, y; p.Contains(point) {
				return false
			}
		}
	}
	return true
}
