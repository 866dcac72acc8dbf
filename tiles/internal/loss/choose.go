package loss

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/exact"
)

// Top returns the numbers of up to n ≥ 1 points, in order, whose loss is as small as the search finds.
func (f *Field) Top(ctx context.Context, n int) ([]int, Worst, error) {
	s := newSearch(f)
	s.grow(ctx, n, 1-tolerance)
	members, worst, err := f.settle(ctx, s.tighten(ctx))
	for err == nil && len(members) < n && worst.Loss.Sign() > 0 { // less than floating point sees
		members, worst, err = f.settle(ctx, append(members, worst.point))
	}
	return members, worst, err
}

// Within returns the numbers of as few points as the search finds, in order, whose loss is at most the limit.
func (f *Field) Within(ctx context.Context, limit exact.Rat) ([]int, Worst, error) {
	s := newSearch(f)
	s.goal = 1 - limit.Float64() - tolerance
	s.grow(ctx, len(f.points), s.goal)
	s.restore(s.shorten(ctx))
	members, worst, err := f.settle(ctx, s.tighten(ctx))
	for err == nil && worst.Loss.Cmp(limit) > 0 { // by less than floating point sees
		members, worst, err = f.settle(ctx, append(members, worst.point))
	}
	return members, worst, err
}

// settle sorts and measures a table that the search proposes.
func (f *Field) settle(ctx context.Context, members []int) ([]int, Worst, error) {
	slices.Sort(members)
	table := make([]profile, len(members))
	for i, t := range members {
		table[i] = f.points[t]
	}
	worst, err := f.measure(ctx, table)
	return members, worst, err
}

// grow adds the point of which the table keeps least, until it has n members or keeps the given share.
func (s *search) grow(ctx context.Context, n int, share float64) {
	for s.add(0); len(s.members) < n && ctx.Err() == nil; {
		v := s.weakest()
		if s.known[v].share >= share || s.isMember[v] {
			return
		}
		s.add(v)
	}
}

// tighten returns the best table of the present length: each one found sets a higher goal for the next.
func (s *search) tighten(ctx context.Context) []int {
	for s.game.work = 0; ; {
		best, share := slices.Clone(s.members), s.known[s.weakest()].share
		if share < s.goal-tolerance { // rounding has misled the search; a goal never falls
			return best
		}
		if s.raise(max(s.goal, share) + 100*tolerance); s.goal >= 1 || !s.reach(ctx) {
			return best
		}
	}
}

// shorten returns the shortest table that meets the goal: each one found loses a member for the next.
func (s *search) shorten(ctx context.Context) []int {
	for s.game.work = 0; ; {
		best := slices.Clone(s.members)
		if len(best) == 1 {
			return best
		}
		if s.remove(s.leastNeeded(-1)); !s.reach(ctx) {
			return best
		}
	}
}

func (s *search) restore(members []int) {
	for len(s.members) > 0 {
		s.remove(s.members[0])
	}
	for _, t := range members {
		s.add(t)
	}
}
