package cases_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tilecover/tilecover/cases"
	"github.com/tilecover/tilecover/tiles"
)

var small = tiles.Clique{K: 5, U: 4, A: 2, Q: 1, R: 2}

var spellings = []string{
	"(5; 3, 2)\n(0; 5/2, 1)\n",
	"Points for (k,u) = (5,4)\n\n1. (5,3,2) # the best\nv2 = (0, 5 / 2, 1)",
	"(3,2;5), (2.5,1;0)",
	"[[5,3,2],[0,2.5,1]]",
	"```json\n[[5,3,2], // the best\n[0,2.5,1],]\n```\n",
	"/* mine */ {\"vertices\": [{\"x\": [5], \"y\": [3, 2]}, // one\n{\"x\": [0], \"y\": [\"5/2\", 1]}]}",
	"5,3,2\r\n0,5/2,1\r\n",
	"\ufeff\"5\",\"3\",\"2\",,\n,,,,\n\"0\",\"2.5\",\"1\",,",
	"My points\n5;3;2\n0;2,5;1\n",
	"5 3 2\n0\t5/2\t1",
	" 1 5 3 2\n 1 0 5/2 1\n",
	"Title, with a comma\nname;Y2;X1;y_1\na;2;5;3\nb;1;0;2,5\n",
	"x1,x2,x3\n5,3,2\n0,5/2,1\n",
	"x\ty\torbit\n5\t3 2\t2\n0\t5/2 1\t2\n",
	"DIM = 3\nCONV_SECTION\n(1) 5 3 2\n(2) 0 5/2 1\nEND\n",
	"*lrs:lrslib\nV-representation\nbegin\n***** 4 rational\n 1 5 3 2\n 2 0 5 2\nend\n*Totals: vertices=2\n",
	`{"format_version": 1, "vertices": [{"x": ["5"], "y": ["3","2"]}, {"x": [0], "y": ["5/2","1"]}]}`,
}

func TestSpellingsOfOneList(t *testing.T) {
	for _, text := range spellings {
		if list, err := cases.ReadPoints(strings.NewReader(text), "f", small, ""); err != nil || fmt.Sprint(list) != "[(5; 3, 2) (0; 5/2, 1)]" {
			t.Errorf("%q reads as %v, %v", text, list, err)
		}
	}
	if list, err := cases.ReadPoints(strings.NewReader("3 5 2"), "f", small, "rqr"); err != nil || fmt.Sprint(list) != "[(5; 3, 2)]" {
		t.Errorf("with an order: %v, %v", list, err)
	}
}

func TestFaultsInLists(t *testing.T) {
	for text, want := range map[string]string{
		"":                         "f:1: the file has no points",
		"5,3,2\n5,3\n":             "f:2: the point has 2 coordinates",
		"5,3\n5,3,2\n":             "f:1: the point has 2 coordinates",
		"#N/A,3,2\n5,3,2\n":        `f:1: "#N/A" is not a number`,
		"5,l,2\n5,3,2\n":           `f:1: "l" is not a number`,
		"(5,3)\n(5,3,2)\n":         "f:1: the point has 2 coordinates",
		"v1 = (5,3)\n(5,3,2)\n":    "f:1: the point has 2 coordinates",
		"(5,3,2)\n2 (1,1,1)\n":     "f:2: cannot read",
		"(5,3,2)\nand so on\n":     "f:2: ",
		"5;3;1,250\n":              `f:1: "1,250" could be`,
		"x1,y1\n5,3\n":             "f:1: the header has no column y2",
		"x1,y1,y2\n5,,2\n":         "f:2: a cell is empty",
		"x1,y1,y2\n5,2,5,1\n":      "f:2: the row has 4 cells",
		"begin\n0 4 rational\nend": "f:1: these are inequalities",
	} {
		if list, err := cases.ReadPoints(strings.NewReader(text), "f", small, ""); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, %v; want %s", text, list, err, want)
		}
	}
}

func FuzzReadPoints(f *testing.F) {
	for _, text := range spellings {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		list, err := cases.ReadPoints(strings.NewReader(text), "f", small, "")
		if err != nil && !strings.HasPrefix(err.Error(), "f:") {
			t.Fatalf("the error %q has no location", err)
		}
		for _, p := range list {
			if len(p.X) != 1 || len(p.Y) != 2 {
				t.Fatalf("read %v", p)
			}
		}
	})
}

func TestCompare(t *testing.T) {
	text := "(5; 2, 3)\n(5; 3, 2)\n(5; 3, 0)\n(5; 5/2, 5/2)\n(4; 0, 5)\n(1; -1, 0)\n(1; 1, 1)"
	list, _ := cases.ReadPoints(strings.NewReader(text), "f", small, "")
	placements, err := cases.Compare(t.Context(), small, tiles.Essential, list)
	got := ""
	for _, p := range placements {
		got += fmt.Sprintf("%s %d %v %s\n", p.Verdict, p.Line, p.Point, p.Witness)
	}
	want := `matched 1 (5; 2, 3) 
matched 2 (5; 3, 2) repeats line 1
missing 0 (3; 5, 0) 
dominated 3 (5; 3, 0) y2 can be raised
dominated 7 (1; 1, 1) x1 can be raised; the point also lies in the interior of TC(G)
not a vertex 4 (5; 5/2, 5/2) lies inside a face of TC(G) of dimension 1
infeasible 5 (4; 0, 5) violates the QR tile x1 + y2 ≤ 8 with 9
infeasible 6 (1; -1, 0) y1 is negative
`
	if err != nil || got != want {
		t.Errorf("got %v\n%s", err, got)
	}
}
