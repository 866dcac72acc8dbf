package perm

import (
	"math/bits"
	"slices"
)

// Set is a set of points, with a bit for each.
type Set string

// SetOf returns the set of some of n points.
func SetOf(n int, members []int32) Set { return Set(Pack(nil, n, members)) }

// Pack is [SetOf] into room, for looking a set up without allocating it.
func Pack(room []byte, n int, members []int32) []byte {
	size := (n + 7) / 8
	room = slices.Grow(room[:0], size)[:size]
	clear(room)
	for _, p := range members {
		room[p>>3] |= 1 << (p & 7)
	}
	return room
}

// Has reports whether p is a member.
func (s Set) Has(p int32) bool { return s[p>>3]>>(p&7)&1 != 0 }

// Members lists the set in increasing order, in room if it fits.
func (s Set) Members(room []int32) []int32 {
	room = room[:0]
	for i := range len(s) {
		for rest := s[i]; rest != 0; rest &= rest - 1 {
			room = append(room, int32(8*i+bits.TrailingZeros8(rest)))
		}
	}
	return room
}

// Image returns the image of a set.
func (g Perm) Image(s Set) Set {
	members := s.Members(make([]int32, 0, 128))
	return SetOf(len(g), g.Map(members, members))
}

// Orbit lists the images of a set under the group that the generators make, beginning with the set.
func Orbit(generators []Perm, s Set) []Set {
	orbit, seen := []Set{s}, map[Set]bool{s: true}
	var members, image []int32
	var packed []byte
	for i := 0; i < len(orbit); i++ {
		members = orbit[i].Members(members)
		for _, g := range generators {
			image = g.Map(image, members)
			if packed = Pack(packed, len(g), image); !seen[Set(packed)] {
				orbit = append(orbit, Set(packed))
				seen[orbit[len(orbit)-1]] = true
			}
		}
	}
	return orbit
}

// Leaders returns one set of each orbit, from a list that the generators keep.
func Leaders(generators []Perm, sets []Set) []Set {
	if len(generators) == 0 {
		return sets
	}
	index := make(map[Set]int32, len(sets))
	for i, s := range sets {
		index[s] = int32(i)
	}
	alike := NewClasses(len(sets))
	var members, image []int32
	var packed []byte
	var leaders []Set
	for i, s := range sets {
		members = s.Members(members)
		for _, g := range generators {
			image = g.Map(image, members)
			packed = Pack(packed, len(g), image)
			alike.Join(int32(i), index[Set(packed)])
		}
	}
	for _, i := range alike.Leaders() {
		leaders = append(leaders, sets[i])
	}
	return leaders
}
