package tableau

import (
	"math/big"
)

// Shrink divides det and every entry by the greatest number that divides them in every dictionary
// that pivots can reach, and returns it. That is the index of the lattice of the input rows, which
// is huge for structured input such as points on the moment curve.
//
// Modulo det, the rows generate a group. Its order is the least det that will do, and is read off a
// triangular basis, which starts as det times the identity.
func (t *Tableau) Shrink() *big.Int {
	det, n := t.Det(new(big.Int)), t.Cols()
	basis, row := make([][]big.Int, n), make([]big.Int, n)
	order := big.NewInt(1)
	var g, x, y, keep, take, combined, product big.Int
	for i := 0; i < t.Rows() && order.Cmp(det) != 0; i++ {
		for j := range row {
			row[j].Mod(t.Entry(&row[j], i, j), det)
		}
		for j := range row {
			if row[j].Sign() == 0 {
				continue
			}
			if basis[j] == nil {
				basis[j] = make([]big.Int, n)
				basis[j][j].Set(det)
			}
			// A unimodular step that leaves the gcd on the diagonal and zero in the row.
			pivot := basis[j]
			g.GCD(&x, &y, &pivot[j], &row[j])
			order.Mul(order, keep.Quo(&pivot[j], &g))
			take.Quo(&row[j], &g)
			for l := j; l < n; l++ {
				combined.Add(combined.Mul(&x, &pivot[l]), product.Mul(&y, &row[l]))
				row[l].Sub(row[l].Mul(&keep, &row[l]), product.Mul(&take, &pivot[l])).Mod(&row[l], det)
				pivot[l].Mod(&combined, det)
			}
		}
	}
	divisor := det.Quo(det, order)
	fromBig(t.det, order)
	t.size = order.BitLen()
	for at := 0; at < len(t.cells); at += t.limbs {
		cell := t.cells[at : at+t.limbs]
		fromBig(cell, x.Quo(toBig(&x, cell), divisor))
		t.size = max(t.size, x.BitLen())
	}
	t.setLimbs(limbsFor(t.size))
	return divisor
}
