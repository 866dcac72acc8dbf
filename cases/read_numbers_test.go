package cases_test

import (
	"strings"
	"testing"

	"github.com/tilecover/tilecover/cases"
)

func TestEveryNumberOfTOML(t *testing.T) {
	read := func(distance, demand string) (*cases.Case, error) {
		return cases.Read(strings.NewReader("format_version = 1\n[network]\nnames = [\"1_0\", \"b\", \"c\"] # 0x\npoints = [[0, -0.0], [1000, 0], [-1_000.5, 0]]\n"+
			"separations = [{ distance = "+distance+", separation = 3 }]\ndemands = [1, 1, "+demand+"]\n"), "f")
	}
	for number, beyond := range map[string]int64{
		"1_000": 0, "+1000": 0, "0x3_E8": 0, "0o1750": 0, "0b11_1110_1000": 0, "1e3": 0, "1E+0_3": 0, "1_000.0": 0, "10_000e-1": 0,
		"1_000.499_999_999_999_999_999": 0, "+1_000.5": 3, "1e30": 3, "inf": 3, "+inf": 3,
	} {
		demand := number
		if beyond > 0 || strings.Contains(number, "499") {
			demand = "1000"
		}
		c, err := read(number, demand)
		if err != nil {
			t.Errorf("%s: %v", number, err)
			continue
		}
		if n, _ := c.Network(); n.Separation(0, 1) != 3 || n.Separation(0, 2) != beyond || n.Node(2).Demand != 1000 || n.Node(0).Name != "1_0" {
			t.Errorf("%s gives %v and %v", number, n.Matrix([]int{0, 1, 2}), n.Node(2))
		}
	}
	for _, c := range [][3]string{{"nan", "1", "f:5: distance is nan"}, {"1", "inf", "f:6: demands is inf"}, {"1", "1.5", "f:6: "}, {"1e9999", "1", "f:5: the exponent"},
		{"1__0", "1", "f:5: "}, {`"far"`, "1", "f:5: "}, {"true", "1", "f:5: "}} {
		if _, err := read(c[0], c[1]); err == nil || !strings.HasPrefix(err.Error(), c[2]) {
			t.Errorf("%v gives %v", c, err)
		}
	}
}
