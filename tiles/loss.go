package tiles

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/settings"
	"github.com/tilecover/tilecover/tiles/internal/loss"
)

// Scope says for which cliques a [Loss] holds.
type Scope int

const (
	// OneClique is the clique that the points belong to.
	OneClique Scope = iota
	// LargeCliques are a [Stable] clique and all larger ones, in which the last coordinate of each part repeats.
	LargeCliques
)

// Loss says how far the best of some points can fall below the best of TC(G).
type Loss struct {
	// Share is the greatest value, over all demands w, of 1 − max w·t / max w·v, with t among the points in
	// their best order and v in TC(G). It compares the sums before k is subtracted.
	Share exact.Rat
	// Worst is demands with exactly that loss, in descending order. For LargeCliques a part may have more
	// demands than the points have coordinates.
	Worst Demands
	// Spread says that the loss is a limit of ever larger cliques. The last entry of each part of Worst, which
	// may then be out of order, is the total demand of that node and ever more further ones.
	Spread bool
	Scope  Scope
}

// Percent returns the share as "3.99%", rounded up, with at least two decimals and three digits unless fewer are exact.
func (l Loss) Percent() string {
	scaled, decimals := l.Share.Mul(exact.Int(10_000)), 2
	for unit := exact.Int(100); ; unit = unit.Mul(exact.Int(10)) {
		if scaled.IsInt() || scaled.Cmp(exact.Int(100)) >= 0 {
			rounded := scaled.Ceil().Quo(unit)
			if rounded.IsInt() {
				decimals = 0
			}
			return rounded.Big().FloatString(decimals) + "%"
		}
		scaled, decimals = scaled.Mul(exact.Int(10)), decimals+1
	}
}

// ShortTable is a few of a set of vertices, with their exact loss.
type ShortTable struct {
	Vertices []Vertex // in the order of the set
	Of       int      // the size of the set
	Loss     Loss
}

// LossOf returns the exact loss of some points of TC(G), which the caller has found feasible, against a
// result of [Vertices]. Their coordinates may be in any order within Q and within R.
func LossOf(ctx context.Context, vertices []Vertex, points []Point, scope Scope, options ...enumerate.Option) (Loss, error) {
	field, maximal, err := fieldOf(vertices, scope, options)
	if err != nil {
		return Loss{}, err
	}
	table := make([]loss.Point, len(points))
	for i, p := range points {
		isNegative := func(x exact.Rat) bool { return x.Sign() < 0 }
		if len(p.X) != len(maximal[0].X) || len(p.Y) != len(maximal[0].Y) || slices.ContainsFunc(p.Coordinates(), isNegative) {
			return Loss{}, fmt.Errorf("%v is not a point of the same polytope as the vertices", p)
		}
		p = p.Sorted()
		table[i] = loss.Point{p.X, p.Y}
	}
	worst, err := field.Measure(ctx, table)
	return lossAt(worst, scope), err
}

// Top chooses n vertices from a result of [Vertices], or fewer if those lose nothing. A greedy choice is
// improved by exchanges: the loss is exact, but not proved to be the least for n.
func Top(ctx context.Context, vertices []Vertex, n int, scope Scope, options ...enumerate.Option) (ShortTable, error) {
	if n < 1 {
		return ShortTable{}, fmt.Errorf("a table needs at least 1 bound, not %d", n)
	}
	if essential := essentialOf(vertices); n >= len(essential) {
		return wholeTable(ctx, vertices, essential, scope, options)
	}
	return shortTable(vertices, scope, options, func(f *loss.Field) ([]int, loss.Worst, error) { return f.Top(ctx, n) })
}

// Within is [Top] for as few vertices as it finds whose loss is at most the given share, from 0 to 1.
func Within(ctx context.Context, vertices []Vertex, share exact.Rat, scope Scope, options ...enumerate.Option) (ShortTable, error) {
	if share.Sign() < 0 || share.Cmp(exact.Int(1)) > 0 {
		return ShortTable{}, fmt.Errorf("a loss is from 0 to 1, not %v", share)
	}
	if share.Sign() == 0 { // each essential vertex is the only best one for some demands
		return wholeTable(ctx, vertices, essentialOf(vertices), scope, options)
	}
	return shortTable(vertices, scope, options, func(f *loss.Field) ([]int, loss.Worst, error) { return f.Within(ctx, share) })
}

func shortTable(vertices []Vertex, scope Scope, options []enumerate.Option, choose func(*loss.Field) ([]int, loss.Worst, error)) (ShortTable, error) {
	field, maximal, err := fieldOf(vertices, scope, options)
	if err != nil {
		return ShortTable{}, err
	}
	members, worst, err := choose(field)
	if err != nil {
		return ShortTable{}, err
	}
	table := ShortTable{Of: len(vertices), Loss: lossAt(worst, scope)}
	for _, i := range members {
		table.Vertices = append(table.Vertices, maximal[i])
	}
	return table, nil
}

// wholeTable is the table of all essential vertices, which loses nothing at any demands.
func wholeTable(ctx context.Context, vertices, essential []Vertex, scope Scope, options []enumerate.Option) (ShortTable, error) {
	if len(essential) == 0 {
		return ShortTable{}, errNoVertices
	}
	none, err := LossOf(ctx, essential[:1], []Point{essential[0].Point}, scope, options...)
	return ShortTable{essential, len(vertices), none}, err
}

var errNoVertices = errors.New("there is no essential vertex to compare with")

// maximalOf returns the maximal vertices that lie in the chamber. No other is ever better.
func maximalOf(vertices []Vertex) []Vertex {
	descending := func(a, b exact.Rat) int { return b.Cmp(a) }
	return slices.DeleteFunc(slices.Clone(vertices), func(v Vertex) bool {
		return !v.Maximal || !slices.IsSortedFunc(v.X, descending) || !slices.IsSortedFunc(v.Y, descending)
	})
}

func essentialOf(vertices []Vertex) []Vertex {
	return slices.DeleteFunc(maximalOf(vertices), func(v Vertex) bool { return !v.Extreme })
}

func fieldOf(vertices []Vertex, scope Scope, options []enumerate.Option) (*loss.Field, []Vertex, error) {
	maximal := maximalOf(vertices)
	if len(maximal) == 0 {
		return nil, nil, errNoVertices
	}
	points := make([]loss.Point, len(maximal))
	for i, v := range maximal {
		points[i] = loss.Point{v.X, v.Y}
	}
	return loss.NewField(points, scope == LargeCliques, settings.Apply(options).Workers), maximal, nil
}

func lossAt(worst loss.Worst, scope Scope) Loss {
	return Loss{worst.Loss, Demands{worst.Demands[0], worst.Demands[1]}, worst.Spread, scope}
}
