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
	settled      int      // every neighbour that misses up to so many rows has given its row or clause
	ruledOut     int      // how many candidates have needed a witness
	clauses      []int32  // each as its length and then its rows

	common []int32 // the rows that the query shares with the candidate at hand

	_ [64]byte // keeps the searchers of different workers off one cache line
}

// allLive marks every block of a bundle.
const allLive = 1<<lanes - 1

// aim readies the searcher for a cut.
func (s *searcher) aim(e *engine, targets selector, fromPositive bool) {
	s.store, s.index, s.rank = &e.store, &e.index, e.rank
	s.targets, s.fromPositive = targets, fromPositive
	s.edges = s.edges[:0]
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
		s.missingOne(s.targets, top, 0, allLive)
		return
	}
	s.missingOne(s.index.rays, top, 0, allLive) // a neighbour that is no target gives a required row too
	s.requiredRows, s.optionalRows, s.clauses = s.requiredRows[:0], s.optionalRows[:0], s.clauses[:0]
	for w, rows := range s.zero {
		s.requiredRows = appendBits(s.requiredRows, w, s.required[w])
		s.optionalRows = appendBits(s.optionalRows, w, rows&^s.required[w])
	}
	s.settled, s.ruledOut = 1, 0
	if len(s.optionalRows) > 1 {
		s.missingSeveral(s.targets, s.budget, top, 0, allLive)
	}
}

// missingOne finds the rays among those marked that miss exactly one row. It records the edges to
// those that are targets, and the missed rows as required.
func (s *searcher) missingOne(among selector, depth, bundle int, live uint8) {
	var alive members
	found := allButOne(s.index.levels[depth].tight[bundle], s.rows, among.bundle(depth, bundle), &alive, live)
	for ; found != 0; found &= found - 1 {
		i := bits.TrailingZeros64(found)
		if depth > 0 {
			s.missingOne(among, depth-1, bundle*fanout+i, alive.octet(i))
			continue
		}
		for rays := alive.octet(i); rays != 0; rays &= rays - 1 {
			s.meetNeighbour(bundle*bundleSize + 8*i + bits.TrailingZeros8(rays))
		}
	}
}

// meetNeighbour takes note of a ray that misses at most one row. Only the query misses none, and it
// is no target.
func (s *searcher) meetNeighbour(position int) {
	other := s.index.slots[position]
	if s.targets.has(position) {
		s.addEdge(other)
	}
	if s.budget > 1 {
		for w, rows := range s.store.zeroSet(other) {
			s.required[w] |= s.zero[w] &^ rows
		}
	}
}

// missingSeveral finds the remaining neighbours, among the rays marked, that miss at most budget rows.
func (s *searcher) missingSeveral(among selector, budget, depth, bundle int, live uint8) {
	var alive members
	tight := s.index.levels[depth].tight[bundle]
	found := allOf(tight, s.requiredRows, among.bundle(depth, bundle), &alive, live)
	if found != 0 && len(s.clauses) > 0 {
		found = satisfying(tight, s.clauses, &alive)
	}
	if found != 0 && budget < len(s.optionalRows) {
		found = withinBudget(tight, s.optionalRows, budget, &alive)
	}
	known := len(s.clauses)
	applyNewClauses := func() {
		if len(s.clauses) > known {
			found &= satisfying(tight, s.clauses[known:], &alive)
			known = len(s.clauses)
		}
	}
	for found != 0 {
		i := bits.TrailingZeros64(found)
		if found &= found - 1; depth > 0 {
			s.missingSeveral(among, budget, depth-1, bundle*fanout+i, alive.octet(i))
			applyNewClauses()
			continue
		}
		for rays := alive.octet(i); rays != 0; rays &= (rays - 1) & alive.octet(i) {
			s.examine(bundle*bundleSize + 8*i + bits.TrailingZeros8(rays))
			s.settleIfWorthwhile()
			applyNewClauses()
		}
	}
}

// settleIfWorthwhile interrupts a search that has had to rule out many candidates one by one. It finds
// all neighbours with the next number of misses, targets or not, as short clauses rule out the most.
func (s *searcher) settleIfWorthwhile() {
	passCost := s.settled * s.settled * (16 + s.index.blocks()/256) // roughly, in candidates
	if s.settled == maxSettled || s.ruledOut < passCost {
		return
	}
	s.ruledOut = 0
	s.missingSeveral(s.index.rays, s.settled+1, len(s.targets)-1, 0, allLive)
	s.settled++
}
