package cases_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/tilecover/tilecover/cases"
	"github.com/tilecover/tilecover/tiles"
)

func summary(t *testing.T, name string) (lines, witnesses string) {
	t.Helper()
	c, err := cases.Find(name)
	if err != nil {
		t.Fatal(err)
	}
	findings, err := c.Diff(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range findings {
		lines += fmt.Sprintf("%s %v | ", f.Computed, f.Agrees)
		witnesses += f.Witness + "\n"
	}
	return lines, witnesses
}

func TestFindings(t *testing.T) {
	for name, want := range map[string][]string{
		"example-4.1": {"9 rows true | 20 false | 10 false | 14 true | 14 true | 14 true | (3, 2; 1, 1, 1, 1, 1, 1) true | 522 true | ", "8 of them violate"},
		"example-4.2": {"310 true | 310 true | (3, 3, 3; 2, 3, 2) false | 303 true | 307 true | 307 true | ", "x2 + y2 + y3 ≤ 8 with 10"},
		"Example-4.3": {"no false | yes true | 100 true | 100 true | 95 true | 95 false | 105 false | 97 true | 107 true | ", "v6 and v1 have separation 0"},
		"theorem-4.1": {strings.Repeat("105 of 105 true | ", 7) + "49 of 105 false | 14 of 105 false | ", "essential for 105", "lack 8 of 16", "the 56 failures are exactly those with k < 2·u − 1"},
		"../testdata/cases/version-1.toml": {
			"3 rows false | 3 true | 10 true | infeasible false | (5; 2, 3) false | 23 false | 95 true | 20 false | yes true | 13 of 15 false | 0 of 25 false | 18 true | 17 true | 532 true | 3 true | 6 true | ",
			"lacks y1 + y2 ≤ 5", "y1 + y2 ≤ 4 cuts off", "x1 ≤ 6 is redundant", "attains 19 and the computed one 23", "covers q1 2 times", "exactly those with k > 2·u",
		},
	} {
		lines, witnesses := summary(t, name)
		if lines != want[0] {
			t.Errorf("%s:\ngot  %s\nwant %s", name, lines, want[0])
		}
		for _, witness := range want[1:] {
			if !strings.Contains(witnesses, witness) {
				t.Errorf("%s: no witness has %q:\n%s", name, witness, witnesses)
			}
		}
	}
	if lines, _ := summary(t, "classical-bounds"); strings.Contains(lines, "false") {
		t.Errorf("a classical bound is infeasible: %s", lines)
	}
}

// These are all that the built-in cases hold against the papers; docs/errata.md has each.
func TestOnlyErrataDiffer(t *testing.T) {
	for name, want := range map[string]string{
		"dunkin-1998": "", "example-4.1": "14 ", "example-4.2": "(2, 4, 2; 2, 3, 3) ", "example-4.3": "yes 96 106 ",
		"sung-wong-1997": "at least 258 ", "sung-wong-tables": "", "tcha-1997": "450 ", "theorem-4.1": "all 105 choices of (k,u,a) ",
	} {
		c, err := cases.Find(name)
		if err != nil {
			t.Fatal(err)
		}
		findings, err := c.Diff(t.Context())
		got := ""
		for _, f := range findings {
			if f.Differs() {
				got += f.Paper + " "
			}
		}
		if err != nil || got != want {
			t.Errorf("%s: the paper's %q differ, %v; want %q", name, got, err, want)
		}
	}
}

func TestFaultsInCaseFiles(t *testing.T) {
	sample, err := os.ReadFile("../testdata/cases/version-1.toml")
	if err != nil {
		t.Fatal(err)
	}
	for _, test := range [][3]string{
		{"format_version = 1", "format_version = 2", "c:2: format_version is 2"},
		{"source =", "sauce =", "c:4: unknown key sauce"},
		{`"45/2"`, `"45/0"`, `c:36: "45/0" has a zero denominator`},
		{`"useful"`, `"useless"`, "c:16: claim 2: there is no kind"},
		{"u = 4", "u = 1", "c:13: claim 1: u = 1 is not above a = 2"},
		{"x1 <= 5", "x2 <= 5", `c:13: claim 1: "x2 <= 5" names x2`},
		{"x1 <= 5", "x1 y1 <= 5", `c:13: claim 1: cannot read`},
		{"value = 10\n", "", "c:21: claim 3: the kind count needs the key value"},
		{"(5; 4, 0)", "(5; 4)", "c:26: claim 4: the point has 2 coordinates"},
		{"q = [1], r = [1, 1]", "q = [2], r = [1, 1]", "c:45: claim 8: tile 1: a big tile"},
		{`"k/2"`[1:], `"2k"`[1:], "c:54: claim 10: cannot read the formula"},
		{"k = 5", `k = "five"`, "c:6: "},
	} {
		_, err := cases.Read(strings.NewReader(strings.Replace(string(sample), test[0], test[1], 1)), "c")
		if err == nil || !strings.HasPrefix(err.Error(), test[2]) {
			t.Errorf("with %s: got %v, want %s", test[1], err, test[2])
		}
	}
}

func TestTags(t *testing.T) {
	for c, want := range map[tiles.Clique]string{
		{K: 5, U: 2, A: 1, Q: 1, R: 6}: "[Theorem 4.1 (1) co-site][Theorem 4.1 (8) Sung–Wong][Theorem 4.1 (2) co-site]",
		{K: 7, U: 3, A: 2, Q: 3, R: 0}: "[co-site][Gamst]",
	} {
		known, err := cases.Known(c)
		vertices, _ := tiles.Vertices(t.Context(), c, tiles.Essential)
		got := ""
		for _, v := range vertices {
			if tags := known.Tags(v.Point); tags != nil {
				got += fmt.Sprint(tags)
			}
		}
		if err != nil || got != want {
			t.Errorf("%v: got %s, %v; want %s", c, got, err, want)
		}
	}
}
