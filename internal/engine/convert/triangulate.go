package convert

import (
	"context"
	"errors"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/internal/engine/reduce"
	"github.com/tilecover/tilecover/internal/engine/rs"
	"github.com/tilecover/tilecover/internal/settings"
)

// ErrLine says that a polyhedron has no triangulation by its generators.
var ErrLine = errors.New("the polyhedron contains a line")

// Simplex is a cell of a triangulation.
type Simplex struct {
	Rows []int // of the input, from 0 and increasing
	// Det is the magnitude of the determinant of those rows as coprime integers, and InputDet that
	// with each point starting with 1. Below full dimension they are taken in the columns of [Volume].
	Det, InputDet exact.Rat
}

// Triangulate returns the sorted simplices of a triangulation of a V-representation by its own rows.
// They join the least vertex to each simplex of the boundary whose facet does not hold it.
func (p *Problem) Triangulate(ctx context.Context, run settings.Run) ([]Simplex, error) {
	if len(p.Input.Rows) == 0 {
		return nil, nil
	}
	if err := p.checkPointed(ctx); err != nil {
		return nil, err
	}
	cone, columns, tree, err := p.boundary(ctx)
	if err != nil {
		return nil, err
	}
	firstRow := map[string]int{} // the cone has each generator once
	for i, v := range slices.Backward(p.Cone.Inequalities) {
		firstRow[intvec.Primitive(v.Pick(columns).Rats()).Key()] = p.InputRow[i]
	}
	inputRow := make([]int, len(cone.Inequalities))
	for i, v := range cone.Inequalities {
		inputRow[i] = firstRow[v.Key()]
	}
	order := Description{Kind: p.Input.Kind}
	apex := slices.MinFunc(ints.Range(0, len(inputRow)), func(i, j int) int { return order.Compare(cone.Inequalities[i], cone.Inequalities[j]) })
	apexRow, normal := cone.Inequalities[apex].Rats(), tree.Normal.Rats()
	var simplices []Simplex
	err = rs.Search[[]Simplex]{
		Workers: run.Workers, MaxDepth: -1,
		Visit: func(node *rs.Node, batch *[]Simplex) {
			// The node's determinant has the normal as its last row, and is linear in that row.
			facet := node.Ray().Rats()
			det := node.Det().Mul(exact.Dot(facet, apexRow)).Quo(exact.Dot(facet, normal))
			if det.Sign() != 0 {
				corners := append(node.Cobasis(), apex)
				rows := slices.DeleteFunc(reduce.Pick(inputRow, corners), func(row int) bool { return row < 0 })
				slices.Sort(rows)
				*batch = append(*batch, Simplex{rows, det, det.Quo(pointScale(cone, corners))})
			}
		},
		Deliver: func(batch *[]Simplex, _ func() []rs.Job) error {
			simplices = append(simplices, *batch...)
			return nil
		},
	}.Run(ctx, tree, tree.Jobs())
	slices.SortFunc(simplices, func(a, b Simplex) int { return slices.Compare(a.Rows, b.Rows) })
	return simplices, err
}

// checkPointed looks for a line among generators, stated or as a sum of rays.
func (p *Problem) checkPointed(ctx context.Context) error {
	rays := intvec.Cone{Dim: p.Cone.Dim, Equations: p.Cone.Equations, Inequalities: slices.DeleteFunc(slices.Clone(p.Cone.Inequalities), IsPoint)}
	rays, err := reduce.Minimal(ctx, rays)
	if err == nil && slices.ContainsFunc(rays.Equations, func(v intvec.Vec) bool { return v.Lead() >= 0 }) {
		return ErrLine
	}
	return err
}
