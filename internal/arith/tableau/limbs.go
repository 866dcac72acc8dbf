package tableau

import (
	"cmp"
	"math/big"
	"math/bits"

	"github.com/tilecover/tilecover/internal/base/word"
)

// A number is a slice of 64-bit limbs in two's complement, least significant first. Arithmetic is
// modulo 2^(64·len); the caller chooses a length at which the results that matter fit.

// signMask returns all ones for a negative number and 0 otherwise.
func signMask(x []uint64) uint64 { return uint64(int64(x[len(x)-1]) >> 63) }

func signOf(x []uint64) int {
	if signMask(x) != 0 {
		return -1
	}
	for _, limb := range x {
		if limb != 0 {
			return 1
		}
	}
	return 0
}

// sizeOf returns the least b with −2^b ≤ x < 2^b.
func sizeOf(x []uint64) int {
	sign := signMask(x)
	for i := len(x) - 1; i >= 0; i-- {
		if x[i] != sign {
			return 64*i + bits.Len64(x[i]^sign)
		}
	}
	return 0
}

// assign sets z to x, extending the sign or dropping limbs as the lengths require.
func assign(z, x []uint64) {
	sign := signMask(x)
	for i := range z {
		if i < len(x) {
			z[i] = x[i]
		} else {
			z[i] = sign
		}
	}
}

// negateIf sets z to −x if mask is all ones, and to x if it is 0.
func negateIf(z, x []uint64, mask uint64) {
	carry := mask & 1
	for i := range z {
		z[i], carry = bits.Add64(x[i]^mask, 0, carry)
	}
}

// shiftRight divides z by 2^n, rounding down.
func shiftRight(z []uint64, n int) {
	sign, whole, part := signMask(z), n/64, uint(n%64)
	for i := range z {
		low, high := sign, sign
		if i+whole < len(z) {
			low = z[i+whole]
		}
		if i+whole+1 < len(z) {
			high = z[i+whole+1]
		}
		z[i] = low>>part | high<<1<<(63-part)
	}
}

// addProduct adds x·y to z. The factors are taken as unsigned, which makes no difference if they
// are as long as z.
func addProduct(z, x, y []uint64) {
	for i, factor := range x[:min(len(x), len(z))] {
		if factor == 0 {
			continue
		}
		target := z[i:]
		var carry uint64
		terms := y[:min(len(y), len(target))]
		for j, limb := range terms {
			hi, lo := bits.Mul64(factor, limb)
			lo, c := bits.Add64(lo, carry, 0)
			hi, _ = bits.Add64(hi, 0, c)
			target[j], c = bits.Add64(target[j], lo, 0)
			carry, _ = bits.Add64(hi, 0, c)
		}
		for j := len(terms); j < len(target) && carry != 0; j++ {
			target[j], carry = bits.Add64(target[j], carry, 0)
		}
	}
}

func multiply(z, x, y []uint64) {
	clear(z)
	addProduct(z, x, y)
}

// invert sets z to the inverse of odd, one limb at a time from the bottom; rest is scratch.
func invert(z, odd, rest []uint64) {
	low := word.Inverse(odd[0])
	for i := range rest {
		rest[i] = ^uint64(0) // z·odd − 1, which each step gives one more zero limb
	}
	for i := range z {
		z[i] = -rest[i] * low
		addProduct(rest[i:], z[i:i+1], odd)
	}
}

func trailingZeros(x []uint64) int {
	i := 0
	for x[i] == 0 {
		i++
	}
	return 64*i + bits.TrailingZeros64(x[i])
}

// compareProducts returns the sign of a·b − c·d; room must have six times their common length.
func compareProducts(a, b, c, d, room []uint64) int {
	leftSign, rightSign := signOf(a)*signOf(b), signOf(c)*signOf(d)
	if leftSign != rightSign || leftSign == 0 {
		return cmp.Compare(leftSign, rightSign)
	}
	// A product of sizes s and t has a magnitude from 2^(s+t−2) to 2^(s+t).
	if gap := sizeOf(a) + sizeOf(b) - sizeOf(c) - sizeOf(d); gap > 2 || gap < -2 {
		return leftSign * cmp.Compare(gap, 0)
	}
	n := len(a)
	left, right := magnitudeOfProduct(room[:2*n], a, b, room[4*n:]), magnitudeOfProduct(room[2*n:4*n], c, d, room[4*n:])
	for i := 2*n - 1; i >= 0; i-- {
		if left[i] != right[i] {
			return leftSign * cmp.Compare(left[i], right[i])
		}
	}
	return 0
}

func magnitudeOfProduct(z, x, y, room []uint64) []uint64 {
	n := len(x)
	negateIf(room[:n], x, signMask(x))
	negateIf(room[n:2*n], y, signMask(y))
	multiply(z, room[:n], room[n:2*n])
	return z
}

const wordsPerLimb = 64 / bits.UintSize

func toBig(z *big.Int, x []uint64) *big.Int {
	sign := signMask(x)
	words, carry := z.Bits()[:0], sign&1
	for _, limb := range x {
		limb, carry = bits.Add64(limb^sign, 0, carry)
		for i := range wordsPerLimb {
			words = append(words, big.Word(limb>>(i*bits.UintSize)))
		}
	}
	if z.SetBits(words); sign != 0 {
		z.Neg(z)
	}
	return z
}

func fromBig(z []uint64, x *big.Int) {
	clear(z)
	for i, w := range x.Bits() {
		z[i/wordsPerLimb] |= uint64(w) << (i % wordsPerLimb * bits.UintSize)
	}
	if x.Sign() < 0 {
		negateIf(z, z, ^uint64(0))
	}
}
