package search

import (
	"context"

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
	saved, places := account.saved.mapped(order), order.Inverse()
	if len(saved.Explored) == 0 {
		rays, finished, err := shared.convert(ctx, face, shared.tuning.budget(whole))
		if finished || err != nil {
			return images(places, perm.Leaders(whole.Generators, rays)), err
		}
	}
	group, err := perm.New(ctx, face.Rows(), whole)
	if err != nil {
		return nil, err
	}
	s := shared.newSearch(face, group)
	if err := s.Merge(ctx, saved); err != nil {
		return nil, err
	}
	account.follow(s, places)
	orbits, err := s.Finish(ctx)
	return images(places, Sets(orbits)), err
}

// convert lists all the rays of a face by double description, unless that takes more than the budget.
func (shared *solver) convert(ctx context.Context, face *slack.Frame, budget int64) (rays []perm.Set, finished bool, err error) {
	run := shared.run.Inner(1)
	run.MaxMemory /= int64(shared.run.Workers)
	for shared.crew.hire() {
		run.Workers++
	}
	defer shared.crew.release(run.Workers - 1)
	all, finished, err := engine.Try(ctx, face.Cone(), budget, run)
	var listed []int
	var tight []int32
	for ray := range all.Rays {
		listed, tight = all.Tight(listed[:0], ray), tight[:0]
		for _, row := range listed {
			tight = append(tight, int32(row))
		}
		rays = append(rays, perm.SetOf(face.Rows(), tight))
	}
	return rays, finished, err
}
