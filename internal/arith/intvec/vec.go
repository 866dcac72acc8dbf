// Package intvec provides integer vectors that use machine words while they can and big integers
// when they must. A vector stands for a direction, so positive factors are divided out freely.
package intvec

import (
	"encoding/binary"
	"math/big"
	"math/bits"
	"slices"
	"strconv"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/ratvec"
	"github.com/tilecover/tilecover/internal/base/word"
)

// Vec is an immutable integer vector. Big is set, in place of Small, if an entry may have magnitude
// 2^63 or more.
type Vec struct {
	Small []int64
	Big   []big.Int
	Bits  int // every entry has magnitude below 2^Bits
}

// Of returns the vector of the given entries, which it keeps. None may be math.MinInt64.
func Of(entries []int64) Vec {
	var union uint64
	for _, x := range entries {
		union |= word.Abs(x)
	}
	return Vec{Small: entries, Bits: bits.Len64(union)}
}

// Unit returns the i-th unit vector of length n.
func Unit(n, i int) Vec {
	entries := make([]int64, n)
	entries[i] = 1
	return Vec{Small: entries, Bits: 1}
}

// OfBig returns a vector with a copy of the given entries. If they fit machine words it stores
// them in room, which is allocated if nil.
func OfBig(entries []big.Int, room []int64) Vec {
	size, words := 0, 0
	for i := range entries {
		size = max(size, entries[i].BitLen())
		words += len(entries[i].Bits())
	}
	if size < 64 {
		if room == nil {
			room = make([]int64, len(entries))
		}
		for i := range entries {
			room[i] = entries[i].Int64()
		}
		return Vec{Small: room, Bits: size}
	}
	copied, slab := make([]big.Int, len(entries)), make([]big.Word, words)
	for i := range entries {
		n := copy(slab, entries[i].Bits())
		copied[i].SetBits(slab[:n:n])
		if slab = slab[n:]; entries[i].Sign() < 0 {
			copied[i].Neg(&copied[i])
		}
	}
	return Vec{Big: copied, Bits: size}
}

// Primitive returns the integer vector with coprime entries that is a positive multiple of row.
func Primitive(row []exact.Rat) Vec {
	scale := ratvec.CommonDenominator(row)
	small := make([]int64, len(row))
	for i, x := range row {
		n, fits := x.Mul(scale).Int64()
		if !fits {
			return primitiveBig(row, scale)
		}
		small[i] = n
	}
	reduce(small)
	return Of(small)
}

func primitiveBig(row []exact.Rat, scale exact.Rat) Vec {
	entries := make([]big.Int, len(row))
	for i, x := range row {
		entries[i].Set(x.Mul(scale).Big().Num())
	}
	new(Scratch).reduce(entries)
	return OfBig(entries, nil)
}

// Primitives applies [Primitive] to each row.
func Primitives[Row ~[]exact.Rat](rows []Row) []Vec {
	vecs := make([]Vec, len(rows))
	for i, row := range rows {
		vecs[i] = Primitive(row)
	}
	return vecs
}

// Len returns the number of entries.
func (v Vec) Len() int { return len(v.Small) + len(v.Big) }

// Sign returns the sign of entry i.
func (v Vec) Sign(i int) int {
	if v.Big != nil {
		return v.Big[i].Sign()
	}
	return sign(v.Small[i])
}

func sign(x int64) int { return int(x>>63 | int64(uint64(-x)>>63)) }

// Lead returns the index of the first nonzero entry, or −1.
func (v Vec) Lead() int {
	for i := range v.Len() {
		if v.Sign(i) != 0 {
			return i
		}
	}
	return -1
}

// At returns entry i.
func (v Vec) At(i int) exact.Rat {
	if v.Big != nil {
		return exact.FromBigInt(&v.Big[i])
	}
	return exact.Int(v.Small[i])
}

