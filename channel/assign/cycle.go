package assign

import (
	"slices"

	"github.com/tilecover/tilecover/channel"
)

// This file has Janssen and Narayanan's algorithms for odd cycles.

// ring returns each node's place on the cycle, from 0 at a node of the greatest weight.
func (g uniform) ring() ([]int64, error) {
	n := len(g.w)
	place, notCycle := slices.Repeat([]int64{-1}, n), inapplicable("the graph is not one odd cycle of five or more nodes")
	if n < 5 || n%2 == 0 {
		return nil, notCycle
	}
	for i, previous, v := int64(0), -1, slices.Index(g.w, slices.Max(g.w)); i < int64(n); i++ {
		edges := g.net.Edges(v)
		if len(edges) != 2 || place[v] >= 0 {
			return nil, notCycle
		}
		if place[v] = i; edges[0].To != previous {
			previous, v = v, edges[0].To
		} else {
			previous, v = v, edges[1].To
		}
	}
	return place, nil
}

// algorithmC has span at most w_max·s, where s = max(c0, 2n·c1/(n − 1)).
func (g uniform) algorithmC() (channel.Assignment, error) {
	place, err := g.ring()
	if err != nil {
		return nil, err
	}
	scale := int64(len(g.w) - 1)
	s, c1, m := max(g.c0*scale, 2*(scale+1)*g.c1), g.c1*scale, int64(3)
	for s*(m-1) < 2*m*c1 {
		m += 2
	}
	return g.each(func(v int, j int64) int64 {
		steps := place[v]
		if steps >= m {
			steps = (m - 1) * (1 - steps%2)
		}
		return (steps*c1%s + j*s) / scale
	}), nil
}

// algorithmD has span at most s·max(w_max, ⌈χ/2⌉), where s = max(c0, 2c1). The length ω of its
// sequence of channels is made odd: with an even one, a node can get two that are only s − c1 apart.
func (g uniform) algorithmD() (channel.Assignment, error) {
	place, err := g.ring()
	if err != nil {
		return nil, err
	}
	n := int64(len(g.w))
	before := make([]int64, n+1) // the total weight before each place
	for v, w := range g.w {
		before[place[v]+1] = w
	}
	for i := range n {
		before[i+1] += before[i]
	}
	s, omega, k := max(g.c0, 2*g.c1), max(2*slices.Max(g.w), (2*before[n]+n-2)/(n-1))|1, int64(0)
	for before[2*k+1] > k*omega {
		k++
	}
	return g.each(func(v int, j int64) int64 {
		if place[v] < 2*k {
			j = (before[place[v]] + j) % omega
		} else if place[v]%2 == 0 {
			j = omega - 1 - j
		}
		if half := (omega + 1) / 2; j >= half {
			return (j-half)*s + g.c1
		}
		return j * s
	}), nil
}

// oddCycle is the one of Theorems 4.1 to 4.3 that the separations call for.
func (g uniform) oddCycle() (channel.Assignment, error) {
	n := int64(len(g.w))
	theorem, first, rest := "4.3", slices.Min(g.w), uniform.algorithmB
	switch {
	case g.c0*(n-1) >= 2*n*g.c1:
		g.detail += "; Theorem 4.1"
		return g.algorithmC()
	case g.c0 >= 2*g.c1:
		theorem, first, rest = "4.2", max(0, g.calls-(n-1)*slices.Max(g.w)), uniform.algorithmD
		if first >= slices.Min(g.w) {
			rest = uniform.algorithmA
		}
	}
	a, err := g.atMost(first).algorithmC()
	if err != nil {
		return nil, err
	}
	g.detail += "; Theorem " + theorem
	return g.then(a, rest)
}
