package cases

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/tiles"
)

// FamilyLoss is the loss of the feasible families of a case, at the separations where it is greatest.
type FamilyLoss struct {
	tiles.Loss
	Clique tiles.Clique // a [tiles.Stable] one
}

// CompareWithLoss is [Compare], and also returns the loss of the list. Infeasible points give no bound, and do not count.
func CompareWithLoss(ctx context.Context, c tiles.Clique, set tiles.Set, list []ListedPoint, options ...enumerate.Option) ([]Placement, tiles.Loss, error) {
	vertices, err := tiles.Vertices(ctx, c, set, options...)
	if err != nil {
		return nil, tiles.Loss{}, err
	}
	placements, err := place(ctx, c, set, vertices, list)
	if err != nil {
		return nil, tiles.Loss{}, err
	}
	var feasible []tiles.Point
	seen := map[string]bool{}
	for _, p := range placements {
		if orbit := p.Sorted().String(); p.Verdict != Missing && p.Verdict != Infeasible && !seen[orbit] {
			feasible, seen[orbit] = append(feasible, p.Point), true
		}
	}
	loss, err := tiles.LossOf(ctx, vertices, feasible, tiles.OneClique, options...)
	return placements, loss, err
}

// familyLoss returns the loss of the families that are claimed at a stable clique and feasible there.
func (b *bench) familyLoss(ctx context.Context, c tiles.Clique, isComplete bool) (*FamilyLoss, error) {
	if isComplete {
		ones := tiles.Demands{Q: slices.Repeat(exact.Ints(1), c.Q), R: slices.Repeat(exact.Ints(1), c.R)}
		return &FamilyLoss{tiles.Loss{Worst: ones, Scope: tiles.LargeCliques}, c}, nil
	}
	vertices, err := tiles.Vertices(ctx, c, tiles.Essential, b.options...)
	if err != nil {
		return nil, err
	}
	claimed, err := b.claimedPoints(ctx, c)
	if err != nil {
		return nil, err
	}
	var feasible []tiles.Point
	scope := tiles.LargeCliques
	for _, p := range claimed {
		if _, isVertex := slices.BinarySearchFunc(vertices, p, func(v tiles.Vertex, p tiles.Point) int { return p.Compare(v.Point) }); !isVertex {
			standing, err := b.examine(ctx, c, p)
			if err != nil {
				return nil, err
			}
			if standing.Violated != nil {
				continue
			}
		}
		if feasible = append(feasible, p); p.Compare(p.Sorted()) != 0 {
			scope = tiles.OneClique // once sorted, such a point does not go on by repeating its last coordinates
		}
	}
	loss, err := tiles.LossOf(ctx, vertices, feasible, scope, b.options...)
	return &FamilyLoss{loss, c}, err
}

// claimedPoints returns the members of all families of the case.
func (b *bench) claimedPoints(ctx context.Context, c tiles.Clique) (points []tiles.Point, err error) {
	for _, f := range b.families {
		in, err := f.at(c)
		if err != nil {
			return nil, err
		}
		if in.applies {
			points = append(points, in.point)
		}
	}
	for _, f := range b.indexed {
		for p, err := range f.Points(ctx, c) {
			if err != nil {
				return nil, err
			}
			points = append(points, p)
		}
	}
	return points, nil
}
