// Package faces finds the graph of a cone and counts its faces, from which rays lie on which facets.
// It is combinatorial but for one exact sort.
package faces

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/internal/engine/method"
	"github.com/tilecover/tilecover/internal/settings"
)

// Cone is a cone by both its descriptions. Its lines are divided out.
type Cone struct {
	rays, facets side
	// rank is the dimension. Below 2, no facet is listed.
	rank int
	// dim is that of the space, and lines that of the subspace in the cone.
	dim, lines int
	run        settings.Run
}

// side is the rays of a cone, or its facets, which are the rays of its dual.
type side struct {
	vecs []intvec.Vec
	// modulo spans the lines, or the equations.
	modulo []intvec.Vec
	// meets has, for each, those of the other side that it is incident to.
	meets []Set
}

// New returns the cone of a whole result, with its rays in the same order.
func New(ctx context.Context, cone intvec.Cone, solved method.Result, run settings.Run) (*Cone, error) {
	c := &Cone{
		rays:   side{solved.Rays, solved.Lines, make([]Set, len(solved.Rays))},
		facets: side{vecs: cone.Inequalities, modulo: cone.Equations},
		dim:    cone.Dim, lines: len(solved.Lines), run: run,
	}
	ctx, used := newBudget(ctx, run)
	defer used.stop(nil)
	err := par.For(ctx, run.Workers, len(solved.Rays), 256, func(_, lo, hi int) {
		var tight []int
		var room shelf
		for ray := lo; ray < hi; ray++ {
			tight = solved.Tight(tight[:0], ray)
			slices.Sort(tight)
			for _, row := range slices.Compact(tight) {
				room.add(int32(row))
			}
			c.rays.meets[ray] = room.take()
			used.spend(bytesPerIncidence * len(tight))
		}
	})
	if err != nil {
		return nil, err
	}
	return c, c.reduce(ctx)
}

// reduce keeps one inequality for each facet. An engine may list a redundant one on only some of its
// rays, but those still lie within a facet.
func (c *Cone) reduce(ctx context.Context) error {
	given, rays := c.facets, len(c.rays.vecs)
	given.meets = transpose(c.rays.meets, len(given.vecs))
	c.facets = side{modulo: slices.Clone(given.modulo)}
	for row, on := range given.meets {
		if len(on) == rays {
			c.facets.modulo, given.meets[row] = append(c.facets.modulo, given.vecs[row]), nil
		}
	}
	for _, row := range maximal(ctx, given.meets, rays) {
		if len(given.meets[row]) > 0 {
			c.facets.vecs, c.facets.meets = append(c.facets.vecs, given.vecs[row]), append(c.facets.meets, given.meets[row])
		}
	}
	c.rays.meets = transpose(c.facets.meets, rays)
	if ctx.Err() == nil {
		c.rank = c.height()
	}
	return context.Cause(ctx)
}

// height is the length of a chain of faces, each a facet of the one before: its largest part on a facet of the cone.
func (c *Cone) height() int {
	if len(c.rays.vecs) < 2 {
		return len(c.rays.vecs)
	}
	face, height := c.facets.meets[0], 2
	shared := make([]int, len(c.facets.vecs))
	for ; len(face) > 1; height++ {
		clear(shared)
		for _, ray := range face {
			for _, facet := range c.rays.meets[ray] {
				shared[facet]++
			}
		}
		best, most := 0, 0
		for facet, count := range shared {
			if most < count && count < len(face) {
				best, most = facet, count
			}
		}
		face = appendCommon(nil, face, c.facets.meets[best])
	}
	return height
}

// dual swaps the rays and the facets.
func (c *Cone) dual() *Cone {
	return &Cone{rays: c.facets, facets: c.rays, rank: c.rank, dim: c.dim, lines: c.dim - c.lines - c.rank, run: c.run}
}

// farFace returns the face in y₀ = 0 of a cone in y₀ ≥ 0.
func (c *Cone) farFace(ctx context.Context) (*Cone, error) {
	face := *c
	face.rays = side{modulo: c.rays.modulo}
	for ray, v := range c.rays.vecs {
		if v.Sign(0) == 0 {
			face.rays.vecs, face.rays.meets = append(face.rays.vecs, v), append(face.rays.meets, c.rays.meets[ray])
		}
	}
	return &face, face.reduce(ctx)
}

// isSimple reports whether a ray is on no more facets than it must be.
func (c *Cone) isSimple(ray int32) bool { return len(c.rays.meets[ray]) == c.rank-1 }
