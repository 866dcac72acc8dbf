package essential

import (
	"slices"

	"github.com/tilecover/tilecover/internal/base/word"
)

// mover goes from a point along a direction, as far as the chamber reaches.
type mover struct {
	direction sums
	edge      *face
	// The distance is room/load for the constraint that stops the move first.
	room, load int64

	corners [parts][]int
	halves  [parts][]loadedHalf
	blocks  [parts][]block
	key     []byte
}

type loadedHalf struct{ room, load int64 }

// aim writes out the partial sums of an edge's direction.
func (m *mover) aim(edge *face) {
	m.edge = edge
	for part, blocks := range edge.blocks {
		direction, p, sum := m.direction[part], 1, int64(0)
		for _, b := range blocks {
			for last := min(b.end, len(direction)-1); p <= last; p++ {
				sum += b.value
				direction[p] = sum
			}
		}
	}
}

func (m *mover) limit(room, load int64) {
	if m.load == 0 || word.CompareProducts(room, m.load, m.room, load) < 0 {
		m.room, m.load = room, load
	}
}

func (m *mover) limitByMixed(s *shape, v *point, n, r int) {
	if n < 1 || r < 1 || n > s.core[partQ] || r > s.core[partR] {
		return
	}
	if load := m.direction[partQ][n] + m.direction[partR][r]; load > 0 {
		m.limit(s.mixedRoom(v, n, r), load)
	}
}

// limitByPart applies the order rows and the plain tiles of a part, and lists its corners and halves.
func (m *mover) limitByPart(s *shape, v *point, part int) {
	sums, direction, blocks := v.sums[part], m.direction[part], m.edge.blocks[part]
	corners, halves := m.corners[part][:0], m.halves[part][:0]
	corners = append(corners, 1)
	first, last := s.layers(part)
	for i, b := range blocks[:len(blocks)-1] {
		p := b.end
		if load := blocks[i+1].value - b.value; load > 0 {
			m.limit(step(sums, p)-step(sums, p+1), load)
		}
		if 1 < p && p < first {
			corners = append(corners, p)
		}
	}
	for end := first; end <= last; end++ {
		if direction[end] > 0 {
			m.limit(s.plainRoom(v, part, end), direction[end])
		}
		if end > 1 {
			corners = append(corners, end)
		}
		for _, second := range corners {
			h := loadedHalf{s.half(v, part, end, second).room, direction[end] + direction[second]}
			if !slices.ContainsFunc(halves, func(other loadedHalf) bool { return other.room <= h.room && other.load >= h.load }) {
				halves = append(halves, h)
			}
		}
	}
	m.corners[part], m.halves[part] = corners, halves
}

// measure finds the distance. Room and load are linear in a tile's ends between kinks and on either side of
// the diagonal, so their least ratio is at a tile whose ends are at those corners.
func (m *mover) measure(s *shape, v *point) {
	m.room, m.load = 0, 0
	for part := range parts {
		m.limitByPart(s, v, part)
	}
	for _, q := range m.halves[partQ] {
		for _, r := range m.halves[partR] {
			if load := q.load + r.load; load > 0 {
				m.limit(q.room+r.room+s.crossing()*v.denominator, load)
			}
		}
	}
	for n := 1; n <= s.core[partQ]; n++ {
		r := s.diagonal(partR, n)
		m.limitByMixed(s, v, n, r)
		m.limitByMixed(s, v, n, r+1)
	}
	for _, r := range m.corners[partR] {
		n := s.diagonal(partQ, r)
		m.limitByMixed(s, v, n, r)
		m.limitByMixed(s, v, n+1, r)
		for _, corner := range m.corners[partQ] {
			if corner > n || corner == s.core[partQ] { // short of the diagonal, a tile takes more nodes for free
				m.limitByMixed(s, v, corner, r)
			}
		}
	}
}

// move returns the key of the point where an edge ends, or nil if it leaves the chamber at once. The key is valid until the next move.
func (m *mover) move(s *shape, v *point, edge *face) ([]byte, error) {
	m.aim(edge)
	if m.measure(s, v); m.room == 0 {
		return nil, nil
	}
	common := word.GCD(m.room, m.load)
	room, load := m.room/common, m.load/common
	// The end is (load·v + room·direction)/(load·denominator). Its coordinates are at most k, so if
	// this product fits, they do, and the terms may wrap around.
	denominator, fits := word.Mul(load, v.denominator)
	if !fits || denominator > maxScaled/s.k {
		return nil, errOverflow
	}
	for part, blocks := range edge.blocks {
		m.blocks[part] = m.blocks[part][:0]
		for i, b := range blocks {
			if p := min(b.end, s.size[part]); p > 0 && (i == 0 || p > blocks[i-1].end) {
				m.blocks[part] = append(m.blocks[part], block{p, load*step(v.sums[part], p) + room*b.value})
			}
		}
	}
	m.key = appendKey(m.key[:0], denominator, m.blocks)
	return m.key, nil
}

// greatest returns the key of the lexicographically greatest point, which is essential. The chamber
// keeps a point whose last coordinates are set to zero, so each in turn can be raised as far as it goes.
func (s *shape) greatest() (string, error) {
	v, m, key := point{1, s.newSums()}, mover{direction: s.newSums()}, ""
	var edge face
	for part, size := range s.size {
		for p := 1; p <= size; p++ {
			edge.setVertex(&v)
			edge.add(&column{part: part, from: p - 1, to: p, sign: 1}, 1)
			end, err := m.move(s, &v, &edge)
			if err != nil {
				return "", err
			}
			if end != nil {
				key = string(end)
				v.decode(key)
			}
		}
	}
	return key, nil
}
