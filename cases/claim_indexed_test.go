package cases_test

import (
	"context"
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/tilecover/tilecover/cases"
	"github.com/tilecover/tilecover/tiles"
)

const indexedSample = "../testdata/cases/version-1-indexed.toml"

func edited(t *testing.T, path, old, replacement string) (*cases.Case, error) {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil || !strings.Contains(string(text), old) {
		t.Fatalf("%s has no %s: %v", path, old, err)
	}
	return cases.Read(strings.NewReader(strings.Replace(string(text), old, replacement, 1)), "c")
}

func TestIndexedClaims(t *testing.T) {
	lines, witnesses := summary(t, indexedSample)
	if want := "12 of 12 true | 8 of 8 true | 4 of 8 false | 4 of 8 false | 0 of 4 false | "; lines != want {
		t.Errorf("got  %s\nwant %s", lines, want)
	}
	for _, want := range []string{"essential for 4, dominated for 4", "(4,2,1) the member (2, 2, 2, 2; 1, 1, 1, 1, 0, 0) is not essential: y5 can be raised", "the member (5, 0, 0, 0; 0, 0, 0, 0, 0, 0) is infeasible"} {
		if !strings.Contains(witnesses, want) {
			t.Errorf("no witness has %q:\n%s", want, witnesses)
		}
	}
}

func TestFaultsInIndexedClaims(t *testing.T) {
	for _, test := range [][3]string{
		{"c = u-1..k-1", "c = u-1", `c:9: claim 1: "c = u-1" is not an index`},
		{"c = u-1..k-1", "k = 1..2", `c:9: claim 1: "k" is not a new name`},
		{"c = u-1..k-1", "c = 1..t", "c:9: claim 1: the range of c depends on c"},
		{"t = (u - 1)/c", "t = eta", "c:9: claim 1: eta is defined in terms of itself"},
		{"t = (u - 1)/c", "s = 1", `c:9: claim 1: in the formula "1 - t": t is not one of`},
		{"t = (u - 1)/c", "t", `c:9: claim 1: "t" does not define a name`},
		{"1^(k-1-c)", "1^k-1-c", `c:9: claim 1: "1^k-1-c" is not a block`},
		{"(1 - i)^i", "1 - i^i", `c:19: claim 2: "1 - i^i" is not a block`},
		{"1^(k-1-c)", "1^", `c:9: claim 1: "1^" is not a block`},
		{`x = ["u"]`, "", "c:9: claim 1: x and y each need"},
		{`"essential"`, `"maximal"`, "c:9: claim 1: the set of an indexed family"},
		{"a == 1", "a == 3", "c:9: claim 1: the formulas are claimed only for a = 3"},
		{"j != 0 && ", "", "c: claim 2: at (k,u,a) = (4,2,1): division by zero"},
		{"1^(k-1-c)", "1^(c/2)", "c: claim 1: at (k,u,a) = (4,2,1): c/2 is not a whole number"},
		{"1^(k-1-c)", "1^(-c)", "c: claim 1: at (k,u,a) = (4,2,1): a block of -1 nodes"},
		{"0^i", "0^k", "c: claim 3: at (k,u,a) = (4,2,1): a block of 4 nodes does not fit"},
	} {
		c, err := edited(t, indexedSample, test[0], test[1])
		if err == nil {
			_, err = c.Diff(t.Context())
		}
		if err == nil || !strings.HasPrefix(err.Error(), test[2]) {
			t.Errorf("with %s: got %v, want %s", test[1], err, test[2])
		}
	}
}

func TestEndlessFamilyCanBeStopped(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	endless := tiles.IndexedFamily{
		Indices: []tiles.Index{{Name: "i", From: "0", To: "9000000000000000000"}}, Conditions: []string{"i == 0"},
		X: []tiles.Block{{Value: "0"}}, Y: []tiles.Block{{Value: "0"}},
	}
	var last error
	for _, last = range endless.Points(ctx, tiles.Clique{K: 5, U: 2, A: 1, Q: 2, R: 2}) {
		cancel()
	}
	if cancel(); !errors.Is(last, context.Canceled) {
		t.Errorf("got %v", last)
	}
}

func TestConjectureHoldsInItsRange(t *testing.T) {
	c, err := cases.Find("conjecture")
	if err != nil {
		t.Fatal(err)
	}
	findings, err := c.Diff(t.Context())
	if err != nil || len(findings) != 29 || findings[28].Computed != "210 of 210" {
		t.Fatalf("%v, %v", findings, err)
	}
	for _, f := range findings[:28] {
		if !f.Agrees || f.Standing["essential"] == 0 {
			t.Errorf("%+v", f)
		}
	}
	if _, err := c.DiffAt(t.Context(), []tiles.Clique{{K: 7, U: 3, A: 2}}); err == nil {
		t.Error("the conjecture is tested for a = 2")
	}
}

func TestFaultyConjectureDiffers(t *testing.T) {
	for _, test := range [][3]string{
		{`"p = 0..N-n", "c`, `"p = 1..N-n", "c`, "the 28 families"},
		{"(s <= sigma || p == 1)", "s < u", "(9)"},
	} {
		c, err := edited(t, "builtin/conjecture.toml", test[0], test[1])
		if err != nil {
			t.Fatal(err)
		}
		findings, err := c.DiffAt(t.Context(), []tiles.Clique{{K: 16, U: 5, A: 1}})
		var differing []string
		for _, f := range findings {
			if f.Differs() {
				differing = append(differing, f.Claim)
			}
		}
		if err != nil || len(differing) != 1 || !strings.HasPrefix(differing[0], test[2]) {
			t.Errorf("with %s: %q differ, %v", test[1], differing, err)
		}
	}
}
