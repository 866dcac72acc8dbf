package walk

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/lp"
)

// Bound is span ≥ w·Prices − Constant, with the least constant for its prices.
type Bound struct {
	Prices   Prices
	Constant exact.Rat
	Value    exact.Rat // at the demands that it was found for
	Gains    []int64   // see [Graph.Gains]
}

// coSiteRows returns x_v ≤ C[v][v] as rows on (x, κ). Prices can be taken as nonnegative, since
// dropping a call never lengthens a walk; so these make the prices bounded.
func (g *Graph) coSiteRows() []intvec.Vec {
	rows := make([]intvec.Vec, g.Nodes)
	for v := range rows {
		repeat := Walk{make([]int64, g.Nodes), g.Separations[v][v], true}
		repeat.Calls[v] = 1
		rows[v] = repeat.Row()
	}
	return rows
}

// Best returns the best bound for the given demands, or nil if it cannot exceed floor. It is the
// dual of a flow through the graph; taking up walks only as they are violated keeps the program
// as small as the set of nodes.
func (g *Graph) Best(ctx context.Context, demands []int64, floor exact.Rat) (*Bound, error) {
	const pivotWork = 150 // for each entry of the dictionary and round
	program, err := lp.NewNonnegative(ctx, g.Nodes+1, g.coSiteRows(), nil)
	objective := slices.Concat(exact.Ints(0), exact.Ints(demands...), exact.Ints(-1))
	for rows := g.Nodes; err == nil; {
		var solution lp.Solution
		if solution, err = program.Maximize(ctx, objective); err != nil || solution.Value.Cmp(floor) <= 0 {
			break
		}
		g.Work += int64(pivotWork * rows * g.Nodes)
		prices, _ := g.Round(solution.Point[:g.Nodes])
		var gains []int64
		var walks []Walk
		if gains, walks, err = g.Gains(ctx, prices); gains != nil {
			if constant := exact.Frac(gains[0], prices.Scale); constant.Cmp(solution.Point[g.Nodes]) <= 0 {
				return &Bound{prices, constant, exact.Dot(prices.Rats(), exact.Ints(demands...)).Sub(constant), gains}, nil
			}
		}
		for _, w := range walks {
			rows = 1 + program.Add(w.Row())
		}
	}
	return nil, err
}
