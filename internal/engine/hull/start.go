package hull

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/linalg"
)

// weigh returns for each row the factor that makes its values comparable with the others', so that the
// deepest is likely to be needed. Rows that can be read as points and directions are, and directions
// come first. Otherwise they are half-spaces, and a value is a distance. Any weights give the right result.
func weigh(rows linalg.Table, count int) []float64 {
	const tiny, directionsFirst = 0x1p-500, 0x1p100
	weights := make([]float64, count)
	if rows.Width == 0 {
		return weights
	}
	arePoints := true
	for i := range weights {
		arePoints = arePoints && rows.Row(i)[0] >= 0
	}
	for i := range weights {
		constant, rest := rows.Row(i)[0], rows.Row(i)[1:]
		if arePoints && constant > 0 {
			weights[i] = 1 / max(constant, tiny)
		} else {
			weights[i] = directionsFirst / max(math.Sqrt(linalg.Dot(rest, rest)), tiny)
		}
	}
	return weights
}

// start makes the boundary that of a simplicial cone, by fraction-free Gauss–Jordan elimination on the
// unit vectors. Simplex i has every chosen row as a corner but the i-th.
func (b *boundary) start(ctx context.Context) error {
	a := &b.workers[0]
	for _, unit := range intvec.Units(b.rank) {
		s := b.allocate()
		b.fresh = append(b.fresh, s)
		b.setNormal(s, unit)
	}
	chosen, divisor := make([]int32, b.rank), big.NewInt(1)
	for i, s := range b.fresh {
		chosen[i] = b.farthestFrom(s)
		if sign, _ := b.side(chosen[i], s, a); sign < 0 {
			b.setNormal(s, b.normal(s).vec(a).Neg())
		}
		row, kept := b.rows[chosen[i]], b.normal(s).entries(a.kept)
		for _, other := range b.fresh {
			if ctx.Err() != nil {
				return context.Cause(ctx)
			}
			if other != s {
				b.setNormal(other, a.eliminate(row, kept, b.normal(other).entries(a.moved), divisor))
			}
		}
		a.dot(divisor, row, kept)
	}
	for i, s := range b.fresh {
		copy(b.corners(s), slices.Concat(chosen[:i], chosen[i+1:]))
		copy(b.neighbours(s), slices.Concat(b.fresh[:i], b.fresh[i+1:]))
	}
	b.orphans = make([]orphan, len(b.rows))
	for row := range b.orphans {
		b.orphans[row].row = int32(row)
	}
	return b.settleOrphans(ctx)
}

// farthestFrom returns a row that is off the plane of a normal, and about the farthest. There is one, as the rows span the space.
func (b *boundary) farthestFrom(s int32) int32 {
	best, farthest := int32(none), 0.0
	for row := range int32(len(b.rows)) {
		sign, value := b.side(row, s, &b.workers[0])
		distance := math.Abs(value) * b.weights[row]
		if sign != 0 && (best == none || distance > farthest || distance == farthest && b.precedes(row, best)) {
			best, farthest = row, distance
		}
	}
	return best
}
