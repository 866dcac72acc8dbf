package assign

import (
	"errors"
	"math"
	"slices"

	"github.com/tilecover/tilecover/channel"
)

// This file has Janssen and Narayanan's algorithms for 3-colourable and hexagon graphs. The colours
// are 0 (red), 1 (blue) and 2 (green), and each borrows from the next.

// colours returns the lattice's own colouring if it is proper, and otherwise searches for one.
func (g uniform) colours() ([]int64, error) {
	colour := slices.Repeat([]int64{-1}, len(g.w))
	fits := func(v int) bool {
		return !slices.ContainsFunc(g.net.Edges(v), func(e channel.Edge) bool { return colour[e.To] == colour[v] })
	}
	if positions, hexagonal := g.net.Positions(); hexagonal {
		proper := true
		for v, p := range positions {
			colour[v] = (int64(math.Round(2*p.X))%3 + 3) % 3 // 2q + r ≡ r − q
			proper = proper && fits(v)
		}
		if proper {
			return colour, nil
		}
		colour = slices.Repeat([]int64{-1}, len(g.w))
	}
	// Breadth first, most nodes meet coloured neighbours, so dead ends show early.
	seen, steps := make([]bool, len(g.w)), 20_000_000
	for root := range seen {
		if seen[root] {
			continue
		}
		order := []int{root}
		seen[root] = true
		for i := 0; i < len(order); i++ {
			for _, e := range g.net.Edges(order[i]) {
				if !seen[e.To] {
					seen[e.To], order = true, append(order, e.To)
				}
			}
		}
		for i := 0; i < len(order); steps-- {
			if i < 0 {
				return nil, inapplicable("the graph has no 3-colouring")
			} else if steps < 0 {
				return nil, inapplicable("no 3-colouring of the graph was found")
			}
			if v := order[i]; colour[v] == 2 {
				colour[v], i = -1, i-1
			} else if colour[v]++; fits(v) {
				i++
			}
		}
	}
	return colour, nil
}

// algorithmE has span at most max(3c1, c0)·w_max − c1.
func (g uniform) algorithmE() (channel.Assignment, error) {
	colour, err := g.colours()
	if err != nil {
		return nil, err
	}
	return g.each(func(v int, j int64) int64 { return j*max(3*g.c1, g.c0) + colour[v]*g.c1 }), nil
}

// spectrum is that of Algorithm F: three parts, in which a colour's first set of T/6 channels
// alternates with the second set of the colour before.
type spectrum struct {
	uniform
	colour []int64
	sixth  int64
}

// slot returns channel j of a colour's two sets.
func (s spectrum) slot(colour, j int64) int64 {
	part, index := colour, 2*j
	if j >= s.sixth {
		part, index = (colour+1)%3, 2*(j-s.sixth)+1
	}
	return (part*2*s.sixth+index)*max(2*s.c1, s.c0)/2 + part*s.c0
}

func (s spectrum) own() channel.Assignment {
	return s.atMost(2 * s.sixth).each(func(v int, j int64) int64 { return s.slot(s.colour[v], j) })
}

// algorithmF has span at most max(c1, c0/2)·T + 2c0, for the least multiple T ≥ 3·w_max of 6.
func (g uniform) algorithmF() (channel.Assignment, error) {
	colour, err := g.colours()
	if err != nil {
		return nil, err
	}
	return spectrum{g, colour, (slices.Max(g.w) + 1) / 2}.own(), nil
}

// borrowing is Algorithm F, after which a node takes the top of the next colour's second set, where
// no neighbour has. If it squeezes, it also packs its own second set where the other is unused.
func (s spectrum) borrowing(squeezes bool) channel.Assignment {
	a := s.own()
	for v, w := range s.w {
		lender := (s.colour[v] + 1) % 3
		used := s.heaviestNeighbour(v, func(u int) bool { return s.colour[u] == lender })
		for j := range min(w-2*s.sixth, 2*s.sixth-used, s.sixth) {
			a[v] = append(a[v], s.slot(lender, 2*s.sixth-1-j))
		}
		if free := s.sixth - used; squeezes && free > 0 && w > 3*s.sixth {
			a[v] = slices.Delete(a[v], int(2*s.sixth-free), int(2*s.sixth))
			for j := range min(w-int64(len(a[v])), 2*s.c1*free/s.c0) {
				a[v] = append(a[v], s.slot(s.colour[v], 2*s.sixth-free)+j*s.c0)
			}
		}
	}
	return a
}

// heaviestCliques returns the paper's D and L, over triangles, edges and nodes.
func (g uniform) heaviestCliques() (d, l int64) {
	for u, w := range g.w {
		others := int64(0)
		for _, e := range g.net.Edges(u) {
			others = max(others, g.w[e.To]+g.heaviestNeighbour(u, func(r int) bool { return r != e.To && g.net.Separation(r, e.To) > 0 }))
		}
		d, l = max(d, w+others), max(l, g.c0*w+(2*g.c1-g.c0)*others)
	}
	return d, l
}

// hexagon is the one of Theorems 5.1 to 5.4 that the separations call for.
func (g uniform) hexagon() (a channel.Assignment, err error) {
	for v := range g.w {
		if len(g.net.Edges(v)) > 6 {
			return nil, inapplicable("a node has more than six neighbours, so this is no hexagon graph")
		}
	}
	colour, err := g.colours()
	if err != nil {
		return nil, err
	}
	d, l := g.heaviestCliques()
	sixths := func(n int64) int64 { return (n + 5) / 6 }
	switch {
	case g.c0 >= 3*g.c1:
		g.detail += "; Theorem 5.1"
		return g.algorithmE()
	case 4*g.c0 > 9*g.c1:
		g.detail += "; Theorem 5.2"
		return g.algorithmE()
	case g.c0 > 2*g.c1:
		g.detail += "; Theorem 5.3"
		d, most := 6*sixths(d), 6*sixths(slices.Max(g.w))
		a, _ = g.atMost(max(0, d-2*most)).algorithmE()
		a, err = g.then(a, func(rest uniform) (channel.Assignment, error) {
			return rest.then(spectrum{rest, colour, min(2*most, 6*most-2*d) / 6}.borrowing(false), uniform.algorithmA)
		})
	default:
		g.detail += "; Theorem 5.4"
		a, err = g.then(spectrum{g, colour, sixths(max(d, (l+g.c1-1)/g.c1))}.borrowing(true), uniform.algorithmB)
	}
	if errors.Is(err, ErrInapplicable) {
		return nil, inapplicable("what borrowing leaves is not bipartite, so the graph or its colouring is not that of hexagons; give it as cells")
	}
	return a, err
}
