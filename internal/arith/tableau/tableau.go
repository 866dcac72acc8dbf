// Package tableau is the integer dictionary of the simplex method and of reverse search.
//
// Row i reads  det · basic(i) = T[i][0] + Σ_j T[i][j] · nonbasic(j),  with det > 0. Every entry is
// a minor of the input, so pivots need no fractions. All entries have the same number of 64-bit
// limbs, which follows their size from pivot to pivot: nothing overflows and nothing is allocated.
package tableau

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/word"
)

// Tableau is a dictionary. The variables are numbers that the caller chooses.
type Tableau struct {
	Basic    []int // by row
	Nonbasic []int // by column; column 0 is the constant and has no variable

	limbs int
	size  int // every entry, and det, has magnitude at most 2^size
	det   []uint64
	cells []uint64 // by rows
	spare []uint64 // the previous cells, kept for a change of width
	room  []uint64
}

// New returns a dictionary with no rows, whose columns from 1 on have the given variables.
func New(nonbasic []int) *Tableau {
	return &Tableau{Nonbasic: append([]int{-1}, nonbasic...), limbs: 1, size: 1, det: []uint64{1}}
}

// Rows returns the number of rows.
func (t *Tableau) Rows() int { return len(t.Basic) }

// Cols returns the number of columns, the constant included.
func (t *Tableau) Cols() int { return len(t.Nonbasic) }

func (t *Tableau) row(i int) []uint64 {
	stride := t.Cols() * t.limbs
	return t.cells[i*stride:][:stride]
}

func (t *Tableau) cell(i, j int) []uint64 { return t.cells[(i*t.Cols()+j)*t.limbs:][:t.limbs] }

// CopyFrom makes t a copy of from, reusing its memory.
func (t *Tableau) CopyFrom(from *Tableau) {
	t.cells = append(t.cells[:0], from.cells...)
	t.Basic, t.Nonbasic = append(t.Basic[:0], from.Basic...), append(t.Nonbasic[:0], from.Nonbasic...)
	t.limbs, t.size, t.det = from.limbs, from.size, append(t.det[:0], from.det...)
}

// AppendRow adds a row, whose entries are already scaled by det.
func (t *Tableau) AppendRow(variable int, entries intvec.Vec) {
	t.size = max(t.size, entries.Bits)
	if need := limbsFor(t.size); need > t.limbs {
		t.setLimbs(need)
	}
	i := t.Rows()
	t.Basic = append(t.Basic, variable)
	t.cells = resize(t.cells, len(t.cells)+t.Cols()*t.limbs)
	for j := range t.Cols() {
		if entries.Big != nil {
			fromBig(t.cell(i, j), &entries.Big[j])
		} else {
			assign(t.cell(i, j), []uint64{uint64(entries.Small[j])})
		}
	}
}

// DeleteRow removes row i and moves the last row into its place.
func (t *Tableau) DeleteRow(i int) {
	last := t.Rows() - 1
	copy(t.row(i), t.row(last))
	t.Basic[i] = t.Basic[last]
	t.Basic, t.cells = t.Basic[:last], t.cells[:last*t.Cols()*t.limbs]
}

// Sign returns the sign of an entry.
func (t *Tableau) Sign(i, j int) int {
	if t.limbs == 1 {
		x := int64(t.cells[i*len(t.Nonbasic)+j])
		return int(x>>63 | int64(uint64(-x)>>63))
	}
	return signOf(t.cell(i, j))
}

// Entry sets z to an entry and returns it.
func (t *Tableau) Entry(z *big.Int, i, j int) *big.Int { return toBig(z, t.cell(i, j)) }

// Det sets z to the common denominator and returns it.
func (t *Tableau) Det(z *big.Int) *big.Int { return toBig(z, t.det) }

// Size returns the number of bits of an entry's magnitude, to within one.
func (t *Tableau) Size(i, j int) int { return sizeOf(t.cell(i, j)) }

// roughLimbs is how many limbs go into an approximation.
const roughLimbs = 6

