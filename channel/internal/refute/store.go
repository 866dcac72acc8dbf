package refute

import (
	"cmp"
	"slices"
)

// store has the nogoods: sets of atoms that cannot all hold. Each lies in one slice as a header and
// its atoms, of which the first two are watched.
type store struct {
	cells     []atom
	watches   [][]watch // by the index of an atom
	nextPurge int
	purges    int
}

// The header of a nogood.
const (
	sizeCell  = iota
	lemmaCell // its number in the log
	glueCell  // the number of decision levels that it joined
	usedCell  // the last conflict in which it had a part
	headerSize
)

// watch wakes a nogood when an atom comes to hold, unless the excuse holds, which denies another of its atoms.
type watch struct {
	nogood int32
	excuse atom
}

const firstPurge = 2000

func newStore(atoms int) store {
	return store{cells: make([]atom, 1), watches: make([][]watch, atoms+1), nextPurge: firstPurge}
}

func (s *store) atoms(nogood int32) []atom {
	return s.cells[nogood+headerSize:][:s.cells[nogood+sizeCell]]
}

func (s *Solver) add(atoms []atom, lemma, glue int32) int32 {
	nogood := int32(len(s.cells))
	s.cells = append(append(s.cells, atom(len(atoms)), atom(lemma), atom(glue), atom(s.Conflicts)), atoms...)
	s.watchBoth(nogood)
	return nogood
}

func (s *Solver) watchBoth(nogood int32) {
	if atoms := s.atoms(nogood); len(atoms) > 1 {
		s.watch(atoms[0], watch{nogood, s.not(atoms[1])})
		s.watch(atoms[1], watch{nogood, s.not(atoms[0])})
	}
}

func (s *Solver) watch(a atom, w watch) {
	list := &s.watches[s.index(a)]
	*list = append(*list, w)
}

// wakeAll visits the nogoods that watch the atoms above before, up to now.
func (s *Solver) wakeAll(before, now atom) bool {
	for a := before + 1; a <= now; a++ {
		if s.Work++; len(s.watches[s.index(a)]) > 0 && !s.wake(a) {
			return false
		}
	}
	return true
}

func (s *Solver) wake(a atom) bool {
	const visitWork = 8
	list, kept, isConsistent := s.watches[s.index(a)], 0, true
	s.Work += int64(len(list))
watches:
	for _, w := range list {
		if isConsistent && !s.holds(w.excuse) {
			s.Work += visitWork
			atoms := s.atoms(w.nogood)
			if atoms[0] == a {
				atoms[0], atoms[1] = atoms[1], a
			}
			if w.excuse = s.not(atoms[0]); !s.holds(w.excuse) {
				for i := 2; i < len(atoms); i++ {
					if other := atoms[i]; !s.holds(other) {
						atoms[1], atoms[i] = other, a
						s.watch(other, w)
						continue watches
					}
				}
				isConsistent = s.raise(event{now: w.excuse, nogood: w.nogood})
			}
		}
		list[kept] = w
		kept++
	}
	s.watches[s.index(a)] = list[:kept]
	return isConsistent
}

// purge forgets the less useful half of the nogoods. No decision may be in force.
func (s *Solver) purge() {
	const growth, lastingGlue = 300, 2
	s.logRoot()
	s.purges++
	s.nextPurge = s.Conflicts + firstPurge + growth*s.purges
	var all []int32
	for at := int32(1); int(at) < len(s.cells); at += headerSize + int32(s.cells[at+sizeCell]) {
		if !slices.ContainsFunc(s.atoms(at), func(a atom) bool { return s.holds(s.not(a)) }) {
			all = append(all, at)
		}
	}
	staleness := func(at int32) int {
		return (s.Conflicts - int(s.cells[at+usedCell]) + 500) * max(0, int(s.cells[at+glueCell])-lastingGlue)
	}
	slices.SortFunc(all, func(a, b int32) int { return cmp.Or(staleness(a)-staleness(b), int(b-a)) })
	all = all[:len(all)/2]
	slices.Sort(all)
	for i := range s.watches {
		s.watches[i] = s.watches[i][:0]
	}
	s.Work += int64(len(s.cells) + len(s.watches))
	end := int32(1)
	for _, at := range all {
		size := int32(copy(s.cells[end:], s.cells[at:at+headerSize+int32(s.cells[at+sizeCell])]))
		s.watchBoth(end)
		end += size
	}
	s.cells = s.cells[:end]
}
