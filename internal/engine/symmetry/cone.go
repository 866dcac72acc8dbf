package symmetry

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/engine/reduce"
)

// Cone is a cone in a form on which its symmetries act row by row, however it was first written:
// one inequality for each facet, orthogonal to the equations.
type Cone struct {
	minimal   intvec.Cone
	equations intvec.Subspace
	facets    map[string]bool
}

// NewCone brings a cone to that form.
func NewCone(ctx context.Context, cone intvec.Cone) (*Cone, error) {
	minimal, err := reduce.Minimal(ctx, cone)
	if err != nil {
		return nil, err
	}
	c := &Cone{minimal, intvec.Orthogonal(minimal.Equations), map[string]bool{}}
	var scratch intvec.Scratch
	for _, row := range minimal.Inequalities {
		c.facets[c.equations.Reduce(row, &scratch).Key()] = true
	}
	return c, nil
}

// KeptBy reports whether g maps the cone to itself.
func (c *Cone) KeptBy(g Perm) bool {
	var scratch intvec.Scratch
	image := func(row intvec.Vec) intvec.Vec { return c.equations.Reduce(row.Pick(g), &scratch) }
	return !slices.ContainsFunc(c.minimal.Equations, func(row intvec.Vec) bool { return image(row).Lead() >= 0 }) &&
		!slices.ContainsFunc(c.minimal.Inequalities, func(row intvec.Vec) bool { return !c.facets[image(row).Key()] })
}
