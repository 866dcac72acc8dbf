package symmetry

import (
	"context"
	"fmt"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/engine/symmetry/coordinate"
	"github.com/tilecover/tilecover/internal/engine/symmetry/perm"
)

// Group is a group of symmetries of a cone.
type Group struct {
	Order exact.Rat
	// Generators permute the coordinates or the problem's inequalities.
	Generators [][]int

	onFacets    perm.Generated
	scale       []exact.Rat      // of the facets, at which as a rule the group permutes them exactly
	coordinates coordinate.Group // nil for a group on the inequalities
	// isPartial says that there may be more symmetries, which only the rays can show.
	isPartial bool
}

// OrderOnFacets counts the members that move the facets in different ways.
func (g *Group) OrderOnFacets() exact.Rat { return g.onFacets.Order }

// NotSymmetry says which of the given generators does not map the cone to itself.
type NotSymmetry struct{ Generator int }

func (e NotSymmetry) Error() string {
	return fmt.Sprintf("generator %d is not a symmetry", e.Generator+1)
}

// CoordinateGroup returns the group that some permutations of the coordinates generate. For nil, it is
// that of all which fix coordinate 0 and keep the cone.
func (c *Cone) CoordinateGroup(ctx context.Context, generators [][]int) (*Group, error) {
	reduced := intvec.Cone{Dim: c.pointed.Dim, Equations: c.equations}
	var scratch intvec.Scratch
	for _, row := range c.pointed.Inequalities {
		reduced.Inequalities = append(reduced.Inequalities, c.modulo.Reduce(row, &scratch))
	}
	if generators == nil {
		var err error
		if generators, err = coordinate.Symmetries(ctx, reduced, func(g []int) bool { return c.action(g) != nil }); err != nil {
			return nil, err
		}
	}
	group := &Group{Generators: generators}
	for i, g := range generators {
		action := c.action(g)
		if action == nil {
			return nil, NotSymmetry{i}
		}
		group.onFacets.Generators = append(group.onFacets.Generators, action)
	}
	group.coordinates = coordinate.NewGroup(ctx, reduced.Dim, generators)
	group.Order = group.coordinates.Order()
	group.onFacets.Order = group.Order.Quo(group.coordinates.Stabilizer(ctx, columnClasses(reduced)).Order())
	group.scale = primitiveScale(c.pointed.Inequalities, c.equations, reduced.Dim)
	return group, context.Cause(ctx)
}

// action returns how a permutation of the coordinates moves the facets, or nil if it does not keep the cone.
func (c *Cone) action(g []int) perm.Perm {
	var scratch intvec.Scratch
	if slices.ContainsFunc(c.equations, func(row intvec.Vec) bool { return c.modulo.Reduce(row.Pick(g), &scratch).Lead() >= 0 }) {
		return nil
	}
	action := perm.Perm{}
	for _, row := range c.pointed.Inequalities {
		image := c.facet(row.Pick(g), &scratch)
		if image == none {
			return nil
		}
		action = append(action, image)
	}
	return action
}

// columnClasses numbers the coordinates, alike if all inequalities agree on them. The permutations that
// keep this vector are those that fix every inequality.
func columnClasses(cone intvec.Cone) intvec.Vec {
	classes := make([]int64, cone.Dim)
	for j := range classes {
		for slices.ContainsFunc(cone.Inequalities, func(row intvec.Vec) bool { return !row.At(j).Equal(row.At(int(classes[j]))) }) {
			classes[j]++
		}
	}
	return intvec.Of(classes)
}

// RowGroup returns the group that some permutations of the problem's inequalities generate. An affine map
// must move the facets as each does. The image of a redundant inequality does not matter, and may be −1.
func (c *Cone) RowGroup(ctx context.Context, generators [][]int) (*Group, error) {
	a, err := c.newAffine(ctx)
	if err != nil {
		return nil, err
	}
	frame, isLinear := a.frame.Scaled(a.scale), true
	var actions []perm.Perm
	for i, g := range generators {
		action := a.action(g)
		if action == nil || !frame.KeptUpToScale(action, a.anchors) {
			return nil, NotSymmetry{i}
		}
		actions, isLinear = append(actions, action[:c.rows()]), isLinear && frame.KeptBy(action)
	}
	if !isLinear && !c.problem.HasGenerators {
		if a.scale, err = a.widthScale(ctx); err != nil {
			return nil, err
		}
	}
	chain, err := perm.New(ctx, c.rows(), perm.Generated{Generators: actions})
	if err != nil {
		return nil, err
	}
	return &Group{Order: chain.Order, Generators: generators, onFacets: chain.Generated, scale: a.scale}, nil
}

// action returns how a permutation of the problem's inequalities moves the rows, or nil unless it
// permutes them. Of several inequalities for one facet, some may stay behind.
func (a *affine) action(g []int) perm.Perm {
	facetOf, action := a.cone.facetOf, perm.Identity(len(a.rows))
	for row, facet := range facetOf {
		switch {
		case facet == none:
		case g[row] < 0 || facetOf[g[row]] == none:
			return nil
		case action[facet] == facet:
			action[facet] = facetOf[g[row]]
		case facetOf[g[row]] != facet && facetOf[g[row]] != action[facet]:
			return nil
		}
	}
	for row, preimage := range action.Inverse() {
		if int(action[preimage]) != row {
			return nil
		}
	}
	return action
}
