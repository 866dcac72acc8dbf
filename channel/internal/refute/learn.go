package refute

import "slices"

// analysis is the scratch space for learning from a conflict.
type analysis struct {
	needed  []atom  // by event: the most of it that the conflict needs, or 0
	implied []atom  // by event: the most of it that the nogood is known to imply
	failed  []bool  // by event: whether it was found not to be implied
	touched []int32 // the events with any of these marks
	hasSide []int   // by side: the last conflict whose nogood had an atom of it
	events  []int32 // those of the nogood
	learnt  []atom
	hints   []int32
	stack   []atom
}

func newAnalysis(sides int) analysis { return analysis{hasSide: make([]int, sides)} }

// explain appends atoms that held before an event and imply as much of it as is wanted.
func (s *Solver) explain(to []atom, e *event, wanted atom) []atom {
	if e.nogood == 0 {
		s.hints = append(s.hints, callHint(e.from))
		return append(to, atLeast(e.from, max(0, wanted.height()-e.distance)), e.ceiling, e.floor)
	}
	s.hints = append(s.hints, int32(s.cells[e.nogood+lemmaCell]))
	s.cells[e.nogood+usedCell] = atom(s.Conflicts)
	denied := s.not(e.now)
	for _, a := range s.atoms(e.nogood) {
		if a != denied {
			to = append(to, a)
		}
	}
	return to
}

// need marks the cause of an atom, and returns 1 if that is a new one of the current level.
func (s *Solver) need(a atom) (opened int) {
	const needWork = 6
	if s.Work += needWork; a.height() == 0 {
		return 0
	}
	at := s.cause(a)
	level := s.trail[at].level
	if level == 0 {
		return 0
	}
	if s.needed[at] == 0 {
		if s.touched = append(s.touched, at); int(level) == len(s.levels) {
			opened = 1
		} else {
			s.events = append(s.events, at)
		}
	}
	s.needed[at] = max(s.needed[at], a)
	return opened
}

// learn resolves the conflict back to its first unique implication point, backtracks, and denies
// that point. It reports whether every call still has a channel.
func (s *Solver) learn() bool {
	s.Conflicts++
	s.logRoot()
	for len(s.needed) < len(s.trail) {
		s.needed, s.implied, s.failed = append(s.needed, 0), append(s.implied, 0), append(s.failed, false)
	}
	s.events, s.hints, s.touched = s.events[:0], s.hints[:0], s.touched[:0]
	at := int32(len(s.trail) - 1)
	last := &s.trail[at]
	opposite := s.bounds[last.now.side()^1]
	if last.nogood != 0 {
		opposite = s.not(last.now)
	}
	s.hints = append(s.hints, callHint(last.now.side()))
	s.stack = s.explain(append(s.stack[:0], opposite), last, s.not(opposite))
	s.bounds[last.now.side()], s.latest[last.now.side()] = last.before, last.previous
	s.trail = s.trail[:at]
	// Every lower level was propagated in full, so the conflict needs an event of this one.
	for open := 0; ; open-- {
		for _, a := range s.stack {
			open += s.need(a)
		}
		at--
		for s.needed[at] == 0 {
			at--
		}
		if open == 1 {
			break
		}
		s.stack = s.explain(s.stack[:0], &s.trail[at], s.needed[at])
	}
	s.events = append(s.events, at)
	for _, e := range s.events {
		s.bump(s.needed[e])
	}
	level, glue := s.shorten(at)
	for _, e := range s.touched {
		s.needed[e], s.implied[e], s.failed[e] = 0, 0, false
	}
	s.noteConflict(glue)
	s.backtrack(level)
	nogood := s.add(s.learnt, s.log.add(s.learnt, s.hints), glue)
	return s.raise(event{now: s.not(s.learnt[0]), nogood: nogood})
}

// shorten makes the nogood of those marked events that the others do not imply, the point
// first. It returns the level at which that denies the point, and how many levels it joins.
func (s *Solver) shorten(point int32) (level, glue int32) {
	slices.Sort(s.events)
	s.learnt = s.learnt[:0]
	previous := int32(-1)
	for _, at := range slices.Backward(s.events) {
		a := s.needed[at]
		if s.hasSide[a.side()] == s.Conflicts || at != point && s.follows(at, a, 0) {
			continue
		}
		s.hasSide[a.side()] = s.Conflicts
		if s.learnt = append(s.learnt, a); len(s.learnt) == 2 {
			level = s.trail[at].level
		}
		if s.trail[at].level != previous {
			previous, glue = s.trail[at].level, glue+1
		}
	}
	return level, glue
}

// follows reports whether the marked events before one imply an atom of it, by its reason.
func (s *Solver) follows(at int32, wanted atom, depth int) bool {
	const deepest, followWork = 12, 4
	e := &s.trail[at]
	if e.nogood == 0 && e.distance == 0 || s.failed[at] || depth > deepest {
		return false
	}
	base, hints, touched := len(s.stack), len(s.hints), len(s.touched)
	s.stack = s.explain(s.stack, e, wanted)
	reason := s.stack[base:]
	defer func() { s.stack = s.stack[:base] }()
	for _, a := range reason {
		if s.Work += followWork; a.height() == 0 {
			continue
		}
		cause := s.cause(a)
		if s.trail[cause].level == 0 || s.needed[cause] >= a || s.implied[cause] >= a {
			continue
		}
		if !s.follows(cause, a, depth+1) {
			// What was implied on the way is forgotten with its hints, which keeps the proof small.
			for _, later := range s.touched[touched:] {
				s.implied[later] = 0
			}
			s.failed[at], s.touched, s.hints = true, append(s.touched, at), s.hints[:hints]
			return false
		}
	}
	s.implied[at], s.touched = wanted, append(s.touched, at)
	return true
}
