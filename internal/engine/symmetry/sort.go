package symmetry

import (
	"bytes"
	"context"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/internal/engine"
	"github.com/tilecover/tilecover/internal/engine/symmetry/perm"
)

// sort sorts all the rays of the problem into orbits. Each has one ray whose set of tight facets is its own
// canonical image, so that no list of the orbits met is needed.
func (c *Cone) sort(ctx context.Context, all engine.Result, group *Group, workers int) ([]Orbit, error) {
	const grain = 1024
	chain, err := perm.New(ctx, c.rows(), group.onFacets)
	if err != nil {
		return nil, err
	}
	parts, lines := make([][]Orbit, (len(all.Rays)+grain-1)/grain), intvec.Orthogonal(c.lines)
	err = par.For(ctx, workers, len(all.Rays), grain, func(_, lo, hi int) {
		imager, facetsAt, part := chain.NewImager(), c.tightFacets(all), []Orbit(nil)
		var scratch intvec.Scratch
		var packed []byte
		for ray := lo; ray < hi; ray++ {
			size := chain.Order
			if chain.Exceeds(1) {
				tight := facetsAt(ray)
				if packed = perm.Pack(packed, c.rows(), tight); !bytes.Equal(packed, imager.Canonical(ctx, tight)) {
					continue
				}
				size = size.Quo(imager.StabilizerOrder())
			}
			part = append(part, Orbit{lines.Reduce(all.Rays[ray], &scratch), size})
		}
		parts[lo/grain] = part
	})
	return slices.Concat(parts...), err
}
