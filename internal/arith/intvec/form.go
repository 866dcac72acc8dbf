package intvec

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/base/word"
)

// Form is a linear form prepared for evaluation on many vectors: only its nonzero terms are kept.
type Form struct {
	vec   Vec
	terms []term
	rough []float64 // by term: its coefficient, for estimates
	// Headroom is the size in bits up to which a vector's value cannot overflow an int64.
	// It is negative if there is no such size.
	Headroom int
}

type term struct {
	index       int
	coefficient int64 // modulo 2^64
}

// NewForm returns the form x ↦ v·x.
func NewForm(v Vec) Form {
	count := 0
	for i := range v.Len() {
		count += v.Sign(i) & 1
	}
	form := Form{vec: v, terms: make([]term, 0, count), rough: make([]float64, 0, count)}
	for i := range v.Len() {
		if v.Sign(i) != 0 {
			form.terms, form.rough = append(form.terms, term{i, v.low(i)}), append(form.rough, v.rough(i))
		}
	}
	form.Headroom = 63 - v.Bits - bits.Len(uint(len(form.terms)))
	return form
}

// Forms applies [NewForm] to each vector.
func Forms(vecs []Vec) []Form {
	forms := make([]Form, len(vecs))
	for i, v := range vecs {
		forms[i] = NewForm(v)
	}
	return forms
}

// Value evaluates the form on entries of at most Headroom bits.
func (f *Form) Value(entries []int64) int64 {
	var sum int64
	for _, t := range f.terms {
		sum += t.coefficient * entries[t.index]
	}
	return sum
}

// Values evaluates the form on vectors that lie one after another in a table, a multiple of four of them.
// A value is right if its vector has at most Headroom bits.
func (f *Form) Values(values, table []int64) {
	n := f.vec.Len()
	for ; len(values) >= 4; values, table = values[4:], table[4*n:] {
		first, second, third, fourth := table[:n], table[n:][:n], table[2*n:][:n], table[3*n:][:n]
		var a, b, c, d int64
		for _, t := range f.terms {
			a += t.coefficient * first[t.index]
			b += t.coefficient * second[t.index]
			c += t.coefficient * third[t.index]
			d += t.coefficient * fourth[t.index]
		}
		values[0], values[1], values[2], values[3] = a, b, c, d
	}
}

// Scratch holds the temporaries of the big-integer paths. Each goroutine needs its own.
type Scratch struct {
	x, y, product, divisor, remainder big.Int
	left, right                       big.Int
	entries                           []big.Int
	doubles                           []double
}

// Sign returns the sign of the form at v.
func (f *Form) Sign(v Vec, s *Scratch) int {
	if v.Bits <= f.Headroom {
		return sign(f.Value(v.Small))
	}
	if hi, lo, fits := f.doubleValue(&v); fits {
		return sign(hi | int64(min(lo, 1)))
	}
	value, margin := f.estimate(&v)
	if math.Abs(value) > margin {
		return cmp.Compare(value, 0)
	}
	if fitsWord(value, margin) {
		return sign(f.wrappedValue(&v))
	}
	return f.bigValue(&s.left, v, s).Sign()
}

// At returns the value of the form at v.
func (f *Form) At(v Vec) exact.Rat {
	if v.Bits <= f.Headroom {
		return exact.Int(f.Value(v.Small))
	}
	var s Scratch
	return exact.FromBigInt(f.bigValue(&s.left, v, &s))
}

// doubleValue evaluates the form in 128 bits, if those are sure to do.
func (f *Form) doubleValue(v *Vec) (hi int64, lo uint64, fits bool) {
	if v.Big != nil || f.vec.Big != nil || v.Bits > f.Headroom+64 {
		return 0, 0, false
	}
	for _, t := range f.terms {
		termHi, termLo := word.Mul128(t.coefficient, v.Small[t.index])
		var carry uint64
		lo, carry = bits.Add64(lo, termLo, 0)
		hi += termHi + int64(carry)
	}
	return hi, lo, true
}

