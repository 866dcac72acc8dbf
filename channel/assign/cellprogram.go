package assign

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/internal/pairs"
)

// fromCellProgram is §16 of Dunkin, Allen, Smith and Hurley. The integer program says how often each
// two nodes have consecutive calls. Those pairs form a path and circuits; circuits are merged in at a
// shared node, or at a cost where there is none. Of some seeded ways to join the pairs, the best is kept.
func (t *task) fromCellProgram(ctx context.Context) (channel.Assignment, error) {
	const branches, work = 400, 400_000
	found, nodes, err := t.bottleneck(ctx, "cell-lp")
	if err != nil {
		return nil, err
	}
	demands, separations := t.within(nodes)
	var calls int64
	for _, demand := range demands {
		calls += demand
	}
	model, err := pairs.New(ctx, demands, separations, pairs.Cuts{Returns: true})
	if err != nil {
		return nil, err
	}
	_, counts, err := model.Integer(ctx, branches)
	if err != nil {
		return nil, err
	} else if counts == nil {
		return nil, inapplicable("no solution of the cell program in integers was found")
	}
	var best channel.Assignment
	for range 1 + min(300, work/calls) {
		if a := stacked(t.net, t.joinPairs(nodes, counts)); best == nil || a.Span() < best.Span() {
			best = a
		}
		if best.Span() <= found.Bound || ctx.Err() != nil {
			break
		}
	}
	return t.extend(ctx, best, "the integer cell program", found.Bound)
}

// joinPairs returns an order of the calls that uses every pair (Hierholzer).
func (t *task) joinPairs(nodes []int, counts *pairs.Counts) []int {
	left := make([][]int64, len(nodes))
	for r := range left {
		left[r] = slices.Clone(counts.Pairs[r])
	}
	// trail goes on while it can, each time to the node that waits least beyond the pair's own
	// separation, and among those by chance in proportion to the pairs left.
	trail := func(r int) []int {
		order, s := []int{nodes[r]}, newStack(t.net)
		for {
			now, next, least, total := s.ready[nodes[r]], -1, int64(0), int64(0)
			s.push(nodes[r])
			for other, count := range left[r] {
				excess := s.ready[nodes[other]] - now - apart(t.net, nodes[r], nodes[other])
				if count > 0 && (next < 0 || excess < least) {
					least, total = excess, 0
				}
				if count > 0 && excess == least {
					if total += count; t.rng.Int64N(total) < count {
						next = other
					}
				}
			}
			if next < 0 {
				return order
			}
			if left[r][next]--; next != r {
				left[next][r]--
			}
			order, r = append(order, nodes[next]), next
		}
	}
	order := trail(slices.IndexFunc(counts.Ends, func(ends int64) bool { return ends > 0 }))
	for {
		start, at := -1, -1
		for r := range left {
			if slices.Max(left[r]) > 0 && at < 0 {
				start, at = r, slices.Index(order, nodes[r])
			}
		}
		if start < 0 {
			return order
		}
		if circuit := trail(start); at >= 0 {
			order = slices.Insert(order, at+1, circuit[1:]...)
		} else {
			order = append(order, circuit[1:]...)
		}
	}
}
