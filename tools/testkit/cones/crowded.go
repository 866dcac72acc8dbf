package cones

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
)

// Crowded returns a cone of many rows in few dimensions, too many for brute force. The rows are points
// of a small grid, so that many repeat or share a plane, with some directions among them. They may be
// lifted to a paraboloid, have open or hidden equations, leave lines, or be sheared into huge numbers.
func Crowded(rng *rand.Rand) intvec.Cone {
	dim, spread := 2+rng.IntN(5), []int64{1, 1, 2, 4, 1000}[rng.IntN(5)]
	sometimes := func() bool { return rng.IntN(5) == 0 }
	isLifted, isFlat, hasDirections := sometimes(), sometimes(), sometimes()
	rows := make([][]exact.Rat, 5*dim+rng.IntN(40))
	for i := range rows {
		row := exact.Ints(1 + rng.Int64N(8)/7)
		for range dim - 1 {
			row = append(row, exact.Int(rng.Int64N(2*spread+1)-spread))
		}
		if isLifted {
			row[1] = exact.Dot(row[2:], row[2:])
		}
		if isFlat {
			row[dim-1] = row[0].Add(row[dim-2])
		}
		if hasDirections && rng.IntN(12) == 0 {
			row[0] = exact.Rat{}
		}
		rows[i] = row
	}
	for rng.IntN(3) == 0 {
		shear(rng, rows)
	}
	cone := intvec.Cone{Dim: dim, Inequalities: intvec.Primitives(rows)}
	if sometimes() {
		cone.Equations, cone.Inequalities = cone.Inequalities[:1], cone.Inequalities[1:]
	}
	if sometimes() {
		cone.Inequalities = slices.Insert(cone.Inequalities, rng.IntN(len(cone.Inequalities)), cone.Inequalities[0].Neg())
	}
	return cone
}

// shear adds a multiple of one column to another, which keeps every incidence.
func shear(rng *rand.Rand, rows [][]exact.Rat) {
	columns := rng.Perm(len(rows[0]))
	bits := []uint{1, 12, 25, 40, 60, 130, 250}[rng.IntN(7)]
	factor := exact.FromBigInt(new(big.Int).Lsh(big.NewInt(1), bits)).Add(exact.Int(rng.Int64N(3) - 1))
	for _, row := range rows {
		row[columns[0]] = row[columns[0]].Sub(factor.Mul(row[columns[1]]))
	}
}
