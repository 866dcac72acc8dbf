package faces

import "slices"

// Set is a list in increasing order.
type Set = []int32

// shelf builds sets one after another in shared memory.
type shelf struct{ open Set }

func (s *shelf) add(member int32) {
	const least = 1024
	if len(s.open) == cap(s.open) {
		s.open = append(make(Set, 0, least+2*len(s.open)), s.open...)
	}
	s.open = append(s.open, member)
}

// take returns what was added since it was last called.
func (s *shelf) take() Set {
	set := slices.Clip(s.open)
	s.open = s.open[len(s.open):]
	return set
}

// withRoom returns empty sets that can take the given numbers of members.
func withRoom(sizes []int) []Set {
	total := 0
	for _, size := range sizes {
		total += size
	}
	sets, room := make([]Set, len(sizes)), make(Set, total)
	for i, size := range sizes {
		sets[i], room = room[:0:size], room[size:]
	}
	return sets
}

// transpose returns, for each of n members, the sets that have it.
func transpose(sets []Set, n int) []Set {
	sizes := make([]int, n)
	for _, set := range sets {
		for _, member := range set {
			sizes[member]++
		}
	}
	holders := withRoom(sizes)
	for i, set := range sets {
		for _, member := range set {
			holders[member] = append(holders[member], int32(i))
		}
	}
	return holders
}

// appendPlaces appends the places in a of the members that b has too.
func appendPlaces(places, a, b Set) Set {
	const lopsided = 8
	switch {
	case len(a) > lopsided*len(b):
		for _, member := range b {
			if place, found := slices.BinarySearch(a, member); found {
				places = append(places, int32(place))
			}
		}
	case len(b) > lopsided*len(a):
		for place, member := range a {
			if _, found := slices.BinarySearch(b, member); found {
				places = append(places, int32(place))
			}
		}
	default:
		j := 0
		for place, member := range a {
			for j < len(b) && b[j] < member {
				j++
			}
			if j < len(b) && b[j] == member {
				places = append(places, int32(place))
			}
		}
	}
	return places
}

// appendCommon appends the intersection of two sets.
func appendCommon(common, a, b Set) Set {
	before := len(common)
	common = appendPlaces(common, a, b)
	for i, place := range common[before:] {
		common[before+i] = a[place]
	}
	return common
}

// signature has a bit for each member, so that a subset has no bit more.
func signature(set Set) (bits uint64) {
	for _, member := range set {
		bits |= 1 << (member & 63)
	}
	return bits
}
