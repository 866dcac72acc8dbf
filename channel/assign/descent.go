package assign

import (
	"context"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/internal/tabu"
)

// isTabuRound gives the tabu search the more rounds the nearer the demands are to 1. It does not
// know that a node's calls are interchangeable, and from about four to a node a repair does better.
func (r *round) isTabuRound() bool {
	var nodes int64
	for _, demand := range r.demands {
		nodes += min(demand, 1)
	}
	period := 8
	if 2*r.calls <= 3*nodes {
		period = 64
	}
	return r.calls <= 3*nodes && r.number%period < period-2 && r.suitsTabu()
}

// suitsTabu reports whether the calls are few enough, and close enough, for a table of all their costs.
func (r *round) suitsTabu() bool {
	const mostPairs, mostCosts = 2_000_000, 4_000_000
	reach := r.widest / r.unit
	return reach <= tabu.MaxSeparation && r.pairs <= mostPairs && r.span/r.unit+reach <= mostCosts/r.calls
}

// descend is a tabu search, one channel below the best.
func (l *lane) descend(ctx context.Context, r *round) {
	if l.tabu == nil || int64(l.tabu.Top()) > r.span/r.unit+2 {
		channels, pairs := r.singleCalls()
		l.tabu = tabu.New(channels, pairs, l.rng)
	}
	for work := r.work; l.span > r.lower; work -= 20 * r.calls {
		if top := int(l.span/r.unit) - 1; top < l.tabu.Top() {
			l.tabu.Confine(top)
		}
		if !l.tabu.Run(ctx, &work) {
			return
		}
		a, channels := make(channel.Assignment, len(r.demands)), l.tabu.Channels()
		for v, demand := range r.demands {
			for _, c := range channels[:demand] {
				a[v] = append(a[v], int64(c)*r.unit)
			}
			channels = channels[demand:]
		}
		l.offer(a)
	}
}

// singleCalls numbers the calls node by node, and returns their best channels and their pairs, in the round's unit.
func (r *round) singleCalls() (channels []int32, pairs []tabu.Pair) {
	first := make([]int32, len(r.best)+1)
	for v, own := range r.best {
		for _, c := range own {
			channels = append(channels, int32(c/r.unit))
		}
		first[v+1] = int32(len(channels))
	}
	for v := range r.best {
		for _, e := range r.rivals(v) {
			for a := first[v]; a < first[v+1]; a++ {
				for b := max(a+1, first[e.To]); b < first[e.To+1]; b++ {
					pairs = append(pairs, tabu.Pair{A: a, B: b, Separation: int32(e.Separation / r.unit)})
				}
			}
		}
	}
	return channels, pairs
}
