package hull

import (
	"math/big"
	"math/bits"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/word"
)

// arithmetic holds the temporaries of one worker's big integers.
type arithmetic struct {
	entry, product, sum, remainder big.Int
	atKept, atMoved, divisor       big.Int
	kept, moved, turned            []big.Int
}

func newArithmetic(rank int) arithmetic {
	return arithmetic{kept: make([]big.Int, rank), moved: make([]big.Int, rank), turned: make([]big.Int, rank)}
}

// wordDot returns the scalar product, if it is sure to fit.
func wordDot(row intvec.Vec, n normal) (sum int256, fits bool) {
	if row.Big != nil || row.Bits+n.bits+bits.Len(uint(len(n.words))) > mostBits {
		return sum, false
	}
	for j, x := range row.Small {
		sum = sum.add(n.words[j].times(word.Abs(x)).withSignOf(x))
	}
	return sum, true
}

// dot sets sum to the scalar product.
func (a *arithmetic) dot(sum *big.Int, row intvec.Vec, entries []big.Int) *big.Int {
	sum.SetInt64(0)
	for j := range entries {
		sum.Add(sum, a.product.Mul(row.Entry(j, &a.entry), &entries[j]))
	}
	return sum
}

// sign returns the sign of the scalar product.
func (a *arithmetic) sign(row intvec.Vec, n normal) int {
	if sum, fits := wordDot(row, n); fits {
		return sum.sign()
	}
	return a.dot(&a.sum, row, n.entries(a.kept)).Sign()
}

// turn gives the simplex s on a ridge its normal, ((row·kept)·moved − (row·moved)·kept) / (corner·kept).
//
// Kept and moved are the normals on either side of the ridge, and corner is the other corner of moved.
// By Sylvester's identity the division is exact, and the numbers stay minors with no search for common factors.
func (b *boundary) turn(s int32, r ridge, row intvec.Vec, a *arithmetic) {
	corner, kept, moved := b.rows[b.corners(r.visible)[r.at]], b.normal(r.kept), b.normal(r.visible)
	if wordTurn(b.words(s), row, corner, kept, moved) {
		b.noteWords(s)
		return
	}
	keptEntries := kept.entries(a.kept)
	b.setNormal(s, a.eliminate(row, keptEntries, moved.entries(a.moved), a.dot(&a.divisor, corner, keptEntries)))
}

// wordTurn is turn in machine words. It reports whether they will do.
func wordTurn(turned []int256, row, corner intvec.Vec, kept, moved normal) bool {
	atKept, keptFits := wordDot(row, kept)
	atMoved, movedFits := wordDot(row, moved)
	divisor, divisorFits := wordDot(corner, kept)
	if !keptFits || !movedFits || !divisorFits {
		return false
	}
	// The quotient by the odd part of the divisor is known modulo 2²⁵⁶, and so outright if it fits.
	twos := divisor.twos()
	odd := divisor.shiftDown(twos)
	numeratorBits := max(atKept.bitLen()+moved.bits, atMoved.bitLen()+kept.bits) + 1
	if numeratorBits-(odd.bitLen()-1) > mostBits {
		return false
	}
	inverse := odd.inverse()
	atKept, atMoved = atKept.mul(inverse), atMoved.mul(inverse)
	for j := range turned {
		turned[j] = atKept.mul(moved.words[j]).sub(atMoved.mul(kept.words[j])).shiftDown(twos)
	}
	return true
}

// eliminate returns ((row·kept)·moved − (row·moved)·kept) / divisor, which must be whole. It is good until the next call.
func (a *arithmetic) eliminate(row intvec.Vec, kept, moved []big.Int, divisor *big.Int) intvec.Vec {
	atKept, atMoved, size := a.dot(&a.atKept, row, kept), a.dot(&a.atMoved, row, moved), 0
	for j := range a.turned {
		a.sum.Mul(atKept, &moved[j])
		a.sum.Sub(&a.sum, a.product.Mul(atMoved, &kept[j]))
		a.turned[j].QuoRem(&a.sum, divisor, &a.remainder)
		size = max(size, a.turned[j].BitLen())
	}
	return intvec.Vec{Big: a.turned, Bits: size}
}
