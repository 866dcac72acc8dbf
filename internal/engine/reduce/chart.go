package reduce

import (
	"context"
	"math"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/linalg"
	"github.com/tilecover/tilecover/internal/arith/lp"
	"github.com/tilecover/tilecover/internal/base/ints"
)

// chart shows the rows of a cone as points of one hyperplane, spread about equally in every direction.
// The rows that are needed are the vertices of their hull.
type chart struct {
	rough  linalg.Table // the rows themselves
	points linalg.Table
	axes   linalg.Table // each coordinate of the points, as a vector of the cone's space
	level  []float64    // the direction that is 1 on every point
}

// newChart returns the chart of rows that span the space, if it can prove that some vector is positive on all.
func newChart(rank int, rows []intvec.Vec) (c chart, found bool) {
	c.rough = linalg.RoundAll(rank, rows)
	search, verdict := c.approachOrigin(len(rows))
	if verdict != outside {
		return c, false
	}
	scale(search.residual, -1)
	interior, factors := c.vector(search.residual[:rank]), make([]float64, len(rows))
	for i := range rows {
		value, isSure := linalg.Filter(c.rough.Row(i), interior)
		if !isSure || value < 0 {
			return c, false
		}
		factors[i] = 1 / value
	}
	c.spread(factors)
	c.level = make([]float64, rank)
	for i := range rows {
		addMultiple(c.level, 1, c.points.Row(i))
	}
	return c, true
}

// approachOrigin looks for the point nearest to the origin in the hull of the rows, at length 1. If the
// origin is outside, that point is positive on each. Otherwise a positive sum of the support is zero.
func (c *chart) approachOrigin(count int) (*nearest, verdict) {
	rank := c.rough.Width
	c.spread(slices.Repeat([]float64{1}, count))
	lifted := linalg.Table{Width: rank + 1, Entries: make([]float64, (rank+1)*count)}
	for i := range count {
		copy(lifted.Row(i), c.points.Row(i))
		normalize(lifted.Row(i)[:rank])
		lifted.Row(i)[rank] = 1
	}
	search := newNearest(rank + 1)
	search.aim(append(make([]float64, rank), 1))
	return search, search.approach(lifted, ints.Range(0, count))
}

// someHidden returns rows that it has proved to be hidden equations, if it finds any.
func someHidden(ctx context.Context, rank int, rows []intvec.Vec) []int {
	c := chart{rough: linalg.RoundAll(rank, rows)}
	search, verdict := c.approachOrigin(len(rows))
	if verdict != inside || len(search.support) == 0 {
		return nil
	}
	program, _, err := lp.Slice(ctx, intvec.Cone{Dim: rank, Inequalities: Pick(rows, search.support)}, nil)
	if err != nil {
		return nil
	}
	hidden, _ := program.HiddenEquations(ctx) // none after an error, which the caller sees in ctx
	return Pick(search.support, hidden)
}

// spread makes the points the rows times their factors, in coordinates whose columns are orthonormal.
func (c *chart) spread(factors []float64) {
	rank, count := c.rough.Width, len(factors)
	columns := linalg.Table{Width: count, Entries: make([]float64, count*rank)}
	c.points = linalg.Table{Width: rank, Entries: make([]float64, count*rank)}
	c.axes = linalg.Table{Width: rank, Entries: make([]float64, rank*rank)}
	for j := range rank {
		column, axis, parts := columns.Row(j), c.axes.Row(j), make([]float64, j)
		for i, factor := range factors {
			column[i] = factor * c.rough.Row(i)[j]
		}
		orthogonalize(column, columns, parts)
		axis[j] = 1
		for k, part := range parts {
			addMultiple(axis, -part, c.axes.Row(k))
		}
		scale(axis, 1/normalize(column))
		for i, x := range column {
			c.points.Row(i)[j] = x
		}
	}
}

// vector returns a direction of the chart in the cone's space, with no entry above 1, as [linalg.Filter] needs.
// If a number has overflowed, no product with the vector is sure.
func (c *chart) vector(direction []float64) []float64 {
	v, largest := make([]float64, len(direction)), 0.0
	for j, x := range direction {
		addMultiple(v, x, c.axes.Row(j))
	}
	for _, x := range v {
		largest = max(largest, math.Abs(x))
	}
	for j := range v {
		v[j] /= largest
	}
	return v
}

// isolates reports whether a direction leads to a proof that the others do not imply a row: a vector
// that is surely negative on it and surely positive on them.
func (c *chart) isolates(direction []float64, row int, others []int) bool {
	own := linalg.Dot(direction, c.points.Row(row))
	_, second := highest(c.points, others, direction)
	if second >= own {
		return false
	}
	cut := slices.Clone(c.level)
	scale(cut, (own+second)/2)
	addMultiple(cut, -1, direction)
	witness := c.vector(cut)
	hasSign := func(i int, sign float64) bool {
		value, isSure := linalg.Filter(c.rough.Row(i), witness)
		return isSure && value*sign > 0
	}
	return hasSign(row, -1) && !slices.ContainsFunc(others, func(i int) bool { return !hasSign(i, 1) })
}
