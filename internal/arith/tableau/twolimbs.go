package tableau

import "math/bits"

// pair is a number of two limbs, which is what coordinates of six to twelve digits come to in low
// dimension. Unlike a slice it stays in registers.
type pair struct{ lo, hi uint64 }

func pairAt(limbs []uint64, at int) pair { return pair{limbs[at], limbs[at+1]} }

func (x pair) store(limbs []uint64, at int) { limbs[at], limbs[at+1] = x.lo, x.hi }

func (x pair) signMask() uint64 { return uint64(int64(x.hi) >> 63) }

func (x pair) negatedIf(mask uint64) pair {
	lo, borrow := bits.Sub64(x.lo^mask, mask, 0)
	return pair{lo, (x.hi ^ mask) - mask - borrow}
}

func (x pair) times(y pair) pair {
	hi, lo := bits.Mul64(x.lo, y.lo)
	return pair{lo, hi + x.lo*y.hi + x.hi*y.lo}
}

func (x pair) plus(y pair) pair {
	lo, carry := bits.Add64(x.lo, y.lo, 0)
	return pair{lo, x.hi + y.hi + carry}
}

// shiftedRight divides by 2^n, for n below 64.
func (x pair) shiftedRight(n uint) pair {
	return pair{x.lo>>(n&63) | x.hi<<1<<((63-n)&63), uint64(int64(x.hi) >> (n & 63))}
}

// overlaid adds the bits of the magnitude of y, as [sizeOf] counts them.
func (x pair) overlaid(y pair) pair {
	sign := y.signMask()
	return pair{x.lo | (y.lo ^ sign), x.hi | (y.hi ^ sign)}
}

// pivotTwoLimbs is pivotManyLimbs for two limbs and fewer than 64 twos in det.
func (t *Tableau) pivotTwoLimbs(r, s int, twos uint) {
	pivotRow, det := t.row(r), pairAt(t.det, 0)
	sigma := pairAt(pivotRow, 2*s).signMask()
	magnitude := pairAt(pivotRow, 2*s).negatedIf(sigma)
	var odd, room, inverted [2]uint64
	det.shiftedRight(twos).store(odd[:], 0)
	invert(inverted[:], odd[:], room[:])
	inverse := pairAt(inverted[:], 0)
	scale, union := magnitude.times(inverse), magnitude
	for i := range t.Rows() {
		row := t.cells[i*len(pivotRow):][:len(pivotRow)]
		column := pairAt(row, 2*s).negatedIf(sigma)
		if i == r || column == (pair{}) && magnitude == det {
			continue
		}
		factor := column.negatedIf(^uint64(0)).times(inverse)
		for at := 0; at < len(row)-1; at += 2 {
			x := pairAt(row, at).times(scale).plus(pairAt(pivotRow, at).times(factor)).shiftedRight(twos)
			x.store(row, at)
			union = union.overlaid(x)
		}
		column.store(row, 2*s)
		union = union.overlaid(column)
	}
	det.negatedIf(^uint64(0)).store(pivotRow, 2*s) // so that the next loop makes it σ·det
	for at := 0; at < len(pivotRow); at += 2 {
		x := pairAt(pivotRow, at).negatedIf(^sigma)
		x.store(pivotRow, at)
		union = union.overlaid(x)
	}
	magnitude.store(t.det, 0)
	size := sizeOf([]uint64{union.lo, union.hi})
	if magnitude == det { // some rows were passed over
		size = max(size, t.size)
	}
	t.size = size
}
