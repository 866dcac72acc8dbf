// Package search lists the extreme rays of a pointed cone up to a group, by adjacency decomposition: it
// walks the cone's graph, going on from only one ray of each orbit.
//
// A ray is its set of tight rows. The edges at a ray are the rays of a smaller cone, a face. A hard
// face is searched in the same way under its own linear group, and kept in a bank for when it comes again.
package search

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/engine/symmetry/perm"
	"github.com/tilecover/tilecover/internal/engine/symmetry/slack"
	"github.com/tilecover/tilecover/internal/settings"
)

// Orbit is a class of extreme rays.
type Orbit struct {
	// Tight is the canonical image of its members' sets of tight rows.
	Tight perm.Set
	Size  exact.Rat
}

// solver is what a search shares with those of its faces.
type solver struct {
	run     settings.Run
	tuning  tuning
	crew    *crew
	bank    bank
	corners sync.Pool
	// tick is called after each step, by any goroutine. An error from it ends the search.
	tick func() error
}

// Search is a search under way. Its methods may be called at the same time, but for [Search.Finish].
type Search struct {
	*solver
	frame *slack.Frame
	group *perm.Group
	// isLinear says that the group keeps the frame as it is, without scaling its rows.
	isLinear bool
	imagers  sync.Pool
	register
	probe *probe // nil until it is needed
}

// New returns a search that knows no orbit yet. The frame must have no redundant row, and the group
// must keep its cone.
func New(frame *slack.Frame, group *perm.Group, run settings.Run) *Search {
	shared := &solver{run: run, tuning: tuned, crew: newCrew(run.Workers), tick: func() error { return nil }}
	shared.corners.New = func() any { return new(slack.Corner) }
	s := shared.newSearch(frame, group)
	s.isLinear = !slices.ContainsFunc(group.Generators, func(g perm.Perm) bool { return !frame.KeptBy(g) })
	return s
}

func (shared *solver) newSearch(frame *slack.Frame, group *perm.Group) *Search {
	s := &Search{solver: shared, frame: frame, group: group, isLinear: true}
	s.imagers.New = func() any { return &classifier{Imager: group.NewImager()} }
	return s
}

// Finish explores orbits until all are known, and returns them in no set order.
func (s *Search) Finish(ctx context.Context) ([]Orbit, error) {
	for {
		batch, err := s.NextRound(ctx)
		if err != nil {
			return nil, err
		}
		if len(batch) == 0 {
			return s.orbits(), nil
		}
		if err := s.crew.each(ctx, len(batch), func(ctx context.Context, i int) error { return s.Explore(ctx, batch[i]) }); err != nil {
			return nil, err
		}
	}
}

// NextRound returns the orbits to explore next, or none once every orbit is known. They are the least
// degenerate, since the worst may never be needed.
func (s *Search) NextRound(ctx context.Context) ([]perm.Set, error) {
	for ctx.Err() == nil {
		open, explored := s.openOrbits()
		slices.SortStableFunc(open, func(a, b *entry) int { return cmp.Compare(a.rows, b.rows) })
		needed := open
		if explored > 0 {
			needed = s.withoutSpared(open)
		}
		if len(needed) == 0 && explored > 0 {
			return nil, nil
		}
		switch verdict, err := s.relax(ctx, open, needed, explored > 0); {
		case err != nil || verdict == complete:
			return nil, err
		case verdict == widened:
			continue
		}
		var batch []perm.Set
		for _, e := range needed {
			if e.rows <= max(needed[0].rows, s.frame.Rank()+s.tuning.easyExcess) {
				batch = append(batch, e.Tight)
			}
		}
		return batch, nil
	}
	return nil, context.Cause(ctx)
}

// withoutSpared leaves out the last orbits, as far as they hold fewer rays than the dimension of a slice of
// the cone. By Balinski's theorem its graph stays connected without them, so they hide no others.
func (s *Search) withoutSpared(open []*entry) []*entry {
	room := exact.Int(int64(s.frame.Rank() - 2))
	needed := make([]*entry, 0, len(open))
	for _, e := range slices.Backward(open) {
		if e.Size.Cmp(room) <= 0 {
			room = room.Sub(e.Size)
		} else {
			needed = append(needed, e)
		}
	}
	slices.Reverse(needed)
	return needed
}
