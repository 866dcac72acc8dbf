package dd

import "math/bits"

// This file is the part of a search that decides on one candidate, and learns from it.

const (
	// Clauses are checked in every bundle, and a long one rules out little.
	maxClauseRows = 10
	maxClauseList = 1 << 14
	// maxSettled is the most misses up to which a search may find all neighbours.
	maxSettled = 3
)

// noRay stands for a position when there is no such ray.
const noRay = -1

// examine decides whether the candidate at the given position is a neighbour, and learns a clause
// from it or from the ray that rules it out.
func (s *searcher) examine(candidate int) {
	for at, misses := candidate, s.misses(candidate); at != s.position; {
		// A ray that is no neighbour misses more than some neighbour does, whose clause it breaks.
		isSettled := misses <= s.settled+1
		witness := noRay
		if !isSettled {
			witness = s.witness(at)
		}
		if witness == noRay {
			if s.targets.has(at) {
				s.addEdge(s.index.slots[at])
			}
			if s.worthLearning(misses) {
				s.learn(at)
			}
			return
		}
		s.ruledOut++
		witnessMisses := s.misses(witness)
		if !s.worthLearning(witnessMisses) {
			return
		}
		// A clause hides its own ray too, so a target still ahead is decided first. One that misses
		// as much as the ray it rules out is ruled out by it in turn.
		if isAhead := witness > candidate && s.targets.has(witness); !isAhead || witnessMisses == misses {
			s.learn(witness)
			return
		}
		at, misses = witness, witnessMisses
	}
}

// witness returns the position of a ray showing that the one given is no neighbour, or noRay.
func (s *searcher) witness(position int) int {
	zero := s.store.zeroSet(s.index.slots[position])
	size := 0
	for _, rows := range zero {
		size += bits.OnesCount64(rows)
	}
	if size < s.rank { // the rows of a simple ray are independent, so the count has decided
		return noRay
	}
	s.common = s.common[:0]
	for w, rows := range zero {
		s.common = appendBits(s.common, w, rows&s.zero[w]&^s.required[w])
	}
	s.common = append(s.common, s.requiredRows...)
	// The likeliest witnesses are in the ray's own bundle.
	found := s.third(position, 0, position/bundleSize, allLive)
	if top := len(s.targets) - 1; found == noRay && top > 0 {
		found = s.third(position, top, 0, allLive)
	}
	return found
}

// third returns the position of a ray, other than the query and the candidate, that is tight on
// their common rows, or noRay.
func (s *searcher) third(candidate, depth, bundle int, live uint8) int {
	var alive members
	found := allOf(s.index.levels[depth].tight[bundle], s.common, s.index.rays.bundle(depth, bundle), &alive, live)
	for ; found != 0; found &= found - 1 {
		i := bits.TrailingZeros64(found)
		if depth > 0 {
			if position := s.third(candidate, depth-1, bundle*fanout+i, alive.octet(i)); position != noRay {
				return position
			}
			continue
		}
		for rays := alive.octet(i); rays != 0; rays &= rays - 1 {
			if position := bundle*bundleSize + 8*i + bits.TrailingZeros8(rays); position != candidate && position != s.position {
				return position
			}
		}
	}
	return noRay
}

// misses counts the rows that the ray at the given position misses.
func (s *searcher) misses(position int) int {
	count := 0
	for w, rows := range s.store.zeroSet(s.index.slots[position]) {
		count += bits.OnesCount64(s.zero[w] &^ rows)
	}
	return count
}

// worthLearning holds for every clause that a settled count relies on.
func (s *searcher) worthLearning(misses int) bool {
	return misses <= maxSettled || misses <= maxClauseRows && len(s.clauses) < maxClauseList
}

// learn records the clause of the ray at the given position.
func (s *searcher) learn(position int) {
	start := len(s.clauses)
	s.clauses = append(s.clauses, 0)
	for w, rows := range s.store.zeroSet(s.index.slots[position]) {
		s.clauses = appendBits(s.clauses, w, s.zero[w]&^rows)
	}
	s.clauses[start] = int32(len(s.clauses) - start - 1)
}
