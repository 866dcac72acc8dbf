// Package perm computes with groups of permutations of many points: their orders, the canonical
// images and stabilizers of sets, and the automorphisms of coloured graphs.
//
// Hashes and seeded random choices only steer its searches. No result depends on their luck.
package perm

import "slices"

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

// Mix is a hash of two words.
func Mix(a, b uint64) uint64 {
	x := a*0x9e3779b97f4a7c15 + b + 1
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
