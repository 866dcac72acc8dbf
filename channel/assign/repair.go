package assign

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/tilecover/tilecover/channel"
)

// repair looks for an assignment within a fixed span, by moving one call in conflict at a time to
// its cheapest channel. Two calls cost their pair's weight for each channel by which they are too
// close. Where no move gains, the weights of the pairs in conflict grow, so that the search learns
// which constraints are hard and leaves the local minimum.
type repair struct {
	rng *rand.Rand
	// Channels lie in 0..top. If period is not 0, the assignment must also fit above a copy of
	// itself moved down by that much.
	top, period int
	reach       int // the widest separation

	floor   []int32  // by node, its lowest channel
	links   [][]link // by node; the node itself is among them
	first   []int    // by node, its first call, and then the number of calls
	node    []int32  // by call
	channel []int32
	row     []int    // by call, where its weights start
	weights []uint16 // each pair is here twice

	suspects  []int32 // every conflict has one of its calls here
	isSuspect []bool
	curvature []int64 // second differences of a call's cost by channel
	bumps     int
}

// link is a neighbour of a node. In the row of one of the node's calls, the weights of the
// neighbour's calls start at offset; in the neighbour's rows, those of the node's start at back.
type link struct{ from, to, separation, offset, back int }

const (
	// Weights fade by a quarter after this many have grown, at least.
	fadeEvery  = 100_000
	firmWeight = 100
	// mostChannels bounds the span and the separations, as a move looks at every channel.
	mostChannels = 1 << 21
)

// pairCount returns how many weights a repair needs.
func pairCount(n *channel.Network, demands []int64) (count int64) {
	for v, demand := range demands {
		count += demand * demand
		for _, e := range n.Edges(v) {
			count += demand * demands[e.To]
		}
	}
	return count
}

// newRepair starts from some channels, which set the demands too. Separations count in the given unit.
func newRepair(n *channel.Network, start channel.Assignment, unit int64, rng *rand.Rand) *repair {
	r := &repair{rng: rng, links: make([][]link, n.Len()), first: []int{0}, floor: make([]int32, n.Len())}
	for v, channels := range start {
		for _, c := range channels {
			r.node, r.channel = append(r.node, int32(v)), append(r.channel, int32(c/unit))
		}
		r.first = append(r.first, len(r.node))
	}
	widths, total := make([]int, n.Len()), 0
	for v := range start {
		for _, e := range append([]channel.Edge{{To: v, Separation: apart(n, v, v)}}, n.Edges(v)...) {
			if w, separation := e.To, int(e.Separation/unit); w >= v && len(start[v]) > 0 && len(start[w]) > 0 {
				here, there := widths[v], widths[w]
				r.links[v], widths[v] = append(r.links[v], link{r.first[w], r.first[w+1], separation, here, there}), here+len(start[w])
				if r.reach = max(r.reach, separation); w != v {
					r.links[w], widths[w] = append(r.links[w], link{r.first[v], r.first[v+1], separation, there, here}), there+len(start[v])
				}
			}
		}
	}
	for _, v := range r.node {
		r.row, total = append(r.row, total), total+widths[v]
	}
	r.weights, r.isSuspect = make([]uint16, total), make([]bool, len(r.node))
	for i := range r.weights {
		r.weights[i] = 1
	}
	for i, v := range r.node {
		for _, l := range r.links[v] {
			if l.from == r.first[v] {
				r.weights[r.row[i]+l.offset+i-l.from] = 0 // a call is no obstacle to itself
			}
		}
	}
	return r
}

// confine lowers the top, pressing the calls in at one end or the other.
func (r *repair) confine(top int) {
	mirror := r.top > 0 && r.rng.IntN(2) == 0
	for i := range r.channel {
		if mirror {
			r.channel[i] = int32(r.top) - r.channel[i]
		}
		if int(r.channel[i]) > top {
			r.channel[i] = min(r.channel[i], int32(top))
			r.suspect(i)
		}
	}
	r.top = top
}

// restart trusts no call. It makes the pairs among some nodes dear, so that those are the last to yield.
func (r *repair) restart(top int, firm []int) {
	r.confine(top)
	isFirm := map[int]bool{}
	for _, v := range firm {
		isFirm[v] = true
	}
	for i, v := range r.node {
		r.suspect(i)
		for _, l := range r.links[v] {
			for j := 0; j < l.to-l.from && isFirm[int(v)] && isFirm[int(r.node[l.from])]; j++ {
				r.weights[r.row[i]+l.offset+j] *= firmWeight
			}
		}
	}
}

func (r *repair) suspect(i int) {
	if !r.isSuspect[i] {
		r.isSuspect[i], r.suspects = true, append(r.suspects, int32(i))
	}
}

