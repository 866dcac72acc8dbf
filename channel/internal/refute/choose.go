package refute

// chooser picks the decisions: the threshold that was most active in recent conflicts, on the side
// where its call was last. A threshold is the index of an atom of an upward side.
type chooser struct {
	activity  []float64
	increment float64
	heap      []int32
	place     []int32   // by threshold: 1 + its place in the heap, 0 if it never was active, or parked
	parked    [][]int32 // by level: the thresholds that left the heap as that level had settled them
	wishes    []int32   // by call: the channel to try
	// Blame is, by call, how often it had a part in a conflict.
	Blame []int64

	recentGlue, usualGlue float64
	lastRestart           int
}

const parked = -1

func newChooser(calls int, top int32) chooser {
	atoms := 2 * calls * int(top+1)
	return chooser{activity: make([]float64, atoms), place: make([]int32, atoms), increment: 1, wishes: make([]int32, calls), Blame: make([]int64, calls)}
}

// remember moves a call's wish to where an atom holds.
func (s *Solver) remember(a atom) {
	if wish := &s.wishes[a.side()/2]; a.side()%2 == 0 {
		*wish = max(*wish, a.height())
	} else {
		*wish = min(*wish, s.top-a.height())
	}
}

func (s *Solver) bump(a atom) {
	if s.Blame[a.side()/2]++; a.side()%2 == 1 {
		a = s.not(a)
	}
	threshold := s.index(a)
	s.activity[threshold] += s.increment
	if place := s.place[threshold]; place == 0 {
		s.insert(threshold)
	} else if place != parked {
		s.siftUp(threshold, place-1)
	}
}

func (c *chooser) noteConflict(glue int32) {
	const decay, huge = 0.98, 1e100
	if c.increment /= decay; c.increment > huge {
		for i := range c.activity {
			c.activity[i] /= huge
		}
		c.increment /= huge
	}
	c.recentGlue += (float64(glue) - c.recentGlue) / 33
	c.usualGlue += (float64(glue) - c.usualGlue) / 1000
}

func (s *Solver) restartIfDue() {
	const leastRun = 50
	if s.Conflicts >= s.nextPurge {
		s.backtrack(0)
		s.purge()
	} else if s.Conflicts >= s.lastRestart+leastRun && s.recentGlue > 1.05*s.usualGlue {
		s.backtrack(0)
		s.lastRestart = s.Conflicts
	}
}

// decide makes a decision, unless every call has its channel.
func (s *Solver) decide() bool {
	a, found := s.mostActive()
	for c := int32(0); !found && int(c) < len(s.wishes); c++ {
		s.Work++
		low, high := s.bounds[2*c].height(), s.top-s.bounds[2*c+1].height()
		a, found = atLeast(2*c, min(max(s.wishes[c], low+1), high)), low < high
	}
	if !found {
		return false
	}
	if s.wishes[a.side()/2] < a.height() {
		a = s.not(a)
	}
	s.levels = append(s.levels, int32(len(s.trail)))
	return s.raise(event{now: a})
}

func (s *Solver) mostActive() (atom, bool) {
	const popWork = 20
	for len(s.heap) > 0 {
		s.Work += popWork
		threshold := s.heap[0]
		a := atLeast(threshold/(s.top+1), threshold%(s.top+1))
		if s.holds(s.not(a)) {
			a = s.not(a)
		} else if !s.holds(a) {
			return a, true
		}
		s.pop()
		level := s.trail[s.cause(a)].level
		for int(level) >= len(s.parked) {
			s.parked = append(s.parked, nil)
		}
		s.parked[level], s.place[threshold] = append(s.parked[level], threshold), parked
	}
	return 0, false
}

// unpark returns to the heap the thresholds that were settled above a level.
func (s *Solver) unpark(level int32) {
	for l := int(level) + 1; l < min(len(s.parked), len(s.levels)+1); l++ {
		for _, threshold := range s.parked[l] {
			s.insert(threshold)
		}
		s.parked[l] = s.parked[l][:0]
	}
}

func (c *chooser) insert(threshold int32) {
	c.heap = append(c.heap, threshold)
	c.siftUp(threshold, int32(len(c.heap)-1))
}

func (c *chooser) put(threshold, at int32) { c.heap[at], c.place[threshold] = threshold, at+1 }

func (c *chooser) siftUp(threshold, at int32) {
	for ; at > 0 && c.activity[c.heap[(at-1)/2]] < c.activity[threshold]; at = (at - 1) / 2 {
		c.put(c.heap[(at-1)/2], at)
	}
	c.put(threshold, at)
}

func (c *chooser) pop() {
	size := int32(len(c.heap) - 1)
	last, at := c.heap[size], int32(0)
	for child := int32(1); child < size; at, child = child, 2*child+1 {
		if child+1 < size && c.activity[c.heap[child+1]] > c.activity[c.heap[child]] {
			child++
		}
		if c.activity[c.heap[child]] <= c.activity[last] {
			break
		}
		c.put(c.heap[child], at)
	}
	c.put(last, at)
	c.heap = c.heap[:size]
}
