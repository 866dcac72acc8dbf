package loss

import (
	"context"
	"math/rand/v2"
	"slices"
)

// The search counts its work, so that the result does not depend on the machine.
const (
	// maxWork is the budget of one stage, in steps of an inner loop: a second or two.
	maxWork = 1_000_000_000
	// A goal is given up after patience exchanges for each point of the field, or after maxPatience.
	patience    = 20
	maxPatience = 10_000
	// trialsPerScan is how many failures are collected from one table.
	trialsPerScan = 4
)

// trial is demands at which some table fell short of the goal.
type trial struct {
	demands []weighted // scaled so that the best point gets 1
	passing []int32    // the points that meet the goal there
	passed  int        // how many of them are members
	sum     int        // of the numbers of those members: the member itself, if it is alone
	weight  int
}

// search looks for a table that keeps a given share of every point. That is a covering problem with a
// constraint for all demands. It is solved for the trials so far by exchanges, in which a trial gains weight
// while it is failed; a table that passes them all is scanned for new ones.
type search struct {
	*Field
	game     game
	goal     float64
	members  []int
	isMember []bool
	known    []outcome // by point; its share is a lower bound while its mixture is in the table
	trials   []trial
	moved    []int // by point, the exchange in which it last came or went
	clock    int
	scanned  int // the point at which the last scan stopped
	score    []int
	values   []float64
	random   *rand.Rand
}

func newSearch(f *Field) *search {
	n := len(f.points)
	return &search{
		Field: f, isMember: make([]bool, n), known: make([]outcome, n), moved: make([]int, n), score: make([]int, n),
		values: make([]float64, n), random: rand.New(rand.NewPCG(1, 1)),
	}
}

// keeps reports whether the table keeps more than the given share of point v. If not, known[v] is up to date.
func (s *search) keeps(v int, share float64) bool {
	s.game.work += 10
	hasLeft := func(m weighted) bool { return !s.isMember[m.index] }
	if s.known[v].share <= share || slices.ContainsFunc(s.known[v].mixture, hasLeft) {
		s.known[v] = s.game.play(s.Field, v, s.rough, s.members)
		s.game.work += 300
	}
	return s.known[v].share > share
}

// weakest returns the point of which the table keeps least.
func (s *search) weakest() int {
	weakest := 0
	for v := range s.known { // a good guess spares most of the games
		if s.known[v].share < s.known[weakest].share {
			weakest = v
		}
	}
	s.known[weakest] = s.game.play(s.Field, weakest, s.rough, s.members)
	for v := range s.known {
		if least := s.known[weakest].share; !s.keeps(v, least) && s.known[v].share < least {
			weakest = v
		}
	}
	return weakest
}

// reach exchanges members until the table meets the goal, and reports whether it got there.
func (s *search) reach(ctx context.Context) bool {
	var failed []*trial
	for range min(patience*len(s.points), maxPatience) {
		if s.game.work > maxWork || ctx.Err() != nil {
			break
		}
		failed = failed[:0]
		for i := range s.trials {
			if s.trials[i].passed == 0 {
				failed = append(failed, &s.trials[i])
			}
		}
		if len(failed) > 0 {
			s.exchange(failed)
		} else if s.scan() {
			return true
		}
	}
	return false
}

// scan reports whether the table meets the goal, and if not adds trials that it fails.
func (s *search) scan() bool {
	found := 0
	for range s.points {
		if s.scanned = (s.scanned + 1) % len(s.points); s.keeps(s.scanned, s.goal) {
			continue
		}
		s.addTrial(s.known[s.scanned].demands)
		if found++; found == trialsPerScan {
			break
		}
		s.scanned += s.random.IntN(len(s.points)/trialsPerScan + 1) // neighbours fail at much the same demands
	}
	return found == 0
}

func (s *search) addTrial(demands []weighted) {
	clear(s.values)
	for _, d := range demands {
		for v, sum := range s.rough[d.index] {
			s.values[v] += float64(d.weight * sum)
		}
	}
	t, best := trial{weight: 1}, slices.Max(s.values)
	for _, d := range demands {
		t.demands = append(t.demands, weighted{d.index, d.weight / best})
	}
	for v, value := range s.values {
		if value > (s.goal-tolerance)*best {
			t.passing = append(t.passing, int32(v))
		}
	}
	s.sift(&t)
	s.trials = append(s.trials, t)
	s.game.work += len(s.values) * (2 + len(demands))
}

func (s *search) passes(t *trial, v int) bool {
	value := 0.0
	for _, d := range t.demands {
		value += float64(d.weight * s.rough[d.index][v])
	}
	return value > s.goal
}

// sift drops the points that do not pass a trial, and counts the members that do.
func (s *search) sift(t *trial) {
	s.game.work += len(t.passing) * (2 + len(t.demands))
	t.passing = slices.DeleteFunc(t.passing, func(v int32) bool { return !s.passes(t, int(v)) })
	t.passed, t.sum = 0, 0
	for _, v := range t.passing {
		if s.isMember[v] {
			t.passed, t.sum = t.passed+1, t.sum+int(v)
		}
	}
}

// raise sets a higher goal.
func (s *search) raise(goal float64) {
	s.goal = goal
	for i := range s.trials {
		s.sift(&s.trials[i])
	}
}

// exchange brings in a point that passes one failed trial and the greatest weight of the others, and
// then drops the member that is needed least.
func (s *search) exchange(failed []*trial) {
	const rest = 3 // exchanges for which a point stays out
	s.clock++
	clear(s.score)
	for _, t := range failed {
		t.weight++
		for _, v := range t.passing {
			s.score[v] += t.weight
		}
		s.game.work += len(t.passing)
	}
	candidates, best := failed[s.random.IntN(len(failed))].passing, -1
	for _, candidate := range candidates {
		v := int(candidate)
		if s.moved[v] > 0 && s.clock-s.moved[v] <= rest {
			continue
		}
		if best < 0 || s.score[v] > s.score[best] || s.score[v] == s.score[best] && s.moved[v] < s.moved[best] {
			best = v
		}
	}
	if s.game.work += len(s.score)/4 + 2*len(candidates); best >= 0 {
		s.add(best)
		s.remove(s.leastNeeded(best))
	}
}

// leastNeeded returns the member, other than the one spared, that alone passes the least weight of trials.
func (s *search) leastNeeded(spared int) int {
	for _, v := range s.members {
		s.score[v] = 0
	}
	for i := range s.trials {
		if t := &s.trials[i]; t.passed == 1 {
			s.score[t.sum] += t.weight
		}
	}
	least := -1
	for _, v := range s.members {
		if v != spared && (least < 0 || s.score[v] < s.score[least] || s.score[v] == s.score[least] && s.moved[v] < s.moved[least]) {
			least = v
		}
	}
	return least
}

func (s *search) add(v int) {
	s.members = append(s.members, v)
	s.move(v, +1)
}

func (s *search) remove(v int) {
	s.members = slices.DeleteFunc(s.members, func(t int) bool { return t == v })
	s.move(v, -1)
}

func (s *search) move(v, change int) {
	s.isMember[v], s.moved[v] = change > 0, s.clock
	for i := range s.trials {
		if t := &s.trials[i]; s.passes(t, v) {
			t.passed, t.sum = t.passed+change, t.sum+change*v
		}
	}
	s.game.work += 10 * len(s.trials)
}
