package assign

import (
	"context"
	"fmt"
	"slices"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/lower"
	"github.com/tilecover/tilecover/tiles"
)

// run is the copies of one tile, laid end to end.
type run struct {
	order  []int
	copies int64
}

// fromTileCover lays out the tiles of an optimal cover, as in Example 4.2 of Janssen, Wentzell and
// Fitzpatrick. Copies of a tile link up at its cost, but two different tiles only in a suitable
// order of their nodes, so a seeded descent rearranges both.
func (t *task) fromTileCover(ctx context.Context) (channel.Assignment, error) {
	const work, mostSteps = 3_000_000, 20_000
	found, _, err := t.bottleneck(ctx, "tile-cover-patch")
	if err != nil {
		return nil, err
	} else if found.Tiles == nil {
		return nil, inapplicable("no optimal cover by whole tiles was found")
	}
	var runs []run
	calls := int64(0)
	for _, tile := range slices.Backward(found.Tiles) { // the patch comes last
		copies, _ := tile.Copies.Int64()
		runs, calls = append(runs, run{t.tileOrder(tile, found.Inner), copies}), calls+copies*int64(len(tile.Nodes))
	}
	lay := func(runs []run) channel.Assignment {
		var order []int
		for _, r := range runs {
			order = append(order, slices.Repeat(r.order, int(r.copies))...)
		}
		return stacked(t.net, order)
	}
	best := lay(runs).Span()
	for step := min(mostSteps, work/calls); step > 0 && best > found.Bound && ctx.Err() == nil; step-- {
		changed, i := slices.Clone(runs), t.rng.IntN(len(runs))
		if r := runs[i]; t.rng.IntN(2) == 0 {
			changed = slices.Insert(slices.Delete(changed, i, i+1), t.rng.IntN(len(runs)), r)
		} else {
			from := t.rng.IntN(len(r.order))
			changed[i].order = slices.Insert(slices.Delete(slices.Clone(r.order), from, from+1), t.rng.IntN(len(r.order)), r.order[from])
		}
		if span := lay(changed).Span(); span <= best {
			runs, best = changed, span
		}
	}
	t.tiles = found.Tiles
	return t.extend(ctx, lay(runs), "an optimal tile cover", found.Bound)
}

// tileOrder puts Q before R, and in each part the nodes that count twice at both ends.
func (t *task) tileOrder(tile lower.TileCopy, inner []string) []int {
	var names []string
	for _, isInner := range []bool{true, false} {
		var once, twice []string
		for i, name := range tile.Nodes {
			if slices.Contains(inner, name) != isInner {
				continue
			}
			if i > 0 && tile.Nodes[i-1] == name {
				once, twice = once[:len(once)-1], append(twice, name)
			} else {
				once = append(once, name)
			}
		}
		names = slices.Concat(names, twice, once, twice)
	}
	order, _ := t.net.Indices(names)
	return order
}

// coverOfAssignment keeps the given assignment and finds its tile cover on the best nested clique.
func (t *task) coverOfAssignment(ctx context.Context) (channel.Assignment, error) {
	if t.From == nil {
		return nil, inapplicable("it needs an assignment to start from")
	}
	found, nodes, err := t.bottleneck(ctx, "tile-cover")
	if err != nil {
		return nil, err
	}
	c := tiles.Clique{K: channel.MaxSeparation, U: channel.MaxSeparation, A: channel.MaxSeparation, Q: len(found.Inner), R: len(nodes) - len(found.Inner)}
	var channels channel.Assignment
	for i, row := range t.net.Matrix(nodes) {
		c.K, channels = min(c.K, row[i]), append(channels, t.From[nodes[i]])
		if c.A = min(c.A, slices.Min(row)); i < c.Q {
			c.U = min(c.U, slices.Min(row))
		}
	}
	c.U = min(c.U, c.K)
	c.A = min(c.A, c.U-1)
	cover, err := tiles.CoverOf(c, channels)
	t.tiles = lower.TileCopies(c, cover, found.Nodes)
	t.detail = fmt.Sprintf("on the nested clique with %v, the cover costs %v and the channels span %d", c, cover.Cost, channels.Span())
	return t.From, err
}
