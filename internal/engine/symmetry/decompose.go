package symmetry

import (
	"cmp"
	"context"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/internal/engine/checkpoint"
	"github.com/tilecover/tilecover/internal/engine/rs"
	"github.com/tilecover/tilecover/internal/settings"
)

// directWork is what double description may spend on the edges at one ray before they, too, are
// found by decomposition under the ray's stabilizer.
const directWork = 100_000

// batchShare is the part of the open orbits, one in so many, that a round explores.
const batchShare = 16

// Orbit is a class of extreme rays.
type Orbit struct {
	// Ray is the lexicographically greatest member that is orthogonal to the cone's lines.
	Ray  intvec.Vec
	Size exact.Rat
}

// openOrbit is an orbit whose neighbours are yet to be found, with what that takes.
type openOrbit struct {
	*Orbit
	stabilizer Group
	tight      []intvec.Vec // the inequalities that Ray is tight on
}

// Orbits returns the cone's lines, and its extreme rays up to a group that keeps it, in no set order.
func (c *Cone) Orbits(ctx context.Context, group Group, run settings.Run) (lines []intvec.Vec, orbits []*Orbit, err error) {
	cone := c.minimal
	if lines, err = intvec.Kernel(ctx, cone.Dim, slices.Concat(cone.Equations, cone.Inequalities)); err != nil {
		return nil, nil, err
	}
	cone.Equations = slices.Concat(cone.Equations, lines) // which makes it pointed
	orbits, err = decompose(ctx, cone, group, directWork, run)
	return lines, orbits, err
}

// decomposition walks the graph of a pointed cone with independent equations and irredundant
// inequalities, going on from only one ray of each orbit.
type decomposition struct {
	cone   intvec.Cone
	forms  []intvec.Form // of the inequalities
	group  Group
	budget int64 // see directWork
	run    settings.Run
	slot   *checkpoint.Slot[frontier] // nil without a checkpoint

	// Every neighbour of an orbit that is done is in done or open. A round changes the two only once
	// it is whole, so they can be saved after any error.
	done []*Orbit
	open []*openOrbit    // the least degenerate come last and are taken first; the worst may never be needed
	seen map[string]bool // the canonical rays met so far, by key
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
	d := decomposition{
		cone: cone, forms: intvec.Forms(cone.Inequalities), group: group, budget: budget, run: run,
		slot: checkpoint.For[frontier](run.Checkpoint, cone), seen: map[string]bool{},
	}
	if err := d.start(ctx, first); err != nil {
		return nil, err
	}
	for !d.isComplete() {
		if d.slot.Due() {
			if err := d.save(); err != nil {
				return nil, err
			}
		}
		if err := d.round(ctx); err != nil {
			return nil, cmp.Or(d.save(), err)
		}
	}
	return d.known(), d.save()
}

// start takes up the orbits of the checkpoint, or else opens that of the given ray.
func (d *decomposition) start(ctx context.Context, first intvec.Vec) error {
	doneRays, openRays, err := d.load(ctx)
	if err != nil {
		return err
	}
	if len(doneRays)+len(openRays) == 0 {
		openRays = []intvec.Vec{d.group.Canonical(ctx, first)}
	}
	explored, err := d.newOrbits(ctx, doneRays)
	if err != nil {
		return err
	}
	fresh, err := d.newOrbits(ctx, openRays)
	if err != nil {
		return err
	}
	d.record(explored, fresh)
	return nil
}

// round explores the last few open orbits.
func (d *decomposition) round(ctx context.Context) error {
	staying := len(d.open) - max(1, len(d.open)/batchShare)
	batch := d.open[staying:]
	rays, err := d.neighbours(ctx, batch)
	if err != nil {
		return err
	}
	fresh, err := d.newOrbits(ctx, rays)
	if err != nil {
		return err
	}
	d.open = d.open[:staying]
	d.record(batch, fresh)
	return nil
}

// record adds orbits to done and to open, and reports the progress.
func (d *decomposition) record(explored, fresh []*openOrbit) {
	for _, orbit := range explored {
		d.done = append(d.done, orbit.Orbit)
	}
	d.open = append(d.open, fresh...)
	slices.SortStableFunc(d.open, func(a, b *openOrbit) int { return cmp.Compare(len(b.tight), len(a.tight)) })
	known := int64(len(d.done) + len(d.open))
	d.run.Progress(int64(len(d.done)), known, known)
}

// known returns the orbits that are done, and then the open ones.
func (d *decomposition) known() []*Orbit {
	orbits := slices.Clone(d.done)
	for _, orbit := range d.open {
		orbits = append(orbits, orbit.Orbit)
	}
	return orbits
}

// isComplete reports whether every orbit is known. By Balinski's theorem the graph of a polytope stays
// connected without fewer vertices than its dimension, so that few open rays cannot be hiding others.
func (d *decomposition) isComplete() bool {
	if len(d.open) == 0 {
		return true
	}
	if len(d.done) == 0 {
		return false
	}
	dimension := exact.Int(int64(d.cone.Dim - len(d.cone.Equations) - 1)) // of a slice of the cone
	var openRays exact.Rat
	for _, orbit := range d.open {
		openRays = openRays.Add(orbit.Size)
		if openRays.Cmp(dimension) >= 0 {
			return false
		}
	}
	return true
}

// newOrbits returns the orbits of the canonical rays not seen before, and marks those as seen.
func (d *decomposition) newOrbits(ctx context.Context, rays []intvec.Vec) ([]*openOrbit, error) {
	var orbits []*openOrbit
	for _, ray := range rays {
		if key := ray.Key(); !d.seen[key] {
			d.seen[key] = true
			orbits = append(orbits, &openOrbit{Orbit: &Orbit{Ray: ray}})
		}
	}
	err := par.For(ctx, d.run.Workers, len(orbits), 8, func(_, lo, hi int) {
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
	return orbits, err
}