// Entry returns entry i as a big integer that must not be modified; it may use room for it.
func (v Vec) Entry(i int, room *big.Int) *big.Int {
	if v.Big != nil {
		return &v.Big[i]
	}
	return room.SetInt64(v.Small[i])
}

// Rats returns the entries as rationals.
func (v Vec) Rats() []exact.Rat {
	out := make([]exact.Rat, v.Len())
	for i := range out {
		out[i] = v.At(i)
	}
	return out
}

// Clone returns a copy that shares no machine words with v.
func (v Vec) Clone() Vec {
	v.Small = slices.Clone(v.Small)
	return v
}

// Neg returns −v.
func (v Vec) Neg() Vec {
	if v.Big != nil {
		negated := OfBig(v.Big, nil)
		for i := range negated.Big {
			negated.Big[i].Neg(&negated.Big[i])
		}
		return negated
	}
	v = v.Clone()
	for i, x := range v.Small {
		v.Small[i] = -x
	}
	return v
}

// Compare orders vectors of equal length lexicographically.
func Compare(v, w Vec) int {
	if v.Big == nil && w.Big == nil {
		return slices.Compare(v.Small, w.Small)
	}
	var x, y big.Int
	for i := range v.Len() {
		if c := v.Entry(i, &x).Cmp(w.Entry(i, &y)); c != 0 {
			return c
		}
	}
	return 0
}

// reduce divides the entries by their greatest common divisor, and reports whether that is above 1.
func reduce(entries []int64) bool {
	divisor := int64(0)
	for _, x := range entries {
		if x == 0 || x == divisor {
			continue
		}
		if divisor = word.GCD(divisor, x); divisor == 1 {
			return false
		}
	}
	if divisor == 0 {
		return false
	}
	twos := uint(bits.TrailingZeros64(uint64(divisor))) & 63
	inverse := int64(word.Inverse(uint64(divisor) >> twos))
	for i, x := range entries {
		entries[i] = (x >> twos) * inverse
	}
	return true
}

// CompareAffine orders vectors with positive first entries as the points they stand for.
func CompareAffine(v, w Vec) int {
	if v.Big == nil && w.Big == nil {
		if v.Small[0] == w.Small[0] {
			return slices.Compare(v.Small, w.Small)
		}
		for i := 1; i < len(v.Small); i++ {
			if c := word.CompareProducts(v.Small[i], w.Small[0], w.Small[i], v.Small[0]); c != 0 {
				return c
			}
		}
		return 0
	}
	var x, y, left, right big.Int
	for i := 1; i < v.Len(); i++ {
		left.Mul(v.Entry(i, &x), w.Entry(0, &y))
		if c := left.Cmp(right.Mul(w.Entry(i, &x), v.Entry(0, &y))); c != 0 {
			return c
		}
	}
	return 0
}

// Pick returns the vector whose i-th entry is v's entry indices[i], or 0 for the index −1.
func (v Vec) Pick(indices []int) Vec {
	if v.Big != nil {
		entries := make([]big.Int, len(indices))
		for i, from := range indices {
			if from >= 0 {
				entries[i] = v.Big[from]
			}
		}
		return OfBig(entries, nil)
	}
	entries := make([]int64, len(indices))
	for i, from := range indices {
		if from >= 0 {
			entries[i] = v.Small[from]
		}
	}
	return Of(entries)
}

// Key returns a string that two vectors share exactly if they are equal.
func (v Vec) Key() string {
	key := make([]byte, 0, 2*v.Len())
	for _, x := range v.Small {
		key = binary.AppendVarint(key, x)
	}
	for i := range v.Big {
		key = append(v.Big[i].Append(key, 62), ',')
	}
	return string(key) + strconv.Itoa(len(v.Big))
}

// Sum returns the sum of vectors of length n, as rationals.
func Sum(n int, vecs []Vec) []exact.Rat {
	sum := make([]exact.Rat, n)
	for _, v := range vecs {
		for i := range sum {
			sum[i] = sum[i].Add(v.At(i))
		}
	}
	return sum
}
