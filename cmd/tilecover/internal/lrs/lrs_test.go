package lrs_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tilecover/tilecover/cmd/tilecover/internal/lrs"
	"github.com/tilecover/tilecover/internal/settings"
	"github.com/tilecover/tilecover/polytope"
)

const (
	box      = "begin\n6 3 rational\n0 1 0\n0 0 1\n2 -1 0\n3 0 -2\n4 -2 0\n9 -1 -1\nend\n"
	corner   = "begin\n3 3 rational\n0 1 0\n0 0 1\n-1 1 1\nend\n"
	plane    = "linearity 1 1\nbegin\n4 4 rational\n-1 1 2 3\n0 1 0 0\n0 0 1 0\n0 0 0 1\nend\n"
	triangle = "V-representation\nbegin\n5 3 rational\n1 0 0\n1 2 0\n1 0 1/2\n1 1 0\n1 2 0\nend\n"
	pyramid  = "begin\n5 4 rational\n0 0 0 1\n1 1 0 -1\n1 -1 0 -1\n1 0 1 -1\n1 0 -1 -1\nend\n"
)

// cube returns the file of the unit cube, with options to follow.
func cube(dim int) string {
	text := fmt.Sprintf("nonnegative\nbegin\n%d %d integer\n", dim, dim+1)
	for i := range dim {
		text += "1" + strings.Repeat(" 0", i) + " -1" + strings.Repeat(" 0", dim-1-i) + "\n"
	}
	return text + "end\n"
}

// run returns the warnings, then the output or the error.
func run(t *testing.T, text string, change func(*settings.Run)) string {
	t.Helper()
	file, err := polytope.Read(strings.NewReader(text), "in")
	if err != nil {
		t.Fatal(err)
	}
	plan, err := lrs.NewPlan(file, "in", func(string) bool { return true }, "")
	if err != nil {
		return err.Error()
	}
	var out strings.Builder
	if _, err := plan.Run(t.Context(), &out, settings.Apply([]func(*settings.Run){change})); err != nil {
		return err.Error()
	}
	if again, err := polytope.Read(strings.NewReader(out.String()), "out"); err != nil || len(again.Options) > 0 {
		t.Errorf("the output is not clean input: %v, %v\n%s", err, again.Options, &out)
	}
	return strings.Join(append(plan.Warnings, out.String()), "\n")
}

