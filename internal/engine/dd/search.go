package dd

import "math/bits"

// searcher finds the neighbours of one ray at a time among the rays that targets marks.
//
// Say that another ray misses the rows that the query ray is tight on and it is not. The two are
// adjacent exactly when no third ray misses only rows that the second misses. Three facts keep the
// search short. Adjacent rays share at least rank − 2 rows, which caps the misses. A ray that
// misses one row is a neighbour, and no other neighbour misses that row. Likewise any ray met on
// the way gives a clause: a neighbour other than it is tight on at least one row that it misses.
type searcher struct {
	// These hold for a whole cut.
	store        *store
	index        *index
	rank         int // the dimension of the cone's ambient space, less lines and equations
	targets      selector
	fromPositive bool   // the queries are the positive rays
	edges        []edge // found so far

	// These are about the query.
	position     int      // in the index
	zero         []uint64 // its zero set
	rows         []int32  // the same as a list
	budget       int      // how many rows a neighbour may miss
	required     []uint64 // the rows that one neighbour alone misses, and so all others are tight on
	requiredRows []int32  // the same as a list
	optionalRows []int32  // the rest of rows
	clauses      []int32  // each as its length and then its rows

	common []int32 // the rows that the query shares with the candidate at hand

	_ [64]byte // keeps the searchers of different workers off one cache line
}

const (
	// Clauses are checked in every block, so only a few short ones pay.
	maxClauseRows = 6
	maxClauseList = 256
)

// noRay stands for a position when there is no such ray.
const noRay = -1

// aim readies the searcher for a cut.
func (s *searcher) aim(e *engine, targets selector, fromPositive bool) {
	s.store, s.index, s.rank = &e.store, &e.index, e.rank
	s.targets, s.fromPositive = targets, fromPositive
	s.edges = s.edges[:0]
}

func (s *searcher) isTarget(position int) bool {
	return s.targets[0][position/fanout]>>(position%fanout)&1 != 0
}

// addEdge records that a target is a neighbour of the query.
func (s *searcher) addEdge(target slot) {
	query := s.index.slots[s.position]
	if s.fromPositive {
		s.edges = append(s.edges, edge{positive: query, negative: target})
	} else {
		s.edges = append(s.edges, edge{positive: target, negative: query})
	}
}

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
	s.missingOne(s.index.rays, top, 0) // a neighbour that is no target gives a required row too
	s.requiredRows, s.optionalRows, s.clauses = s.requiredRows[:0], s.optionalRows[:0], s.clauses[:0]
	for w, rows := range s.zero {
		s.requiredRows = appendBits(s.requiredRows, w, s.required[w])
		s.optionalRows = appendBits(s.optionalRows, w, rows&^s.required[w])
	}
	if len(s.optionalRows) > 1 {
		s.missingSeveral(top, 0)
	}
}

// appendBits appends the members of a set that lie in its given word.
func appendBits(list []int32, word int, set uint64) []int32 {
	for ; set != 0; set &= set - 1 {
		list = append(list, int32(word*64+bits.TrailingZeros64(set)))
	}
	return list
}

// block returns the words of a block, by row.
func (s *searcher) block(depth, block int) []uint64 {
	stride := s.store.words * 64
	return s.index.levels[depth].tight[block*stride:][:stride]
}

// missingOne finds the rays among those marked that miss exactly one row. It records the edges to
// those that are targets, and the missed rows as required.
func (s *searcher) missingOne(among selector, depth, block int) {
	tight := s.block(depth, block)
	none := among[depth][block] // the members that miss none of the rows so far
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
			s.addEdge(other)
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
	alive := allOf(tight, s.requiredRows, s.targets[depth][block])
	if alive == 0 {
		return
	}
	if alive = satisfying(tight, s.clauses, alive); alive == 0 {
		return
	}
	alive = withinBudget(tight, s.optionalRows, s.budget, alive)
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
		if witness == noRay {
			s.addEdge(s.index.slots[at])
			s.learn(at)
			return
		}
		// A clause hides its own ray too, so a target still ahead is settled first. One that misses
		// as much as the ray it rules out is ruled out by it in turn.
		misses := s.misses(witness)
		if !s.worthLearning(misses) {
			return
		}
		ahead := witness > candidate && s.isTarget(witness)
		if !ahead || misses == s.misses(at) {
			s.learn(witness)
			return
		}
		at = witness
	}
}

// witness returns the position of a ray showing that the one given is no neighbour, or noRay.
func (s *searcher) witness(position int) int {
	s.common = s.common[:0]
	size := 0
	for w, rows := range s.store.zeroSet(s.index.slots[position]) {
		s.common = appendBits(s.common, w, rows&s.zero[w]&^s.required[w])
		size += bits.OnesCount64(rows)
	}
	if size < s.rank { // the rows of a simple ray are independent, so the count has decided
		return noRay
	}
	s.common = append(s.common, s.requiredRows...)
	// The likeliest witnesses are in the ray's own block.
	found := s.third(position, 0, position/fanout)
	if top := len(s.targets) - 1; found == noRay && top > 0 {
		found = s.third(position, top, 0)
	}
	return found
}

// third returns the position of a ray, other than the query and the candidate, that is tight on
// their common rows, or noRay.
func (s *searcher) third(candidate, depth, block int) int {
	for found := allOf(s.block(depth, block), s.common, s.index.rays[depth][block]); found != 0; found &= found - 1 {
		member := block*fanout + bits.TrailingZeros64(found)
		position := member
		if depth > 0 { // the member is a block of the level below
			position = s.third(candidate, depth-1, member)
		}
		if position != noRay && position != candidate && position != s.position {
			return position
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
