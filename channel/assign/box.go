package assign

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/tilecover/tilecover/channel"
)

// box is Box's heuristic as Sung and Wong run it. Calls take their first free channel, the most
// difficult first; one that lands above the lower bound grows more difficult by 0.5 to 1.5.
func (t *task) box(ctx context.Context) (channel.Assignment, error) {
	type requirement struct {
		node       int
		difficulty float64
	}
	var list []requirement
	for v, demand := range t.demands {
		list = append(list, slices.Repeat([]requirement{{node: v}}, int(demand))...)
	}
	t.rng.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
	var best channel.Assignment
	for iteration := range cmp.Or(t.Iterations, 100) {
		b := newBoard(t.net)
		for i := 0; i < len(list) && ctx.Err() == nil; i++ {
			if b.fit(list[i].node) > t.bound.Bound {
				list[i].difficulty += 0.5 + t.rng.Float64()
			}
		}
		if ctx.Err() != nil {
			break
		}
		if best == nil || b.channels.Span() < best.Span() {
			best, t.detail = b.channels, fmt.Sprintf("seed %d, iteration %d", t.Seed, iteration+1)
		}
		if best.Span() <= t.bound.Bound {
			break
		}
		slices.SortStableFunc(list, func(x, y requirement) int { return cmp.Compare(y.difficulty, x.difficulty) })
	}
	if best == nil {
		return nil, context.Cause(ctx)
	}
	return best, nil
}
