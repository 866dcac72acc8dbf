package essential

// tile has the positions at which its first layer and its second end in each part; 0 for none. Its
// load at a point is the sum of the partial sums there.
type tile struct{ first, second [parts]int }

func (t tile) isMixed() bool {
	return t.first[partQ] > 0 && t.first[partR] > 0 && t.second[partQ] == 0
}

// crossing is what a tile pays for passing between the parts.
func (s *shape) crossing() int64 { return s.separation[partQ] - s.separation[partR] }

// plainCost is that of a tile on n nodes of one part.
func (s *shape) plainCost(part, n int) int64 { return max(s.k, int64(n)*s.separation[part]) }

// length is the cost of a mixed tile on n nodes of Q and m of R, unless that is below k.
func (s *shape) length(n, m int) int64 {
	return int64(n)*s.separation[partQ] + int64(m)*s.separation[partR] + s.crossing()
}

// diagonal returns the most nodes of a part with which a mixed tile that has the given number of
// the other part costs only k. It may be 0 or less.
func (s *shape) diagonal(part, others int) int {
	room := s.k - s.crossing() - int64(others)*s.separation[1-part]
	return int(min(room/s.separation[part], int64(s.core[part])))
}

// layers are the positions at which the first layer of a needed tile that is not mixed can end. One that
// is shorter takes another node for free.
func (s *shape) layers(part int) (from, to int) { return max(1, s.core[part]-1), s.core[part] }

// half is what one part adds to a big tile: its ends, and its share of the cost less its load.
type half struct {
	first, second int
	room          int64
}

func (s *shape) half(v *point, part, first, second int) half {
	cost := s.plainCost(part, first) + int64(second)*s.separation[part]
	return half{first, second, cost*v.denominator - v.sums[part][first] - v.sums[part][second]}
}

func (s *shape) mixedRoom(v *point, n, m int) int64 {
	return max(s.k, s.length(n, m))*v.denominator - v.sums[partQ][n] - v.sums[partR][m]
}

func (s *shape) plainRoom(v *point, part, n int) int64 {
	return s.plainCost(part, n)*v.denominator - v.sums[part][n]
}

// isCharged reports whether a further node of a mixed tile, or of a second layer, costs just its separation.
func (s *shape) isCharged(t tile) bool {
	return t.second[partQ] > 0 || t.isMixed() && s.length(t.first[partQ], t.first[partR]) >= s.k
}

// appendTight appends tiles that are tight at a point, in the order that keeps the cones small. A
// charged end can move along a plateau, the block whose value is the part's separation, and the tile stays
// tight. It stands for those further right, and they are left out. So are tiles that can take a node for free.
func (s *shape) appendTight(tight []tile, v *point) []tile {
	return s.appendPlain(s.appendBig(s.appendMixed(tight, v), v), v)
}

// excess returns by how much a coordinate is above the separation of its part.
func (s *shape) excess(v *point, part, p int) int64 {
	return step(v.sums[part], p) - s.separation[part]*v.denominator
}

func (s *shape) appendMixed(tight []tile, v *point) []tile {
	for n := 1; n <= s.core[partQ]; n++ {
		for m := max(1, s.diagonal(partR, n)); m <= s.core[partR]; m++ {
			if m > 1 && s.length(n, m-1) >= s.k && s.excess(v, partR, m) <= 0 {
				break // the room does not shrink from here on
			}
			slidesLeft := n > 1 && s.length(n-1, m) >= s.k && s.excess(v, partQ, n) == 0
			if !slidesLeft && s.mixedRoom(v, n, m) == 0 {
				tight = append(tight, tile{first: [parts]int{n, m}})
			}
		}
	}
	return tight
}

func (s *shape) appendBig(tight []tile, v *point) []tile {
	var rooms [parts][2]half
	halves := [parts][]half{rooms[partQ][:0], rooms[partR][:0]}
	for part := range parts {
		top := 1 // where a second layer has the least room
		for top < s.core[part] && s.excess(v, part, top+1) > 0 {
			top++
		}
		for first, last := s.layers(part); first <= last; first++ {
			halves[part] = append(halves[part], s.half(v, part, first, min(top, first)))
		}
	}
	for _, q := range halves[partQ] {
		for _, r := range halves[partR] {
			if q.room+r.room+s.crossing()*v.denominator == 0 {
				tight = append(tight, tile{[parts]int{q.first, r.first}, [parts]int{q.second, r.second}})
			}
		}
	}
	return tight
}

func (s *shape) appendPlain(tight []tile, v *point) []tile {
	for part := range parts {
		for first, last := s.layers(part); first <= last; first++ {
			if s.plainRoom(v, part, first) == 0 {
				var t tile
				t.first[part] = first
				tight = append(tight, t)
			}
		}
	}
	return tight
}
