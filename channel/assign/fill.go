package assign

import (
	"cmp"
	"container/heap"
	"context"
	"fmt"
	"slices"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/internal/base/ints"
)

// This file has the greedy ways to place calls that the methods share.

// apart is the separation, given that the channels of one node must differ.
func apart(n *channel.Network, v, w int) int64 {
	if v == w {
		return max(1, n.Node(v).CoSite)
	}
	return n.Separation(v, w)
}

// rivals returns the nodes with a call that some call of v must avoid. That is v too if it has several.
func (t *task) rivals(v int) (edges []channel.Edge) {
	if t.demands[v] > 1 {
		edges = append(edges, channel.Edge{From: v, To: v, Separation: apart(t.net, v, v)})
	}
	for _, e := range t.net.Edges(v) {
		if t.demands[v] > 0 && t.demands[e.To] > 0 {
			edges = append(edges, e)
		}
	}
	return edges
}

// within returns the demands of some nodes, and how far apart their channels must be.
func (t *task) within(nodes []int) (demands []int64, separations [][]int64) {
	separations = t.net.Matrix(nodes)
	for i, v := range nodes {
		demands, separations[i][i] = append(demands, t.demands[v]), apart(t.net, v, v)
	}
	return demands, separations
}

// stack puts each call on the lowest channel that is above those it must avoid.
type stack struct {
	net      *channel.Network
	ready    []int64
	channels channel.Assignment
}

func newStack(n *channel.Network) *stack {
	return &stack{n, make([]int64, n.Len()), make(channel.Assignment, n.Len())}
}

func (s *stack) push(v int) {
	c := s.ready[v]
	s.channels[v], s.ready[v] = append(s.channels[v], c), c+apart(s.net, v, v)
	for _, e := range s.net.Edges(v) {
		s.ready[e.To] = max(s.ready[e.To], c+e.Separation)
	}
}

// stacked places calls in the given order, passing over those beyond a node's demand.
func stacked(n *channel.Network, order []int) channel.Assignment {
	s := newStack(n)
	for _, v := range order {
		if int64(len(s.channels[v])) < n.Node(v).Demand {
			s.push(v)
		}
	}
	return s.channels
}

type call struct {
	node    int
	channel int64
}

// ascending lists the calls by channel.
func ascending(a channel.Assignment) (calls []call) {
	for v, channels := range a {
		for _, c := range channels {
			calls = append(calls, call{v, c})
		}
	}
	slices.SortFunc(calls, func(x, y call) int { return cmp.Or(cmp.Compare(x.channel, y.channel), x.node-y.node) })
	return calls
}

// restacked closes the gaps of an assignment and drops its surplus calls. The span cannot grow.
func restacked(n *channel.Network, a channel.Assignment) channel.Assignment {
	var order []int
	for _, c := range ascending(a) {
		order = append(order, c.node)
	}
	return stacked(n, order)
}

type waiting struct {
	call
	urgency float64
}

type waitingHeap []waiting

func (h waitingHeap) Len() int      { return len(h) }
func (h waitingHeap) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h waitingHeap) Less(i, j int) bool {
	return h[i].channel < h[j].channel || h[i].channel == h[j].channel && h[i].urgency > h[j].urgency
}
func (h *waitingHeap) Push(any) {} // nodes only leave
func (h *waitingHeap) Pop() any {
	*h = (*h)[:len(*h)-1]
	return nil
}

// sweep goes up the channels and gives each to the nodes that can take it, by weight × calls left.
func sweep(n *channel.Network, demands []int64, weights []float64) channel.Assignment {
	s, queue := newStack(n), waitingHeap{}
	for v, demand := range demands {
		if demand > 0 {
			queue = append(queue, waiting{call{v, 0}, weights[v] * float64(demand)})
		}
	}
	for heap.Init(&queue); len(queue) > 0; {
		v := queue[0].node
		if queue[0].channel == s.ready[v] {
			s.push(v)
		}
		if left := demands[v] - int64(len(s.channels[v])); left == 0 {
			heap.Pop(&queue)
		} else {
			queue[0] = waiting{call{v, s.ready[v]}, weights[v] * float64(left)}
			heap.Fix(&queue, 0)
		}
	}
	return s.channels
}

// board puts each call on the lowest channel that is free for it, below others if there is room.
type board struct {
	net      *channel.Network
	channels channel.Assignment // ascending
	floor    []int64            // no lower channel is free for the node
}

func newBoard(n *channel.Network) *board {
	return &board{n, make(channel.Assignment, n.Len()), make([]int64, n.Len())}
}

// firstFree returns the lowest free channel for v, from the given one.
func (b *board) firstFree(v int, from int64) int64 {
	edges, own := b.net.Edges(v), channel.Edge{To: v, Separation: apart(b.net, v, v)}
	for at, clean := 0, 0; clean <= len(edges); {
		e := own
		if at < len(edges) {
			e = edges[at]
		}
		taken := b.channels[e.To]
		if i, _ := slices.BinarySearch(taken, from+e.Separation); i > 0 && taken[i-1]+e.Separation > from {
			from, clean = taken[i-1]+e.Separation, 0
		} else {
			at, clean = (at+1)%(len(edges)+1), clean+1
		}
	}
	return from
}

func (b *board) put(v int, c int64) {
	at, _ := slices.BinarySearch(b.channels[v], c)
	b.channels[v] = slices.Insert(b.channels[v], at, c)
}

func (b *board) fit(v int) int64 {
	b.floor[v] = b.firstFree(v, b.floor[v])
	b.put(v, b.floor[v])
	return b.floor[v]
}

// extend keeps the channels of a clique and fits the other nodes around them, the busiest first.
// It notes how the clique itself came out beside the bound that it gives.
func (t *task) extend(ctx context.Context, clique channel.Assignment, how string, bound int64) (channel.Assignment, error) {
	t.detail = fmt.Sprintf("%s; the clique has span %d and the bound %d", how, clique.Span(), bound)
	b, nodes, load := newBoard(t.net), ints.Range(0, t.net.Len()), make([]int64, t.net.Len())
	b.channels = normalized(clique)
	for v := range load {
		load[v] = t.demands[v] * apart(t.net, v, v)
		for _, e := range t.net.Edges(v) {
			load[v] += t.demands[e.To] * e.Separation
		}
	}
	slices.SortStableFunc(nodes, func(v, w int) int { return cmp.Compare(load[w], load[v]) })
	for _, v := range nodes {
		for int64(len(b.channels[v])) < t.demands[v] && ctx.Err() == nil {
			b.fit(v)
		}
	}
	return b.channels, context.Cause(ctx)
}