func TestOptionsOnBothEngines(t *testing.T) {
	for text, wants := range map[string][]string{
		box + "minimize 1 1 -1\nlponly":                               {" 1 0 3/2\nend\n*Obj=-1/2\n*Primal: x_1= 0 x_2= 3/2\n*Dual: y_1= 1 y_4= 1/2\n"},
		corner + "maximize 0 1 0\nlponly":                             {"*Unbounded solution"},
		box + "maximize 1 1 1":                                        {"rational\n 1 2 3/2\n", "*Obj=9/2", "vertices=4 "},
		corner + "minimize 0 1 2":                                     {"rational\n 1 1 0\n", "vertices=2 rays=2 "},
		box + "incidence\nprintslack":                                 {"facets  1 4 I#2\nslack ineq: 2 3 5 6\n 1 0 3/2\n", " I#3\nslack ineq: 1 2 6\n 1 2 3/2\n"},
		box + "printcobasis":                                          {"V#4 R#0 B#"},
		triangle + "incidence":                                        {" I#4\n 0 0 1\n", "F#3 "},
		corner + "geometric":                                          {" 1 0 1\n 0 0 1\n 1 1 0\n 0 1 0\n", "vertices+rays=4"},
		box + "countonly":                                             {"rational\nend\n*Totals: vertices=4 "},
		box + "maxoutput 3":                                           {"*Maximum number of output lines = 3\n*Totals: vertices=3 "},
		triangle + "volume":                                           {"*Volume=1/2\n*Totals: facets=3 "},
		plane + "volume":                                              {"projection onto the columns 1 2\n*Volume=1/4\n"},
		box + "redund 1 5":                                            {"5 3 rational", "* 1 redundant row(s) found:\n 3\n"},
		box + "redund_list 2 5 6":                                     {"found:\n 5 6\n"},
		triangle + "redund 0 0":                                       {"found:\n 2 4\n"},
		plane + "extract 2 3 1":                                       {" 0 1 0\n 1 -1 -3\n 0 0 1\nend\n*columns retained: 0 1 3"},
		triangle + "extract 1 2":                                      {" 1 0\n 1 0\n 1 1/2\n 1 0\n 1 0\n"},
		plane + "project 1 2":                                         {"2 2 rational\n 0 1\n 1 -2\n"},
		triangle + "eliminate 1 2":                                    {"2 2 rational\n 1 0\n 1 2\n"},
		box + "cache 5\ndigits 9\nfrob 1":                             {"in:12: the option frob is ignored: it is not known\nV-rep"},
		box + "lponly\ncountonly":                                     {"in:11: the option countonly is ignored: it does not apply with lponly"},
		box + "truncate":                                              {"in:10: truncate is not supported"},
		box + "#incidence":                                            {" I#3\n 1 2 3/2\n", "V#4 "},
		box + "redund 5 5 redund_list 1 6":                            {"in:10: the option redund is ignored: as in lrs, the later redund_list", "found:\n 6\n"},
		box + "redund 6 0":                                            {"tests every row", "found:\n 3 6\n"},
		box + "redund 9 20":                                           {"No redundant rows"},
		box + "redund 0 0 project 1 1":                                {"redund is ignored: it does not apply with project", "2 2 rational"},
		box + "redund 0 0 lponly_b":                                   {"lponly_b is ignored: it does not apply with redund", "4 3 rational"},
		box + "maxoutput 1 maxoutput 2":                               {"the later maxoutput", "vertices=2 "},
		box + "voronoi bound 1 volume 2 facet_listing":                {"voronoi is ignored", "it needs maximize", "volume takes no numbers", "cdd", "vertices=4 "},
		box + "maximize 0 1 1 bound 9":                                {"0 3 rational\nend\n*Obj=7/2\n*Lower bound on objective function: 9\n*Totals: vertices=0 "},
		triangle + "lponly":                                           {"lponly is ignored", "facets=3 "},
		triangle + "voronoi incidence countonly":                      {"vertices=2 rays=3 "},
		"hull begin 2 3 integer 1 1 1 1 1 1 end voronoi":              {"linearity 2 1 2", " 0 1 0\n 0 0 1\n 1 0 0\nend"},
		"hull begin 2 3 integer 1 0 0 1 2 2 end voronoi":              {" 0 1 -1\n 1 0 2\n", "rays=2 "},
		"hull begin 2 3 integer 1 0 0 0 2 2 end voronoi":              {"voronoi needs points only, but row 2"},
		"hull begin 3 3 integer 0 1 0 0 0 2 0 1 1 end triangulation":  {"vertices/rays  1 ", "*No volume"},
		"hull begin 3 3 integer 1 0 0 0 0 1 0 0 -1 end triangulation": {"*No triangulation: the polyhedron contains a line"},
		box + "maximize 1 1":                                          {"in:10: maximize takes 3 numbers"},
		box + "project 1 3":                                           {"in:10: project names 3"},
		box + "lponly\nproject 1 1":                                   {"in:11: project cannot be combined with lponly"},
	} {
		for _, engine := range []settings.Engine{settings.DoubleDescription, settings.ReverseSearch} {
			got := run(t, text, func(r *settings.Run) { r.Engine = engine })
			for _, want := range wants {
				if !strings.Contains(got, want) {
					t.Errorf("engine %d on\n%s\nlacks %q:\n%s", engine, text, want, got)
				}
			}
		}
	}
}

func TestOptionsOfTheTree(t *testing.T) {
	for text, want := range map[string]string{
		pyramid + "allbases":                  "*Totals: vertices=6 rays=0 bases=6 ",
		cube(5) + "maxdepth 1":                "*Tree truncated at depth 1\n*Totals: vertices=6 ",
		cube(5) + "maxdepth 5":                "end\n*Totals: vertices=32 ",
		cube(5) + "maxdepth 3\nestimates 400": "*Estimates: vertices=32 rays=0 bases=32 ",
		cube(60) + "maxoutput 10":             "*Totals: vertices=10 ",
	} {
		if got := run(t, text, func(*settings.Run) {}); !strings.Contains(got, want) {
			t.Errorf("%s\nlacks %q:\n%s", text, want, got)
		}
	}
}

func TestMovesToSearchAtTheMemoryLimit(t *testing.T) {
	notices := 0
	got := run(t, cube(12)+"countonly", func(r *settings.Run) { r.MaxMemory, r.Notice = 100_000, func(string) { notices++ } })
	if notices != 1 || !strings.Contains(got, "vertices=4096 rays=0 bases=4096 ") {
		t.Errorf("%d notices and\n%s", notices, got)
	}
}

func TestManySimpleVerticesAreStreamed(t *testing.T) {
	if got := run(t, cube(18)+"countonly", func(*settings.Run) {}); !strings.Contains(got, "vertices=262144 rays=0 bases=262144 ") {
		t.Error(got)
	}
}
