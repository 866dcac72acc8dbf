package walk

import (
	"context"
	"math/bits"

	"github.com/tilecover/tilecover/exact"
)

// Verdict is the outcome of [Graph.Search].
type Verdict int

// The verdicts.
const (
	GaveUp     Verdict = iota
	Impossible         // every walk that meets the demands costs at least the target
	Possible
)

// searchCost is the work of trying one call after a partial walk.
const searchCost = 16

// Search decides whether the demands can be met at a cost below target, by following every walk
// that the bound and the co-site separations leave open, up to a limit on their number.
func (g *Graph) Search(ctx context.Context, demands []int64, b *Bound, target int64, limit int) Verdict {
	var start partial
	var fits bool
	shifts, masks, width := make([]uint, g.Nodes), make([]uint64, g.Nodes), 0
	for v, demand := range demands {
		size := bits.Len64(uint64(demand))
		shifts[v], masks[v], width = uint(width)&63, 1<<size-1, width+size
		start.left |= uint64(demand) << shifts[v]
	}
	scale := b.Prices.Scale
	start.worth, fits = exact.Dot(exact.Ints(demands...), exact.Ints(b.Prices.Scaled...)).Int64()
	if _, room := exact.Int(target).Mul(exact.Int(4 * scale)).Int64(); width > 64 || !fits || !room {
		return GaveUp
	}
	hopeless := func(w partial) bool {
		if w.cost >= target || w.worth-b.Gains[w.state] > (target-1-w.cost)*scale {
			return true
		}
		for v, wait := range g.Waits(int(w.state)) {
			if calls := int64(w.left >> shifts[v] & masks[v]); calls > 0 && w.cost+int64(wait)+(calls-1)*g.Separations[v][v] >= target {
				return true
			}
		}
		return false
	}
	for current, longer := (layer{walks: []partial{start}}), (layer{}); len(current.walks) > 0; current, longer = longer, current {
		if limit -= len(current.walks); limit < 0 || ctx.Err() != nil {
			return GaveUp
		}
		longer.reset(len(current.walks))
		for _, w := range current.walks {
			if w.left == 0 {
				return Possible
			}
			waits := g.Waits(int(w.state))
			for v, t := range g.Next(int(w.state)) {
				if w.left>>shifts[v]&masks[v] == 0 {
					continue
				}
				if after := (partial{w.left - 1<<shifts[v], t, w.cost + int64(waits[v]), w.worth - b.Prices.Scaled[v]}); !hopeless(after) {
					longer.add(after)
				}
			}
		}
		g.Work += int64(len(current.walks)*g.Nodes) * searchCost
	}
	return Impossible
}
