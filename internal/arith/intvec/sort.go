package intvec

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/internal/base/word"
)

// Sort orders vectors of equal length by [Compare].
func Sort(ctx context.Context, workers int, vecs []Vec) error {
	s := sorter{workers: workers, vecs: vecs, compare: Compare}
	for _, v := range vecs {
		s.width = max(s.width, v.Bits+1)
	}
	return s.sort(ctx, 0)
}

// SortAffine orders vectors with positive first entries by [CompareAffine].
func SortAffine(ctx context.Context, workers int, points []Vec) error {
	size, largest := 0, uint64(0)
	for _, v := range points {
		if size = max(size, v.Bits); v.Big == nil {
			largest = max(largest, uint64(v.Small[0]))
		}
	}
	// Two different fractions are at least 1/largest² apart.
	shift := 2 * bits.Len64(largest-1)
	s := sorter{workers: workers, vecs: points, compare: CompareAffine, isAffine: true, size: size, shift: shift, width: size + 1 + shift}
	return s.sort(ctx, 1)
}

// sorter sorts by a few columns at a time, and goes on to the next within each run of ties. It sorts
// machine words, with a key above the number of a vector, which is far quicker than comparing vectors
// that lie all over the memory.
type sorter struct {
	workers int
	vecs    []Vec
	compare func(v, w Vec) int

	isAffine bool // entries are divided by the first
	size     int  // the most bits of any entry, if they are
	shift    int  // multiplying such a quotient by 2^shift keeps different ones apart when rounded down
	width    int  // the bits that hold an entry after that, with its sign

	numberBits int
	Scratch
}

func (s *sorter) sort(ctx context.Context, firstColumn int) error {
	s.numberBits = bits.Len(uint(len(s.vecs)))
	items := make([]uint64, len(s.vecs))
	for i := range items {
		items[i] = uint64(i)
	}
	if s.sortFrom(ctx, items, firstColumn); ctx.Err() != nil {
		return context.Cause(ctx)
	}
	for start := range items { // each cycle of the permutation is followed once
		first, at := s.vecs[start], start
		for from := s.number(items[at]); from != start; at, from = from, s.number(items[from]) {
			s.vecs[at], items[at] = s.vecs[from], uint64(at)
		}
		s.vecs[at], items[at] = first, uint64(at)
	}
	return nil
}

func (s *sorter) number(item uint64) int { return int(item & (1<<s.numberBits - 1)) }

func (s *sorter) vec(item uint64) *Vec { return &s.vecs[s.number(item)] }

// sortFrom sorts items that agree before the given column.
func (s *sorter) sortFrom(ctx context.Context, items []uint64, column int) {
	const few = 4
	if len(items) <= few || column >= s.vec(items[0]).Len() {
		s.sortByComparing(ctx, items)
		return
	}
	if ctx.Err() != nil {
		return
	}
	packed := min((64-s.numberBits)/s.width, s.vec(items[0]).Len()-column)
	for i, item := range items {
		var key uint64
		if packed > 0 {
			key = s.exactKey(s.vec(item).Small, column, packed) << s.numberBits
		} else {
			key = s.roughKey(s.vec(item), column) >> s.numberBits << s.numberBits
		}
		items[i] = key | uint64(s.number(item))
	}
	slices.Sort(items)
	for len(items) > 1 {
		ties := 1
		for ties < len(items) && (items[ties]^items[0])>>s.numberBits == 0 {
			ties++
		}
		switch run := items[:ties]; {
		case ties == 1:
		case packed > 0 || s.agree(run, column):
			s.sortFrom(ctx, run, column+max(packed, 1))
		default:
			s.sortByComparing(ctx, run)
		}
		items = items[ties:]
	}
}

func (s *sorter) sortByComparing(ctx context.Context, items []uint64) {
	const many = 1024
	if len(items) < many {
		slices.SortFunc(items, s.compareItems)
		return
	}
	_ = par.Sort(ctx, s.workers, items, s.compareItems) // its only error is the context's, which sort reports
}

func (s *sorter) compareItems(a, b uint64) int { return s.compare(*s.vec(a), *s.vec(b)) }

// exactKey packs that many entries, from the given column on.
func (s *sorter) exactKey(entries []int64, column, count int) (key uint64) {
	for _, x := range entries[column:][:count] {
		if x <<= s.shift & 63; s.shift > 0 {
			x = (x - x>>63&(entries[0]-1)) / entries[0] // rounded down
		}
		key = key<<(s.width&63) | uint64(x+1<<((s.width-1)&63))
	}
	return key
}

// roughKey is an entry rounded to a float64, in a way that never reverses an order.
func (s *sorter) roughKey(v *Vec, column int) uint64 {
	const exactInFloat = 53 // bits
	var x float64
	switch {
	case s.isAffine && s.size > exactInFloat:
		scaled := s.product.Lsh(v.Entry(column, &s.x), 64)
		s.y.QuoRem(scaled, v.Entry(0, &s.x), &s.remainder)
		x, _ = s.y.Float64()
	case s.isAffine:
		x = float64(v.Small[column]) / float64(v.Small[0])
	case v.Big != nil:
		x, _ = v.Big[column].Float64()
	default:
		x = float64(v.Small[column])
	}
	if x < 0 {
		return ^math.Float64bits(x)
	}
	return math.Float64bits(x) | 1<<63
}

// agree reports whether items are the same in a column.
func (s *sorter) agree(items []uint64, column int) bool {
	first := s.vec(items[0])
	return !slices.ContainsFunc(items[1:], func(item uint64) bool {
		v := s.vec(item)
		switch {
		case s.isAffine && v.Big == nil && first.Big == nil:
			return word.CompareProducts(v.Small[column], first.Small[0], first.Small[column], v.Small[0]) != 0
		case s.isAffine:
			return !v.At(column).Mul(first.At(0)).Equal(first.At(column).Mul(v.At(0)))
		}
		return !v.At(column).Equal(first.At(column))
	})
}
