package faces

import (
	"context"
	"math/bits"
	"slices"
)

// searcher finds the neighbours of one ray after another. A candidate shares rank − 2 of the ray's facets or
// more. It is a neighbour if what it shares is maximal, since a larger face has an edge at the ray.
type searcher struct {
	*Cone
	tree       func() *tree
	seenBy     []int32 // by ray, one more than the last ray that it was a candidate for
	smallest   []int32
	candidates []int32
	places     Set
	query      query
	bySize     [wordBits + 1][]departure
	edges      antichain
	found      shelf
}

const wordBits = 64

// departure is a candidate, and the facets that one leaves on the way to it.
type departure struct {
	ray  int32
	left uint64
}

func (s *searcher) neighbours(ctx context.Context, ray int32) Set {
	on := s.rays.meets[ray]
	if s.gather(ray); len(on) <= wordBits {
		s.chooseByWords(on)
	} else {
		s.chooseByLists(ctx, on)
	}
	return s.found.take()
}

// gather lists at least the candidates. Each misses at most spare of the ray's facets, and so lies on one of any
// spare + 1. If even the smallest are large, the tree is quicker.
func (s *searcher) gather(ray int32) {
	const few = 128
	on := s.rays.meets[ray]
	spare := len(on) - (s.rank - 2)
	s.smallest = append(s.smallest[:0], on...)
	slices.SortFunc(s.smallest, func(a, b int32) int { return len(s.facets.meets[a]) - len(s.facets.meets[b]) })
	work := 0
	for _, facet := range s.smallest[:spare+1] {
		work += len(s.facets.meets[facet])
	}
	s.candidates = s.candidates[:0]
	if work > few && len(s.facets.meets) <= maxTreeFacets {
		s.query.set(on, spare)
		s.candidates = slices.DeleteFunc(s.tree().search(s.candidates, &s.query), func(other int32) bool { return other == ray })
		return
	}
	s.seenBy[ray] = ray + 1
	for _, facet := range s.smallest[:spare+1] {
		for _, other := range s.facets.meets[facet] {
			if s.seenBy[other] != ray+1 {
				s.candidates, s.seenBy[other] = append(s.candidates, other), ray+1
			}
		}
	}
}

// left returns, as the bits of a word, the facets in a set that another ray is not on.
func (s *searcher) left(on Set, other int32) uint64 {
	left := ^uint64(0) >> (wordBits - len(on))
	s.places = appendPlaces(s.places[:0], on, s.rays.meets[other])
	for _, place := range s.places {
		left &^= 1 << (place & 63)
	}
	return left
}

// chooseByWords finds the neighbours among the candidates, for a ray on few facets.
func (s *searcher) chooseByWords(on Set) {
	spare := len(on) - (s.rank - 2)
	var words []uint64 // by ray, all its facets, if they fit
	if len(s.facets.meets) <= wordBits {
		words = s.tree().byRay
	}
	own := signature(on)
	for _, other := range s.candidates {
		var left uint64
		if words != nil {
			left = own &^ words[other]
		} else {
			left = s.left(on, other)
		}
		if size := bits.OnesCount64(left); size <= spare {
			s.bySize[size] = append(s.bySize[size], departure{other, left})
		}
	}
	s.edges.clear()
	for size, departures := range s.bySize[:spare+1] {
		departures = slices.DeleteFunc(departures, func(d departure) bool { return s.edges.hasWithin(d.left) })
		for _, d := range departures {
			s.edges.add(d.left)
			s.found.add(d.ray)
		}
		s.bySize[size] = departures[:0]
	}
}

// chooseByLists is chooseByWords for any ray.
func (s *searcher) chooseByLists(ctx context.Context, on Set) {
	var shared []Set
	near := s.candidates[:0]
	s.places = s.places[:0]
	for _, other := range s.candidates {
		before := len(s.places)
		if s.places = appendPlaces(s.places, on, s.rays.meets[other]); len(s.places)-before >= s.rank-2 {
			shared, near = append(shared, s.places[before:]), append(near, other)
		} else {
			s.places = s.places[:before]
		}
	}
	for _, i := range maximal(ctx, shared, len(on)) {
		s.found.add(near[i])
	}
}

// antichain holds sets that are not empty, as words, filed under their two lowest members.
type antichain struct {
	singles uint64
	// seconds has, by lowest member, the second members that have a shelf in use.
	seconds [wordBits]uint64
	shelves [wordBits][wordBits][]uint64
}

func (a *antichain) clear() { a.singles, a.seconds = 0, [wordBits]uint64{} }

func (a *antichain) add(set uint64) {
	rest := set & (set - 1)
	if rest == 0 {
		a.singles |= set
		return
	}
	first, second := bits.TrailingZeros64(set), bits.TrailingZeros64(rest)
	shelf := &a.shelves[first][second]
	if a.seconds[first]>>second&1 == 0 {
		*shelf = (*shelf)[:0]
	}
	a.seconds[first] |= 1 << second
	*shelf = append(*shelf, set)
}

// hasWithin reports whether it holds a subset of the given set.
func (a *antichain) hasWithin(set uint64) bool {
	if set&a.singles != 0 {
		return true
	}
	for firsts := set; firsts != 0; firsts &= firsts - 1 {
		first := bits.TrailingZeros64(firsts)
		for seconds := a.seconds[first] & set; seconds != 0; seconds &= seconds - 1 {
			if hasWithin(a.shelves[first][bits.TrailingZeros64(seconds)], set) {
				return true
			}
		}
	}
	return false
}

func hasWithin(sets []uint64, set uint64) bool {
	for _, other := range sets {
		if other&^set == 0 {
			return true
		}
	}
	return false
}
