package exact_test

import (
	"encoding/json"
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

func TestArithmeticMatchesMathBig(t *testing.T) {
	rng := oracle.Seeded(1)
	draw := func() exact.Rat {
		part := func() *big.Rat { return oracle.Number(rng, 30, []int{0, 31, 32, 62, 63, 64}[rng.IntN(6)]).Big() }
		num, den := part(), part()
		if den.Sign() != 0 && rng.IntN(3) > 0 {
			num.Quo(num, den)
		}
		return exact.FromBig(num)
	}
	check := func(name string, x, y, got exact.Rat, want *big.Rat) {
		if got.String() != want.RatString() || !got.Equal(exact.FromBig(want)) {
			t.Fatalf("%s(%v, %v) = %v, want %v", name, x, y, got, want)
		}
	}
	for range 30000 {
		x, y := draw(), draw()
		check("Add", x, y, x.Add(y), new(big.Rat).Add(x.Big(), y.Big()))
		check("Sub", x, y, x.Sub(y), new(big.Rat).Sub(x.Big(), y.Big()))
		check("Mul", x, y, x.Mul(y), new(big.Rat).Mul(x.Big(), y.Big()))
		check("Floor", x, y, x.Floor(), new(big.Rat).SetInt(new(big.Int).Div(x.Big().Num(), x.Big().Denom())))
		check("Num/Denom", x, y, x.Num().Quo(x.Denom()), x.Big())
		if y.Sign() != 0 {
			check("Quo", x, y, x.Quo(y), new(big.Rat).Quo(x.Big(), y.Big()))
		}
		if want := x.Big().Cmp(y.Big()); x.Cmp(y) != want || x.Equal(y) != (want == 0) {
			t.Fatalf("Cmp(%v, %v) = %d, want %d", x, y, x.Cmp(y), want)
		}
	}
	if got := exact.Frac(math.MinInt64, -2).String(); got != "4611686018427387904" {
		t.Errorf("MinInt64 / -2 = %s", got)
	}
}

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"+7": "7", "-6/4": "-3/2", "3/-6": "-1/2", "0.1": "1/10", ".5": "1/2", "3.0E-01": "3/10", "1e18": "1000000000000000000",
		"-.50": "-1/2", "5.": "5", "-0": "0", ".999999999999999999": "999999999999999999/1000000000000000000", "9999999999999999999": "9999999999999999999",
		"−2": "-2", "010/04": "5/2", "010.5": "21/2", "036893488147419103232/02": "18446744073709551616",
	} {
		if got, err := exact.Parse(text); err != nil || got.String() != want {
			t.Errorf("Parse(%q) = %v, %v; want %s", text, got, err, want)
		}
	}
	for _, text := range []string{"", "-", ".", "-.", "--1", "1.2.3", "1/0", "0x10", "1_000", "1,5", "1/2/3", "1e", "1e9999999999", "NaN", "1.5/2", strings.Repeat("9", 100_001)} {
		if got, err := exact.Parse(text); err == nil {
			t.Errorf("Parse(%.20q) = %v, want an error", text, got)
		}
	}
}

func TestJSONRoundTrip(t *testing.T) {
	var back []exact.Rat
	data, err := json.Marshal([]exact.Rat{exact.Frac(3, 2), {}})
	if err != nil || string(data) != `["3/2","0"]` || json.Unmarshal(data, &back) != nil || !back[0].Equal(exact.Frac(3, 2)) {
		t.Errorf("got %s and %v, %v", data, back, err)
	}
}
