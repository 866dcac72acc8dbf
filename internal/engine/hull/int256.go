package hull

import (
	"math/big"
	"math/bits"

	"github.com/tilecover/tilecover/internal/base/word"
)

// int256 is an integer in two's complement, least word first. Its arithmetic is modulo 2²⁵⁶.
type int256 struct{ w0, w1, w2, w3 uint64 }

// mostBits is the size of the magnitudes that an int256 holds.
const mostBits = 255

func int256Of(x int64) int256 {
	sign := uint64(x >> 63)
	return int256{uint64(x), sign, sign, sign}
}

func (x int256) sign() int {
	if x == (int256{}) {
		return 0
	}
	return int(int64(x.w3)>>63 | 1)
}

func (x int256) add(y int256) (z int256) {
	var carry uint64
	z.w0, carry = bits.Add64(x.w0, y.w0, 0)
	z.w1, carry = bits.Add64(x.w1, y.w1, carry)
	z.w2, carry = bits.Add64(x.w2, y.w2, carry)
	z.w3, _ = bits.Add64(x.w3, y.w3, carry)
	return z
}

func (x int256) sub(y int256) (z int256) {
	var borrow uint64
	z.w0, borrow = bits.Sub64(x.w0, y.w0, 0)
	z.w1, borrow = bits.Sub64(x.w1, y.w1, borrow)
	z.w2, borrow = bits.Sub64(x.w2, y.w2, borrow)
	z.w3, _ = bits.Sub64(x.w3, y.w3, borrow)
	return z
}

// withSignOf returns −x if y is negative, and otherwise x.
func (x int256) withSignOf(y int64) int256 {
	mask := uint64(y >> 63)
	return int256{x.w0 ^ mask, x.w1 ^ mask, x.w2 ^ mask, x.w3 ^ mask}.sub(int256{mask, mask, mask, mask})
}

func (x int256) abs() int256 { return x.withSignOf(int64(x.w3)) }

func (x int256) times(y uint64) (z int256) {
	var carry uint64
	hi0, lo0 := bits.Mul64(x.w0, y)
	hi1, lo1 := bits.Mul64(x.w1, y)
	hi2, lo2 := bits.Mul64(x.w2, y)
	z.w0 = lo0
	z.w1, carry = bits.Add64(lo1, hi0, 0)
	z.w2, carry = bits.Add64(lo2, hi1, carry)
	z.w3, _ = bits.Add64(x.w3*y, hi2, carry)
	return z
}

func (x int256) mul(y int256) int256 {
	z, second := x.times(y.w0), x.times(y.w1)
	hi, lo := bits.Mul64(x.w0, y.w2)
	rest := hi + x.w1*y.w2 + x.w0*y.w3
	return z.add(int256{0, second.w0, second.w1, second.w2}).add(int256{0, 0, lo, rest})
}

// inverse returns the inverse of an odd number, by two steps of Newton's method from that of its first word.
func (x int256) inverse() int256 {
	y, two := int256{w0: word.Inverse(x.w0)}, int256{w0: 2}
	y = two.sub(x.times(y.w0)).times(y.w0)
	return two.sub(x.mul(y)).mul(y)
}

// shiftUp returns x·2ⁿ.
func (x int256) shiftUp(n uint) int256 {
	for ; n >= 64; n -= 64 {
		x = int256{0, x.w0, x.w1, x.w2}
	}
	return int256{x.w0 << n, x.w1<<n | x.w0>>(64-n), x.w2<<n | x.w1>>(64-n), x.w3<<n | x.w2>>(64-n)}
}

// shiftDown returns x/2ⁿ, rounded down.
func (x int256) shiftDown(n uint) int256 {
	for ; n >= 64; n -= 64 {
		x = int256{x.w1, x.w2, x.w3, uint64(int64(x.w3) >> 63)}
	}
	return int256{x.w0>>n | x.w1<<(64-n), x.w1>>n | x.w2<<(64-n), x.w2>>n | x.w3<<(64-n), uint64(int64(x.w3) >> n)}
}

// twos returns the power of two in a number that is not 0.
func (x int256) twos() (n uint) {
	for ; x.w0 == 0; n += 64 {
		x = x.shiftDown(64)
	}
	return n + uint(bits.TrailingZeros64(x.w0))
}

// bitLen returns the least b with |x| < 2^b.
func (x int256) bitLen() int {
	switch x = x.abs(); {
	case x.w3 != 0:
		return 192 + bits.Len64(x.w3)
	case x.w2 != 0:
		return 128 + bits.Len64(x.w2)
	case x.w1 != 0:
		return 64 + bits.Len64(x.w1)
	}
	return bits.Len64(x.w0)
}

// float returns x from its two leading words, to within 3·2⁻⁵³ of itself.
func (x int256) float() float64 {
	sign := float64(int64(x.w3)>>63 | 1)
	switch x = x.abs(); {
	case x.w3 != 0:
		return sign * (float64(x.w3)*0x1p192 + float64(x.w2)*0x1p128)
	case x.w2 != 0:
		return sign * (float64(x.w2)*0x1p128 + float64(x.w1)*0x1p64)
	}
	return sign * (float64(x.w1)*0x1p64 + float64(x.w0))
}

// modulo returns |x| mod m.
func (x int256) modulo(m uint64) (rest uint64) {
	x = x.abs()
	for _, w := range [...]uint64{x.w3, x.w2, x.w1, x.w0} {
		if rest|w != 0 {
			_, rest = bits.Div64(rest, w, m)
		}
	}
	return rest
}

// store sets z to x.
func (x int256) store(z *big.Int) {
	words := z.Bits()[:0]
	for rest := x.abs(); rest != (int256{}) && len(words) < 256/bits.UintSize; rest = rest.shiftDown(bits.UintSize) {
		words = append(words, big.Word(rest.w0))
	}
	if z.SetBits(words); x.sign() < 0 {
		z.Neg(z)
	}
}

func int256OfBig(x *big.Int) (z int256) {
	words := x.Bits()
	for i := len(words) - 1; i >= 0; i-- {
		z = z.shiftUp(bits.UintSize)
		z.w0 |= uint64(words[i])
	}
	return z.withSignOf(int64(x.Sign()))
}
