package polytope

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/tilecover/tilecover/exact"
)

func TestReadPORTA(t *testing.T) {
	for text, want := range map[string]string{
		"DIM = 2\nCONV_SECTION\n0 0\n(  2) - 1/ 2 3\nCONE_SECTION\n(1) 1 0\nEND\nstrong validity table :\n":      "V-representation [[1 0 0] [1 -1/2 3] [0 1 0]] [] 0",
		"Valid cuts\ndim=2\nvalid\n0 0\ninequalities_section\n( 1) +3x1+ 2x2 <= 6\n- x2 >= -4/15\nx1 == x2\nend": "H-representation [[6 -3 -2] [4/15 0 -1] [0 -1 1]] [2] 0",
		"DIM = 2\nLOWER_BOUNDS\n0 0\nUPPER_BOUNDS\n1 1\nINEQUALITIES_SECTION\nx1+x1 =< 1 # twice\n.5*x2=>1\nEND": "H-representation [[1 -2 0] [-1 0 1/2]] [] 2",
		"DIM = 1\nCOMMENT\nany text, 1 2 3\nCONV_SECTION\nEND":                                                   "V-representation [] [] 0",
	} {
		file, err := Read(strings.NewReader(text), "in")
		if got := fmt.Sprint(file.Kind, file.Rows, file.Linearity, len(file.Warnings)); err != nil || got != want {
			t.Errorf("%q gives %s (%v), want %s", text, got, err, want)
		}
	}
}

func TestPORTAFaults(t *testing.T) {
	for body, want := range map[string]string{
		"CONV_SECTION\n1 2 3\nEND":                     "in:3: 3 numbers",
		"CONV_SECTION\n1 2":                            "in:3: no END",
		"CONV_SECTION\n1 2\nCONE_SECTON\n1 0\nEND":     "in:4: CONE_SECTON is not a section",
		"CONV_SECTION\nINEQUALITIES_SECTION\nEND":      "in:3: INEQUALITIES_SECTION cannot go with",
		"INEQUALITIES_SECTION\nx3 <= 1\nEND":           "in:3: there is no x3",
		"INEQUALITIES_SECTION\nx0 <= 1\nEND":           "in:3: there is no x0",
		"INEQUALITIES_SECTION\nx1 < 1\nEND":            `in:3: "<" is not`,
		"INEQUALITIES_SECTION\nx1 x2 <= 1\nEND":        "in:3: expected a term",
		"INEQUALITIES_SECTION\nx1 <= 1 2\nEND":         "in:3: expected a term",
		"INEQUALITIES_SECTION\n0 <= x1 <= 1\nEND":      "in:3: a constraint has one",
		"INEQUALITIES_SECTION\nx1 <=\nEND":             "in:3: one side",
		"VALID\n0 0\nx1 <= 1\nINEQUALITIES_SECTION\n ": "in:4:",
		"1 2\nEND": "in:2: expected a section",
	} {
		if _, err := Read(strings.NewReader("DIM = 2\n"+body), "in"); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: %v, want %s", body, err, want)
		}
	}
}

func TestPORTAKeepsConstraints(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		p := Polyhedron{Dim: 1 + random.IntN(12)}
		for i := range random.IntN(6) {
			row := make(Row, p.Dim+1)
			for j := range row {
				row[j] = exact.Frac(random.Int64N(5)-2, 1+random.Int64N(2))
			}
			if p.Rows = append(p.Rows, row); random.IntN(3) == 0 {
				p.Linearity = append(p.Linearity, i)
			}
		}
		var text strings.Builder
		if err := WritePORTA(&text, p, make(Row, p.Dim)); err != nil {
			t.Fatal(err)
		}
		if file, err := Read(strings.NewReader(text.String()), "in"); err != nil || fmt.Sprint(file.Polyhedron) != fmt.Sprint(p) {
			t.Fatalf("%v came back as %v (%v) from\n%s", p, file.Polyhedron, err, &text)
		}
	}
}

func TestPORTAGetsUnscaledPointsAndNoLines(t *testing.T) {
	one, two := exact.Int(1), exact.Int(2)
	var text strings.Builder
	err := WritePORTA(&text, Polyhedron{Kind: V, Dim: 2, Rows: []Row{{two, one, two}, {{}, one, two}}, Linearity: []int{1}}, nil)
	if want := "DIM = 2\n\nCONE_SECTION\n(  1) 1 2\n(  2) -1 -2\n\nCONV_SECTION\n(  1) 1/2 1\n\nEND\n"; err != nil || text.String() != want {
		t.Errorf("%v:\n%s", err, &text)
	}
}
