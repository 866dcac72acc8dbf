package search

import (
	"context"
	"maps"
	"math/bits"
	"slices"
	"sync"

	"github.com/tilecover/tilecover/internal/engine/symmetry/perm"
	"github.com/tilecover/tilecover/internal/engine/symmetry/slack"
)

// edgesPerTask is how many edges of a face a worker follows at a time.
const edgesPerTask = 512

// Explore registers the neighbours of a ray's orbit, and marks it as explored.
func (s *Search) Explore(ctx context.Context, tight perm.Set) error {
	return s.explore(ctx, tight, func(*entry) {})
}

// Neighbours is [Search.Explore], and returns the orbits of the rays that are adjacent to the given one,
// sorted. Its own may be among them.
func (s *Search) Neighbours(ctx context.Context, tight perm.Set) ([]perm.Set, error) {
	var lock sync.Mutex
	met := map[perm.Set]bool{}
	err := s.explore(ctx, tight, func(e *entry) {
		lock.Lock()
		defer lock.Unlock()
		met[e.Tight] = true
	})
	return slices.Sorted(maps.Keys(met)), err
}

// explore tells meet of each neighbour at least once, from any goroutine.
func (s *Search) explore(ctx context.Context, tight perm.Set, meet func(*entry)) error {
	e, err := s.lookUp(ctx, tight)
	if err != nil {
		return err
	}
	corner := s.corners.Get().(*slack.Corner)
	defer s.corners.Put(corner)
	if err := corner.MoveTo(s.frame, e.Tight); err != nil {
		return err
	}
	stabilizer, err := s.stabilizer(ctx, e, corner.Tight())
	if err != nil {
		return err
	}
	var edges []uint64
	var areFew bool
	if e.rows <= s.frame.Rank()+s.tuning.cornerExcess {
		edges, areFew = corner.Edges(s.tuning.cornerEdges)
	}
	if areFew {
		err = s.followAll(ctx, corner, unlike(edges, stabilizer), meet)
	} else {
		err = s.followFace(ctx, e, corner.Tangent(), stabilizer, meet)
	}
	if err != nil {
		return err
	}
	s.markExplored(e)
	return s.tick()
}

// stabilizer returns linear symmetries of the edges at a ray, as permutations of its tight rows.
func (s *Search) stabilizer(ctx context.Context, e *entry, tight []int32) (perm.Generated, error) {
	if !e.isSymmetric || !s.isLinear {
		return perm.Trivial(), nil
	}
	c := s.imagers.Get().(*classifier)
	defer s.imagers.Put(c)
	c.Canonical(ctx, tight)
	// The order stays, since only the identity fixes every tight row.
	group := c.Stabilizer()
	for i, g := range group.Generators {
		group.Generators[i] = g.Restrict(tight)
	}
	return group, context.Cause(ctx)
}

// unlike is [perm.Leaders] for sets of one word, and returns their indices.
func unlike(edges []uint64, group perm.Generated) []int32 {
	if !group.Exceeds(1) {
		return perm.Identity(len(edges))
	}
	index := make(map[uint64]int32, len(edges))
	for i, edge := range edges {
		index[edge] = int32(i)
	}
	alike := perm.NewClasses(len(edges))
	for _, g := range group.Generators {
		for i, edge := range edges {
			var image uint64
			for ; edge != 0; edge &= edge - 1 {
				image |= 1 << (g[bits.TrailingZeros64(edge)] & 63)
			}
			alike.Join(int32(i), index[image])
		}
	}
	return alike.Leaders()
}

// followAll follows some of the edges that a corner has listed.
func (s *Search) followAll(ctx context.Context, corner *slack.Corner, edges []int32, meet func(*entry)) error {
	c := s.imagers.Get().(*classifier)
	defer s.imagers.Put(c)
	for _, i := range edges {
		neighbour, err := s.classify(ctx, c, corner.FollowEdge(int(i)))
		if err != nil {
			return err
		}
		meet(neighbour)
	}
	return nil
}

// edgesUpTo is raysUpTo, but first tries a nearly simplicial face with too many rows for a corner to list its edges.
func (s *Search) edgesUpTo(ctx context.Context, face *slack.Frame, stabilizer perm.Generated) ([]perm.Set, error) {
	if face.Rows() > slack.MostTight && face.Rows() <= face.Rank()+s.tuning.easyExcess {
		if edges, finished, err := s.convert(ctx, face, s.tuning.leastWork); finished || err != nil {
			return perm.Leaders(stabilizer.Generators, edges), err
		}
	}
	return s.raysUpTo(ctx, face, stabilizer)
}

// followFace finds the edges at a ray up to its stabilizer, and follows them.
func (s *Search) followFace(ctx context.Context, e *entry, face *slack.Frame, stabilizer perm.Generated, meet func(*entry)) error {
	edges, err := s.edgesUpTo(ctx, face, stabilizer)
	if err != nil {
		return err
	}
	tasks := slices.Collect(slices.Chunk(edges, edgesPerTask))
	return s.crew.each(ctx, len(tasks), func(ctx context.Context, task int) error {
		corner, c := s.corners.Get().(*slack.Corner), s.imagers.Get().(*classifier)
		defer s.corners.Put(corner)
		defer s.imagers.Put(c)
		if err := corner.MoveTo(s.frame, e.Tight); err != nil {
			return err
		}
		for _, edge := range tasks[task] {
			tight, err := corner.Follow(edge)
			if err != nil {
				return err
			}
			neighbour, err := s.classify(ctx, c, tight)
			if err != nil {
				return err
			}
			meet(neighbour)
		}
		return nil
	})
}