func (f *Form) bigValue(sum *big.Int, v Vec, s *Scratch) *big.Int {
	if hi, lo, fits := f.doubleValue(&v); fits {
		return sum.Add(sum.Lsh(s.x.SetInt64(hi), 64), s.y.SetUint64(lo))
	}
	sum.SetInt64(0)
	for _, t := range f.terms {
		if v.Sign(t.index) != 0 {
			sum.Add(sum, s.product.Mul(f.vec.Entry(t.index, &s.x), v.Entry(t.index, &s.y)))
		}
	}
	return sum
}

// Eliminate returns the primitive vector along f(p)·v − f(v)·p, on which f vanishes. With f(p) > 0
// it is v moved along p; with f(v) < 0 too, it is where the edge from p to v crosses f = 0.
// The result is stored in room if it fits machine words; room is allocated if nil.
func (f *Form) Eliminate(p, v Vec, room []int64, s *Scratch) Vec {
	wordAtP, fitsAtP := f.wordValue(&p)
	wordAtV, fitsAtV := f.wordValue(&v)
	atP, atV := &s.left, &s.right
	if fitsAtP && fitsAtV {
		if g := word.GCD(wordAtP, wordAtV); g > 1 {
			wordAtP, wordAtV = wordAtP/g, wordAtV/g
		}
		if combined, fits := combine(wordAtP, &v, wordAtV, &p, room, s); fits {
			return combined
		}
		atP.SetInt64(wordAtP)
		atV.SetInt64(wordAtV)
	} else {
		if s.divisor.GCD(nil, nil, f.bigValue(atP, p, s), f.bigValue(atV, v, s)); s.divisor.BitLen() > 1 {
			atP.QuoRem(atP, &s.divisor, &s.remainder)
			atV.QuoRem(atV, &s.divisor, &s.remainder)
		}
		if max(atP.BitLen(), atV.BitLen()) < 64 {
			if combined, fits := combine(atP.Int64(), &v, atV.Int64(), &p, room, s); fits {
				return combined
			}
		}
	}
	entries := s.room(v.Len())
	for i := range entries {
		entries[i].Mul(atP, v.Entry(i, &s.x))
		entries[i].Sub(&entries[i], s.product.Mul(atV, p.Entry(i, &s.x)))
	}
	s.reduce(entries)
	return OfBig(entries, room)
}

// reduce divides the entries by their greatest common divisor.
func (s *Scratch) reduce(entries []big.Int) {
	divisor := s.divisor.SetInt64(0)
	for i := range entries {
		if divisor.Sign() == 0 {
			divisor.Abs(&entries[i])
		} else if s.x.QuoRem(&entries[i], divisor, &s.remainder); s.remainder.Sign() != 0 {
			divisor.GCD(nil, nil, divisor, &s.remainder)
		}
		if divisor.BitLen() == 1 {
			return
		}
	}
	if divisor.Sign() != 0 {
		for i := range entries {
			s.x.QuoRem(&entries[i], divisor, &s.remainder)
			entries[i].Set(&s.x)
		}
	}
}

func (s *Scratch) room(n int) []big.Int {
	if len(s.entries) < n {
		s.entries = make([]big.Int, n)
	}
	return s.entries[:n]
}

// Apply returns the primitive vector along the values of the forms at v.
func Apply(forms []Form, v Vec, s *Scratch) Vec {
	if !slices.ContainsFunc(forms, func(f Form) bool { return v.Bits > f.Headroom }) {
		values := make([]int64, len(forms))
		for i := range forms {
			values[i] = forms[i].Value(v.Small)
		}
		reduce(values)
		return Of(values)
	}
	entries := s.room(len(forms))
	for i := range forms {
		forms[i].bigValue(&entries[i], v, s)
	}
	s.reduce(entries)
	return OfBig(entries, nil)
}
