package search

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/engine"
	"github.com/tilecover/tilecover/internal/engine/symmetry/perm"
	"github.com/tilecover/tilecover/internal/engine/symmetry/slack"
)

// raysUpTo returns a ray of each orbit of a face under some of its linear symmetries. It solves the face
// under all of them, or finds it in the bank, and splits those orbits.
func (shared *solver) raysUpTo(ctx context.Context, face *slack.Frame, group perm.Generated) ([]perm.Set, error) {
	order, whole, err := face.Symmetries(ctx, nil)
	if err != nil {
		return nil, err
	}
	key, err := face.Fingerprint(ctx, order)
	if err != nil {
		return nil, err
	}
	account, isNew := shared.bank.open(key)
	if isNew {
		account.settle(shared.solve(ctx, face, whole, account, order))
	}
	rays, err := account.withdraw(ctx, shared.crew, order)
	if err != nil || whole.Order.Equal(group.Order) {
		return rays, err
	}
	small, err := perm.New(ctx, face.Rows(), group)
	if err != nil {
		return nil, err
	}
	if rays, isSplit, err := shared.split(ctx, rays, whole, small); isSplit || err != nil {
		return rays, err
	}
	orbits, err := shared.newSearch(face, small).Finish(ctx)
	return Sets(orbits), err
}

// leadersOf returns a ray of each orbit of a solved face.
func leadersOf(ctx context.Context, group *perm.Group, all engine.Result) ([]perm.Set, error) {
	var listed []int
	var tight []int32
	list := func(ray int) []int32 {
		listed, tight = all.Tight(listed[:0], ray), tight[:0]
		for _, row := range listed {
			tight = append(tight, int32(row))
		}
		return tight
	}
	leaders, err := Sort(ctx, group, len(all.Rays), func() Lister { return list }, 1)
	sets := make([]perm.Set, len(leaders))
	for i, leader := range leaders {
		sets[i] = perm.SetOf(group.Degree(), list(leader.Ray))
	}
	return sets, err
}

// Sets returns the canonical set of each orbit.
func Sets(orbits []Orbit) []perm.Set {
	sets := make([]perm.Set, len(orbits))
	for i, orbit := range orbits {
		sets[i] = orbit.Tight
	}
	return sets
}

// solve returns a ray of each orbit of a face, with its rows numbered by their places in the order.
func (shared *solver) solve(ctx context.Context, face *slack.Frame, whole perm.Generated, account *account, order perm.Perm) ([]perm.Set, error) {
	group, err := perm.New(ctx, face.Rows(), whole)
	if err != nil {
		return nil, err
	}
	saved := account.saved.mapped(order)
	if budget := share(shared.tuning.directWork, whole); budget > int64(face.Rows()) && len(saved.Explored) == 0 {
		run := shared.run.Inner(1)
		run.MaxMemory /= int64(shared.run.Workers)
		result, finished, err := engine.Try(ctx, face.Cone(), budget, run)
		if err != nil {
			return nil, err
		}
		if finished {
			rays, err := leadersOf(ctx, group, result)
			return images(order.Inverse(), rays), err
		}
	}
	s := shared.newSearch(face, group)
	if err := s.Merge(ctx, saved); err != nil {
		return nil, err
	}
	account.follow(s, order.Inverse())
	orbits, err := s.Finish(ctx)
	return images(order.Inverse(), Sets(orbits)), err
}

// split turns rays up to a group into rays up to a subgroup, unless that would take too many images.
// The orbit of a ray is covered by its images under the subgroup's cosets, or if that is less, listed.
func (shared *solver) split(ctx context.Context, rays []perm.Set, whole perm.Generated, small *perm.Group) (parts []perm.Set, isSplit bool, err error) {
	index := whole.Order.Quo(small.Order)
	isListed := make([]bool, len(rays))
	if waste := exact.Int(shared.tuning.splitWaste); index.Cmp(waste) > 0 {
		large, err := perm.New(ctx, small.Degree(), whole)
		if err != nil {
			return nil, false, err
		}
		imager := large.NewImager()
		var work, yield exact.Rat
		for i, ray := range rays {
			imager.Canonical(ctx, ray.Members(nil))
			size := whole.Order.Quo(imager.StabilizerOrder())
			isListed[i] = size.Cmp(index) <= 0
			work, yield = work.Add(exact.Min(size, index)), yield.Add(size.Quo(small.Order).Ceil())
		}
		if work.Cmp(waste.Mul(yield.Add(waste))) > 0 {
			return nil, false, context.Cause(ctx)
		}
	}
	var cosets []perm.Perm
	if slices.Contains(isListed, false) {
		if cosets, err = small.Cosets(ctx, whole.Generators); err != nil {
			return nil, false, err
		}
	}
	imager := small.NewImager()
	var members, image []int32
	for i, ray := range rays {
		seen := map[perm.Set]bool{}
		take := func(image []int32) {
			if canonical := imager.Canonical(ctx, image); !seen[perm.Set(canonical)] {
				parts = append(parts, perm.Set(canonical))
				seen[parts[len(parts)-1]] = true
			}
		}
		if members = ray.Members(members); isListed[i] {
			for _, member := range perm.Orbit(whole.Generators, ray) {
				image = member.Members(image)
				take(image)
			}
		} else {
			for _, k := range cosets {
				image = k.Map(image, members)
				take(image)
			}
		}
		if ctx.Err() != nil {
			return nil, false, context.Cause(ctx)
		}
	}
	return parts, true, nil
}
