package formula

import "testing"

func TestSum(t *testing.T) {
	for want, terms := range map[string][]string{
		"7": {"i+1", "6-i"}, "0": {"-i", "i"}, "i+2": {"1", "i", "1"}, "29-4*j": {"1", "i-4*j+19", "9-i"},
		"i*j+2*floor(i/2)-1": {"i*j", "floor(i/2)", "-(1-floor(i/2))"}, "10*i": {"2*(5*i)"},
	} {
		if got := Sum(terms...); got != want {
			t.Errorf("Sum(%q) = %q, want %q", terms, got, want)
		}
	}
}

func TestTypesetting(t *testing.T) {
	for text, want := range map[string][2]string{
		"(6-i)/(8-i)":        {"(6 − i)/(8 − i)", `\frac{6 - i}{8 - i}`},
		"1/2*i*3":            {"1/2·i·3", `\frac{1}{2}i\cdot 3`},
		"4-3/(2*(i+1)*j)":    {"4 − 3/(2(i + 1)j)", `4 - \frac{3}{2(i + 1)j}`},
		"min(floor(i/2),x1)": {"min(⌊i/2⌋, x1)", `\min(\lfloor \frac{i}{2}\rfloor , x_{1})`},
		"delta*u>=1":         {"δu ≥ 1", `{\delta}u \ge 1`},
	} {
		if got := [2]string{Plain(text), LaTeX(text)}; got != want {
			t.Errorf("%s is set as %q, want %q", text, got, want)
		}
	}
}
