package hull

import (
	"math"
	"math/big"
	"testing"

	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

func TestInt256AgainstBigIntegers(t *testing.T) {
	rng, one := oracle.Seeded(1), big.NewInt(1)
	random := func() *big.Int {
		z := new(big.Int)
		for range 4 { // words of all zeros and all ones carry furthest
			w := []uint64{0, math.MaxUint64, rng.Uint64(), rng.Uint64()}[rng.IntN(4)]
			z.Lsh(z, 64).Or(z, new(big.Int).SetUint64(w))
		}
		z.Rsh(z, 1+rng.UintN(255))
		return z.Mul(z, big.NewInt(1-2*rng.Int64N(2)))
	}
	modulus := new(big.Int).Lsh(one, 256)
	for range 5000 {
		x, y, n, m := random(), random(), rng.UintN(256), 1+rng.Uint64N(math.MaxInt64)
		wx, wy, bigM := int256OfBig(x), int256OfBig(y), new(big.Int).SetUint64(m)
		check := func(name string, got int256, want *big.Int) {
			var z big.Int
			if got.store(&z); z.Sub(&z, want).Mod(&z, modulus).Sign() != 0 {
				t.Fatalf("%s of %v, %v, %d, %d", name, x, y, n, m)
			}
		}
		check("add", wx.add(wy), new(big.Int).Add(x, y))
		check("sub", wx.sub(wy), new(big.Int).Sub(x, y))
		check("mul", wx.mul(wy), new(big.Int).Mul(x, y))
		check("shiftUp", wx.shiftUp(n), new(big.Int).Lsh(x, n))
		check("shiftDown", wx.shiftDown(n), new(big.Int).Rsh(x, n))
		check("modulo", int256{w0: wx.modulo(m)}, new(big.Int).Mod(new(big.Int).Abs(x), bigM))
		if x.Bit(0) == 1 {
			check("inverse", wx.inverse().mul(wx), one)
		}
		rounded, _ := new(big.Float).SetFloat64(wx.float()).Int(nil)
		isNear := rounded.Sub(rounded, x).Lsh(rounded, 53).CmpAbs(new(big.Int).Mul(x, big.NewInt(3))) <= 0
		if !isNear || wx.sign() != x.Sign() || wx.bitLen() != x.BitLen() || x.Sign() != 0 && wx.twos() != x.TrailingZeroBits() {
			t.Fatalf("the float, sign, length or twos of %v", x)
		}
	}
}
