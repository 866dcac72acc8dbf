package tiles

import (
	"context"
	"fmt"
	"iter"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/polytope"
)

// Form selects a system of inequalities. The zero value is the chamber with a row for every shape.
type Form struct {
	// Full asks for TC(G) itself, with a row for every tile, in place of the chamber: the part of
	// TC(G) where x₁ ≥ … ≥ x_q and y₁ ≥ … ≥ y_r.
	Full bool
	// Irredundant leaves out every row that the others imply.
	Irredundant bool
}

// System returns the inequalities of TC(G) or its chamber, in the variables x₁, …, x_q, y₁, …, y_r.
// The first q + r rows give the order of the variables, or their signs; the rest are tiles.
func System(ctx context.Context, c Clique, form Form) (polytope.Polyhedron, error) {
	if err := c.Validate(); err != nil {
		return polytope.Polyhedron{}, err
	}
	shapes := c.Shapes()
	if form.Irredundant {
		facets, err := Facets(ctx, c)
		if err != nil {
			return polytope.Polyhedron{}, err
		}
		shapes = slices.Values(facets)
	}
	if err := c.checkSystemSize(shapes, form); err != nil {
		return polytope.Polyhedron{}, err
	}
	system := polytope.Polyhedron{Kind: polytope.H, Dim: c.nodes()}
	for i := 1; i <= c.nodes(); i++ {
		row := make(polytope.Row, 1+c.nodes())
		row[i] = exact.Int(1)
		if !form.Full && i != c.Q && i != c.nodes() {
			row[i+1] = exact.Int(-1)
		}
		system.Rows = append(system.Rows, row)
	}
	for s := range shapes {
		cost, tile := c.TileCost(s), c.Tile(s)
		for more := true; more; more = form.Full && nextArrangement(tile.Q, tile.R, func(a, b int) int { return a - b }) {
			if ctx.Err() != nil {
				return polytope.Polyhedron{}, context.Cause(ctx)
			}
			system.Rows = append(system.Rows, tile.Row(cost))
		}
	}
	return system, nil
}

// Row returns t·x ≤ cost as a row of an H-representation.
func (t Tile) Row(cost exact.Rat) polytope.Row {
	row := append(make(polytope.Row, 0, 1+len(t.Q)+len(t.R)), cost)
	for _, count := range slices.Concat(t.Q, t.R) {
		row = append(row, exact.Int(int64(-count)))
	}
	return row
}

func (c Clique) checkSystemSize(shapes iter.Seq[Shape], form Form) error {
	limit := c.listLimit(maxListed)
	rows := exact.Int(int64(c.nodes()))
	for s := range shapes {
		if form.Full {
			rows = rows.Add(binomial(c.Q, s.N).Mul(binomial(s.N, s.N2)).Mul(binomial(c.R, s.M)).Mul(binomial(s.M, s.M2)))
		} else {
			rows = rows.Add(exact.Int(1))
		}
		if rows.Cmp(exact.Int(int64(limit))) > 0 {
			advice := "take a smaller clique"
			if form != (Form{Irredundant: true}) {
				advice = "ask for the irredundant rows of the chamber"
			}
			return fmt.Errorf("the system is %w of %d rows; %s", ErrTooLarge, limit, advice)
		}
	}
	return nil
}
