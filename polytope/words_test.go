package polytope_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tilecover/tilecover/polytope"
)

func TestWordsAroundTheMatrix(t *testing.T) {
	const matrix = "\nbegin\n2 3 rational\n0 1 0\n1 2 3\nend\n"
	for _, test := range []struct{ before, after, want, warning string }{
		{"box V-representation", "", `"box" V`, ""},
		{"box hull", "", `"box" V`, "since the title has \"hull\""},
		{"Integer Hull", "", `"Integer Hull" H`, ""},
		{"Nonnegative Orthant", "", `"Nonnegative Orthant" H`, ""},
		{"box V-Representation", "", `"box" V`, "read as a V-representation"},
		{"to find the V representation", "", `"to find the" H`, "is read as free text"},
		{"my 2nd box V-representation linearity 1\n1", "", `"my 2nd box" V [0]`, "read as a V-representation"},
		{"box #3 nonnegative H-representation", "", `"box #3" H nonnegative`, ""},
		{"box nonnegative", "", `"box" H nonnegative`, ""},
		{"box linearity 1 2 of last week", "", `"box of last week" H [1]`, ""},
		{"V-representation of a box", "", `"V-representation of a box" V`, ""},
		{"V-representation of a box\nH-representation", "", `"V-representation of a box" H`, ""},
		{"H-representation\nwe want the V-representation", "", `"we want the" H`, "in:2: \"V-representation\" is read as free text"},
		{"convex hull", "", `"convex hull" H`, "in:1: \"hull\" is read as free text"},
		{"convex hull of a box\nV-representation", "", `"convex hull of a box" V`, ""},
		{"nonnegative orthant", "", `"nonnegative orthant" H`, "in:1: \"nonnegative\" is read as part of the title"},
		{"all are nonnegative", "", `"all are nonnegative" H`, "part of the title"},
		{"linearity test", "", `"linearity test" H`, "part of the title"},
		{"linearly independent rows", "", `"linearly independent rows" H`, ""},
		{"maximize the volume\nand project 1 more", "", `"maximize the volume" H`, ""},
		{"where to begin", "", `"where to begin" H`, ""},
		{"begin with 2 rows", "", `"begin with 2 rows" H`, ""},
		{"2024 equality study\ndigits 50", "", `"2024 equality study" H`, ""},
		{"box maxoutput 1", "", `"box" H`, "in:1: the option maxoutput is ignored before begin"},
		{"box\nfrob 1", "", `"box" H`, "in:2: the option frob is ignored"},
		{"# linearity 1 1", "", `"" H`, "in:1: linearity is in a comment"},
		{"linearity 1 1\nlinearity 1 2", "", `"" H [0 1]`, "in:2: every linearity is obeyed"},
		{"equality 1 1", "", `"" H [0]`, "lrs ignores it"},
		{"", "volume maximize 0 1\n-1/2 #incidence * lponly", `"" H volume[] maximize[0 1 -1/2] #incidence[]`, ""},
		{"", "the bound is 3 so countonly", `"" H the[bound is 3 so] countonly[]`, ""},
		{"", "volume linearity 1 1 redund", `"" H [0] volume[] redund[]`, ""},
		{"", "% maxoutput 1", `"" H`, "in:7: maxoutput is in a comment"},
		{"", "nonnegative", `"" H nonnegative`, "in:7: nonnegative after end is obeyed"},
		{"", "V-representation", `"" V`, "after end is obeyed"},
	} {
		file := read(t, test.before+matrix+test.after)
		got := fmt.Sprintf("%q %.1s", file.Name, file.Kind)
		if len(file.Linearity) > 0 {
			got += fmt.Sprint(" ", file.Linearity)
		}
		if file.Nonnegative {
			got += " nonnegative"
		}
		for _, option := range file.Options {
			got += fmt.Sprint(" ", option.Name, option.Args)
		}
		warnings := strings.Join(file.Warnings, "\n")
		if got != test.want || !strings.Contains(warnings, test.warning) || test.warning == "" && warnings != "" {
			t.Errorf("%q … %q reads as %s with the warnings %q", test.before, test.after, got, warnings)
		}
		// No name may change how the file that bears it is read.
		var out strings.Builder
		_ = polytope.Write(&out, test.before, file.Polyhedron)
		if again := read(t, out.String()); fmt.Sprint(again.Polyhedron) != fmt.Sprint(file.Polyhedron) || len(again.Warnings) > 0 {
			t.Errorf("%s comes back as %v, %q", &out, again.Polyhedron, again.Warnings)
		}
	}
}

func TestLinearityOnPoints(t *testing.T) {
	file := read(t, "V-representation linearity 2 2 3 begin 4 3 rational 1 0 0 2 4 0 1 2 3 0 1 1 end")
	if got := fmt.Sprint(file.Rows, file.Linearity); got != "[[0 -2 0] [2 4 0] [0 0 3] [0 1 1]] [2]" || len(file.Warnings) != 1 {
		t.Errorf("got %s, %q", got, file.Warnings)
	}
}
