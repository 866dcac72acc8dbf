package walk

import (
	"cmp"
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/tilecover/tilecover/exact"
)

// Pool is a graph with the bounds that are best for many different demands. The best prices for all
// calls soon stop seeing that a walk has left itself an awkward rest; prices for that rest do see it.
type Pool struct {
	*Graph
	bounds []*Bound
}

const (
	mostBounds = 100
	// mostScale keeps the sums of a beam within an int64.
	mostScale = 1 << 24
)

// NewPool starts with the prices of a pool on the first nodes of the graph, which may be nil. For each
// further node it adds those that are best if its demand were higher.
func NewPool(ctx context.Context, g *Graph, demands []int64, earlier *Pool) *Pool {
	p, known := &Pool{Graph: g}, 0
	if p.add(ctx, demands); earlier != nil {
		known = earlier.Nodes
		for _, b := range earlier.bounds {
			prices := Prices{slices.Concat(b.Prices.Scaled, make([]int64, g.Nodes-known)), b.Prices.Scale}
			if gains, _, _ := g.Gains(ctx, prices); gains != nil {
				p.keep(&Bound{Prices: prices, Gains: gains})
			}
		}
	}
	for v := known; v < g.Nodes; v++ {
		higher := slices.Clone(demands)
		for range 2 {
			higher[v] *= 2
			p.add(ctx, higher)
		}
	}
	return p
}

func (p *Pool) add(ctx context.Context, demands []int64) {
	if len(p.bounds) < mostBounds {
		if b, _ := p.Best(ctx, demands, exact.Int(-1)); b != nil {
			p.keep(b)
		}
	}
}

func (p *Pool) keep(b *Bound) {
	isSame := func(other *Bound) bool {
		return other.Prices.Scale == b.Prices.Scale && slices.Equal(other.Prices.Scaled, b.Prices.Scaled)
	}
	if b.Prices.Scale <= mostScale && !slices.ContainsFunc(p.bounds, isSame) {
		p.bounds = append(p.bounds, b)
	}
}

// Prices returns the first prices of the pool, which are the best for its demands, or none.
func (p *Pool) Prices() []int64 {
	if len(p.bounds) == 0 {
		return make([]int64, p.Nodes)
	}
	return p.bounds[0].Prices.Scaled
}

// stage is a walk in the beam of a pool.
type stage struct {
	left                uint64 // the calls still to be made, a bit field for each node
	state, parent, node int32
	cost                int64
	strain              float64 // how near it comes to breaking the bounds
}

// Lay looks for an order of the calls that costs at most target, or returns nil. Of the walks of each
// length that no bound rules out, it keeps the least strained, give or take some chance. If it
// learns, it adds a bound for what one of them has left, at each length.
func (p *Pool) Lay(ctx context.Context, demands []int64, target int64, width int, learns bool, rng *rand.Rand) []int {
	const leastToLearn = 50
	var start stage
	shifts, calls := []int{0}, 0
	for v, demand := range demands {
		start.left |= uint64(demand) << shifts[v]
		shifts, calls = append(shifts, shifts[v]+bits.Len64(uint64(demand))), calls+int(demand)
	}
	if shifts[p.Nodes] > 64 {
		return nil
	}
	history := [][]stage{{start}}
	for length := range calls {
		current := history[length]
		if learns && len(current) >= leastToLearn {
			p.add(ctx, unpack(nil, current[rng.IntN(len(current))].left, shifts))
		}
		longer := p.extend(current, shifts, target, rng)
		if len(longer) == 0 || ctx.Err() != nil {
			return nil
		}
		slices.SortFunc(longer, func(a, b stage) int { return cmp.Compare(a.strain, b.strain) })
		history = append(history, slices.Clone(longer[:min(width, len(longer))]))
	}
	order, at := make([]int, calls), int32(rng.IntN(len(history[calls])))
	for i := calls; i > 0; i-- {
		order[i-1], at = int(history[i][at].node), history[i][at].parent
	}
	return order
}

func unpack(into []int64, left uint64, shifts []int) []int64 {
	for v, end := range shifts[1:] {
		into = append(into, int64(left&(1<<end-1)>>shifts[v]))
	}
	return into
}

// extend returns the walks with one more call that may still meet the target, the cheapest of each kind.
func (p *Pool) extend(current []stage, shifts []int, target int64, rng *rand.Rand) (longer []stage) {
	var left []int64
	seen, worths := map[[2]uint64]int{}, make([]int64, len(p.bounds))
	for i, w := range current {
		left = unpack(left[:0], w.left, shifts)
		for k, b := range p.bounds {
			worths[k] = 0
			for v, price := range b.Prices.Scaled {
				worths[k] += price * left[v]
			}
		}
		for v, state := range p.Next(int(w.state)) {
			cost := w.cost + int64(p.Waits(int(w.state))[v])
			if left[v] == 0 || cost > target {
				continue
			}
			left[v]--
			strain, isOpen := p.strain(worths, v, state, target-cost)
			isOpen = isOpen && p.coSiteAllows(int(state), left, target-cost)
			if left[v]++; !isOpen {
				continue
			}
			next := stage{w.left - 1<<shifts[v], state, int32(i), int32(v), cost, strain * (1 + rng.Float64()/10)}
			key := [2]uint64{next.left, uint64(state)}
			if at, known := seen[key]; !known {
				seen[key], longer = len(longer), append(longer, next)
			} else if cost < longer[at].cost {
				longer[at] = next
			}
		}
	}
	p.Work += int64(2*len(current)*p.Nodes*len(p.bounds) + len(longer)*sortCost)
	return longer
}

// strain weighs the room that each bound leaves after a call of node v, and reports whether all leave some.
func (p *Pool) strain(worths []int64, v int, state int32, room int64) (strain float64, isOpen bool) {
	for k, b := range p.bounds {
		scale := b.Prices.Scale
		slack := room*scale - (worths[k] - b.Prices.Scaled[v] - b.Gains[state])
		if slack < 0 {
			return 0, false
		}
		nearness := float64(scale) / float64(scale+slack)
		strain += float64(nearness * nearness)
	}
	return strain, true
}
