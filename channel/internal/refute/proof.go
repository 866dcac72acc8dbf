package refute

import (
	"encoding/binary"
	"slices"
)

// Proof returns what the verdict [Impossible] rests on: some nodes, ascending and with the first among
// them, and the lemmas about their calls in the form that package verify reads.
func (s *Solver) Proof() (nodes []int, lemmas []byte) {
	hasNode, hasLemma := s.trace()
	shifts := make([]int32, len(s.nodeOf)) // by call: how many before it are left out
	var dropped int32
	for c, v := range s.nodeOf {
		if shifts[c] = dropped; !hasNode[v] {
			dropped++
		} else if c == 0 || s.nodeOf[c-1] != v {
			nodes = append(nodes, v)
		}
	}
	numbers, count := make([]int32, len(hasLemma)), int32(0)
	var values []int32
	for i := range hasLemma {
		if !hasLemma[i] {
			continue
		}
		atoms, hints := s.log.lemma(i)
		values = values[:0]
		for _, a := range atoms {
			values = append(values, s.index(a-atLeast(2*shifts[a.side()/2], 0)))
		}
		lemmas, values = appendSteps(lemmas, values), values[:0]
		for _, hint := range hints {
			if hint >= 0 {
				values = append(values, count-numbers[hint])
			}
		}
		lemmas, numbers[i] = appendSteps(lemmas, values), count
		count++
	}
	return nodes, lemmas
}

// appendSteps writes the number of some different positive values, and the steps from 0 up through them.
func appendSteps(to []byte, values []int32) []byte {
	slices.Sort(values)
	to = binary.AppendUvarint(to, uint64(len(values)))
	var before int32
	for _, value := range values {
		to, before = binary.AppendUvarint(to, uint64(value-before)), value
	}
	return to
}

// trace follows the hints back from the last conflict. A node brings along the reasons for all bounds
// that its calls had before any decision, as lemmas use those without a hint.
func (s *Solver) trace() (hasNode, hasLemma []bool) {
	hasNode, hasLemma = make([]bool, s.nodeOf[len(s.nodeOf)-1]+1), make([]bool, len(s.log.ends))
	reasons := make([][]int32, len(hasNode))
	for at, hint := range s.log.roots {
		v := s.nodeOf[s.trail[at].now.side()/2]
		reasons[v] = append(reasons[v], hint)
	}
	for todo := []int32{callHint(0), callHint(s.trail[len(s.trail)-1].now.side())}; len(todo) > 0; {
		hint := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; hint < 0 {
			v := s.nodeOf[^hint]
			hasNode[v], todo, reasons[v] = true, append(todo, reasons[v]...), nil
		} else if !hasLemma[hint] {
			atoms, hints := s.log.lemma(int(hint))
			hasLemma[hint], todo = true, append(todo, hints...)
			for _, a := range atoms {
				todo = append(todo, callHint(a.side()))
			}
		}
	}
	return hasNode, hasLemma
}
