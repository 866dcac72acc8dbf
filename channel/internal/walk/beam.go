package walk

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"
)

// Beam looks for an order of the calls that costs at most target, or returns nil. Of the walks of
// each length it keeps some: first those that have lost least against the bound, and among equals
// those that have served the nodes most evenly, give or take some chance.
func (g *Graph) Beam(ctx context.Context, demands []int64, b *Bound, target int64, width int, rng *rand.Rand) []int {
	type step struct{ parent, node int32 }
	type stage struct {
		step
		state         int32
		cost, worth   int64 // worth is the price of the calls left
		key           uint64
		total, uneven float64
	}
	var start stage
	var calls int64
	keys, bias := make([]uint64, g.Nodes), make([]float64, g.Nodes)
	for v, demand := range demands {
		start.worth, calls = start.worth+demand*b.Prices.Scaled[v], calls+demand
		keys[v], bias[v] = rng.Uint64(), (0.5+rng.Float64())/float64(max(1, demand))
	}
	var history [][]step
	var longer []stage
	current, left, seen := []stage{start}, slices.Clone(demands), map[uint64]bool{}
	for range calls {
		longer = longer[:0]
		for i, w := range current {
			own := left[i*g.Nodes:][:g.Nodes]
			for v, state := range g.Next(int(w.state)) {
				next := stage{step{int32(i), int32(v)}, state, w.cost + int64(g.Waits(int(w.state))[v]), w.worth - b.Prices.Scaled[v], w.key + keys[v], 0, w.uneven}
				total := next.cost*b.Prices.Scale + max(0, next.worth-b.Gains[state])
				if own[v] == 0 || total > target*b.Prices.Scale {
					continue
				}
				if own[v]--; g.coSiteAllows(int(state), own, target-next.cost) {
					next.total, next.uneven = float64(total), w.uneven-bias[v]*float64(own[v])+rng.Float64()/8
					longer = append(longer, next)
				}
				own[v]++
			}
		}
		if g.Work += int64(len(current)*g.Nodes)*searchCost + int64(len(longer))*sortCost; len(longer) == 0 || ctx.Err() != nil {
			return nil
		}
		slices.SortFunc(longer, func(x, y stage) int { return cmp.Or(cmp.Compare(x.total, y.total), cmp.Compare(x.uneven, y.uneven)) })
		var steps []step
		var stillLeft []int64
		clear(seen)
		current = current[:0]
		for _, w := range longer {
			if key := w.key + uint64(w.state); !seen[key] && len(current) < width {
				seen[key], current, steps = true, append(current, w), append(steps, w.step)
				stillLeft = append(stillLeft, left[int(w.parent)*g.Nodes:][:g.Nodes]...)
				stillLeft[len(stillLeft)-g.Nodes+int(w.node)]--
			}
		}
		left, history = stillLeft, append(history, steps)
	}
	order, at := make([]int, calls), int32(rng.IntN(len(current)))
	for i, steps := range slices.Backward(history) {
		order[i], at = int(steps[at].node), steps[at].parent
	}
	return order
}

// sortCost is the work of ranking one walk.
const sortCost = 200

func (g *Graph) coSiteAllows(state int, left []int64, room int64) bool {
	for v, wait := range g.Waits(state) {
		if left[v] > 0 && int64(wait)+(left[v]-1)*g.Separations[v][v] > room {
			return false
		}
	}
	return true
}
