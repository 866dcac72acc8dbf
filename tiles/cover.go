package tiles

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/lp"
	"github.com/tilecover/tilecover/internal/base/ints"
)

// Use is a tile or a patch in a cover. Its nodes are in the order of the demands.
type Use struct {
	Tile    Tile
	Copies  exact.Rat
	IsPatch bool
}

// Cover is a collection of tiles that covers each node at least as often as its demand.
type Cover struct {
	// Cost is that of Uses or, if they are nil, at most that of the cheapest cover.
	Cost exact.Rat
	Uses []Use
}

// FractionalCover returns the cheapest cover by fractions of tiles, whose cost is [Optimum].
func FractionalCover(ctx context.Context, c Clique, d Demands) (Cover, error) {
	examiner, err := NewExaminer(ctx, c)
	if err == nil {
		err = d.Validate(c)
	}
	if err != nil {
		return Cover{}, err
	}
	// The copies are the prices of the tiles that the dual program takes up.
	var used []Tile
	row := func(t Tile, cost exact.Rat) intvec.Vec {
		used = append(used, t)
		return intvec.Primitive(t.Row(cost))
	}
	var singles []intvec.Vec
	objective := exact.Ints(0)
	for node, demand := range slices.Concat(d.Q, d.R) {
		counts := make([]int, c.nodes())
		counts[node] = 1
		singles, objective = append(singles, row(Tile{counts[:c.Q], counts[c.Q:]}, exact.Int(c.K))), append(objective, demand.Neg())
	}
	program, err := lp.NewNonnegative(ctx, c.nodes(), singles, nil)
	if err != nil {
		return Cover{}, err
	}
	solution, err := program.Minimize(ctx, objective, func(point []exact.Rat) []intvec.Vec {
		if standing, _ := examiner.Examine(ctx, c.split(point)); standing.Violated != nil {
			return []intvec.Vec{row(standing.Violated.Tile, standing.Violated.Cost)}
		}
		return nil
	})
	cover := Cover{solution.Value.Neg(), []Use{}}
	for i, price := range solution.Prices {
		if price.Sign() > 0 {
			// Making the row primitive halves it if the tile has only twos and an even cost.
			shape, _ := used[i].Shape()
			cost := c.TileCost(shape)
			cover.Uses = append(cover.Uses, Use{Tile: used[i], Copies: price.Mul(intvec.Primitive(used[i].Row(cost)).At(0)).Quo(cost)})
		}
	}
	return cover, cmp.Or(err, context.Cause(ctx))
}

const (
	// maxBranches bounds the programs solved for an integer cover.
	maxBranches = 400
	// maxCoverShapes bounds their columns, and maxPlaced the tiles that are placed one by one.
	maxCoverShapes = 20_000
	maxPlaced      = 200_000
)

// IntegerCover returns the cheapest cover by whole tiles, τ in the paper; the span is at least τ − k.
// With a patch, exactly one of them is a patch, and the span is at least the cost (its Lemma 5.3).
// If branch and bound runs out first, the result is a lower bound on the cost.
//
// The unknowns are how many tiles have each shape. By the Gale–Ryser theorem those can cover the
// demands only if, for each j, their j highest places add up to the j highest demands of the part.
func IntegerCover(ctx context.Context, c Clique, d Demands, withPatch bool) (Cover, error) {
	if err := cmp.Or(c.Validate(), d.Validate(c)); err != nil {
		return Cover{}, err
	}
	shapes, objective, err := c.coverColumns(c.TileCost)
	tileCount := len(shapes)
	objective = append(exact.Ints(0), objective...)
	var equations []intvec.Vec
	if withPatch && err == nil && slices.ContainsFunc(slices.Concat(d.Q, d.R), func(w exact.Rat) bool { return w.Sign() > 0 }) {
		var patches []Shape
		var costs []exact.Rat
		patches, costs, err = c.coverColumns(c.PatchCost)
		shapes, objective = append(shapes, patches...), append(objective, costs...)
		equations = []intvec.Vec{intvec.Of(slices.Concat([]int64{-1}, make([]int64, tileCount), slices.Repeat([]int64{1}, len(patches))))}
	}
	if err != nil {
		return Cover{}, err
	}
	sorted := d.Sorted()
	program, err := lp.NewNonnegative(ctx, len(shapes), slices.Concat(
		dominanceRows(sorted.Q, shapes, func(s Shape) (int, int) { return s.N, s.N2 }),
		dominanceRows(sorted.R, shapes, func(s Shape) (int, int) { return s.M, s.M2 })), equations)
	if err != nil {
		return Cover{}, err
	}
	result, err := program.MinimizeInteger(ctx, objective, nil, maxBranches)
	if err != nil || result.Point == nil {
		return Cover{Cost: result.Bound}, err
	}
	return Cover{result.Bound, c.place(d, shapes, result.Point, tileCount)}, nil
}

