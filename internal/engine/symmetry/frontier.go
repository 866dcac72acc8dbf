package symmetry

import (
	"context"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/engine/checkpoint"
)

// frontier is what a checkpoint holds of a decomposition. Its vectors are a ray of each known
// orbit; the neighbours of the first Done are among them.
type frontier struct {
	Done int `json:"done"`
}

func (frontier) Engine() string { return "adjacency decomposition" }

func save(slot *checkpoint.Slot[frontier], done, open []*Orbit) error {
	if slot == nil {
		return nil
	}
	return slot.Replace(frontier{len(done)}, func(yield func(intvec.Vec) bool) {
		for _, orbit := range append(done[:len(done):len(done)], open...) {
			if !yield(orbit.Ray) {
				return
			}
		}
	})
}

// resume returns the orbits that are done with, and the rays of the others.
func (d *decomposition) resume(ctx context.Context, slot *checkpoint.Slot[frontier], seen map[string]bool, workers int) ([]*Orbit, []intvec.Vec, error) {
	state, found, err := slot.Load()
	if !found {
		return nil, nil, err
	}
	var rays []intvec.Vec
	err = slot.Vectors(ctx, func(some []intvec.Vec) error {
		rays = append(rays, some...)
		return nil
	})
	if err != nil {
		return nil, nil, err
	}
	if state.Done < 0 || state.Done > len(rays) {
		return nil, nil, slot.Refusal(checkpoint.ErrDamaged)
	}
	done, err := d.newOrbits(ctx, rays[:state.Done], seen, workers)
	return done, rays[state.Done:], err
}
