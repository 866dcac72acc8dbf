package intvec

import (
	"math"
	"math/big"
	"math/bits"
)

// This file evaluates a form on a vector that is too large for machine words, without big integers.

// maxEstimated is the size in bits, of a form and a vector together, up to which no float64 overflows.
const maxEstimated = 960

// rough returns entry i, of at most maxEstimated bits, as a float64. That is at most 30 words, so the
// relative error is below 32u, where u = 2⁻⁵³.
func (v *Vec) rough(i int) float64 {
	if v.Big == nil {
		return float64(v.Small[i])
	}
	words, x := v.Big[i].Bits(), 0.0
	for k := len(words) - 1; k >= 0; k-- {
		x = x*(1<<bits.UintSize) + float64(words[k])
	}
	return x * float64(v.Big[i].Sign())
}

// low returns entry i modulo 2^64.
func (v *Vec) low(i int) int64 {
	if v.Big == nil {
		return v.Small[i]
	}
	return lowOf(&v.Big[i])
}

func lowOf(x *big.Int) int64 {
	var low int64
	for k, w := range x.Bits()[:min(len(x.Bits()), 64/bits.UintSize)] {
		low |= int64(w) << (k * bits.UintSize)
	}
	return low * int64(x.Sign())
}

// estimate returns the value at v to within a margin. Each of the n terms has a relative error below 66u,
// and adding them costs at most n·u of the sum of their magnitudes; the margin is twice that.
// Integers cannot underflow.
func (f *Form) estimate(v *Vec) (value, margin float64) {
	if f.vec.Bits+v.Bits > maxEstimated {
		return 0, math.Inf(1)
	}
	var magnitudes float64
	for i, t := range f.terms {
		term := f.rough[i] * v.rough(t.index)
		value, magnitudes = value+term, magnitudes+math.Abs(term)
	}
	return value, f.margin(magnitudes)
}

func (f *Form) margin(magnitudes float64) float64 {
	return magnitudes * float64(len(f.terms)+66) * 0x1p-52
}

// Sketch stores v roughly, in as many machine words as it has entries, for [Form.SketchSign].
func (v Vec) Sketch(sketch []int64) {
	for i := range sketch {
		x := math.NaN()
		if v.Bits <= maxEstimated/2 {
			x = v.rough(i)
		}
		sketch[i] = int64(math.Float64bits(x))
	}
}

// SketchSign returns the sign of the form at a vector if its sketch proves one, and otherwise 0.
func (f *Form) SketchSign(sketch []int64) int {
	if f.vec.Bits > maxEstimated/2 {
		return 0
	}
	var value, magnitudes float64
	for i, t := range f.terms {
		term := f.rough[i] * math.Float64frombits(uint64(sketch[t.index]))
		value, magnitudes = value+term, magnitudes+math.Abs(term)
	}
	if math.Abs(value) > f.margin(magnitudes) { // never with NaN
		return 1 - 2*int(math.Float64bits(value)>>63)
	}
	return 0
}

// wrappedValue returns the value at v modulo 2^64.
func (f *Form) wrappedValue(v *Vec) (sum int64) {
	for _, t := range f.terms {
		sum += t.coefficient * v.low(t.index)
	}
	return sum
}

// fitsWord reports whether an estimate shows a value to be small, so that it equals its wrapped value.
func fitsWord(value, margin float64) bool { return math.Abs(value)+margin < 0x1.8p62 }

// wordValue returns the value at v, if it is sure to fit an int64.
func (f *Form) wordValue(v *Vec) (int64, bool) {
	if v.Bits <= f.Headroom {
		return f.Value(v.Small), true
	}
	if hi, lo, fits := f.doubleValue(v); fits {
		return int64(lo), hi == int64(lo)>>63 && int64(lo) != math.MinInt64
	}
	if !fitsWord(f.estimate(v)) {
		return 0, false
	}
	return f.wrappedValue(v), true
}
