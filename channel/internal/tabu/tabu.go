// Package tabu fits calls into a fixed span by a tabu search with learnt weights.
//
// Two calls that are too close cost their pair's weight times a step, which is the same for all, plus the
// channels that they lack. The step makes the search prefer few conflicts, and the slope shows it the way
// out of each. A table holds what every call would cost on every channel, so that each move can be the best
// of all. Where none gains, the pairs in conflict grow heavier; weights fade, so that only hard pairs stay heavy.
package tabu

import (
	"cmp"
	"math/rand/v2"
	"slices"
)

// Pair is two different calls, and by how many channels they must differ: from 1 to [MaxSeparation].
type Pair struct{ A, B, Separation int32 }

// MaxSeparation keeps moves cheap, and costs within 32 bits.
const MaxSeparation = 128

// absent is the channel of a call that has none, and is near no other.
const absent = -2 * MaxSeparation

// Tuning.
const (
	// Weights fade by a quarter after so many have grown.
	fadeEvery = 3000
	// A call may not return to the channel that it left for up to so many moves.
	tenure = 5
	// stepPercent is the step as a share of the mean separation.
	stepPercent = 160
	// A move is the best for the calls of at most so many conflicts.
	mostConflicts = 32
)

// search is one state, with the weights and the table of costs.
type search struct {
	rng         *rand.Rand
	top, stride int
	margin      int
	stepCost    int32
	costs       []int32 // by call and channel; see [search.row]
	shapes      []int32 // for each separation, what a pair of weight 1 costs by distance
	arcs        []arc   // by call; each pair is here twice
	first       []int32 // by call, its first arc, and then their number
	channel     []int32
	calls       []history
	blame       []int64 // by call, how often its pairs have grown heavier

	conflicts []int32 // for each pair in conflict, the first of its arcs
	heavy     []int32 // the same for the pairs with a weight above 1
	faults    int     // the conflicts, and the channels that they lack
	moves     int64
	grown     int
}

// arc is a pair as one of its calls sees it.
type arc struct {
	// From a call on channel c, the other's costs have shapes[shape:][:width] times the weight at cell+c.
	cell, shape, width, weight int32

	to, separation, twin int32
	conflict             int32 // its index among the conflicts, if it is there
}

// history is what a call remembers.
type history struct {
	left             int32 // the channel that it was on before
	barred, lookedAt int64 // the moves until which it cannot return there, and in which it was last weighed
}

func newSearch(channels []int32, pairs []Pair, rng *rand.Rand) *search {
	s := &search{rng: rng, top: int(slices.Max(channels)), channel: slices.Clone(channels), calls: make([]history, len(channels))}
	s.blame = make([]int64, len(channels))
	pairs = slices.Clone(pairs)
	// Arcs in order of width make the loops over them predictable.
	slices.SortStableFunc(pairs, func(p, q Pair) int { return cmp.Compare(p.Separation, q.Separation) })
	s.first = make([]int32, len(channels)+1)
	total := 0
	for _, p := range pairs {
		s.first[p.A+1]++
		s.first[p.B+1]++
		s.margin, total = int(p.Separation), total+int(p.Separation)
	}
	for i := range channels {
		s.first[i+1] += s.first[i]
	}
	s.stride = s.top + 1 + s.margin
	s.costs = make([]int32, len(channels)*s.stride+s.margin+lanes)
	s.stepCost = int32(total * stepPercent / max(1, 100*len(pairs)))
	shapeOf := s.makeShapes()
	s.arcs = make([]arc, 2*len(pairs))
	next := slices.Clone(s.first)
	for _, p := range pairs {
		towards := func(to int32) arc {
			cell := to*int32(s.stride) + int32(s.margin) + 1 - p.Separation
			return arc{cell: cell, shape: shapeOf[p.Separation], width: 2*p.Separation - 1, weight: 1, to: to, separation: p.Separation, twin: next[to]}
		}
		s.arcs[next[p.A]], s.arcs[next[p.B]] = towards(p.B), towards(p.A)
		if isNear(channels[p.A], channels[p.B], p.Separation) {
			s.addConflict(next[p.A])
			s.faults += fault(channels[p.A], channels[p.B], p.Separation)
		}
		next[p.A]++
		next[p.B]++
	}
	for i, c := range channels {
		addTents(s.costs[c:], s.shapes, s.arcsOf(int32(i)), 1)
	}
	return s
}

// makeShapes returns where each separation's shape starts. Zeros fill each up to whole vectors.
func (s *search) makeShapes() []int32 {
	starts := make([]int32, s.margin+1)
	for separation := int32(1); int(separation) <= s.margin; separation++ {
		starts[separation] = int32(len(s.shapes))
		for distance := 1 - separation; distance < separation; distance++ {
			s.shapes = append(s.shapes, s.stepCost+separation-max(distance, -distance))
		}
		s.shapes = append(s.shapes, make([]int32, -len(s.shapes)&(lanes-1))...)
	}
	return starts
}

func isNear(x, y, separation int32) bool { return uint32(x-y+separation-1) < uint32(2*separation-1) }

// fault is what a pair in conflict counts, whatever its weight.
func fault(x, y, separation int32) int { return int(1 + separation - max(x-y, y-x)) }

// row returns a call's costs by channel. Rows are a margin apart, so that no shape needs clipping.
func (s *search) row(i int32) []int32 { return s.costs[int(i)*s.stride+s.margin:][:s.top+1] }

func (s *search) arcsOf(i int32) []arc { return s.arcs[s.first[i]:s.first[i+1]] }

// confine lowers the top, pressing the calls in at one end or the other.
func (s *search) confine(top int) {
	mirror, channels := s.rng.IntN(2) == 0, slices.Clone(s.channel)
	for i, c := range channels {
		if mirror {
			c = int32(s.top) - c
		}
		channels[i] = min(c, int32(top))
	}
	s.jump(channels)
	s.top = top
}

// jump moves all calls, and keeps the weights.
func (s *search) jump(channels []int32) {
	for i, c := range channels {
		if s.calls[i].barred = 0; c != s.channel[i] {
			s.move(int32(i), c)
		}
	}
}
