package symmetry

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/internal/engine/symmetry/perm"
	"github.com/tilecover/tilecover/internal/engine/symmetry/slack"
)

// affine is the rows of a cone, with those of their affine symmetries that keep some scale.
type affine struct {
	cone *Cone
	// rows are the cone's, and y₀ after constraints if it is none of them. A linear map that keeps it is affine.
	rows      []intvec.Vec
	anchors   []bool // the rows whose scale is given
	frame     *slack.Frame
	primitive []exact.Rat // the scale to start from

	scale []exact.Rat
	group perm.Generated
}

// evident returns the symmetries that need no scale but that of the anchors and of primitive rows.
func (c *Cone) evident(ctx context.Context) (*affine, error) {
	if c.affine != nil {
		return c.affine, nil
	}
	a, err := c.newAffine(ctx)
	if err == nil {
		err = a.findGroup(ctx)
	}
	if err == nil {
		c.affine = a
	}
	return c.affine, err
}

// newAffine starts from the primitive scale and the trivial group.
func (c *Cone) newAffine(ctx context.Context) (*affine, error) {
	cone, y0 := c.pointed, intvec.Unit(c.pointed.Dim, 0)
	at := int(c.facet(y0, new(intvec.Scratch)))
	space, err := c.slacks(ctx)
	if !c.problem.HasGenerators && at == none && c.rank() > 0 && err == nil {
		at, cone.Inequalities = c.rows(), append(slices.Clip(cone.Inequalities), y0)
		space, err = slack.New(ctx, cone)
	}
	if err != nil {
		return nil, err
	}
	a := &affine{cone: c, rows: cone.Inequalities, anchors: make([]bool, len(cone.Inequalities)), frame: space.Frame}
	a.primitive = primitiveScale(a.rows, c.equations, cone.Dim)
	for i, row := range a.rows {
		switch {
		case c.problem.HasGenerators && row.Sign(0) > 0:
			a.anchors[i], a.primitive[i] = true, exact.Int(1).Quo(row.At(0))
		case !c.problem.HasGenerators && i == at:
			a.anchors[i] = true
		}
	}
	a.scale, a.group = a.primitive, perm.Trivial()
	return a, nil
}

// findGroup finds the symmetries that keep the present scale.
func (a *affine) findGroup(ctx context.Context) (err error) {
	_, a.group, err = a.frame.Scaled(a.scale).Symmetries(ctx, a.anchors)
	return err
}

// needsNoScale reports whether every row is an anchor, or the polyhedron is a cone: it has one anchor,
// on which the other rows do not depend.
func (a *affine) needsNoScale() bool {
	var anchors []int32
	for i, isAnchor := range a.anchors {
		if isAnchor {
			anchors = append(anchors, int32(i))
		}
	}
	return len(anchors) == len(a.rows) || len(anchors) == 1 && a.frame.IsFree(anchors[0])
}

// onFacets returns the group without the row y₀ that may have been added, which it fixes.
func (a *affine) onFacets() perm.Generated {
	group := perm.Generated{Order: a.group.Order}
	for _, g := range a.group.Generators {
		group.Generators = append(group.Generators, g[:a.cone.rows()])
	}
	return group
}

// LinearGroup returns the group of the affine maps of the polyhedron onto itself, as permutations of the
// problem's inequalities. If it is a cone, or has one as a factor, that cone's primitive rows must be permuted.
// Redundant inequalities stay where they are.
func (c *Cone) LinearGroup(ctx context.Context) (*Group, error) {
	a, err := c.evident(ctx)
	if err != nil {
		return nil, err
	}
	found := *a
	switch {
	case a.needsNoScale():
	case c.solution != nil:
		factors := func(field slack.Field) []uint32 { return a.spreadScale(field, *c.solution) }
		found.group, err = a.frame.Scaled(a.primitive).ScaledSymmetries(ctx, a.anchors, factors)
	case !c.problem.HasGenerators:
		if found.scale, err = a.widthScale(ctx); err == nil {
			err = found.findGroup(ctx)
		}
	}
	if err != nil {
		return nil, err
	}
	group := &Group{Order: found.group.Order, onFacets: found.onFacets(), scale: found.scale, isPartial: c.solution == nil && !a.needsNoScale()}
	rowOf := make([]int, c.rows()) // the first row of each facet
	for row, facet := range slices.Backward(c.facetOf) {
		if facet != none {
			rowOf[facet] = row
		}
	}
	for _, g := range group.onFacets.Generators {
		onRows := ints.Range(0, len(c.facetOf))
		for facet, image := range g {
			onRows[rowOf[facet]] = rowOf[image]
		}
		group.Generators = append(group.Generators, onRows)
	}
	return group, nil
}

// EvidentOrder returns the order of a subgroup of [Cone.LinearGroup] that is quick to find. As a rule it is all of it.
func (c *Cone) EvidentOrder(ctx context.Context) (exact.Rat, error) {
	a, err := c.evident(ctx)
	if err != nil {
		return exact.Rat{}, err
	}
	return a.group.Order, nil
}
