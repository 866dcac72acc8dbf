package symmetry

import (
	"cmp"
	"context"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/internal/engine"
	"github.com/tilecover/tilecover/internal/engine/checkpoint"
	"github.com/tilecover/tilecover/internal/engine/rs"
	"github.com/tilecover/tilecover/internal/settings"
)

// directWork is what double description may spend on the edges at one ray before they, too, are
// found by decomposition under the ray's stabilizer.
const directWork = 100_000

// Orbit is a class of extreme rays.
type Orbit struct {
	// Ray is the lexicographically greatest member that is orthogonal to the cone's lines.
	Ray  intvec.Vec
	Size exact.Rat

	stabilizer Group
	tight      []intvec.Vec
}

// Orbits returns the cone's lines, and its extreme rays up to a group that keeps it, in no set order.
func (c *Cone) Orbits(ctx context.Context, group Group, run settings.Run) (lines []intvec.Vec, orbits []*Orbit, err error) {
	cone := c.minimal
	if lines, err = intvec.Kernel(ctx, cone.Dim, slices.Concat(cone.Equations, cone.Inequalities)); err != nil {
		return nil, nil, err
	}
	cone.Equations = slices.Concat(cone.Equations, lines)
	orbits, err = decompose(ctx, cone, group, directWork, run)
	return lines, orbits, err
}

// decomposition walks the graph of a pointed cone with independent equations and irredundant
// inequalities, going on from only one ray of each orbit.
type decomposition struct {
	cone   intvec.Cone
	forms  []intvec.Form
	group  Group
	budget int64
}

func decompose(ctx context.Context, cone intvec.Cone, group Group, budget int64, run settings.Run) ([]*Orbit, error) {
	tree, err := rs.New(ctx, cone, rs.Options{})
	if err != nil {
		return nil, err
	}
	first, exists := tree.FirstRay()
	if !exists {
		return nil, nil
	}
	d := decomposition{cone, intvec.Forms(cone.Inequalities), group, budget}
	slot, seen := checkpoint.For[frontier](run.Checkpoint, cone), map[string]bool{}
	done, found, err := d.resume(ctx, slot, seen, run.Workers)
	if err != nil {
		return nil, err
	}
	if len(done)+len(found) == 0 {
		found = []intvec.Vec{group.Canonical(ctx, first)}
	}
	// A round changes done and open only once it is whole, so they can be saved after any error.
	for open, batch := []*Orbit(nil), []*Orbit(nil); ; {
		fresh, err := d.newOrbits(ctx, found, seen, run.Workers)
		if err != nil && batch != nil {
			err = cmp.Or(save(slot, done, open), err)
		}
		if err != nil {
			return nil, err
		}
		done, open = append(done, batch...), open[:len(open)-len(batch)]
		// The least degenerate come last and are taken first; the worst may never be needed.
		open = append(open, fresh...)
		slices.SortStableFunc(open, func(a, b *Orbit) int { return cmp.Compare(len(b.tight), len(a.tight)) })
		run.Progress(int64(len(done)), int64(len(done)+len(open)), int64(len(done)+len(open)))
		if len(open) == 0 || len(done) > 0 && d.cannotSeparate(open) {
			return append(done, open...), save(slot, done, open)
		}
		if slot.Due() {
			if err := save(slot, done, open); err != nil {
				return nil, err
			}
		}
		batch = open[len(open)-max(1, len(open)/16):]
		if found, err = d.neighbours(ctx, batch, run); err != nil {
			return nil, cmp.Or(save(slot, done, open), err)
		}
	}
}

// cannotSeparate applies Balinski's theorem: the graph of a polytope stays connected without fewer
// vertices than its dimension, so that few unexplored rays cannot be hiding others.
func (d *decomposition) cannotSeparate(open []*Orbit) bool {
	left := exact.Int(int64(d.cone.Dim - len(d.cone.Equations) - 1))
	for _, orbit := range open {
		if left = left.Sub(orbit.Size); left.Sign() <= 0 {
			return false
		}
	}
	return true
}

// newOrbits returns the orbits of the canonical rays not seen before.
func (d *decomposition) newOrbits(ctx context.Context, rays []intvec.Vec, seen map[string]bool, workers int) ([]*Orbit, error) {
	var orbits []*Orbit
	for _, ray := range rays {
		if key := ray.Key(); !seen[key] {
			orbits, seen[key] = append(orbits, &Orbit{Ray: ray}), true
		}
	}
	return orbits, par.For(ctx, workers, len(orbits), 8, func(_, lo, hi int) {
		var scratch intvec.Scratch
		for _, orbit := range orbits[lo:hi] {
			orbit.stabilizer = d.group.Stabilizer(ctx, orbit.Ray)
			orbit.Size = d.group.Order().Quo(orbit.stabilizer.Order())
			for i, row := range d.cone.Inequalities {
				if d.forms[i].Sign(orbit.Ray, &scratch) == 0 {
					orbit.tight = append(orbit.tight, row)
				}
			}
		}
	})
}

// neighbours returns the canonical form of every ray adjacent to one of the batch.
func (d *decomposition) neighbours(ctx context.Context, batch []*Orbit, run settings.Run) ([]intvec.Vec, error) {
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	inner := run.Inner(max(1, run.Workers/len(batch)))
	inner.MaxMemory /= int64(min(len(batch), run.Workers))
	found := make([][]intvec.Vec, len(batch))
	err := par.For(ctx, run.Workers, len(batch), 1, func(_, i, _ int) {
		directions, err := d.edges(ctx, batch[i], inner)
		if err == nil {
			found[i], err = d.follow(ctx, batch[i].Ray, directions, inner.Workers)
		}
		if err != nil {
			fail(err)
		}
		batch[i].tight, batch[i].stabilizer = nil, nil
	})
	return slices.Concat(found...), err
}

// edges returns the directions of the edges at a ray, at least up to its stabilizer. They are the
// extreme rays of the cone of its tight rows, taken orthogonal to it so that the stabilizer acts.
func (d *decomposition) edges(ctx context.Context, orbit *Orbit, run settings.Run) ([]intvec.Vec, error) {
	tangent := intvec.Cone{Dim: d.cone.Dim, Inequalities: orbit.tight, Equations: append(slices.Clip(d.cone.Equations), orbit.Ray)}
	if orbit.stabilizer.Order().Equal(exact.Int(1)) {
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

// follow returns the distinct canonical rays at the far ends of edges: each direction plus the
// least multiple of the ray that satisfies every row.
func (d *decomposition) follow(ctx context.Context, ray intvec.Vec, directions []intvec.Vec, workers int) ([]intvec.Vec, error) {
	var loose []*intvec.Form
	var scratch intvec.Scratch
	for i := range d.forms {
		if d.forms[i].Sign(ray, &scratch) > 0 {
			loose = append(loose, &d.forms[i])
		}
	}
	ends := make([]intvec.Vec, len(directions))
	err := par.For(ctx, workers, len(directions), 16, func(_, lo, hi int) {
		var scratch intvec.Scratch
		for at, end := range directions[lo:hi] {
			for i, form := range loose {
				if i == 0 || form.Sign(end, &scratch) < 0 {
					end = form.Eliminate(ray, end, nil, &scratch)
				}
			}
			ends[lo+at] = d.group.Canonical(ctx, end)
		}
	})
	if err != nil {
		return nil, err
	}
	slices.SortFunc(ends, intvec.Compare)
	return slices.Clone(slices.CompactFunc(ends, func(a, b intvec.Vec) bool { return intvec.Compare(a, b) == 0 })), nil
}
