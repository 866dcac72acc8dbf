package refute

import "slices"

// lemmaLog has every nogood that was learnt, with the earlier ones that it follows from.
type lemmaLog struct {
	atoms []atom
	hints []int32    // lemmas, and the calls that pushed or were left no channel; see [callHint]
	ends  [][2]int32 // by lemma, in atoms and hints
	roots []int32    // for each event before any decision, its lemma or the call that pushed
}

// callHint returns the hint, a negative number, that stands for the call of a side.
func callHint(side int32) int32 { return ^(side / 2) }

func (l *lemmaLog) add(atoms []atom, hints []int32) int32 {
	slices.Sort(hints)
	l.atoms, l.hints = append(l.atoms, atoms...), append(l.hints, slices.Compact(hints)...)
	l.ends = append(l.ends, [2]int32{int32(len(l.atoms)), int32(len(l.hints))})
	return int32(len(l.ends) - 1)
}

func (l *lemmaLog) lemma(i int) ([]atom, []int32) {
	var start [2]int32
	if i > 0 {
		start = l.ends[i-1]
	}
	return l.atoms[start[0]:l.ends[i][0]], l.hints[start[1]:l.ends[i][1]]
}

// logRoot makes a lemma of each bound that a nogood has raised before any decision. It must be
// called before a later lemma relies on that bound.
func (s *Solver) logRoot() {
	end := len(s.trail)
	if len(s.levels) > 0 {
		end = int(s.levels[0])
	}
	for _, e := range s.trail[len(s.log.roots):end] {
		hint := callHint(e.from)
		if e.nogood != 0 {
			hint = s.log.add([]atom{s.not(e.now)}, []int32{int32(s.cells[e.nogood+lemmaCell])})
		}
		s.log.roots = append(s.log.roots, hint)
	}
}

// Logged returns about how many bytes the proof would have if it kept every lemma.
func (s *Solver) Logged() int { return len(s.log.atoms) + len(s.log.hints) }
