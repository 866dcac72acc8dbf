package intvec

import (
	"math/bits"

	"github.com/tilecover/tilecover/internal/base/word"
)

// combine returns the primitive vector along a·v − b·p, if it and they fit machine words.
func combine(a int64, v *Vec, b int64, p *Vec, room []int64, s *Scratch) (Vec, bool) {
	if v.Big != nil || p.Big != nil {
		return Vec{}, false
	}
	if room == nil {
		room = make([]int64, len(v.Small))
	}
	if max(word.Bits(a)+v.Bits, word.Bits(b)+p.Bits) > 62 {
		return combineWide(a, v.Small, b, p.Small, room, s)
	}
	room, other := room[:len(v.Small)], p.Small[:len(v.Small)]
	var union uint64
	for i, x := range v.Small {
		x = a*x - b*other[i]
		room[i], union = x, union|word.Abs(x)
	}
	if union > 1 && reduce(room) {
		return Of(room), true
	}
	return Vec{Small: room, Bits: bits.Len64(union)}, true
}

// double is an integer of 128 bits, as its sign and magnitude.
type double struct {
	hi, lo uint64
	sign   int64 // 0 or −1
}

// combineWide is combine by way of 128 bits. It gives up if no entry starts out small but not zero.
func combineWide(a int64, v []int64, b int64, p, room []int64, s *Scratch) (Vec, bool) {
	s.doubles = s.doubles[:0]
	var divisor int64
	for i, x := range v {
		entry := difference(a, x, b, p[i])
		if entry.hi == 0 && entry.lo < 1<<63 && entry.lo != 0 && (divisor == 0 || int64(entry.lo) < divisor) {
			divisor = int64(entry.lo)
		}
		s.doubles = append(s.doubles, entry)
	}
	if divisor == 0 {
		return Vec{}, false
	}
	for i := 0; i < len(v) && divisor > 1; i++ {
		if rest := bits.Rem64(s.doubles[i].hi, s.doubles[i].lo, uint64(divisor)); rest != 0 {
			divisor = word.GCD(divisor, int64(rest))
		}
	}
	for i, entry := range s.doubles {
		if entry.hi<<1|entry.lo>>63 >= uint64(divisor) { // the quotient is 2^63 or more
			return Vec{}, false
		}
		quotient, _ := bits.Div64(entry.hi, entry.lo, uint64(divisor))
		room[i] = (int64(quotient) ^ entry.sign) - entry.sign
	}
	return Of(room), true
}

// difference returns a·x − b·y.
func difference(a, x, b, y int64) double {
	leftHi, leftLo := word.Mul128(a, x)
	rightHi, rightLo := word.Mul128(b, y)
	lo, borrow := bits.Sub64(leftLo, rightLo, 0)
	hi := leftHi - rightHi - int64(borrow)
	sign := hi >> 63
	lo, borrow = bits.Sub64(lo^uint64(sign), uint64(sign), 0)
	return double{uint64((hi^sign)-sign) - borrow, lo, sign}
}
