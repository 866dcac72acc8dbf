package assign

import (
	"context"
	"fmt"
	"slices"

	"github.com/tilecover/tilecover/channel"
)

// uniform is a network as Janssen and Narayanan see it: a graph with weights w, one co-site
// separation c0 and one separation c1 ≤ c0 on edges. Where a network has several, the widest serve.
//
// Their channels need not be whole numbers. Rounding all of them down keeps every separation.
type uniform struct {
	*task
	w      []int64
	c0, c1 int64
}

func uniformly(algorithm func(uniform) (channel.Assignment, error)) func(*task, context.Context) (channel.Assignment, error) {
	return func(t *task, _ context.Context) (channel.Assignment, error) {
		g := uniform{task: t, w: t.demands, c1: 1}
		for v := range g.w {
			for _, e := range t.net.Edges(v) {
				g.c1 = max(g.c1, e.Separation)
			}
			g.c0 = max(g.c0, g.c1, t.net.Node(v).CoSite)
		}
		t.detail = fmt.Sprintf("c0 = %d, c1 = %d", g.c0, g.c1)
		return algorithm(g)
	}
}

// each gives every node its channels 0, 1, … by a formula.
func (g uniform) each(formula func(v int, j int64) int64) channel.Assignment {
	a := make(channel.Assignment, len(g.w))
	for v, w := range g.w {
		for j := range w {
			a[v] = append(a[v], formula(v, j))
		}
	}
	return a
}

// atMost returns the graph with its weights capped.
func (g uniform) atMost(limit int64) uniform {
	g.w = slices.Clone(g.w)
	for v := range g.w {
		g.w[v] = min(g.w[v], limit)
	}
	return g
}

// then assigns what first leaves open by another algorithm, c0 above it.
func (g uniform) then(first channel.Assignment, algorithm func(uniform) (channel.Assignment, error)) (channel.Assignment, error) {
	g.w, first = slices.Clone(g.w), normalized(first)
	for v := range g.w {
		g.w[v] -= int64(len(first[v]))
	}
	second, err := algorithm(g)
	offset := first.Span() + g.c0
	for v, channels := range second {
		for _, c := range channels {
			first[v] = append(first[v], c+offset)
		}
	}
	return first, err
}

// heaviestNeighbour returns the greatest weight among the neighbours that count.
func (g uniform) heaviestNeighbour(v int, counts func(u int) bool) (most int64) {
	for _, e := range g.net.Edges(v) {
		if counts(e.To) {
			most = max(most, g.w[e.To])
		}
	}
	return most
}

// sides colours the nodes of positive weight 0 and 1.
func (g uniform) sides() ([]int64, error) {
	side := slices.Repeat([]int64{-1}, len(g.w))
	for root := range side {
		if side[root] >= 0 || g.w[root] == 0 {
			continue
		}
		side[root] = 0
		for queue := []int{root}; len(queue) > 0; queue = queue[1:] {
			for _, e := range g.net.Edges(queue[0]) {
				if side[e.To] == side[e.From] {
					return nil, inapplicable("the graph is not bipartite")
				} else if side[e.To] < 0 && g.w[e.To] > 0 {
					side[e.To], queue = 1-side[e.From], append(queue, e.To)
				}
			}
		}
	}
	return side, nil
}

// algorithmA has span at most c0·w_max − c0 + c1.
func (g uniform) algorithmA() (channel.Assignment, error) {
	if g.c0 < 2*g.c1 {
		return nil, inapplicable("it needs c0 ≥ 2·c1, but " + g.detail)
	}
	side, err := g.sides()
	if err != nil {
		return nil, err
	}
	return g.each(func(v int, j int64) int64 { return j*g.c0 + side[v]*g.c1 }), nil
}

// algorithmB has span at most the greatest c0·w(u) + (2c1 − c0)·w(v) on an edge. A node's channels are
// 2c1 apart for as long as a neighbour's lie between them, and then c0.
func (g uniform) algorithmB() (channel.Assignment, error) {
	if g.c0 > 2*g.c1 {
		return nil, inapplicable("it needs c0 ≤ 2·c1, but " + g.detail)
	}
	side, err := g.sides()
	if err != nil {
		return nil, err
	}
	wide := make([]int64, len(g.w))
	for v := range wide {
		wide[v] = g.heaviestNeighbour(v, func(int) bool { return true }) - side[v]
	}
	return g.each(func(v int, j int64) int64 { return side[v]*g.c1 + min(j, wide[v])*2*g.c1 + max(0, j-wide[v])*g.c0 }), nil
}
