package search

import (
	"bytes"
	"context"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/internal/engine/symmetry/perm"
)

// Lister returns the tight rows of a ray, by its index. They are good until the next call.
type Lister func(ray int) []int32

// Leader is the ray of an orbit whose set of tight rows is its own canonical image.
type Leader struct {
	Ray  int
	Size exact.Rat // of the orbit
}

// Sort sorts all the rays of a cone into orbits. Each worker gets a lister of its own.
func Sort(ctx context.Context, group *perm.Group, rays int, newLister func() Lister, workers int) ([]Leader, error) {
	const grain = 1024
	parts, listers := make([][]Leader, (rays+grain-1)/grain), make([]Lister, workers)
	err := par.For(ctx, workers, rays, grain, func(worker, lo, hi int) {
		if listers[worker] == nil {
			listers[worker] = newLister()
		}
		imager, part := group.NewImager(), &parts[lo/grain]
		var packed []byte
		for ray := lo; ray < hi; ray++ {
			if !group.Exceeds(1) {
				*part = append(*part, Leader{ray, group.Order})
				continue
			}
			tight := listers[worker](ray)
			if packed = perm.Pack(packed, group.Degree(), tight); bytes.Equal(packed, imager.Canonical(ctx, tight)) {
				*part = append(*part, Leader{ray, group.Order.Quo(imager.StabilizerOrder())})
			}
		}
	})
	return slices.Concat(parts...), err
}
