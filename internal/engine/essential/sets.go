package essential

import (
	"iter"
	"math/bits"
)

// set has a bit for each column and then each row of a cone.
type set []uint64

func (s set) add(member int) { s[member/64] |= 1 << (member % 64) }

// addRange adds the members from first to last − 1.
func (s set) addRange(first, last int) {
	for first < last {
		count := min(last-first, 64-first%64)
		s[first/64] |= ^uint64(0) >> (64 - count) << (first % 64)
		first += count
	}
}

func (s set) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for w, members := range s {
			for ; members != 0; members &= members - 1 {
				if !yield(w*64 + bits.TrailingZeros64(members)) {
					return
				}
			}
		}
	}
}

func (s set) size() (count int) {
	for _, members := range s {
		count += bits.OnesCount64(members)
	}
	return count
}

// rack files rays, each on the shelf for one member of its support.
type rack struct {
	shelves []shelf
	filled  set
}

type shelf struct {
	rays     []int32
	supports []uint64 // one after another
}

func (r *rack) clear(words int) {
	for member := range r.filled.all() {
		s := &r.shelves[member]
		s.rays, s.supports = s.rays[:0], s.supports[:0]
	}
	r.filled = append(r.filled[:0], make(set, words)...)
	r.shelves = append(r.shelves, make([]shelf, max(0, 64*words-len(r.shelves)))...)
}

func (r *rack) file(member int, ray int32, support set) {
	s := &r.shelves[member]
	s.rays, s.supports = append(s.rays, ray), append(s.supports, support...)
	r.filled.add(member)
}

// hasWithin reports whether some ray, but for a given one, has its support within a set.
func (r *rack) hasWithin(bound set, except int32) bool {
	words := len(bound)
	for w, members := range bound {
		for members &= r.filled[w]; members != 0; members &= members - 1 {
			s := &r.shelves[w*64+bits.TrailingZeros64(members)]
			for i, ray := range s.rays {
				var outside uint64
				for w, support := range s.supports[i*words:][:words] {
					outside |= support &^ bound[w]
				}
				if outside == 0 && ray != except {
					return true
				}
			}
		}
	}
	return false
}
