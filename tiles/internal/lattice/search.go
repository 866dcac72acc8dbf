package lattice

import "github.com/tilecover/tilecover/exact"

// line is y = slope·x + height.
type line struct{ slope, height exact.Rat }

func (l line) at(x exact.Rat) exact.Rat { return l.slope.Mul(x).Add(l.height) }

func (l line) minus(m line) line { return line{l.slope.Sub(m.slope), l.height.Sub(m.height)} }

// span is a range of integers, which may lack either end.
type span struct {
	from, to                exact.Rat
	hasFrom, hasTo, isEmpty bool
}

// keep narrows the span to where the line is at least 0.
func (s *span) keep(l line) {
	if l.slope.Sign() == 0 {
		s.isEmpty = s.isEmpty || l.height.Sign() < 0
		return
	}
	switch root := l.height.Quo(l.slope).Neg(); {
	case l.slope.Sign() > 0 && (!s.hasFrom || root.Cmp(s.from) > 0):
		s.from, s.hasFrom = root.Ceil(), true
	case l.slope.Sign() < 0 && (!s.hasTo || root.Cmp(s.to) < 0):
		s.to, s.hasTo = root.Floor(), true
	}
	s.isEmpty = s.isEmpty || s.hasFrom && s.hasTo && s.from.Cmp(s.to) > 0
}

// leftmost returns a point with the least x, unless there is no point or x falls without end.
func (s Set) leftmost() (Point, bool) {
	var floors, roofs []line
	var xs span
	for _, f := range s {
		if f[1].Sign() == 0 {
			xs.keep(line{f[0], f[2]})
		} else if l := (line{f[0].Quo(f[1]).Neg(), f[2].Quo(f[1]).Neg()}); f[1].Sign() > 0 {
			floors = append(floors, l)
		} else {
			roofs = append(roofs, l)
		}
	}
	for i := 0; i < len(floors)*len(roofs) && !xs.isEmpty; i++ {
		xs.keep(roofs[i/len(floors)].minus(floors[i%len(floors)]))
	}
	// If the polygon runs to the left without end, so do its integer points, if it has any.
	for xs.hasFrom && !xs.isEmpty {
		// The polygon starts with a trapezoid between one floor and one roof.
		trapezoid := xs
		floor, roof := outermost(floors, 1, &trapezoid), outermost(roofs, -1, &trapezoid)
		if floors == nil {
			return Point{xs.from, roof.at(xs.from).Floor()}, true
		}
		x, found := xs.from, true
		if roofs != nil {
			x, found = firstColumn(floor, roof, trapezoid)
		}
		if found || !trapezoid.hasTo {
			return Point{x, floor.at(x).Ceil()}, found
		}
		xs.keep(line{one, trapezoid.to.Add(one).Neg()})
	}
	return Point{}, false
}

// outermost returns the highest (side 1) or lowest (side −1) line at the start of xs, and narrows
// xs to where it stays so.
func outermost(lines []line, side int, xs *span) (best line) {
	for i, l := range lines {
		if i == 0 || l.at(xs.from).Cmp(best.at(xs.from)) == side {
			best = l
		}
	}
	for _, l := range lines {
		if side > 0 {
			xs.keep(best.minus(l))
		} else {
			xs.keep(l.minus(best))
		}
	}
	return best
}

// firstColumn returns the first x with an integer between two lines. The roof is not below the floor in xs.
func firstColumn(floor, roof line, xs span) (x exact.Rat, found bool) {
	if floor.at(xs.from).Ceil().Cmp(roof.at(xs.from)) <= 0 {
		return xs.from, true
	}
	if gap := roof.minus(floor); !xs.hasTo && gap.slope.Sign() == 0 {
		xs.to = xs.from.Add(floor.slope.Denom()) // the strip repeats from here on
	} else if !xs.hasTo {
		xs.to = one.Sub(gap.height).Quo(gap.slope).Ceil() // the gap is 1 or more
	}
	// A column has ⌊roof⌋ + ⌊−floor⌋ + 1 ≥ 0 points.
	hasPoint := func(columns exact.Rat) bool {
		return floorSum(columns, roof.slope, roof.at(xs.from)).Add(floorSum(columns, floor.slope.Neg(), floor.at(xs.from).Neg())).Add(columns).Sign() > 0
	}
	tooFew, enough := one, xs.to.Sub(xs.from).Add(one)
	if !hasPoint(enough) {
		return x, false
	}
	for enough.Sub(tooFew).Cmp(one) > 0 {
		if middle := tooFew.Add(enough).Quo(exact.Int(2)).Floor(); hasPoint(middle) {
			enough = middle
		} else {
			tooFew = middle
		}
	}
	return xs.from.Add(tooFew), true
}

// floorSum returns the sum of ⌊slope·i + height⌋ for 0 ≤ i < n. With both in [0, 1), it counts the
// points under a line, and counting them by rows inverts the slope, as in Euclid's algorithm.
func floorSum(n, slope, height exact.Rat) (sum exact.Rat) {
	for {
		sum = sum.Add(slope.Floor().Mul(n).Mul(n.Sub(one)).Quo(exact.Int(2))).Add(height.Floor().Mul(n))
		slope, height = slope.Sub(slope.Floor()), height.Sub(height.Floor())
		top := slope.Mul(n).Add(height)
		if n = top.Floor(); n.Sign() == 0 {
			return sum
		}
		slope, height = one.Quo(slope), top.Sub(n).Quo(slope)
	}
}