// Approximate returns an entry roughly, in a unit common to all entries that keeps squares finite.
// Up to roughLimbs the unit is 1, and the relative error below 8u, where u = 2⁻⁵³.
func (t *Tableau) Approximate(i, j int) float64 {
	if t.limbs == 1 {
		return float64(int64(t.cells[i*len(t.Nonbasic)+j]))
	}
	cell := t.cell(i, j)
	sign, value := signMask(cell), 0.0
	for k := len(cell) - 1; k >= max(0, len(cell)-roughLimbs); k-- {
		limb := cell[k] ^ sign // converted by halves, as a whole one takes a branch on its top bit
		value = float64(value*(1<<64)) + (float64(uint32(limb>>32))*(1<<32) + float64(uint32(limb)))
	}
	if sign != 0 {
		return -value - 1
	}
	return value
}

// Minor returns the sign of T[i][j]·T[k][l] − T[i][l]·T[k][j].
func (t *Tableau) Minor(i, k, j, l int) int {
	if t.limbs == 1 {
		first, second := t.cells[i*len(t.Nonbasic):], t.cells[k*len(t.Nonbasic):]
		return word.CompareProducts(int64(first[j]), int64(second[l]), int64(first[l]), int64(second[j]))
	}
	if t.limbs <= roughLimbs {
		if sign := provedSign(t.Approximate(i, j)*t.Approximate(k, l), t.Approximate(i, l)*t.Approximate(k, j)); sign != 0 {
			return sign
		}
	}
	t.room = resize(t.room, 6*t.limbs)
	return compareProducts(t.cell(i, j), t.cell(k, l), t.cell(i, l), t.cell(k, j), t.room)
}

// provedSign returns the sign of left − right, two products of approximations, or 0 if it is in doubt.
// Each is off by less than 18u of itself, and the margin is 32u.
func provedSign(left, right float64) int {
	if math.Abs(left-right) > 0x1p-48*(math.Abs(left)+math.Abs(right)) {
		return cmp.Compare(left, right)
	}
	return 0
}

// limbsFor returns how many limbs hold every number of magnitude at most 2^size.
func limbsFor(size int) int { return (size+1)/64 + 1 }

func (t *Tableau) setLimbs(limbs int) {
	count := len(t.cells) / t.limbs
	t.spare = resize(t.spare[:0], count*limbs)
	for i := range count {
		assign(t.spare[i*limbs:][:limbs], t.cells[i*t.limbs:][:t.limbs])
	}
	t.room = append(t.room[:0], t.det...)
	t.det = resize(t.det, limbs)
	assign(t.det, t.room)
	t.cells, t.spare, t.limbs = t.spare, t.cells, limbs
}

// resize returns s with length n; new elements have any value.
func resize(s []uint64, n int) []uint64 { return slices.Grow(s, max(0, n-len(s)))[:n] }

// Select returns the dictionary of the given rows and columns; the first column must be 0.
// The variables of the other columns stay at zero for good.
func (t *Tableau) Select(rows, cols []int) *Tableau {
	sub := &Tableau{limbs: t.limbs, size: t.size, det: slices.Clone(t.det)}
	for _, j := range cols {
		sub.Nonbasic = append(sub.Nonbasic, t.Nonbasic[j])
	}
	for _, i := range rows {
		sub.Basic = append(sub.Basic, t.Basic[i])
		for _, j := range cols {
			sub.cells = append(sub.cells, t.cell(i, j)...)
		}
	}
	return sub
}

// Limbs returns the present width of an entry, in 64-bit words.
func (t *Tableau) Limbs() int { return t.limbs }

// Values returns det followed by the constants of the given rows, with 0 for the row −1. It stores
// them in small if they fit machine words, and in wide otherwise.
func (t *Tableau) Values(rows []int, small []int64, wide []big.Int) intvec.Vec {
	if t.size < 63 {
		small[0] = int64(t.det[0])
		for at, i := range rows {
			if small[1+at] = 0; i >= 0 {
				small[1+at] = int64(t.cell(i, 0)[0])
			}
		}
		return intvec.Of(small)
	}
	t.Det(&wide[0])
	for at, i := range rows {
		if wide[1+at].SetInt64(0); i >= 0 {
			t.Entry(&wide[1+at], i, 0)
		}
	}
	return intvec.Vec{Big: wide, Bits: max(64, t.size+1)}
}
