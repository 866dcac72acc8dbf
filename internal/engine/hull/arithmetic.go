package hull

import (
	"cmp"
	"math/big"
	"math/bits"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/word"
)

// arithmetic holds the temporaries of one worker's exact arithmetic.
type arithmetic struct {
	x, y, product, left, remainder big.Int
	atKept, atMoved, divisor       big.Int
	entries                        []big.Int
}

// smallDot returns the scalar product if it is sure to fit a machine word.
func smallDot(v, w intvec.Vec) (sum int64, fits bool) {
	if v.Bits+w.Bits+bits.Len(uint(len(v.Small))) > 63 || v.Big != nil || w.Big != nil {
		return 0, false
	}
	for j, x := range v.Small {
		sum += x * w.Small[j]
	}
	return sum, true
}

// dot sets sum to the scalar product.
func (a *arithmetic) dot(sum *big.Int, v, w intvec.Vec) *big.Int {
	sum.SetInt64(0)
	for j := range v.Len() {
		sum.Add(sum, a.product.Mul(v.Entry(j, &a.x), w.Entry(j, &a.y)))
	}
	return sum
}

// sign returns the sign of the scalar product.
func (a *arithmetic) sign(v, w intvec.Vec) int {
	if sum, fits := smallDot(v, w); fits {
		return cmp.Compare(sum, 0)
	}
	return a.dot(&a.left, v, w).Sign()
}

// turn returns ((row·kept)·moved − (row·moved)·kept) / (corner·kept), on which the row vanishes.
//
// Kept and moved are the normals of two simplices with a common ridge, and corner is the other corner of
// moved. By Sylvester's identity the result is the normal of the ridge and the row: the division is
// exact, and the numbers stay minors with no search for common factors.
func (a *arithmetic) turn(row, corner, kept, moved intvec.Vec) intvec.Vec {
	if turned, fits := smallTurn(row, corner, kept, moved); fits {
		return turned
	}
	return a.eliminate(row, kept, moved, a.dot(&a.divisor, corner, kept))
}

// eliminate returns ((row·kept)·moved − (row·moved)·kept) / divisor, which must be whole.
func (a *arithmetic) eliminate(row, kept, moved intvec.Vec, divisor *big.Int) intvec.Vec {
	atKept, atMoved := a.dot(&a.atKept, row, kept), a.dot(&a.atMoved, row, moved)
	if a.entries == nil {
		a.entries = make([]big.Int, row.Len())
	}
	for j := range a.entries {
		a.left.Mul(atKept, moved.Entry(j, &a.x))
		a.left.Sub(&a.left, a.product.Mul(atMoved, kept.Entry(j, &a.x)))
		a.entries[j].QuoRem(&a.left, divisor, &a.remainder)
	}
	return intvec.OfBig(a.entries, nil)
}

// smallTurn is turn in machine words, if they will do.
func smallTurn(row, corner, kept, moved intvec.Vec) (intvec.Vec, bool) {
	atKept, keptFits := smallDot(row, kept)
	atMoved, movedFits := smallDot(row, moved)
	divisor, divisorFits := smallDot(corner, kept)
	numeratorBits := max(word.Bits(atKept)+moved.Bits, word.Bits(atMoved)+kept.Bits) + 1
	if !keptFits || !movedFits || !divisorFits || numeratorBits-word.Bits(divisor)+1 > 63 {
		return intvec.Vec{}, false
	}
	// The quotient fits, so it is known from its value modulo 2^64.
	twos := uint(bits.TrailingZeros64(uint64(divisor)))
	inverse := word.Inverse(uint64(divisor) >> twos)
	entries := make([]int64, len(row.Small))
	for j := range entries {
		leftHi, leftLo := word.Mul128(atKept, moved.Small[j])
		rightHi, rightLo := word.Mul128(atMoved, kept.Small[j])
		lo, borrow := bits.Sub64(leftLo, rightLo, 0)
		hi := uint64(leftHi-rightHi) - borrow
		entries[j] = int64((lo>>twos | hi<<(64-twos)) * inverse)
	}
	return intvec.Of(entries), true
}
