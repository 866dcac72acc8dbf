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
	normals, chosen, divisor := intvec.Units(b.rank), make([]int32, b.rank), big.NewInt(1)
	for i := range normals {
		chosen[i] = b.farthestAlong(normals[i])
		row := b.rows[chosen[i]]
		if a.sign(row, normals[i]) < 0 {
			normals[i] = normals[i].Neg()
		}
		for other := range normals {
			if ctx.Err() != nil {
				return context.Cause(ctx)
			}
			if other != i {
				normals[other] = a.eliminate(row, normals[i], normals[other], divisor)
			}
		}
		a.dot(divisor, row, normals[i])
	}
	for range normals {
		b.fresh = append(b.fresh, b.allocate())
	}
	for i, s := range b.fresh {
		b.setNormal(s, normals[i])
		copy(b.corners(s), slices.Concat(chosen[:i], chosen[i+1:]))
		copy(b.neighbours(s), slices.Concat(b.fresh[:i], b.fresh[i+1:]))
	}
	b.orphans = make([]orphan, len(b.rows))
	for row := range b.orphans {
		b.orphans[row].row = int32(row)
	}
	return b.settleOrphans(ctx)
}

// farthestAlong returns a row that is not zero on v, and about the largest there. There is one, as the rows span the space.
func (b *boundary) farthestAlong(v intvec.Vec) int32 {
	rough := make([]float64, b.rank)
	linalg.Round(rough, v)
	best, farthest := none, 0.0
	for i, row := range b.rows {
		value, isSure := linalg.Filter(b.roughRows.Row(i), rough)
		distance := math.Abs(value) * b.weights[i]
		if (best == none || distance > farthest) && (isSure || b.workers[0].sign(row, v) != 0) {
			best, farthest = i, distance
		}
	}
	return int32(best)
}
