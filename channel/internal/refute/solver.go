// Package refute decides whether some calls fit a span, by a complete search that learns from
// conflicts. It works on the bounds of the channels, as a SAT solver would on the order encoding, but
// keeps the separations as they are instead of expanding them to clauses.
package refute

import "slices"

// A side is one way to look at a call: 2c measures call c up from channel 0, and 2c+1 down from the top.
// An atom says that a side is at least some height.
type atom uint32

const heightBits = 16

// Limits on a search, within which an atom fits its word.
const (
	MaxCalls = 2000
	MaxTop   = 30_000
)

func atLeast(side, height int32) atom { return atom(side<<heightBits + height) }
func (a atom) side() int32            { return int32(a >> heightBits) }
func (a atom) height() int32          { return int32(a & (1<<heightBits - 1)) }

// arc leads to the like side of a call that must keep a distance.
type arc struct {
	to, distance int32
	isOrdered    bool // whether that side is known to be the higher one
}

// event is a rise of one side's bound, with its reason: a nogood, an arc, or neither for a decision.
type event struct {
	now, before atom
	previous    int32 // the side's event before this one, or -1
	level       int32
	nogood      int32 // its place in the store, or 0
	distance    int32 // of the arc, or 0
	from        int32 // the side that pushed
	// ceiling and floor show that the pushed side cannot be the lower one.
	ceiling, floor atom
}

// Solver is the search for one set of calls and one span. It can be stopped and resumed.
type Solver struct {
	// Work counts the arcs, watches and atoms looked at. It is the same on every run.
	Work      int64
	Conflicts int

	top     int32
	nodeOf  []int // by call
	arcs    [][]arc
	bounds  []atom  // by side
	latest  []int32 // by side: its last event, or -1
	trail   []event
	head    int     // the first event whose consequences are still to be drawn
	levels  []int32 // where each decision is on the trail
	verdict Verdict

	store
	analysis
	chooser
	log lemmaLog
}

// Verdict is the outcome of a search.
type Verdict int

// The verdicts.
const (
	Open Verdict = iota
	Impossible
	Possible
)

// NewSolver prepares to fit nodes into the channels 0 to top. The calls are numbered node by node, and
// ascend within a node. The middle call of the first node is kept to the lower half.
func NewSolver(demands []int64, separations [][]int64, top int64) *Solver {
	var nodeOf []int
	for v, demand := range demands {
		nodeOf = append(nodeOf, slices.Repeat([]int{v}, int(demand))...)
	}
	sides := 2 * len(nodeOf)
	s := &Solver{top: int32(top), nodeOf: nodeOf, arcs: make([][]arc, sides), latest: slices.Repeat([]int32{-1}, sides)}
	for side := range int32(sides) {
		s.bounds = append(s.bounds, atLeast(side, 0))
		c, isDown := side/2, side%2
		for other, w := range nodeOf {
			distance := int32(separations[nodeOf[c]][w])
			if isNext := int32(other) == c+1-2*isDown; distance > 0 && (w != nodeOf[c] || isNext) {
				s.arcs[side] = append(s.arcs[side], arc{2*int32(other) + isDown, distance, w == nodeOf[c]})
			}
		}
		slices.SortStableFunc(s.arcs[side], func(a, b arc) int { return int(b.distance - a.distance) })
	}
	s.store, s.analysis, s.chooser = newStore(sides*int(top+1)), newAnalysis(sides), newChooser(len(nodeOf), s.top)
	s.Work = int64(sides) * int64(len(nodeOf)+4*int(top))
	// Events that change nothing make the first propagation look at every arc.
	for _, bound := range s.bounds {
		s.trail = append(s.trail, event{now: bound, before: bound, previous: -1})
	}
	s.raise(event{now: atLeast(2*int32((demands[0]-1)/2)+1, s.top-s.top/2)})
	return s
}

func (s *Solver) holds(a atom) bool { return s.bounds[a.side()] >= a }
func (s *Solver) not(a atom) atom   { return atLeast(a.side()^1, s.top+1-a.height()) }
func (s *Solver) index(a atom) int32 {
	return a.side()*(s.top+1) + a.height()
}

// raise records an event, and reports whether the call still has a channel.
func (s *Solver) raise(e event) bool {
	side := e.now.side()
	e.before, e.previous, e.level = s.bounds[side], s.latest[side], int32(len(s.levels))
	s.bounds[side], s.latest[side] = e.now, int32(len(s.trail))
	s.trail = append(s.trail, e)
	return e.now.height()+s.bounds[side^1].height() <= s.top
}

