package assign

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/tilecover/tilecover/channel"
)

// eviction fills a fixed span and never allows a conflict. A waiting call takes the channel where the
// calls in its way weigh least, and those wait in turn. A call gains weight each time that it is
// placed, so the hard ones come to stay. All calls of a node share one row of costs, which makes a
// move cheap however large the demands are.
type eviction struct {
	rng         *rand.Rand
	top, margin int
	tenure      int32     // the most moves for which a node may not return to a channel
	near        [][]reach // by node, its rivals

	// By node and channel; see [eviction.cell].
	inTheWay []int32 // the weight of the calls that are too close
	holder   []int32 // the call + 1
	barred   []int32 // until which move

	node, weight []int32 // by call
	place        []int   // by call, its cell, or -1
	waiting      []int32
	moves        int32
	// fewest is the least number of calls that have waited, first at the move fewestAt.
	fewest   int
	fewestAt int32
}

// reach is the cells of another node that are too close to a cell: width of them, from offset further on.
type reach struct{ offset, width int }

const (
	// mostCells bounds the memory of an eviction, at twelve bytes each.
	mostCells = 2_000_000
	// Weights are halved after this many moves for each call.
	halveEvery = 100
)

// newEviction starts with all calls waiting. The top counts in the round's unit.
func newEviction(r *round, top int, tenure int32, rng *rand.Rand) *eviction {
	e := &eviction{rng: rng, top: top, margin: int(r.widest / r.unit), tenure: tenure, near: make([][]reach, r.net.Len())}
	cells := e.cell(r.net.Len(), 0)
	e.inTheWay, e.holder, e.barred = make([]int32, cells), make([]int32, cells), make([]int32, cells)
	for v, demand := range r.demands {
		for _, edge := range r.rivals(v) {
			separation := int(edge.Separation / r.unit)
			e.near[v] = append(e.near[v], reach{e.cell(edge.To, 1-separation) - e.cell(v, 0), 2*separation - 1})
		}
		for range demand {
			e.waiting = append(e.waiting, int32(len(e.node)))
			e.node, e.weight, e.place = append(e.node, int32(v)), append(e.weight, 1), append(e.place, -1)
		}
	}
	e.fewest = len(e.waiting)
	return e
}

// cell is the index of a node's channel. Rows are a margin apart, so that no reach needs clipping.
func (e *eviction) cell(v, c int) int { return v*(e.top+1+e.margin) + e.margin + c }

// run reports whether it placed all calls before the work, which it counts down, ran out.
func (e *eviction) run(ctx context.Context, work *int64) bool {
	const workPerReach = 12
	for len(e.waiting) > 0 {
		if *work < 0 || e.moves%64 == 0 && ctx.Err() != nil {
			return false
		}
		if e.moves++; int(e.moves)%(halveEvery*len(e.node)) == 0 {
			e.halveWeights()
		}
		at := e.rng.IntN(len(e.waiting))
		i := e.waiting[at]
		*work -= int64(e.top/2 + workPerReach*len(e.near[e.node[i]]))
		target := e.cheapest(int(e.node[i]))
		if target < 0 {
			continue
		}
		e.waiting[at] = e.waiting[len(e.waiting)-1]
		e.waiting = e.waiting[:len(e.waiting)-1]
		e.makeRoom(e.node[i], target)
		e.weight[i]++
		e.holder[target], e.place[i] = i+1, target
		if e.spread(i, e.weight[i]); len(e.waiting) < e.fewest {
			e.fewest, e.fewestAt = len(e.waiting), e.moves
		}
	}
	return true
}

// cheapest returns the best cell that a node neither holds nor is barred from, or -1.
func (e *eviction) cheapest(v int) int {
	first, target, least, ties := e.cell(v, 0), -1, int32(math.MaxInt32), 0
	for c, cost := range e.inTheWay[first : first+e.top+1] {
		if cost > least || e.holder[first+c] != 0 || e.barred[first+c] >= e.moves {
			continue
		}
		if cost < least {
			least, ties = cost, 0
		}
		if ties++; ties == 1 || e.rng.IntN(ties) == 0 {
			target = first + c
		}
	}
	return target
}

// makeRoom evicts the calls that are too close to a node's cell.
func (e *eviction) makeRoom(v int32, target int) {
	for _, r := range e.near[v] {
		if e.inTheWay[target] == 0 {
			return
		}
		for _, held := range e.holder[target+r.offset:][:r.width] {
			if i := held - 1; i >= 0 {
				e.spread(i, -e.weight[i])
				e.holder[e.place[i]], e.barred[e.place[i]] = 0, e.moves+1+e.rng.Int32N(e.tenure)
				e.place[i], e.waiting = -1, append(e.waiting, i)
			}
		}
	}
}

// spread adds a weight to the cells that a placed call is in the way of.
func (e *eviction) spread(i, weight int32) {
	costs, place := e.inTheWay, e.place[i]
	for _, r := range e.near[e.node[i]] {
		cells := costs[place+r.offset:][:r.width]
		for c := range cells {
			cells[c] += weight
		}
	}
}

func (e *eviction) halveWeights() {
	for i, weight := range e.weight {
		if e.weight[i] -= weight / 2; e.place[i] >= 0 {
			e.spread(int32(i), -(weight / 2))
		}
	}
}

// isStuck reports whether the search has long come no nearer. One that lacks only a call or two gets longer.
func (e *eviction) isStuck() bool {
	movesPerCall := 40
	if e.fewest <= 2 {
		movesPerCall = 600
	}
	return int(e.moves-e.fewestAt) > movesPerCall*len(e.node)
}

func (e *eviction) assignment(unit int64) channel.Assignment {
	a := make(channel.Assignment, len(e.near))
	for i, v := range e.node {
		a[v] = append(a[v], int64(e.place[i]-e.cell(int(v), 0))*unit)
	}
	return a
}
