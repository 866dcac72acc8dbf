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
	// Clauses are checked in every bundle, and a long one rules out little.
	maxClauseRows = 10
	maxClauseList = 1 << 14
)

// allLive marks every block of a bundle.
const allLive = 1<<lanes - 1

// noRay stands for a position when there is no such ray.
const noRay = -1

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
	if len(s.optionalRows) > 1 {
		s.missingSeveral(top, 0, allLive)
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

// missingSeveral finds the remaining neighbours among the targets.
func (s *searcher) missingSeveral(depth, bundle int, live uint8) {
	var alive members
	tight := s.index.levels[depth].tight[bundle]
	found := allOf(tight, s.requiredRows, s.targets.bundle(depth, bundle), &alive, live)
	if found != 0 && len(s.clauses) > 0 {
		found = satisfying(tight, s.clauses, &alive)
	}
	if found != 0 && s.budget < len(s.optionalRows) {
		found = withinBudget(tight, s.optionalRows, s.budget, &alive)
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
			s.missingSeveral(depth-1, bundle*fanout+i, alive.octet(i))
			applyNewClauses()
			continue
		}
		for rays := alive.octet(i); rays != 0; rays &= (rays - 1) & alive.octet(i) {
			s.examine(bundle*bundleSize + 8*i + bits.TrailingZeros8(rays))
			applyNewClauses()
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
		ahead := witness > candidate && s.targets.has(witness)
		if !ahead || misses == s.misses(at) {
			s.learn(witness)
			return
		}
		at = witness
	}
}

// witness returns the position of a ray showing that the one given is no neighbour, or noRay.
func (s *searcher) witness(position int) int {
	zero := s.store.zeroSet(s.index.slots[position])
	size, misses := 0, 0
	for w, rows := range zero {
		size, misses = size+bits.OnesCount64(rows), misses+bits.OnesCount64(s.zero[w]&^rows)
	}
	if size < s.rank { // the rows of a simple ray are independent, so the count has decided
		return noRay
	}
	// Were it no neighbour, two neighbours would each miss some but not all of the rows that it misses.
	// With two misses those would be required rows, on which it is tight.
	if misses == 2 {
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
