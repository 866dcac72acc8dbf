package poly

import (
	"math/rand/v2"
	"testing"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/text/formula"
)

func randomProduct(random *rand.Rand, factors int) Poly {
	p := Affine(exact.Frac(1+random.Int64N(4), 1+random.Int64N(2)))
	for range factors {
		small := func() exact.Rat { return exact.Int(random.Int64N(3) - 1) }
		p = p.Mul(Affine(exact.Int(2*random.Int64N(9)-7), small(), small(), small()))
	}
	return p
}

func TestSpellingHasTheValueOfTheQuotient(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		common := randomProduct(random, random.IntN(3))
		num := randomProduct(random, random.IntN(3)).Sub(randomProduct(random, random.IntN(2))).Mul(common)
		den := randomProduct(random, random.IntN(3)).Mul(common)
		text := Speller{Levels: exact.Ints(1, 4)}.Quotient(num, den)
		compiled, err := formula.Parse(text, Names[:])
		if err != nil {
			t.Fatal(err)
		}
		at := [Variables]exact.Rat{exact.Frac(1, 7), exact.Frac(2, 11), exact.Frac(random.Int64N(99), 13)}
		got, err := compiled(formula.Values{"i": at[0], "j": at[1], "l": at[2]})
		if want := num.at(at).Quo(den.at(at)); err != nil || !got.Equal(want) {
			t.Fatalf("(%v)/(%v) is spelt %s, which is %v and not %v (%v)", num, den, text, got, want, err)
		}
	}
}

func TestCommonFactorsCancel(t *testing.T) {
	one := exact.Int(1)
	common := Affine(one, one, one).Mul(Affine(one, one, exact.Rat{}, one)).Add(Affine(one))
	num, den := Affine(exact.Int(6), one.Neg()), Affine(exact.Int(8), one.Neg())
	if got := (Speller{}).Quotient(num.Mul(common), den.Mul(common)); got != "(6-i)/(8-i)" {
		t.Error(got)
	}
}
