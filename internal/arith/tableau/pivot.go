package tableau

import (
	"math/bits"
	"slices"

	"github.com/tilecover/tilecover/internal/base/word"
)

// Pivot exchanges the variables of row r and column s, whose entry p must not be zero. With σ the
// sign of p, the entries become
//
//	T[i][j] ← (T[i][j]·|p| − σ·T[i][s]·T[r][j]) / det     T[i][s] ← σ·T[i][s]
//	T[r][j] ← −σ·T[r][j]                                  T[r][s] ← σ·det        det ← |p|
//
// The division is exact, so it is a multiplication by the inverse of det's odd part, modulo
// 2^(64·limbs), and a shift. The inverse is folded into the two factors that a row shares, and the
// double-length products are never formed.
func (t *Tableau) Pivot(r, s int) {
	twos := trailingZeros(t.det)
	// Before the shift, a new entry is below 2^(2·size+1) / odd part.
	oddSize := sizeOf(t.det) - twos - 1
	need := limbsFor(2*t.size + 1 - oddSize)
	if need > 1 {
		need = limbsFor(max(t.size, t.productSize(r, s)+1-oddSize))
	}
	if need != t.limbs {
		t.setLimbs(need)
	}
	switch {
	case t.limbs == 1:
		t.pivotOneLimb(r, s, uint(twos))
	case t.limbs == 2 && twos < 64:
		t.pivotTwoLimbs(r, s, uint(twos))
	default:
		t.pivotManyLimbs(r, s, twos)
	}
	t.Basic[r], t.Nonbasic[s] = t.Nonbasic[s], t.Basic[r]
}

// productSize bounds the size of the products in a pivot.
func (t *Tableau) productSize(r, s int) int {
	rowSize, columnSize := 0, 0
	for j := range t.Cols() {
		rowSize = max(rowSize, t.Size(r, j))
	}
	for i := range t.Rows() {
		columnSize = max(columnSize, t.Size(i, s))
	}
	return max(t.size+t.Size(r, s), rowSize+columnSize)
}

func (t *Tableau) pivotOneLimb(r, s int, twos uint) {
	cols, pivotRow, det := t.Cols(), t.row(r), t.det[0]
	sigma := uint64(int64(pivotRow[s])>>63 | 1)
	magnitude := sigma * pivotRow[s]
	inverse := word.Inverse(det >> twos)
	scale := magnitude * inverse
	union := magnitude | det
	for i := range t.Rows() {
		row := t.cells[i*cols:][:len(pivotRow)]
		column := sigma * row[s]
		if i == r || column == 0 && magnitude == det {
			continue
		}
		factor := column * inverse
		for j, above := range pivotRow {
			x := int64(row[j]*scale-factor*above) >> (twos & 63)
			row[j] = uint64(x)
			union |= uint64(x ^ x>>63)
		}
		row[s] = column
		union |= word.Abs(int64(column))
	}
	for j, x := range pivotRow {
		pivotRow[j] = -sigma * x
		union |= word.Abs(int64(x))
	}
	pivotRow[s], t.det[0] = sigma*det, magnitude
	if magnitude == det { // some rows were passed over
		t.size = max(t.size, bits.Len64(union))
	} else {
		t.size = bits.Len64(union)
	}
}

func (t *Tableau) pivotManyLimbs(r, s, twos int) {
	n := t.limbs
	t.room = resize(t.room, 6*n)
	part := func(i int) []uint64 { return t.room[i*n:][:n] }
	magnitude, inverse, scale, column, factor, sum := part(0), part(1), part(2), part(3), part(4), part(5)
	pivotRow := t.row(r)
	sigma := signMask(t.cell(r, s))
	negateIf(magnitude, t.cell(r, s), sigma)
	copy(sum, t.det)
	shiftRight(sum, twos)
	invert(inverse, sum, scale)
	multiply(scale, magnitude, inverse)
	sameDet := slices.Equal(magnitude, t.det)
	for i := range t.Rows() {
		negateIf(column, t.cell(i, s), ^sigma)
		if i == r || sameDet && signOf(column) == 0 {
			continue
		}
		multiply(factor, column, inverse)
		combine(t.row(i), pivotRow, scale, factor, sum, twos)
		negateIf(t.cell(i, s), column, ^uint64(0))
	}
	for j := range t.Cols() {
		negateIf(t.cell(r, j), t.cell(r, j), ^sigma)
	}
	negateIf(t.cell(r, s), t.det, sigma)
	copy(t.det, magnitude)
	// The size is that of all entries' magnitudes laid over each other.
	copy(sum, t.det)
	for at := 0; at < len(t.cells); at += n {
		cell := t.cells[at:][:len(sum)]
		sign := signMask(cell)
		for k, limb := range cell {
			sum[k] |= limb ^ sign
		}
	}
	t.size = sizeOf(sum)
}

// combine sets each entry of row to (row·scale + pivotRow·factor) >> twos. It forms one limb of the
// sum at a time, so that the running total stays in registers.
func combine(row, pivotRow, scale, factor, sum []uint64, twos int) {
	n := len(sum)
	scale, factor = scale[:n], factor[:n]
	for at := 0; at < len(row); at += n {
		a, b := row[at:][:n], pivotRow[at:][:n]
		var low, high, top, carry uint64
		for k := range n - 1 {
			for i := 0; i <= k; i++ {
				hi, lo := bits.Mul64(a[i], scale[k-i])
				low, carry = bits.Add64(low, lo, 0)
				high, carry = bits.Add64(high, hi, carry)
				top, _ = bits.Add64(top, 0, carry)
				hi, lo = bits.Mul64(b[i], factor[k-i])
				low, carry = bits.Add64(low, lo, 0)
				high, carry = bits.Add64(high, hi, carry)
				top, _ = bits.Add64(top, 0, carry)
			}
			sum[k], low, high, top = low, high, top, 0
		}
		for i := range a {
			low += a[i]*scale[n-1-i] + b[i]*factor[n-1-i]
		}
		if twos >= 64 {
			sum[n-1] = low
			shiftRight(sum, twos)
			copy(a, sum)
			continue
		}
		above := low
		a[n-1] = uint64(int64(low) >> (twos & 63))
		for k := n - 2; k >= 0; k-- {
			a[k], above = sum[k]>>(twos&63)|above<<1<<((63-twos)&63), sum[k]
		}
	}
}
