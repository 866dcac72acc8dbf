package convert

import (
	"context"
	"errors"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/internal/engine/rs"
	"github.com/tilecover/tilecover/internal/settings"
	"github.com/tilecover/tilecover/polytope"
)

// ErrUnbounded says that a polyhedron has no finite volume to compute.
var ErrUnbounded = errors.New("the polyhedron is unbounded, so it has no volume")

// Volume returns the volume of a polytope's projection onto the returned coordinates, which count
// from 1. They are the first that are independent on it, so all of them if it has full dimension.
//
// The bases that reverse search visits on the polar polytope triangulate the boundary. Each spans
// a simplex with the interior point that is the slice's normal, and its determinant is at hand.
func Volume(ctx context.Context, p polytope.Polyhedron, run settings.Run) (volume exact.Rat, coordinates []int, err error) {
	if p.Kind == polytope.H {
		if p, err = Convert(ctx, p, run); err != nil {
			return volume, nil, err
		}
	}
	problem, err := New(p)
	if err != nil || len(p.Rows) == 0 {
		return volume, ints.Range(1, p.Dim+1), err
	}
	if slices.ContainsFunc(p.Rows, func(row polytope.Row) bool { return intvec.Primitive(row).Lead() > 0 }) {
		return volume, nil, ErrUnbounded
	}
	cone, columns, tree, err := problem.boundary(ctx)
	if err != nil {
		return volume, nil, err
	}
	err = rs.Search[exact.Rat]{
		Workers: run.Workers, MaxDepth: -1,
		Visit: func(node *rs.Node, sum *exact.Rat) {
			*sum = sum.Add(node.Det().Quo(pointScale(cone, node.Cobasis())))
		},
		Deliver: func(sum *exact.Rat, _ func() []rs.Job) error {
			volume = volume.Add(*sum)
			return nil
		},
	}.Run(ctx, tree, tree.Jobs())
	volume = volume.Quo(tree.Normal.At(0))
	for d := 2; d < len(columns); d++ {
		volume = volume.Quo(exact.Int(int64(d)))
	}
	return volume, columns[1:], err
}

// boundary returns the cone of a V-representation in its first independent columns, and its tree.
func (p *Problem) boundary(ctx context.Context) (cone intvec.Cone, columns []int, tree *rs.Tree, err error) {
	columns = intvec.Echelon(p.Cone.Inequalities, ints.Range(0, p.Cone.Dim)).Leads
	cone = keepColumns(p.Cone, columns)
	tree, err = rs.New(ctx, cone, rs.Options{})
	return cone, columns, tree, err
}

// pointScale returns the product of the factors that made the points among some generators integers.
func pointScale(cone intvec.Cone, generators []int) exact.Rat {
	scale := exact.Int(1)
	for _, i := range generators {
		if v := cone.Inequalities[i]; IsPoint(v) {
			scale = scale.Mul(v.At(0))
		}
	}
	return scale
}
