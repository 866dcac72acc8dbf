// Package exact provides the rational number that every tilecover result is made of.
package exact

import (
	"cmp"
	"math"
	"math/big"

	"github.com/tilecover/tilecover/internal/base/word"
)

// Rat is an immutable rational number of any size. The zero value is 0.
//
// A Rat whose numerator and denominator fit in an int64 is held without allocation; larger ones
// fall back on math/big. Compare with [Rat.Cmp] or [Rat.Equal], not with ==.
type Rat struct {
	_        [0]func() // makes == a compile error
	num      int64     // never math.MinInt64, so that it can be negated
	denLess1 int64     // denominator − 1, so that the zero value is 0/1
	big      *big.Rat  // set exactly when the value does not fit above; never modified
}

// Int returns the integer n.
func Int(n int64) Rat {
	if n == math.MinInt64 {
		return Rat{big: new(big.Rat).SetInt64(n)}
	}
	return Rat{num: n}
}

// Ints returns the given integers as rationals.
func Ints(values ...int64) []Rat {
	out := make([]Rat, len(values))
	for i, n := range values {
		out[i] = Int(n)
	}
	return out
}

// Frac returns num/den. Like integer division, it panics if den is 0.
func Frac(num, den int64) Rat {
	if den == 1 {
		return Int(num)
	}
	if den == 0 || den == math.MinInt64 || num == math.MinInt64 {
		return adopt(big.NewRat(num, den))
	}
	if den < 0 {
		num, den = -num, -den
	}
	if num == 0 {
		return Rat{}
	}
	g := word.GCD(num, den)
	return Rat{num: num / g, denLess1: den/g - 1}
}

// FromBig returns the value of x.
func FromBig(x *big.Rat) Rat { return adopt(new(big.Rat).Set(x)) }

// FromBigInt returns the value of n.
func FromBigInt(n *big.Int) Rat {
	if n.IsInt64() {
		return Int(n.Int64())
	}
	return Rat{big: new(big.Rat).SetInt(n)}
}

// adopt takes ownership of x.
func adopt(x *big.Rat) Rat {
	if num, den := x.Num(), x.Denom(); num.IsInt64() && den.IsInt64() && num.Int64() != math.MinInt64 {
		return Rat{num: num.Int64(), denLess1: den.Int64() - 1}
	}
	return Rat{big: x}
}

// view returns x as a big.Rat that must not be modified.
func (x Rat) view() *big.Rat {
	if x.big != nil {
		return x.big
	}
	return big.NewRat(x.num, x.denLess1+1)
}

// Big returns a copy of x as a big.Rat.
func (x Rat) Big() *big.Rat {
	if x.big != nil {
		return new(big.Rat).Set(x.big)
	}
	return x.view()
}

// Int64 returns x and true if x is an integer of magnitude below 2^63.
func (x Rat) Int64() (int64, bool) {
	if x.big != nil || x.denLess1 != 0 {
		return 0, false
	}
	return x.num, true
}

// Float64 returns the float64 nearest to x.
func (x Rat) Float64() float64 {
	if n, ok := x.Int64(); ok {
		return float64(n)
	}
	f, _ := x.view().Float64()
	return f
}

// Num returns the numerator of x in lowest terms; it has the sign of x.
func (x Rat) Num() Rat {
	if x.big != nil {
		return FromBigInt(x.big.Num())
	}
	return Rat{num: x.num}
}

// Denom returns the positive denominator of x in lowest terms.
func (x Rat) Denom() Rat {
	if x.big != nil {
		return FromBigInt(x.big.Denom())
	}
	return Rat{num: x.denLess1 + 1}
}

// IsInt reports whether x is an integer.
func (x Rat) IsInt() bool {
	if x.big != nil {
		return x.big.IsInt()
	}
	return x.denLess1 == 0
}

// Sign returns −1, 0 or +1.
func (x Rat) Sign() int {
	if x.big != nil {
		return x.big.Sign()
	}
	return cmp.Compare(x.num, 0)
}

// Equal reports whether x = y.
func (x Rat) Equal(y Rat) bool {
	if x.big == nil || y.big == nil {
		return x.num == y.num && x.denLess1 == y.denLess1 && x.big == y.big
	}
	return x.big.Cmp(y.big) == 0
}

// Cmp returns −1, 0 or +1 as x is less than, equal to or greater than y.
func (x Rat) Cmp(y Rat) int {
	switch {
	case x.big != nil || y.big != nil:
		return x.view().Cmp(y.view())
	case x.denLess1 == y.denLess1:
		return cmp.Compare(x.num, y.num)
	}
	return word.CompareProducts(x.num, y.denLess1+1, y.num, x.denLess1+1)
}
