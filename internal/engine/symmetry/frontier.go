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

func (d *decomposition) save() error {
	if d.slot == nil {
		return nil
	}
	return d.slot.Replace(frontier{Done: len(d.done)}, func(yield func(intvec.Vec) bool) {
		for _, orbit := range d.known() {
			if !yield(orbit.Ray) {
				return
			}
		}
	})
}

// load returns the rays of the saved orbits, if there are any.
func (d *decomposition) load(ctx context.Context) (done, open []intvec.Vec, err error) {
	state, found, err := d.slot.Load()
	if !found {
		return nil, nil, err
	}
	var rays []intvec.Vec
	err = d.slot.Vectors(ctx, func(some []intvec.Vec) error {
		rays = append(rays, some...)
		return nil
	})
	if err != nil {
		return nil, nil, err
	}
	if state.Done < 0 || state.Done > len(rays) {
		return nil, nil, d.slot.Refusal(checkpoint.ErrDamaged)
	}
	return rays[:state.Done], rays[state.Done:], nil
}
