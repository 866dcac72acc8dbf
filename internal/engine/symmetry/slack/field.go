package slack

import (
	"math/big"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
)

// Field is arithmetic modulo a prime.
type Field uint64

const (
	// firstField is below 2²⁸, so that termsPerSum products of residues fit a word.
	firstField  Field = 1<<28 - 57
	termsPerSum       = 255
)

func (f Field) next() Field {
	for {
		if f -= 2; big.NewInt(int64(f)).ProbablyPrime(0) { // exact below 2⁶⁴
			return f
		}
	}
}

// MulAdd returns x·y + z.
func (f Field) MulAdd(x, y, z uint32) uint32 {
	return uint32((uint64(x)*uint64(y) + uint64(z)) % uint64(f))
}

// Mul returns x·y.
func (f Field) Mul(x, y uint32) uint32 { return f.MulAdd(x, y, 0) }

// Quo returns x/y by Fermat's little theorem, or 0 if y is 0.
func (f Field) Quo(x, y uint32) uint32 {
	for exponent := f - 2; exponent > 0 && y != 1; exponent, y = exponent>>1, f.Mul(y, y) {
		if exponent&1 == 1 {
			x = f.Mul(x, y)
		}
	}
	return x
}

// Dot returns the scalar product.
func (f Field) Dot(x, y []uint32) uint32 {
	var sum uint64
	for len(x) > 0 {
		terms := min(len(x), termsPerSum)
		for i, entry := range y[:terms] {
			sum += uint64(entry) * uint64(x[i])
		}
		x, y, sum = x[terms:], y[terms:], sum%uint64(f)
	}
	return uint32(sum)
}

// AddMultiple adds a multiple of v to sum.
func (f Field) AddMultiple(sum []uint32, times uint32, v []uint32) {
	for j, x := range v {
		sum[j] = f.MulAdd(times, x, sum[j])
	}
}

// Rat returns the residue of x, or 0 if it has none.
func (f Field) Rat(x exact.Rat) uint32 { return f.Quo(f.integer(x.Num()), f.integer(x.Denom())) }

func (f Field) integer(x exact.Rat) uint32 {
	if small, fits := x.Int64(); fits {
		return f.word(small)
	}
	return uint32(new(big.Int).Mod(x.Big().Num(), big.NewInt(int64(f))).Uint64())
}

func (f Field) word(x int64) uint32 {
	x %= int64(f)
	return uint32(x + x>>63&int64(f))
}

// Vec returns the residues of v.
func (f Field) Vec(v intvec.Vec) []uint32 {
	residues := make([]uint32, v.Len())
	for i, x := range v.Small {
		residues[i] = f.word(x)
	}
	for i := range v.Big {
		residues[i] = f.integer(v.At(i))
	}
	return residues
}

// invert inverts a matrix in place. It returns false if a leading minor vanishes, which over the
// rationals none does for a positive definite one.
func (f Field) invert(m [][]uint32) bool {
	for k, pivotRow := range m {
		if pivotRow[k] == 0 {
			return false
		}
		reciprocal := f.Quo(1, pivotRow[k])
		pivotRow[k] = 1
		for j, x := range pivotRow {
			pivotRow[j] = f.Mul(x, reciprocal)
		}
		for i, row := range m {
			if entry := row[k]; i != k && entry != 0 {
				row[k] = 0
				f.AddMultiple(row, uint32(f)-entry, pivotRow)
			}
		}
	}
	return true
}
