package exact

import (
	"math/big"

	"github.com/tilecover/tilecover/internal/base/word"
)

// Neg returns −x.
func (x Rat) Neg() Rat {
	if x.big != nil {
		return Rat{big: new(big.Rat).Neg(x.big)}
	}
	return Rat{num: -x.num, denLess1: x.denLess1}
}

// Abs returns |x|.
func (x Rat) Abs() Rat {
	if x.Sign() < 0 {
		return x.Neg()
	}
	return x
}

// Add returns x + y.
func (x Rat) Add(y Rat) Rat {
	if x.big == nil && y.big == nil {
		if x.denLess1 == y.denLess1 {
			if sum, ok := word.Add(x.num, y.num); ok {
				return Frac(sum, x.denLess1+1)
			}
		}
		left, ok1 := word.Mul(x.num, y.denLess1+1)
		right, ok2 := word.Mul(y.num, x.denLess1+1)
		den, ok3 := word.Mul(x.denLess1+1, y.denLess1+1)
		if sum, ok := word.Add(left, right); ok && ok1 && ok2 && ok3 {
			return Frac(sum, den)
		}
	}
	return adopt(new(big.Rat).Add(x.view(), y.view()))
}

// Sub returns x − y.
func (x Rat) Sub(y Rat) Rat { return x.Add(y.Neg()) }

// Mul returns x·y.
func (x Rat) Mul(y Rat) Rat {
	if x.big == nil && y.big == nil {
		num, ok1 := word.Mul(x.num, y.num)
		den, ok2 := word.Mul(x.denLess1+1, y.denLess1+1)
		if ok1 && ok2 {
			return Frac(num, den)
		}
		if den := x.denLess1 + 1; den > 1 && y.denLess1 == 0 && y.num%den == 0 { // as when a row's denominators are cleared
			return Int(x.num).Mul(Int(y.num / den))
		}
	}
	return adopt(new(big.Rat).Mul(x.view(), y.view()))
}

// Quo returns x/y. Like integer division, it panics if y is 0.
func (x Rat) Quo(y Rat) Rat {
	if x.big == nil && y.big == nil {
		num, ok1 := word.Mul(x.num, y.denLess1+1)
		den, ok2 := word.Mul(x.denLess1+1, y.num)
		if ok1 && ok2 {
			return Frac(num, den)
		}
	}
	return adopt(new(big.Rat).Quo(x.view(), y.view()))
}

// Floor returns the greatest integer that is at most x.
func (x Rat) Floor() Rat {
	if x.big != nil {
		return FromBigInt(new(big.Int).Div(x.big.Num(), x.big.Denom()))
	}
	quotient := x.num / (x.denLess1 + 1)
	if x.num < 0 && x.denLess1 != 0 {
		quotient--
	}
	return Int(quotient)
}

// Ceil returns the least integer that is at least x.
func (x Rat) Ceil() Rat { return x.Neg().Floor().Neg() }

// Max returns the greater of x and y.
func Max(x, y Rat) Rat {
	if x.Cmp(y) >= 0 {
		return x
	}
	return y
}

// Min returns the lesser of x and y.
func Min(x, y Rat) Rat {
	if x.Cmp(y) <= 0 {
		return x
	}
	return y
}

// Dot returns Σ x[i]·y[i]. It panics if y is shorter than x.
func Dot(x, y []Rat) Rat {
	var sum Rat
	for i := range x {
		if x[i].Sign() != 0 {
			sum = sum.Add(x[i].Mul(y[i]))
		}
	}
	return sum
}
