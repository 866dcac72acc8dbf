package dd

import (
	"math/bits"
)

// edge joins two adjacent rays.
type edge struct{ from, to slot }

// searcher finds the neighbours of one ray at a time among the rays that targets marks.
//
// Say that another ray misses the rows that the query ray is tight on and it is not. The two are
// adjacent exactly when no third ray misses only rows that the second misses. Three facts keep the
// search short. Adjacent rays share at least rank − 2 rows, which caps the misses. A ray that
// misses one row is a neighbour, and no other neighbour misses that row. Likewise any ray met on
// the way gives a clause: a neighbour other than it is tight on at least one row that it misses.
type searcher struct {
	store   *store
	index   *index
	targets selector
	rank    int // the dimension of the cone's ambient space, less lines and equations
	edges   []edge

	position int // of the query ray in index.slots
	zero     []uint64
	rows     []int32 // the query's zero set as a list
	required []uint64
	must     []int32 // rows that one neighbour alone misses; required as a list
	optional []int32 // the rest of rows
	budget   int     // how many rows a neighbour may miss
	clauses  []int32 // each as its length and then its rows
	common   []int32

	_ [64]byte // keeps the searchers of different workers off one cache line
}

const (
	// Clauses are checked in every block, so only a few short ones pay.
	maxClauseRows = 6
	maxClauseList = 256
)

// search appends the edges from the ray at the given position of the index to the targets.
func (s *searcher) search(position int) {
	s.position = position
	s.zero = s.store.zeroSet(s.index.slots[position])
	s.rows = s.rows[:0]
	for w, rows := range s.zero {
		s.rows = appendBits(s.rows, w, rows)
	}
	s.budget = len(s.rows) - (s.rank - 2)
	s.required = extend(s.required[:0], len(s.zero))
	top := len(s.targets) - 1
	if s.budget <= 1 { // a simple ray: every neighbour misses one row
		s.missingOne(s.targets, top, 0)
		return
	}
	s.missingOne(s.index.rays, top, 0)
	s.must, s.optional, s.clauses = s.must[:0], s.optional[:0], s.clauses[:0]
	for w, rows := range s.zero {
		s.must = appendBits(s.must, w, s.required[w])
		s.optional = appendBits(s.optional, w, rows&^s.required[w])
	}
	if len(s.optional) > 1 {
		s.missingSeveral(top, 0)
	}
}

func appendBits(list []int32, word int, set uint64) []int32 {
	for ; set != 0; set &= set - 1 {
		list = append(list, int32(word*64+bits.TrailingZeros64(set)))
	}
	return list
}

func (s *searcher) block(depth, block int) []uint64 {
	stride := s.store.words * 64
	return s.index.levels[depth].tight[block*stride:][:stride]
}

// missingOne visits the rays among those marked that miss exactly one row.
func (s *searcher) missingOne(among selector, depth, block int) {
	tight := s.block(depth, block)
	none := among[depth][block]
	atMostOne := none
	for _, row := range s.rows {
		atMostOne = atMostOne&tight[row] | none
		none &= tight[row]
		if atMostOne == 0 {
			return
		}
	}
	if depth > 0 {
		for ; atMostOne != 0; atMostOne &= atMostOne - 1 {
			s.missingOne(among, depth-1, block*fanout+bits.TrailingZeros64(atMostOne))
		}
		return
	}
	for found := atMostOne &^ none; found != 0; found &= found - 1 {
		member := bits.TrailingZeros64(found)
		other := s.index.slots[block*fanout+member]
		if s.targets[0][block]>>member&1 != 0 {
			s.edges = append(s.edges, edge{s.index.slots[s.position], other})
		}
		if s.budget > 1 {
			for w, rows := range s.store.zeroSet(other) {
				s.required[w] |= s.zero[w] &^ rows
			}
		}
	}
}

// missingSeveral finds the remaining neighbours among the targets.
func (s *searcher) missingSeveral(depth, block int) {
	tight := s.block(depth, block)
	alive := allOf(tight, s.must, s.targets[depth][block])
	if alive == 0 {
		return
	}
	if alive = satisfying(tight, s.clauses, alive); alive == 0 {
		return
	}
	alive = withinBudget(tight, s.optional, s.budget, alive)
	for alive != 0 {
		member := block*fanout + bits.TrailingZeros64(alive)
		alive &= alive - 1
		known := len(s.clauses)
		if depth > 0 {
			s.missingSeveral(depth-1, member)
		} else {
			s.examine(member)
		}
		if len(s.clauses) > known {
			alive = satisfying(tight, s.clauses[known:], alive)
		}
	}
}

// examine decides whether the candidate at the given position is a neighbour, and learns a clause
// from it or from the ray that rules it out.
func (s *searcher) examine(candidate int) {
	for at := candidate; ; {
		witness := s.witness(at)
		if witness < 0 {
			s.edges = append(s.edges, edge{s.index.slots[s.position], s.index.slots[at]})
			s.learn(at)
			return
		}
		// A clause hides its own ray too, so a target still ahead is settled first. One that misses
		// as much as the ray it rules out is ruled out by it in turn.
		misses := s.misses(witness)
		if !s.worthLearning(misses) {
			return
		}
		ahead := witness > candidate && s.targets[0][witness/fanout]>>(witness%fanout)&1 != 0
		if !ahead || misses == s.misses(at) {
			s.learn(witness)
			return
		}
		at = witness
	}
}

// witness returns the position of a ray showing that the one given is no neighbour, or −1.
func (s *searcher) witness(position int) int {
	s.common = s.common[:0]
	size := 0
	for w, rows := range s.store.zeroSet(s.index.slots[position]) {
		s.common = appendBits(s.common, w, rows&s.zero[w]&^s.required[w])
		size += bits.OnesCount64(rows)
	}
	if size < s.rank { // the rows of a simple ray are independent, so the count has decided
		return -1
	}
	s.common = append(s.common, s.must...)
	if found := s.third(position, 0, position/fanout); found >= 0 || len(s.targets) == 1 {
		return found
	}
	return s.third(position, len(s.targets)-1, 0)
}

// third returns the position of a ray, other than the query and the candidate, that is tight on
// their common rows, or −1.
func (s *searcher) third(candidate, depth, block int) int {
	for found := allOf(s.block(depth, block), s.common, s.index.rays[depth][block]); found != 0; found &= found - 1 {
		member := block*fanout + bits.TrailingZeros64(found)
		if depth > 0 {
			member = s.third(candidate, depth-1, member)
		}
		if member >= 0 && member != candidate && member != s.position {
			return member
		}
	}
	return -1
}

func (s *searcher) misses(position int) int {
	count := 0
	for w, rows := range s.store.zeroSet(s.index.slots[position]) {
		count += bits.OnesCount64(s.zero[w] &^ rows)
	}
	return count
}

func (s *searcher) worthLearning(misses int) bool {
	return misses <= maxClauseRows && len(s.clauses) < maxClauseList
}

// learn records the clause of the ray at the given position, if it is worth it.
func (s *searcher) learn(position int) {
	if misses := s.misses(position); s.worthLearning(misses) {
		s.clauses = append(s.clauses, int32(misses))
		for w, rows := range s.store.zeroSet(s.index.slots[position]) {
			s.clauses = appendBits(s.clauses, w, s.zero[w]&^rows)
		}
	}
}
