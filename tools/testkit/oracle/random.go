package oracle

import (
	"fmt"
	"math/big"
	"math/rand/v2"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/polytope"
)

// Seeded returns a generator whose numbers are the same on every run.
func Seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 0x7c)) }

// Number returns a small integer, or, if bits is positive, at times one within 2 of ±2^bits.
func Number(rng *rand.Rand, spread, bits int) exact.Rat {
	n := big.NewInt(int64(rng.IntN(2*spread+1) - spread))
	if bits > 0 && rng.IntN(3) == 0 {
		n.SetInt64(int64(rng.IntN(5)-2)).Add(n, new(big.Int).Lsh(big.NewInt(int64(1-2*rng.IntN(2))), uint(bits)))
	}
	return exact.FromBigInt(n)
}

// Polyhedron returns a small polyhedron. Over many seeds it is at times empty, unbounded, flat or
// degenerate, has repeated rows, and has numbers near 2^31, 2^63 or 2^127.
func Polyhedron(rng *rand.Rand, kind polytope.Kind) polytope.Polyhedron {
	p := polytope.Polyhedron{Kind: kind, Dim: rng.IntN(5)}
	spread, bits := 1+rng.IntN(3), []int{0, 0, 0, 0, 31, 62, 63, 127}[rng.IntN(8)]
	for i := range rng.IntN(11) {
		row := make(polytope.Row, p.Dim+1)
		for j := range row {
			row[j] = Number(rng, spread, bits)
		}
		linear := rng.IntN(14) == 0
		switch {
		case kind == polytope.V && (linear || rng.IntN(6) == 0):
			row[0] = exact.Rat{}
		case kind == polytope.V:
			row[0] = exact.Int(1)
		case rng.IntN(8) > 0:
			row[0] = row[0].Abs()
		}
		if i > 0 && !linear && rng.IntN(8) == 0 {
			flip := kind == polytope.H && rng.IntN(2) == 0 // a hidden equation
			for j, x := range p.Rows[rng.IntN(i)] {
				if row[j] = x; flip {
					row[j] = x.Neg()
				}
			}
		}
		if p.Rows = append(p.Rows, row); linear {
			p.Linearity = append(p.Linearity, i)
		}
	}
	return p
}

// Network returns a small network with few calls. Over many seeds it has zero demands, isolated
// nodes, and co-site separations that differ, are zero or are below the others.
func Network(rng *rand.Rand) *channel.Network {
	size, widest, density := 1+rng.IntN(6), 1+rng.Int64N(6), 1+rng.IntN(4)
	common := rng.Int64N(3) * (widest + rng.Int64N(4))
	var nodes []channel.Node
	var edges []channel.Edge
	for v := range size {
		node := channel.Node{Name: fmt.Sprint(v + 1), Demand: rng.Int64N(int64(2 + 11/size)), CoSite: common}
		if common == 0 {
			node.CoSite = rng.Int64N(widest + 4)
		}
		for w := range v {
			if rng.IntN(4) < density {
				edges = append(edges, channel.Edge{From: v, To: w, Separation: 1 + rng.Int64N(widest)})
			}
		}
		nodes = append(nodes, node)
	}
	if size >= 5 && rng.IntN(4) == 0 { // an odd cycle
		edges = nil
		for v := range 5 {
			edges = append(edges, channel.Edge{From: v, To: (v + 1) % 5, Separation: widest})
		}
	}
	n, _ := channel.New(nodes, edges)
	return n
}

// NetworkSpan is [Span] for a network, with every co-site separation raised to at least the given one.
func NetworkSpan(n *channel.Network, leastCoSite int64) int64 {
	demands := make([]int, n.Len())
	for v := range demands {
		demands[v] = int(n.Node(v).Demand)
	}
	return int64(Span(demands, func(i, j int) int {
		if i == j {
			return int(max(leastCoSite, n.Separation(i, i)))
		}
		return int(n.Separation(i, j))
	}))
}
