package oracle

import (
	"math/big"
	"math/rand/v2"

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