// cause returns the event that made an atom hold.
func (s *Solver) cause(a atom) int32 {
	at := s.latest[a.side()]
	for s.trail[at].before >= a {
		at = s.trail[at].previous
	}
	return at
}

// propagate draws all consequences. It reports false if the last event leaves a call no channel.
func (s *Solver) propagate() bool {
	for pushed := s.head; pushed < len(s.trail); {
		if s.head < len(s.trail) {
			e := &s.trail[s.head]
			s.head++
			if !s.wakeAll(e.before, e.now) {
				return false
			}
			continue
		}
		now := s.trail[pushed].now
		if pushed++; s.bounds[now.side()] == now && !s.push(now.side()) {
			return false
		}
	}
	return true
}

// push raises the neighbours that cannot be below a side whose bound has risen, and lowers those
// that can no longer be above it.
func (s *Solver) push(side int32) bool {
	low, ceiling := s.bounds[side].height(), s.bounds[side^1]
	high := s.top - ceiling.height()
	for _, a := range s.arcs[side] {
		s.Work++
		if a.isOrdered {
			if s.bounds[a.to].height() < low+a.distance && !s.pushTo(event{from: side, distance: a.distance}, a.to, low) {
				return false
			}
			continue
		}
		// The neighbour is shut out of the heights strictly between these two.
		under, over := high-a.distance, low+a.distance
		if over-under < 2 {
			continue
		}
		if h := s.bounds[a.to].height(); under < h && h < over {
			e := event{from: side, distance: a.distance, ceiling: ceiling, floor: atLeast(a.to, max(0, under+1))}
			if !s.pushTo(e, a.to, low) {
				return false
			}
		} else if h := s.top - s.bounds[a.to^1].height(); under < h && h < over {
			e := event{from: side ^ 1, distance: a.distance, ceiling: s.bounds[side], floor: atLeast(a.to^1, max(0, s.top-over+1))}
			if !s.pushTo(e, a.to^1, s.top-high) {
				return false
			}
		}
	}
	// The side may itself have risen into the heights that a neighbour shuts.
	for _, a := range s.arcs[side] {
		other, ceiling := s.bounds[a.to].height(), s.bounds[a.to^1]
		if under := s.top - ceiling.height() - a.distance; !a.isOrdered && under < low && low < other+a.distance {
			return s.pushTo(event{from: a.to, distance: a.distance, ceiling: ceiling, floor: atLeast(side, max(0, under+1))}, side, other)
		}
	}
	return true
}

func (s *Solver) pushTo(e event, side, from int32) bool {
	e.now = atLeast(side, min(from+e.distance, s.top+1))
	return s.raise(e)
}

// backtrack undoes the decisions above a level.
func (s *Solver) backtrack(level int32) {
	if int(level) >= len(s.levels) {
		return
	}
	keep := int(s.levels[level])
	for _, e := range slices.Backward(s.trail[keep:]) {
		side := e.now.side()
		s.remember(e.now)
		s.bounds[side], s.latest[side] = e.before, e.previous
	}
	s.unpark(level)
	s.trail, s.levels, s.head = s.trail[:keep], s.levels[:level], keep
}

// Run searches until there is a verdict or Work has reached the limit.
func (s *Solver) Run(limit int64) Verdict {
	for s.verdict == Open {
		isConsistent := s.propagate()
		for !isConsistent && len(s.levels) > 0 {
			isConsistent = s.learn() && s.propagate()
		}
		switch {
		case !isConsistent:
			s.logRoot()
			s.Blame[s.trail[len(s.trail)-1].now.side()/2]++
			s.verdict = Impossible
		case s.Work >= limit:
			return Open
		default:
			s.restartIfDue()
			if !s.decide() {
				s.verdict = Possible
			}
		}
	}
	return s.verdict
}

// Channels returns the channel of each call if the verdict is [Possible], and otherwise the one to try next.
func (s *Solver) Channels() []int64 {
	channels := make([]int64, len(s.bounds)/2)
	for c := range channels {
		low, high := s.bounds[2*c].height(), s.top-s.bounds[2*c+1].height()
		channels[c] = int64(min(max(s.wishes[c], low), high))
	}
	return channels
}
