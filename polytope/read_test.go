package polytope_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
	"gonum.org/v1/gonum/mat"

	"github.com/tilecover/tilecover/polytope"
)

const triangle = "café\nH-representation\nlinearity 1 3\nbegin\n3 3 rational\n0 1 0\n0 0 1\n1/2 -1 -1\nend\n"

func read(t *testing.T, text string) polytope.File {
	t.Helper()
	file, err := polytope.Read(strings.NewReader(text), "in")
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	return file
}

func TestSpellingsOfOneFile(t *testing.T) {
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(triangle)
	bare16, _ := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(triangle)
	for _, text := range []string{
		triangle, utf16, bare16, "\ufeff" + triangle, strings.ReplaceAll(triangle, "é", "\xe9"),
		strings.ReplaceAll(triangle, "\n", "\r\n"), strings.ReplaceAll(triangle, "\n", "\r"), strings.ReplaceAll(triangle, " ", "\t"),
		"café\n* linearity 1 1\n\nBEGIN 3 3 Real 0 1\n0 0 0 1 5e-1\n* a note\n-1 -1 End\nLinearity 1\n3",
		"*lrs:lrslib v.7.1\ncafé\nbegin\n***** 3 rational\n9 9\n*lrs:lrslib v.7.1 (128bit,hybrid arithmetic)\n" +
			strings.Replace(triangle, "3 3 rational", "***** 3 rational\nV#1 R#0 B#1 h=0 facets 1 2", 1) + "*Totals: facets=3\n",
	} {
		file := read(t, text)
		if got := fmt.Sprint(file.Name, file.Polyhedron); got != "café{H-representation 2 [[0 1 0] [0 0 1] [1/2 -1 -1]] [2]}" {
			t.Errorf("%q reads as %s", text, got)
		}
	}
}

func TestOptionsAndNonnegative(t *testing.T) {
	file := read(t, "nonnegative\nbegin\n1 3 integer\n1 -1 -1\nend\nMaximize 0\n1 2 * why\nlponly\n")
	if got := fmt.Sprint(file.Rows, file.Options); got != "[[1 -1 -1] [0 1 0] [0 0 1]] [{maximize [0 1 2] 6} {lponly [] 8}]" {
		t.Errorf("got %s", got)
	}
}

func TestSurplusRows(t *testing.T) {
	const text = "begin\n1 2 integer\n5 -1\n0 1\nend\n"
	if file, err := polytope.ReadDeclaredRows(strings.NewReader(text), "in"); err != nil || fmt.Sprint(file.Rows) != "[[5 -1]]" {
		t.Errorf("the declared rows: %v, %v", file.Rows, err)
	}
	if got := fmt.Sprint(read(t, "nonnegative\n"+text).Rows); got != "[[5 -1] [0 1]]" {
		t.Errorf("with nonnegative spelled out: %s", got)
	}
}

func TestFaultsAreLocated(t *testing.T) {
	for _, test := range [][3]string{
		{"0 0 1\n", "0 0\n", "in:7: too few numbers"},
		{"0 0 1\n", "0 0 1 1\n", "in:7: too many numbers"},
		{"1 3\nbegin\n3 3", "1 1\nbegin\n2 3", "in:8: too many numbers"},
		{"3 3 rat", "1000000000000 3 rat", "in:5: too few numbers: the header declares 1000000000000 rows"},
		{"3 3 rat", "3 1000000000000 rat", "in:5: dimension 999999999999 is past the limit"},
		{"1/2", "1/0", `in:8: "1/0" has a zero denominator`},
		{"1/2", "l/2", `in:8: "l/2" is not a number`},
		{"linearity 1 3", "linearity 1 4", "in:3: linearity names row 4"},
		{"linearity 1 3", "linearity 2 3", "in:3: linearity announces 2"},
		{"linearity", "lineariy", `in:3: "lineariy" looks like a misspelt`},
		{"end\n", "", "in:8: no end"},
		{"end\n", "end\n1 1 1\n", "in:10: numbers after end"},
		{"end\n", "end\nbegin\n", "in:10: a second begin"},
		{" rational", "", "in:6: expected integer, rational or real"},
		{"begin", "\x00", "in:4: this is not a text file"},
	} {
		_, err := polytope.Read(strings.NewReader(strings.Replace(triangle, test[0], test[1], 1)), "in")
		if err == nil || !strings.HasPrefix(err.Error(), test[2]) {
			t.Errorf("with %q: got %v, want %s", test[1], err, test[2])
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(triangle)
	f.Add("V-representation\nlinearity 1 2\nbegin\n***** 2 real\n1 .5\n0 1e3\nend\nvolume\n")
	f.Add("nonnegative\nbegin 1 2 integer 1 -1 end\nproject 1 1")
	f.Fuzz(func(t *testing.T, text string) {
		file, err := polytope.Read(strings.NewReader(text), "in")
		if err != nil {
			if !strings.HasPrefix(err.Error(), "in:") {
				t.Fatalf("the error %q has no location", err)
			}
			return
		}
		var out bytes.Buffer
		if err := polytope.Write(&out, "name", file.Polyhedron); err != nil {
			t.Fatal(err)
		}
		if again := read(t, out.String()); fmt.Sprint(again.Polyhedron) != fmt.Sprint(file.Polyhedron) {
			t.Fatalf("%v came back as %v", file.Polyhedron, again.Polyhedron)
		}
	})
}

func TestDense(t *testing.T) {
	m := mat.NewDense(2, 2, []float64{0.1, 1, 1e20, -2.5})
	p, err := polytope.FromDense(polytope.H, m)
	if err != nil || fmt.Sprint(p.Rows) != "[[1/10 1] [100000000000000000000 -5/2]]" || !mat.Equal(p.Dense(), m) {
		t.Errorf("got %v, %v", p, err)
	}
}