// overlap returns by how much two channels, or their copies, are too close.
func (r *repair) overlap(x, y int32, separation int) int {
	distance := int(max(x-y, y-x))
	if r.period > 0 {
		return max(0, separation-distance) + max(0, separation-(r.period-distance))
	}
	return max(0, separation-distance)
}

// run reports whether it cleared all conflicts before the work, which it counts down, ran out.
func (r *repair) run(ctx context.Context, work *int64) bool {
	for step := 0; len(r.suspects) > 0; step++ {
		if *work < 0 || step%16 == 0 && ctx.Err() != nil {
			return false
		}
		at := r.rng.IntN(len(r.suspects))
		i := int(r.suspects[at])
		cost, looked := r.cost(i)
		if *work -= int64(looked); cost == 0 {
			r.suspects[at], r.isSuspect[i] = r.suspects[len(r.suspects)-1], false
			r.suspects = r.suspects[:len(r.suspects)-1]
			continue
		}
		target, least := r.cheapest(i)
		if *work -= int64(3*looked + r.top + 2*r.reach); least <= cost {
			r.channel[i] = target
		}
		if least > 0 {
			r.meetConflicts(i, least >= cost)
		}
	}
	return true
}

func (r *repair) cost(i int) (cost int64, looked int) {
	own := r.channel[i]
	for _, l := range r.links[r.node[i]] {
		weights := r.weights[r.row[i]+l.offset:]
		for j, c := range r.channel[l.from:l.to] {
			cost += int64(weights[j]) * int64(r.overlap(own, c, l.separation))
		}
		looked += l.to - l.from
	}
	return cost, looked
}

// cheapest returns the best other channel for a call, and its cost. Each neighbour adds a tent to
// the cost by channel, which is three entries in its second differences.
func (r *repair) cheapest(i int) (target int32, least int64) {
	margin := 2 * r.reach
	if size := r.top + 2*margin + 2; len(r.curvature) < size {
		r.curvature = make([]int64, size)
	}
	curvature := r.curvature[:r.top+2*margin+2]
	clear(curvature)
	for _, l := range r.links[r.node[i]] {
		weights := r.weights[r.row[i]+l.offset:]
		tent := func(peak int, weight int64) {
			curvature[peak-l.separation] += weight
			curvature[peak] -= 2 * weight
			curvature[peak+l.separation] += weight
		}
		for j, c := range r.channel[l.from:l.to] {
			peak, weight := int(c)+margin+1, int64(weights[j])
			if tent(peak, weight); r.period == 0 {
				continue
			}
			if int(c)-r.period+l.separation > 0 {
				tent(peak-r.period, weight)
			}
			if int(c)+r.period-l.separation < r.top {
				tent(peak+r.period, weight)
			}
		}
	}
	var slope, cost int64
	floor := int(r.floor[r.node[i]])
	for _, bend := range curvature[:margin+floor] {
		slope += bend
		cost += slope
	}
	least, ties := int64(math.MaxInt64), 0
	for c, bend := range curvature[margin+floor : margin+r.top+1] {
		slope += bend
		if cost += slope; cost > least || int32(floor+c) == r.channel[i] {
			continue
		}
		if cost < least {
			least, ties = cost, 0
		}
		if ties++; ties == 1 || r.rng.IntN(ties) == 0 {
			target = int32(floor + c)
		}
	}
	return target, least
}

// meetConflicts marks the calls that are in conflict with i and, if the search is stuck, makes those pairs dearer.
func (r *repair) meetConflicts(i int, stuck bool) {
	v, full := r.node[i], false
	for _, l := range r.links[v] {
		for j := l.from; j < l.to; j++ {
			if j == i || r.overlap(r.channel[i], r.channel[j], l.separation) == 0 {
				continue
			}
			if r.suspect(j); stuck {
				weight := r.weights[r.row[i]+l.offset+j-l.from] + 1
				r.weights[r.row[i]+l.offset+j-l.from], r.weights[r.row[j]+l.back+i-r.first[v]] = weight, weight
				full = full || weight == math.MaxUint16
			}
		}
	}
	if stuck {
		r.bumps++
	}
	if full || r.bumps > max(fadeEvery, len(r.weights)/16) {
		for at, weight := range r.weights {
			r.weights[at] = weight - uint16((int(weight)+2)/4)
		}
		r.bumps = 0
	}
}

// assignment returns the channels. With a period they are repeated, starting at the given channel.
func (r *repair) assignment(unit int64, copies int, cut int32) channel.Assignment {
	a := make(channel.Assignment, len(r.links))
	for turn := range copies {
		for i, v := range r.node {
			c := int64(r.channel[i]-cut) + int64(turn)*int64(r.period)
			if r.channel[i] < cut {
				c += int64(r.period)
			}
			a[v] = append(a[v], c*unit)
		}
	}
	return a
}
