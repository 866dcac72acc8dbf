package hull

import (
	"math"
	"math/big"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/linalg"
	"github.com/tilecover/tilecover/internal/base/word"
)

// normal is a view of the vector of a simplex's maximal minors, with no factor divided out. It is
// nonnegative on every row inserted.
type normal struct {
	words []int256
	wide  *intvec.Vec // in place of words, if an entry is too long for them
	bits  int         // every entry has magnitude below 2^bits
}

func (b *boundary) words(s int32) []int256 { return b.normalWords[int(s)*b.rank:][:b.rank] }

func (b *boundary) normal(s int32) normal {
	return normal{b.words(s), b.simplices[s].wide, int(b.simplices[s].bits)}
}

// setNormal stores a copy of v.
func (b *boundary) setNormal(s int32, v intvec.Vec) {
	if v.Bits > mostBits {
		wide := intvec.OfBig(v.Big, nil)
		b.simplices[s].wide, b.simplices[s].bits = &wide, int32(min(v.Bits, math.MaxInt32))
		linalg.Round(b.roughNormals.Row(int(s)), v)
		return
	}
	b.simplices[s].wide = nil
	words := b.words(s)
	for j, x := range v.Small {
		words[j] = int256Of(x)
	}
	for j := range v.Big {
		words[j] = int256OfBig(&v.Big[j])
	}
	b.noteWords(s)
}

// noteWords sets the size and the rough copy of a normal from its words.
func (b *boundary) noteWords(s int32) {
	size, rough := 0, b.roughNormals.Row(int(s))
	for _, x := range b.words(s) {
		size = max(size, x.bitLen())
	}
	const exponentBias, fractionBits = 1023, 52
	scale := math.Float64frombits(uint64(exponentBias-size) << fractionBits) // 2^−size
	for j, x := range b.words(s) {
		rough[j] = x.float() * scale
	}
	b.simplices[s].bits = int32(size)
}

// entries returns the normal in big integers, which must not be modified; it may use room for them.
func (n normal) entries(room []big.Int) []big.Int {
	if n.wide != nil {
		return n.wide.Big
	}
	for j, x := range n.words {
		x.store(&room[j])
	}
	return room
}

// vec returns a copy of the normal.
func (n normal) vec(a *arithmetic) intvec.Vec { return intvec.OfBig(n.entries(a.kept), nil) }

// primitive returns the normal with its common factor divided out, if machine words can find that.
func (n normal) primitive(a *arithmetic) (v intvec.Vec, found bool) {
	if n.wide != nil {
		return v, false
	}
	var factor int64
	for _, x := range n.words {
		if factor == 0 && x.bitLen() < 64 {
			factor = int64(x.abs().w0)
		}
	}
	if factor == 0 {
		return v, false
	}
	for j := 0; j < len(n.words) && factor > 1; j++ {
		factor = word.GCD(factor, int64(n.words[j].modulo(uint64(factor))))
	}
	divisor := int256Of(factor)
	twos := divisor.twos()
	inverse := divisor.shiftDown(twos).inverse()
	for j, x := range n.words {
		x.shiftDown(twos).mul(inverse).store(&a.kept[j])
	}
	return intvec.OfBig(a.kept, nil), true
}
