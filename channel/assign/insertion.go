package assign

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/tilecover/tilecover/channel"
)

// insertion is Tcha, Chung and Choi's procedure, on the clique of their bound and with the network's
// own separations. The inner calls come first. The others go into gaps where that is free, and then
// wherever the channels above must be pushed least.
func (t *task) insertion(ctx context.Context) (channel.Assignment, error) {
	found, nodes, err := t.bottleneck(ctx, "tcha")
	if err != nil {
		return nil, err
	}
	inner, left := make([]int64, len(t.demands)), slices.Clone(t.demands)
	for _, v := range nodes[:len(found.Inner)] {
		inner[v] = t.demands[v]
	}
	calls, rest := ascending(sweep(t.net, inner, slices.Repeat([]float64{1}, len(inner)))), nodes[len(found.Inner):]
	for len(rest) > 0 && ctx.Err() == nil {
		best := opening{push: math.MaxInt64}
		for _, v := range rest {
			if o := t.cheapestOpening(calls, v); o.push < best.push || o.push == best.push && left[v] > left[best.node] {
				best = o
			}
		}
		for i := best.at; i < len(calls); i++ {
			calls[i].channel += best.push
		}
		calls = slices.Insert(calls, best.at, best.call)
		slices.SortStableFunc(calls, func(x, y call) int { return cmp.Compare(x.channel, y.channel) })
		if left[best.node]--; left[best.node] == 0 {
			rest = slices.DeleteFunc(rest, func(v int) bool { return v == best.node })
		}
	}
	clique := make(channel.Assignment, len(t.demands))
	for _, c := range calls {
		clique[c.node] = append(clique[c.node], c.channel)
	}
	return t.extend(ctx, clique, "frequency insertion", found.Bound)
}

// opening is a place for a call, if the calls from an index on are pushed up.
type opening struct {
	call
	at   int
	push int64
}

func (t *task) cheapestOpening(calls []call, v int) opening {
	latest := make([]int64, len(calls)+1) // the highest channel that the calls from i on allow
	latest[len(calls)] = calls[len(calls)-1].channel
	for i, c := range slices.Backward(calls) {
		latest[i] = min(latest[i+1], c.channel-apart(t.net, v, c.node))
	}
	best, earliest := opening{push: math.MaxInt64}, int64(0)
	for i, c := range calls {
		earliest = max(earliest, c.channel+apart(t.net, v, c.node))
		if push := max(0, earliest-latest[i+1]); push < best.push {
			best = opening{call{v, earliest}, i + 1, push}
		}
	}
	return best
}
