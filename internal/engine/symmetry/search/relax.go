package search

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/engine/symmetry/perm"
	"github.com/tilecover/tilecover/internal/engine/symmetry/slack"
)

// This file spares a search its worst orbits when they hold too many rays for Balinski's theorem.
//
// Take the open rays as the rows of a dual cone, the relaxation. An unknown ray u is no sum of open ones, so
// it is negative on some extreme ray x of the relaxation, and x is none of the cone's own rows. The rays that
// are negative on x make a connected graph without an open one, which any ray that is zero on x adjoins.
// So if an explored ray is not positive on x, u cannot be unknown. That is checked for each x, up to the group.

// verdict is what a look at the relaxation shows.
type verdict int

const (
	undecided verdict = iota
	widened           // a new orbit was found
	complete          // every orbit is known
)

// relax looks at the relaxation if that promises to be easier than exploring the needed orbits, and
// finds the first orbit if none is known.
func (s *Search) relax(ctx context.Context, open, needed []*entry, anyExplored bool) (verdict, error) {
	if len(open) == 0 {
		return s.findFirst(ctx)
	}
	if !s.isLinear || needed[0].rows < s.frame.Rank()+s.tuning.relaxExcess {
		return undecided, nil
	}
	var count exact.Rat
	for _, e := range open {
		count = count.Add(e.Size)
	}
	if most := min(s.frame.Rows()-1, needed[0].rows*s.tuning.relaxPercent/100); count.Cmp(exact.Int(int64(most))) > 0 {
		return undecided, nil
	}
	r, err := s.newRelaxation(open)
	if err != nil {
		return undecided, err
	}
	lines, err := intvec.Kernel(ctx, r.cone.Dim, r.cone.Inequalities)
	switch {
	case err != nil:
		return undecided, err
	case len(lines) == 0:
		return s.checkRays(ctx, r)
	case anyExplored && len(lines) > 1: // Balinski's proof needs no more
		return complete, nil
	case anyExplored:
		return undecided, nil
	}
	// The first orbit to be explored should be a choice among several.
	for _, x := range []intvec.Vec{lines[0], lines[0].Neg()} {
		if e, err := s.findNegative(ctx, x); e != nil || err != nil {
			return widened, err
		}
	}
	return undecided, nil
}

// relaxation is the cone whose rows are the open rays.
type relaxation struct {
	cone  intvec.Cone
	group perm.Generated
	// ownRows has, for each row of the searched cone, the open rays that are tight on it.
	ownRows map[perm.Set]bool
}

func (s *Search) newRelaxation(open []*entry) (*relaxation, error) {
	var rays []perm.Set
	for _, e := range open {
		rays = append(rays, perm.Orbit(s.group.Generators, e.Tight)...)
	}
	slices.Sort(rays)
	r := &relaxation{cone: intvec.Cone{Dim: s.frame.Rank()}, group: perm.Generated{Order: s.group.Order}, ownRows: map[perm.Set]bool{}}
	corner := s.corners.Get().(*slack.Corner)
	defer s.corners.Put(corner)
	tightOn := make([][]int32, s.frame.Rows())
	for i, ray := range rays {
		if err := corner.MoveTo(s.frame, ray); err != nil {
			return nil, err
		}
		r.cone.Inequalities = append(r.cone.Inequalities, s.frame.Coordinates(corner.Slacks()))
		for _, row := range corner.Tight() {
			tightOn[row] = append(tightOn[row], int32(i))
		}
	}
	for _, members := range tightOn {
		r.ownRows[perm.SetOf(len(rays), members)] = true
	}
	for _, g := range s.group.Generators {
		action := make(perm.Perm, len(rays))
		for i, ray := range rays {
			image, _ := slices.BinarySearch(rays, g.Image(ray))
			action[i] = int32(image)
		}
		r.group.Generators = append(r.group.Generators, action)
	}
	return r, nil
}

// checkRays goes through the extreme rays of a pointed relaxation.
func (s *Search) checkRays(ctx context.Context, r *relaxation) (verdict, error) {
	space, err := slack.New(ctx, r.cone)
	if err != nil {
		return undecided, err
	}
	rays, err := s.raysUpTo(ctx, space.Frame, r.group)
	if err != nil {
		return undecided, err
	}
	corner := s.corners.Get().(*slack.Corner)
	defer s.corners.Put(corner)
	for _, ray := range rays {
		if r.ownRows[ray] {
			continue
		}
		x, err := space.Vector(corner, ray)
		if err != nil {
			return undecided, err
		}
		if s.probe.isCutByExplored(x) {
			continue
		}
		e, err := s.findNegative(ctx, x)
		switch {
		case err != nil:
			return undecided, err
		case e == nil: // x would be in the cone of the rows, and so one of them
			return undecided, slack.ErrNoRay
		case !s.isExplored(e):
			return widened, nil
		}
	}
	return complete, nil
}
