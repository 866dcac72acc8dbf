// Package word is arithmetic on machine integers that says when it overflows.
package word

import (
	"cmp"
	"math"
	"math/bits"
)

// Abs returns |x|, which always fits.
func Abs(x int64) uint64 {
	sign := x >> 63
	return uint64((x ^ sign) - sign)
}

// Bits returns the least b with |x| < 2^b.
func Bits(x int64) int { return bits.Len64(Abs(x)) }

// Add returns x + y and whether its magnitude is below 2^63.
func Add(x, y int64) (int64, bool) {
	sum := x + y
	return sum, (x^sum)&(y^sum) >= 0 && sum != math.MinInt64
}

// Mul returns x·y and whether its magnitude is below 2^63.
func Mul(x, y int64) (int64, bool) {
	hi, lo := bits.Mul64(Abs(x), Abs(y))
	return x * y, hi == 0 && lo <= math.MaxInt64
}

// Mul128 returns x·y in two's complement.
func Mul128(x, y int64) (hi int64, lo uint64) {
	high, lo := bits.Mul64(uint64(x), uint64(y))
	return int64(high) - (x>>63)&y - (y>>63)&x, lo
}

// CompareProducts returns the sign of a·b − c·d.
func CompareProducts(a, b, c, d int64) int {
	leftHi, leftLo := Mul128(a, b)
	rightHi, rightLo := Mul128(c, d)
	if leftHi != rightHi {
		return cmp.Compare(leftHi, rightHi)
	}
	return cmp.Compare(leftLo, rightLo)
}

// GCD returns the nonnegative greatest common divisor of x and y, neither being math.MinInt64.
func GCD(x, y int64) int64 {
	a, b := Abs(x), Abs(y)
	if a < b {
		a, b = b, a
	}
	if b == 0 {
		return int64(a)
	}
	// One division evens out the sizes; Stein's binary algorithm does the rest.
	if a %= b; a == 0 {
		return int64(b)
	}
	twos := bits.TrailingZeros64(a | b)
	b >>= uint(bits.TrailingZeros64(b)) & 63
	for a != 0 {
		a >>= uint(bits.TrailingZeros64(a)) & 63
		a, b = Abs(int64(a-b)), min(a, b)
	}
	return int64(b << twos)
}

// Inverse returns the inverse of an odd number modulo 2^64. Multiplying by it divides exactly.
func Inverse(odd uint64) uint64 {
	inverse := 3*odd ^ 2 // right in the low 5 bits; each Newton step doubles that
	for range 4 {
		inverse *= 2 - odd*inverse
	}
	return inverse
}
