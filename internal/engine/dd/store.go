package dd

import (
	"math/big"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/intvec"
)

const (
	pageShift = 8
	pageSize  = 1 << pageShift // rays per page
	// wide is the size in bits from which a ray is held as big integers.
	wide = 64
	// unused is the size of a free slot.
	unused = wide + 1
)

// slot is the place of a ray in the store.
type slot = int32

// store holds the coordinates of the rays and their zero sets: the rows that each is tight on.
// Coordinates lie in pages, so that growth copies nothing and the collector has nothing to scan.
type store struct {
	dim   int
	pages [][]int64   // a wide ray has its sketch here
	bits  []uint8     // by slot: the size of the largest coordinate, capped at wide
	big   [][]big.Int // by slot: the coordinates of a wide ray
	words int         // per zero set
	zero  []uint64    // the zero sets, by slot
	free  []slot
}

// size returns the number of slots, in use or free.
func (s *store) size() int { return len(s.bits) }

// allocate returns n unused slots.
func (s *store) allocate(n int) []slot {
	slots := make([]slot, n)
	reused := min(n, len(s.free))
	copy(slots, s.free[len(s.free)-reused:])
	s.free = s.free[:len(s.free)-reused]
	added := n - reused
	for i := range added {
		slots[reused+i] = slot(s.size() + i)
	}
	s.bits = extend(s.bits, added)
	s.big = extend(s.big, added)
	s.zero = extend(s.zero, added*s.words)
	for len(s.pages)*pageSize < s.size() {
		s.pages = append(s.pages, make([]int64, pageSize*s.dim))
	}
	return slots
}

// extend appends n zero values, doubling the capacity when it runs out.
func extend[T any](s []T, n int) []T {
	if len(s)+n > cap(s) {
		s = slices.Grow(s, max(n, len(s)))
	}
	s = s[:len(s)+n]
	clear(s[len(s)-n:])
	return s
}

func (s *store) release(at slot) {
	if s.bits[at] == wide {
		s.big[at] = nil
	}
	s.bits[at] = unused
	s.free = append(s.free, at)
}

// ascending sorts different slots in place.
func (s *store) ascending(slots []slot) []slot {
	set := make([]uint64, s.size()/64+1)
	for _, at := range slots {
		set[at/64] |= 1 << (at % 64)
	}
	slots = slots[:0]
	for w, members := range set {
		slots = appendBits(slots, w, members)
	}
	return slots
}

// room returns the machine words of a slot.
func (s *store) room(at slot) []int64 {
	first := int(at&(pageSize-1)) * s.dim
	return s.pages[at>>pageShift][first : first+s.dim : first+s.dim]
}

func (s *store) vec(at slot) intvec.Vec {
	if s.bits[at] < wide {
		return intvec.Vec{Small: s.room(at), Bits: int(s.bits[at])}
	}
	v := intvec.Vec{Big: s.big[at]}
	for i := range v.Big {
		v.Bits = max(v.Bits, v.Big[i].BitLen())
	}
	return v
}

// sign returns the sign of row at a ray.
func (s *store) sign(row *intvec.Form, at slot, scratch *intvec.Scratch) int {
	if s.bits[at] == wide {
		if sign := row.SketchSign(s.room(at)); sign != 0 {
			return sign
		}
	}
	return row.Sign(s.vec(at), scratch)
}

// set stores the coordinates of a ray, which may have been computed in the slot's room already.
func (s *store) set(at slot, v intvec.Vec) {
	s.bits[at] = uint8(min(v.Bits, wide))
	if v.Big != nil {
		s.big[at] = v.Big
		v.Sketch(s.room(at))
	} else if room := s.room(at); &room[0] != &v.Small[0] {
		copy(room, v.Small)
	}
}

func (s *store) zeroSet(at slot) []uint64 {
	first := int(at) * s.words
	return s.zero[first : first+s.words]
}

// markTight adds a row to a ray's zero set.
func (s *store) markTight(at slot, row int) {
	s.zero[int(at)*s.words+int(uint(row)/64)] |= 1 << (uint(row) % 64)
}

// widen lengthens every zero set to the given number of words.
func (s *store) widen(words int) {
	zero := make([]uint64, s.size()*words)
	for at := range s.size() {
		copy(zero[at*words:], s.zeroSet(slot(at)))
	}
	s.zero, s.words = zero, words
}
