package search

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/engine/symmetry/perm"
)

// split turns rays up to a group into rays up to a subgroup, unless that would take too many images.
// The orbit of a ray is covered by its images under the subgroup's cosets, or if that is less work, listed.
func (shared *solver) split(ctx context.Context, rays []perm.Set, whole perm.Generated, small *perm.Group) (parts []perm.Set, isSplit bool, err error) {
	index, waste := whole.Order.Quo(small.Order), exact.Int(shared.tuning.splitWaste)
	isListed := make([]bool, len(rays))
	if index.Cmp(waste) > 0 {
		sizes, err := orbitSizes(ctx, rays, whole, small.Degree())
		if err != nil {
			return nil, false, err
		}
		var work, yield exact.Rat
		for i, size := range sizes {
			isListed[i] = size.Cmp(index) <= 0
			work, yield = work.Add(exact.Min(size, index)), yield.Add(size.Quo(small.Order).Ceil())
		}
		if work.Cmp(waste.Mul(yield.Add(waste))) > 0 {
			return nil, false, nil
		}
	}
	var cosets []perm.Perm
	if slices.Contains(isListed, false) {
		if cosets, err = small.Cosets(ctx, whole.Generators); err != nil {
			return nil, false, err
		}
	}
	imager := small.NewImager()
	for i := 0; i < len(rays) && ctx.Err() == nil; i++ {
		if isListed[i] {
			parts = append(parts, perm.Leaders(small.Generators, perm.Orbit(whole.Generators, rays[i]))...)
			continue
		}
		moved := make([]perm.Set, len(cosets))
		members, image := rays[i].Members(nil), []int32(nil)
		for k, coset := range cosets {
			image = coset.Map(image, members)
			moved[k] = perm.Set(imager.Canonical(ctx, image))
		}
		slices.Sort(moved)
		parts = append(parts, slices.Compact(moved)...)
	}
	return parts, true, context.Cause(ctx)
}

func orbitSizes(ctx context.Context, rays []perm.Set, generated perm.Generated, rows int) ([]exact.Rat, error) {
	group, err := perm.New(ctx, rows, generated)
	if err != nil {
		return nil, err
	}
	imager, sizes := group.NewImager(), make([]exact.Rat, len(rays))
	for i, ray := range rays {
		imager.Canonical(ctx, ray.Members(nil))
		sizes[i] = group.Order.Quo(imager.StabilizerOrder())
	}
	return sizes, context.Cause(ctx)
}
