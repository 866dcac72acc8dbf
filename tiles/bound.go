package tiles

import (
	"context"
	"fmt"

	"github.com/tilecover/tilecover/exact"
)

// Demands gives the number of channels that each node of Q and of R needs.
type Demands struct{ Q, R []exact.Rat }

// Validate checks that there is one nonnegative integer for each node of the clique.
func (d Demands) Validate(c Clique) error {
	for _, part := range []struct {
		name    string
		demands []exact.Rat
		size    int
	}{{"Q", d.Q, c.Q}, {"R", d.R, c.R}} {
		if len(part.demands) != part.size {
			return fmt.Errorf("|%s| = %d, but the list of its demands has length %d", part.name, part.size, len(part.demands))
		}
		for _, demand := range part.demands {
			if !demand.IsInt() || demand.Sign() < 0 {
				return fmt.Errorf("a demand in %s is %v, but demands are whole numbers from 0 up", part.name, demand)
			}
		}
	}
	return nil
}

// Sorted returns the demands in descending order within each part. That is the order in which they
// make the most of a point of the chamber.
func (d Demands) Sorted() Demands {
	sorted := Point{d.Q, d.R}.Sorted()
	return Demands{sorted.X, sorted.Y}
}

// Bound is the inequality span ≥ X·w(Q) + Y·w(R) − Constant, which holds for all demands w.
type Bound struct {
	Point
	Constant exact.Rat
}

// Bound returns the bound that a point of TC(G) gives (the paper's Theorem 5.1).
func (c Clique) Bound(p Point) Bound { return Bound{p, exact.Int(c.K)} }

// Value returns the right-hand side of the bound, pairing demands with coordinates in the order
// given; see [Demands.Sorted]. It panics if a list of demands is too short.
func (b Bound) Value(d Demands) exact.Rat {
	return exact.Dot(b.X, d.Q).Add(exact.Dot(b.Y, d.R)).Sub(b.Constant)
}

// Span returns the least span that a bound of the given value allows: spans are integers from 0 up.
func Span(value exact.Rat) exact.Rat { return exact.Max(value.Ceil(), exact.Rat{}) }

// Optimum solves the linear program max w·x over TC(G), with no enumeration. The value is the cost
// of the cheapest fractional tile cover. The point attains it on the demands in descending order.
func Optimum(ctx context.Context, c Clique, d Demands) (value exact.Rat, point Point, err error) {
	if err := c.Validate(); err != nil {
		return value, point, err
	}
	if err := d.Validate(c); err != nil {
		return value, point, err
	}
	core, sorted := c.core(), d.Sorted()
	program, err := core.program(ctx, c.candidates())
	if err != nil {
		return value, point, err
	}
	objective := append([]exact.Rat{{}}, sumWeights(sorted.Q, core.Q)...)
	solution, err := program.Maximize(ctx, append(objective, sumWeights(sorted.R, core.R)...))
	if err != nil {
		return value, point, err
	}
	sums, point := core.split(solution.Point), c.split(make([]exact.Rat, c.nodes()))
	spread(point.X, sums.X)
	spread(point.Y, sums.Y)
	return solution.Value, point, nil
}

// sumWeights rewrites w·x in the first n partial sums, for x constant from coordinate n on.
func sumWeights(w []exact.Rat, n int) []exact.Rat {
	weights := make([]exact.Rat, n)
	for i, demand := range w {
		at := min(i, n-1)
		weights[at] = weights[at].Add(demand)
		if at > 0 {
			weights[at-1] = weights[at-1].Sub(demand)
		}
	}
	return weights
}

// spread recovers coordinates from their first partial sums, and repeats the last.
func spread(coordinates, sums []exact.Rat) {
	for i := range coordinates {
		at := min(i, len(sums)-1)
		if coordinates[i] = sums[at]; at > 0 {
			coordinates[i] = sums[at].Sub(sums[at-1])
		}
	}
}
