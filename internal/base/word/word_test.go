package word

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// number returns an integer of any size, often next to a power of two.
func number(rng *rand.Rand) int64 {
	if rng.IntN(2) == 0 {
		return int64(rng.Uint64()) >> rng.IntN(64)
	}
	return (1<<rng.IntN(64) + rng.Int64N(3) - 1) * (1 - 2*rng.Int64N(2))
}

func TestAgainstBigIntegers(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 50_000 {
		x, y, z := number(rng), number(rng), number(rng)
		bigX, bigY := big.NewInt(x), big.NewInt(y)
		sum, product := new(big.Int).Add(bigX, bigY), new(big.Int).Mul(bigX, bigY)
		check := func(name string, holds bool) {
			if !holds {
				t.Fatalf("%s is wrong on %d, %d, %d", name, x, y, z)
			}
		}
		check("Abs", Abs(x) == new(big.Int).Abs(bigX).Uint64())
		check("Bits", Bits(x) == bigX.BitLen())
		got, fits := Add(x, y)
		check("Add", fits == (sum.BitLen() < 64) && (!fits || got == sum.Int64()))
		got, fits = Mul(x, y)
		check("Mul", fits == (product.BitLen() < 64) && (!fits || got == product.Int64()))
		hi, lo := Mul128(x, y)
		wide := new(big.Int).Lsh(big.NewInt(hi), 64)
		check("Mul128", wide.Add(wide, new(big.Int).SetUint64(lo)).Cmp(product) == 0)
		check("CompareProducts", CompareProducts(x, y, z, x) == product.Cmp(new(big.Int).Mul(big.NewInt(z), bigX)))
		check("GCD", min(x, y) == math.MinInt64 || GCD(x, y) == new(big.Int).GCD(nil, nil, bigX, bigY).Int64())
		check("Inverse", Inverse(uint64(x|1))*uint64(x|1) == 1)
	}
}
