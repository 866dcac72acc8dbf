package linalg

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/tilecover/tilecover/internal/arith/intvec"
)

// Approximate returns v roughly, divided by a power of two that brings its largest entry near 1.
func Approximate(v intvec.Vec) []float64 {
	out := make([]float64, v.Len())
	for j := range out {
		if x := math.Ldexp(v.At(j).Float64(), -v.Bits); !math.IsInf(x, 0) {
			out[j] = x
		}
	}
	return out
}

// Round stores v/2^Bits in room. No entry is above 1 in magnitude, and each is off by at most 3u of
// itself plus 2⁻¹⁰⁷⁴, where u = 2⁻⁵³.
func Round(room []float64, v intvec.Vec) {
	if v.Big == nil {
		scale := 1 / float64(uint64(1)<<v.Bits)
		for j, x := range v.Small {
			room[j] = float64(x) * scale
		}
	}
	for j := range v.Big {
		room[j] = roundBig(&v.Big[j], -v.Bits)
	}
}

// roundBig returns x·2^exponent from the leading 65 bits or more of x.
func roundBig(x *big.Int, exponent int) float64 {
	const leadingWords = 1 + 64/bits.UintSize
	words := x.Bits()
	dropped := max(len(words)-leadingWords, 0)
	leading := 0.0
	for i := len(words) - 1; i >= dropped; i-- {
		leading = leading*(1<<bits.UintSize) + float64(words[i])
	}
	return math.Ldexp(leading*float64(x.Sign()), exponent+dropped*bits.UintSize)
}

// Table is vectors of one length in floating point, one after another.
type Table struct {
	Width   int
	Entries []float64
}

// RoundAll applies [Round] to each vector.
func RoundAll(width int, vecs []intvec.Vec) Table {
	t := Table{width, make([]float64, width*len(vecs))}
	for i, v := range vecs {
		Round(t.Row(i), v)
	}
	return t
}

// Row returns vector i.
func (t Table) Row(i int) []float64 { return t.Entries[i*t.Width : (i+1)*t.Width] }

// Dot returns the scalar product, the same on every processor.
func Dot(x, y []float64) float64 {
	sum := 0.0
	y = y[:len(x)]
	for j := range x {
		sum += float64(x[j] * y[j]) // the conversion rules out fused rounding
	}
	return sum
}

// Filter returns the scalar product of two vectors that are as near to exact ones as [Round] leaves
// them, and whether the exact product is sure to have its sign, which is then not 0.
//
// Let S = Σ|xⱼyⱼ| over n terms. The errors of the entries move the product by at most about 6u·S, and
// the n roundings that each term goes through by about nu·S. Underflow adds less than n·2⁻¹⁰⁷², as no
// entry is above 1. The bound used, 2(n+8)u·S + 2⁻¹⁰⁰⁰, is over twice that, which covers the terms of
// higher order in u and the rounding of the bound itself for any n below 2⁴⁰.
func Filter(x, y []float64) (value float64, isSure bool) {
	size := 0.0
	y = y[:len(x)]
	for j := range x {
		term := float64(x[j] * y[j])
		value += term
		size += math.Abs(term)
	}
	return value, math.Abs(value) > float64(float64(len(x)+8)*0x1p-52*size)+0x1p-1000
}
