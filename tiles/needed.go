package tiles

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/lp"
)

// candidates returns shapes that define the chamber, in the order of [Clique.Shapes]. It leaves out
// those that reach past the core, those that can take one more node at no cost, and big ones that
// cost as much as the Q, R and QR tile that they split into.
func (c Clique) candidates() []Shape {
	c = c.core()
	var shapes []Shape
	keepUnlessExtensible := func(s Shape) {
		cost, moreQ, moreR := c.TileCost(s), s, s
		moreQ.N++
		moreR.M++
		extensible := s.N < c.Q && c.TileCost(moreQ).Equal(cost) || s.M < c.R && c.TileCost(moreR).Equal(cost)
		if !extensible {
			shapes = append(shapes, s)
		}
	}
	for s := range c.plainShapes() {
		keepUnlessExtensible(s)
	}
	// Within the core, a big tile takes nodes at no cost until it lacks at most one of each part.
	for n := max(1, c.Q-1); n <= c.Q; n++ {
		for m := max(1, c.R-1); m <= c.R; m++ {
			for i := range n * m {
				s := Shape{n, m, 1 + i/m, 1 + i%m}
				split := c.TileCost(Shape{N: n}).Add(c.TileCost(Shape{M: m})).Add(c.TileCost(Shape{N: s.N2, M: s.M2}))
				if c.TileCost(s).Cmp(split) < 0 {
					keepUnlessExtensible(s)
				}
			}
		}
	}
	return shapes
}

// Facets returns the shapes whose tiles are facets of TC(G), in the order of [Clique.Shapes]. They
// are also the tile rows that the chamber needs. Exact linear programs decide which they are.
func Facets(ctx context.Context, c Clique) ([]Shape, error) {
	if err := c.Validate(); err != nil {
		return nil, err
	}
	core, shapes := c.core(), c.candidates()
	program, err := core.program(ctx, shapes)
	if err != nil {
		return nil, err
	}
	// From the back, so that of two rows that say the same the simpler stays.
	for i := len(shapes) - 1; i >= 0; i-- {
		redundant, err := program.RemoveIfRedundant(ctx, core.nodes()+i)
		if err != nil {
			return nil, err
		}
		if redundant {
			shapes = slices.Delete(shapes, i, i+1)
		}
	}
	return shapes, nil
}

// program returns the chamber as a linear program in partial sums, standing at the origin.
func (c Clique) program(ctx context.Context, shapes []Shape) (*lp.Program, error) {
	return lp.New(ctx, c.nodes(), c.sumRows(shapes), nil)
}

// sumRows returns the order rows and then a row for each shape, in terms of the partial sums
// X_n = x₁ + … + x_n and Y_m = y₁ + … + y_m. In these a row has at most five terms.
func (c Clique) sumRows(shapes []Shape) []intvec.Vec {
	var rows []intvec.Vec
	for _, part := range [][2]int{{0, c.Q}, {c.Q, c.R}} {
		offset, size := part[0], part[1]
		for i := 1; i <= size; i++ {
			row := make([]int64, 1+c.nodes())
			row[offset+i] = 1 // x_i = X_i − X_{i−1} …
			if i > 1 {
				row[offset+i-1] = -1
			}
			if i < size { // … less x_{i+1}
				row[offset+i], row[offset+i+1] = 2, -1
			}
			rows = append(rows, intvec.Of(row))
		}
	}
	row := make([]exact.Rat, 1+c.nodes())
	for _, s := range shapes {
		clear(row)
		row[0] = c.TileCost(s)
		for _, end := range [][2]int{{0, s.N}, {0, s.N2}, {c.Q, s.M}, {c.Q, s.M2}} {
			if at := end[0] + end[1]; end[1] > 0 {
				row[at] = row[at].Sub(exact.Int(1))
			}
		}
		rows = append(rows, intvec.Primitive(row))
	}
	return rows
}