// coverColumns returns the shapes worth using at the given costs: those that cannot take a node
// for nothing, and that cost less than taking them apart.
func (c Clique) coverColumns(costOf func(Shape) exact.Rat) (shapes []Shape, costs []exact.Rat, err error) {
	core := c.core()
	c.Q, c.R = min(c.Q, 2*core.Q+1), min(c.R, 2*core.R+1) // a longer one sheds a Q or an R tile at no cost
	if c.Q*c.Q*c.R*c.R > 100*maxCoverShapes {
		return nil, nil, fmt.Errorf("the shapes of %v are %w for an integer cover", c, ErrTooLarge)
	}
	for s := range c.Shapes() {
		cost, moreQ, moreR := costOf(s), s, s
		moreQ.N++
		moreR.M++
		extensible := s.N < c.Q && costOf(moreQ).Cmp(cost) <= 0 || s.M < c.R && costOf(moreR).Cmp(cost) <= 0
		splits := s.N2 > 0 && c.TileCost(Shape{N: s.N}).Add(c.TileCost(Shape{M: s.M})).Add(costOf(Shape{N: s.N2, M: s.M2})).Cmp(cost) <= 0
		if !extensible && !splits {
			shapes, costs = append(shapes, s), append(costs, cost)
		}
	}
	if len(shapes) > maxCoverShapes {
		return nil, nil, fmt.Errorf("the shapes of %v are %w for an integer cover", c, ErrTooLarge)
	}
	return shapes, costs, nil
}

func dominanceRows(descending []exact.Rat, shapes []Shape, counts func(Shape) (once, twice int)) (rows []intvec.Vec) {
	for j, sum := range partialSums(descending) {
		row := []exact.Rat{sum.Neg()}
		for _, s := range shapes {
			once, twice := counts(s)
			row = append(row, exact.Int(int64(min(j+1, once)+min(j+1, twice))))
		}
		rows = append(rows, intvec.Primitive(row))
	}
	return rows
}

// place puts each tile, the big ones first, on the nodes that lack most. It returns nil if there are
// too many, or if some demand is left, which big tiles can cause.
func (c Clique) place(d Demands, shapes []Shape, copies []exact.Rat, firstPatch int) []Use {
	if exact.Dot(copies, slices.Repeat(exact.Ints(1), len(copies))).Cmp(exact.Int(maxPlaced)) > 0 {
		return nil
	}
	lackQ, lackR := slices.Clone(d.Q), slices.Clone(d.R)
	uses, index := []Use{}, map[string]int{}
	for i, s := range slices.Backward(shapes) {
		count, _ := copies[i].Int64()
		for range count {
			t := Tile{placeOnPart(lackQ, s.N, s.N2), placeOnPart(lackR, s.M, s.M2)}
			key := fmt.Sprint(t, i >= firstPatch)
			if _, known := index[key]; !known {
				index[key], uses = len(uses), append(uses, Use{Tile: t, IsPatch: i >= firstPatch})
			}
			uses[index[key]].Copies = uses[index[key]].Copies.Add(exact.Int(1))
		}
	}
	if slices.ContainsFunc(slices.Concat(lackQ, lackR), func(lack exact.Rat) bool { return lack.Sign() > 0 }) {
		return nil
	}
	return uses
}

func placeOnPart(lack []exact.Rat, once, twice int) []int {
	order := ints.Range(0, len(lack))
	slices.SortStableFunc(order, func(i, j int) int { return lack[j].Cmp(lack[i]) })
	counts := make([]int, len(lack))
	for rank, count := range staircase(len(lack), once, twice) {
		node := order[rank]
		counts[node], lack[node] = count, lack[node].Sub(exact.Int(int64(count)))
	}
	return counts
}
