// Package perm computes with groups of permutations of many points: their orders, the canonical
// images and stabilizers of sets, and the automorphisms of coloured graphs.
//
// Hashes and seeded random choices only steer its searches. No result depends on their luck.
package perm

import (
	"math/bits"
	"slices"
)

// Perm gives the image of each point.
type Perm []int32

// Identity returns the permutation that fixes n points.
func Identity(n int) Perm {
	g := make(Perm, n)
	for i := range g {
		g[i] = int32(i)
	}
	return g
}

// IsIdentity reports whether g moves no point.
func (g Perm) IsIdentity() bool {
	for i, image := range g {
		if int(image) != i {
			return false
		}
	}
	return true
}

// Inverse returns g⁻¹.
func (g Perm) Inverse() Perm {
	inverse := make(Perm, len(g))
	for i, image := range g {
		inverse[image] = int32(i)
	}
	return inverse
}

// After returns g∘h.
func (g Perm) After(h Perm) Perm { return g.Map(nil, h) }

// Map returns the images of some points, stored in room if they fit. Room may be points itself.
func (g Perm) Map(room, points []int32) []int32 {
	room = slices.Grow(room[:0], len(points))[:len(points)]
	for i, p := range points {
		room[i] = g[p]
	}
	return room
}

// Restrict returns the action of g on a list of points that it keeps, by their places in the list.
func (g Perm) Restrict(points []int32) Perm {
	place := make(Perm, len(g))
	for i, p := range points {
		place[p] = int32(i)
	}
	return place.After(g.Map(nil, points))
}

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

// Len returns the number of members.
func (s Set) Len() int {
	count := 0
	for i := range len(s) {
		count += bits.OnesCount8(s[i])
	}
	return count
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

// Classes is a partition of points, as a union-find structure.
type Classes []int32

// NewClasses returns the orbits of n points under some permutations.
func NewClasses(n int, generators ...Perm) Classes {
	c := Classes(Identity(n))
	for _, g := range generators {
		c.JoinCycles(g)
	}
	return c
}

// Find returns the least point in the class of p.
func (c Classes) Find(p int32) int32 {
	for c[p] != p {
		c[p] = c[c[p]]
		p = c[p]
	}
	return p
}

// Join unites two classes, and reports whether they were apart.
func (c Classes) Join(p, q int32) bool {
	p, q = c.Find(p), c.Find(q)
	c[max(p, q)] = min(p, q)
	return p != q
}

// JoinCycles unites each point with its image.
func (c Classes) JoinCycles(g Perm) {
	for p, image := range g {
		if int32(p) != image {
			c.Join(int32(p), image)
		}
	}
}

// sizes returns the size of each point's class.
func (c Classes) sizes() []int32 {
	sizes := make([]int32, len(c))
	for p := range c {
		sizes[c.Find(int32(p))]++
	}
	for p := range c {
		sizes[p] = sizes[c.Find(int32(p))]
	}
	return sizes
}

// Mix is a hash of two words.
func Mix(a, b uint64) uint64 {
	x := a*0x9e3779b97f4a7c15 + b + 1
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
