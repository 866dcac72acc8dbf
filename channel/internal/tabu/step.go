package tabu

import "math"

// step makes the best move that is not barred, even at a loss, and returns the work. There must be a conflict.
func (s *search) step() (work int64) {
	const workPerMove, workPerArc = 30, 2
	s.moves++
	weighed := s.someConflicts()
	work = int64(workPerMove + len(weighed)*(10+s.top/8))
	i, cost, gain := s.bestCall(weighed)
	if i >= 0 {
		target := s.channelAt(i, cost)
		s.calls[i].left, s.calls[i].barred = s.channel[i], s.moves+1+s.rng.Int64N(tenure)
		s.move(i, target)
		work += int64(len(s.arcsOf(i)) * (workPerArc + s.margin/12))
	}
	if gain <= 0 {
		s.learn()
	}
	return work
}

func (s *search) someConflicts() []int32 {
	if extra := len(s.conflicts) - mostConflicts; extra > 0 {
		return s.conflicts[s.rng.IntN(extra+1):][:mostConflicts]
	}
	return s.conflicts
}

// barredChannels returns the channels that a call cannot move to, which may be the same.
func (s *search) barredChannels(i int32) (own, left int32) {
	if h := &s.calls[i]; h.barred >= s.moves {
		return s.channel[i], h.left
	}
	return s.channel[i], s.channel[i]
}

// bestCall returns the call that gains most by a move, or -1, and what it would then cost.
func (s *search) bestCall(conflicts []int32) (best, bestCost, bestGain int32) {
	best, bestGain = -1, math.MinInt32
	ties := 0
	for _, at := range conflicts {
		a := &s.arcs[at]
		for _, i := range [2]int32{a.to, s.arcs[a.twin].to} {
			if s.calls[i].lookedAt == s.moves {
				continue
			}
			s.calls[i].lookedAt = s.moves
			row := s.row(i)
			own, left := s.barredChannels(i)
			cost := leastBut(row, own, left)
			gain := row[own] - cost
			if gain < bestGain || cost == math.MaxInt32 {
				continue
			}
			if gain > bestGain {
				ties = 0
			}
			if ties++; ties == 1 || s.rng.IntN(ties) == 0 {
				best, bestCost, bestGain = i, cost, gain
			}
		}
	}
	return best, bestCost, bestGain
}

// channelAt picks one of the channels that a call can move to at the given cost.
func (s *search) channelAt(i, cost int32) (target int32) {
	own, left := s.barredChannels(i)
	ties := 0
	for c, there := range s.row(i) {
		if there != cost || int32(c) == own || int32(c) == left {
			continue
		}
		if ties++; ties == 1 || s.rng.IntN(ties) == 0 {
			target = int32(c)
		}
	}
	return target
}

func (s *search) move(i, to int32) {
	from, first := s.channel[i], s.first[i]
	arcs, channel := s.arcsOf(i), s.channel
	if from != absent {
		addTents(s.costs[from:], s.shapes, arcs, -1)
	}
	channel[i] = to
	for at := range arcs {
		a := &arcs[at]
		other := channel[a.to]
		if other == absent {
			continue
		}
		if isNear(from, other, a.separation) {
			s.faults -= fault(from, other, a.separation)
			s.dropConflict(first + int32(at))
		}
		if isNear(to, other, a.separation) {
			s.faults += fault(to, other, a.separation)
			s.addConflict(first + int32(at))
		}
	}
	if to != absent {
		addTents(s.costs[to:], s.shapes, arcs, 1)
	}
}

func (s *search) addConflict(at int32) {
	at = min(at, s.arcs[at].twin)
	s.arcs[at].conflict, s.conflicts = int32(len(s.conflicts)), append(s.conflicts, at)
}

func (s *search) dropConflict(at int32) {
	index, last := s.arcs[min(at, s.arcs[at].twin)].conflict, s.conflicts[len(s.conflicts)-1]
	s.conflicts[index], s.arcs[last].conflict = last, index
	s.conflicts = s.conflicts[:len(s.conflicts)-1]
}

// learn makes the pairs in conflict heavier, and now and then all pairs lighter.
func (s *search) learn() {
	for _, at := range s.someConflicts() {
		if s.arcs[at].weight == 1 {
			s.heavy = append(s.heavy, at)
		}
		s.reweigh(at, 1)
		s.grown++
		s.blame[s.arcs[at].to]++
		s.blame[s.arcs[s.arcs[at].twin].to]++
	}
	if s.grown < fadeEvery {
		return
	}
	stillHeavy := s.heavy[:0]
	for _, at := range s.heavy {
		// A quarter of the excess, rounded up or down by chance.
		if loss := (s.arcs[at].weight - 1 + s.rng.Int32N(4)) / 4; loss > 0 {
			s.reweigh(at, -loss)
		}
		if s.arcs[at].weight > 1 {
			stillHeavy = append(stillHeavy, at)
		}
	}
	s.heavy, s.grown = stillHeavy, 0
}

func (s *search) reweigh(at, change int32) {
	for _, end := range [2]int32{at, s.arcs[at].twin} {
		a := &s.arcs[end]
		weight := a.weight + change
		a.weight = change
		if c := s.channel[s.arcs[a.twin].to]; c != absent {
			addTents(s.costs[c:], s.shapes, s.arcs[end:end+1], 1)
		}
		a.weight = weight
	}
}
