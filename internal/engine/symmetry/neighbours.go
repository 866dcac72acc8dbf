package symmetry

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/internal/engine"
	"github.com/tilecover/tilecover/internal/settings"
)

// neighbours returns the canonical form of every ray adjacent to one of the batch.
func (d *decomposition) neighbours(ctx context.Context, batch []*openOrbit) ([]intvec.Vec, error) {
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	// The orbits that are explored at the same time share the workers and the memory.
	atOnce := min(len(batch), d.run.Workers)
	inner := d.run.Inner(d.run.Workers / atOnce)
	inner.MaxMemory /= int64(atOnce)
	found := make([][]intvec.Vec, len(batch))
	err := par.For(ctx, d.run.Workers, len(batch), 1, func(_, i, _ int) {
		orbit := batch[i]
		directions, err := d.edges(ctx, orbit, inner)
		if err == nil {
			found[i], err = d.follow(ctx, orbit.Ray, directions, inner.Workers)
		}
		if err != nil {
			fail(err)
		}
		orbit.tight, orbit.stabilizer = nil, nil // frees their memory for the rest of the batch
	})
	return slices.Concat(found...), err
}

// edges returns the directions of the edges at a ray, at least up to its stabilizer. They are the
// extreme rays of the cone of its tight rows, taken orthogonal to it so that the stabilizer acts.
func (d *decomposition) edges(ctx context.Context, orbit *openOrbit, run settings.Run) ([]intvec.Vec, error) {
	tangent := intvec.Cone{Dim: d.cone.Dim, Inequalities: orbit.tight, Equations: append(slices.Clip(d.cone.Equations), orbit.Ray)}
	if orbit.stabilizer.Order().Equal(exact.Int(1)) { // decomposition would save nothing
		result, err := engine.Rays(ctx, engine.Task{Cone: tangent}, run)
		return result.Rays, err
	}
	if generators, finished, err := engine.Try(ctx, tangent, d.budget, run); finished || err != nil {
		return generators.Rays, err
	}
	orbits, err := decompose(ctx, tangent, orbit.stabilizer, d.budget, run)
	rays := make([]intvec.Vec, len(orbits))
	for i, edge := range orbits {
		rays[i] = edge.Ray
	}
	return rays, err
}

// follow returns the distinct canonical rays at the far ends of the edges in the given directions.
func (d *decomposition) follow(ctx context.Context, ray intvec.Vec, directions []intvec.Vec, workers int) ([]intvec.Vec, error) {
	var loose []*intvec.Form // the rows that the ray is not tight on; only they can end an edge
	var scratch intvec.Scratch
	for i := range d.forms {
		if d.forms[i].Sign(ray, &scratch) > 0 {
			loose = append(loose, &d.forms[i])
		}
	}
	ends := make([]intvec.Vec, len(directions))
	err := par.For(ctx, workers, len(directions), 16, func(_, lo, hi int) {
		var scratch intvec.Scratch
		for i := lo; i < hi; i++ {
			ends[i] = d.group.Canonical(ctx, farEnd(ray, directions[i], loose, &scratch))
		}
	})
	if err != nil {
		return nil, err
	}
	slices.SortFunc(ends, intvec.Compare)
	distinct := slices.CompactFunc(ends, func(a, b intvec.Vec) bool { return intvec.Compare(a, b) == 0 })
	return slices.Clone(distinct), nil // the copy lets go of the longer list
}

// farEnd returns the direction plus the least multiple of the ray that satisfies every loose row.
// The first row fixes a multiple, which may be negative, and each row still violated raises it.
func farEnd(ray, direction intvec.Vec, loose []*intvec.Form, scratch *intvec.Scratch) intvec.Vec {
	end := direction
	for i, row := range loose {
		if i == 0 || row.Sign(end, scratch) < 0 {
			end = row.Eliminate(ray, end, nil, scratch)
		}
	}
	return end
}
