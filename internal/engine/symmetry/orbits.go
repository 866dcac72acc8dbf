package symmetry

import (
	"context"
	"errors"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/internal/engine"
	"github.com/tilecover/tilecover/internal/engine/method"
	"github.com/tilecover/tilecover/internal/engine/symmetry/perm"
	"github.com/tilecover/tilecover/internal/engine/symmetry/search"
	"github.com/tilecover/tilecover/internal/engine/symmetry/slack"
	"github.com/tilecover/tilecover/internal/settings"
)

// smallOrder is the largest order of a group under which it is best to convert, and then sort the rays into orbits.
const smallOrder = 48

// Finder returns the group to use. It may be asked again once more is known of the cone.
type Finder func(context.Context, *Cone) (*Group, error)

// Orbit is a class of extreme rays.
type Orbit struct {
	// Ray is orthogonal to the cone's lines. Under a group on the coordinates it is the lexicographically greatest such member.
	Ray  intvec.Vec
	Size exact.Rat
}

// Result is a cone's lines, and its extreme rays up to a group, in no set order.
type Result struct {
	*Group
	Lines  []intvec.Vec
	Orbits []Orbit

	cone *Cone
}

// job is a call of [Orbits].
type job struct {
	find Finder
	run  settings.Run

	given *Cone // with its redundant rows
	// These two are nil until they are found.
	cone  *Cone
	group *Group
}

// Orbits lists the extreme rays of a problem up to a group.
func Orbits(ctx context.Context, problem Problem, find Finder, run settings.Run) (Result, error) {
	given, err := unreduced(ctx, problem)
	if err != nil {
		return Result{}, err
	}
	j := &job{find: find, run: run, given: given}
	var orbits []Orbit
	all, err := j.convert(ctx)
	if err == nil {
		orbits, err = j.sort(ctx, all)
	} else if errors.Is(err, errSearch) {
		orbits, err = j.search(ctx)
	}
	if err != nil {
		return Result{}, err
	}
	return Result{j.group, j.cone.lines, orbits, j.cone}, j.choose(ctx, orbits)
}

var errSearch = errors.New("the orbits are better searched")

// study finds the group without the rays, and returns errSearch if it is large.
func (j *job) study(ctx context.Context) (err error) {
	if j.cone == nil {
		if j.cone, err = j.given.reduced(ctx); err != nil {
			return err
		}
	}
	if j.group == nil {
		if j.group, err = j.find(ctx, j.cone); err != nil {
			return err
		}
	}
	if j.group.onFacets.Exceeds(smallOrder) || search.IsUnderWay(j.run) {
		return errSearch
	}
	return nil
}

// watch is told of the work of the plain run, and stops it to look for a large group. Each look waits until the
// run has worked about as long as the look takes, so that a small group costs at most as much again.
func (j *job) watch(ctx context.Context, work int64) error {
	const entriesPerWork, pairsPerWork = 8, 128
	const lowRank = 4 // up to which there are at most two rays for each row, and a search cannot gain
	rows, rank := int64(j.given.rows()), int64(j.given.rank())
	if j.group != nil {
		return j.study(ctx)
	}
	if rank <= lowRank || work < rows*rank/entriesPerWork {
		return nil
	}
	evident, err := j.given.evident(ctx)
	if err != nil || !evident.group.Exceeds(smallOrder) && work < rows*rows*rank/pairsPerWork {
		return err
	}
	return j.study(ctx)
}

// convert is the plain run, or returns errSearch.
func (j *job) convert(ctx context.Context) (all engine.Result, err error) {
	if search.IsUnderWay(j.run) {
		return all, j.study(ctx)
	}
	problem := j.given.problem
	watch := func(g method.Growth) error { return j.watch(ctx, g.Work) }
	all, err = engine.Start(ctx, engine.Task{Cone: problem.Cone, Affine: !problem.HasGenerators, Watch: watch}, j.run)
	if err == nil && all.Search != nil {
		err = j.study(ctx)
	}
	if err != nil {
		return all, err
	}
	return engine.Complete(ctx, problem.Cone, all, j.run)
}

// sort finds what is left to find of the cone and the group from all the rays, and sorts them into orbits.
func (j *job) sort(ctx context.Context, all engine.Result) (orbits []Orbit, err error) {
	if j.cone == nil {
		if j.cone, err = j.given.reducedByRays(ctx, all); err != nil {
			return nil, err
		}
	}
	if j.group == nil || j.group.isPartial {
		j.cone.solution = &solution{orbits: make([]Orbit, len(all.Rays))}
		for i, ray := range all.Rays {
			j.cone.solution.orbits[i] = Orbit{ray, exact.Int(1)}
		}
		if j.group, err = j.find(ctx, j.cone); err != nil {
			return nil, err
		}
	}
	return j.cone.sort(ctx, all, j.group, j.run.Workers)
}

// NewSearch returns a search of the cone under a group, and the space that turns its sets of rows into vectors.
func (c *Cone) NewSearch(ctx context.Context, group *Group, run settings.Run) (*search.Search, *slack.Space, error) {
	space, err := c.slacks(ctx)
	if err != nil {
		return nil, nil, err
	}
	chain, err := perm.New(ctx, c.rows(), group.onFacets)
	if err != nil {
		return nil, nil, err
	}
	return search.New(space.Scaled(group.scale[:c.rows()]), chain, run), space, nil
}

// search finds the orbits by adjacency decomposition.
func (j *job) search(ctx context.Context) ([]Orbit, error) {
	s, space, err := j.cone.NewSearch(ctx, j.group, j.run)
	if err != nil {
		return nil, err
	}
	found, rays, err := s.Run(ctx, j.cone.pointed, space)
	if err == nil && j.group.isPartial {
		found, rays, err = j.regroup(ctx, found, rays)
	}
	return paired(found, rays), err
}

func paired(found []search.Orbit, rays []intvec.Vec) []Orbit {
	orbits := make([]Orbit, len(rays))
	for i, ray := range rays {
		orbits[i] = Orbit{ray, found[i].Size}
	}
	return orbits
}

// regroup finds the whole group from the orbits of a part of it, and joins them.
func (j *job) regroup(ctx context.Context, parts []search.Orbit, rays []intvec.Vec) (_ []search.Orbit, _ []intvec.Vec, err error) {
	j.cone.solution = &solution{orbits: paired(parts, rays), scale: j.group.scale, symmetries: j.group.onFacets.Generators}
	if j.group, err = j.find(ctx, j.cone); err != nil {
		return nil, nil, err
	}
	s, space, err := j.cone.NewSearch(ctx, j.group, j.run.Inner(j.run.Workers))
	if err != nil {
		return nil, nil, err
	}
	if err := s.Merge(ctx, search.Frontier{Explored: search.Sets(parts)}); err != nil {
		return nil, nil, err
	}
	return s.Run(ctx, j.cone.pointed, space)
}

// choose moves each ray to the member of its orbit that users are to see.
func (j *job) choose(ctx context.Context, orbits []Orbit) error {
	if j.group.coordinates == nil || !j.group.onFacets.Exceeds(1) {
		return nil
	}
	return par.For(ctx, j.run.Workers, len(orbits), 64, func(_, lo, hi int) {
		for i := lo; i < hi; i++ {
			orbits[i].Ray = j.group.coordinates.Canonical(ctx, orbits[i].Ray)
		}
	})
}
