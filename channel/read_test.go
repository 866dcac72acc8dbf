package channel_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/exact"
)

func describe(n *channel.Network) (names, numbers string) {
	all := make([]int, n.Len())
	for i := range all {
		all[i], numbers = i, numbers+fmt.Sprint(n.Node(i).Demand, " ")
	}
	return strings.Join(n.Names(all), ""), numbers + fmt.Sprint(n.Matrix(all))
}

var spellings = map[string]string{
	"c a note\np band 3 5\ne 1 1 5\ne 2 2 5\ne 3 3 4\ne 1 2 2\ne 2 3\nn 1 7\nn 3 6\n":                          "123",
	"P EDGE 3 4\r\nE 1 2 2\r\ne 2 1 2\r\ne\t2 3\r\ne 3 2 1\r\ne 1 1 5\r\ne 2 2 5\r\ne 3 3 4\r\nn 3 6\r\nn 1 7": "123",
	"7,1,6\n5,2,0\n2,5,1\n0,1,4\n": "123",
	"5 2 0\n2 5 1\n0 1 4\n\n7 1 6": "123",
	"5;2;0;7\n2;5;1;1\n0;1;4;6\n":  "123",
	"Problem: P3\nNumber of cells: 3\nDemand Vector:\n7,1,6\n\nMatrix for P3:\n5,2,0\n2,5,1\n0,1,4\n": "123",
	"Demands: 7, 1, 6\n[5, 2, 0]\n[2, 5, 1]\n[0, 1, 4]\n":                                             "123",
	"My network,,,,\n,A,B,C,Demand\nA,5,2,0,7\nB,2,5,1,1\nC,0,1,4,6\n,,,,\n":                          "ABC",
	"cell\tdemand\tA\tB\tC\nA\t7\t5\t2\t0\nB\t1\t2\t5\t1\nC\t6\t0\t1\t4\n":                            "ABC",
	"\ufeff,4,5,6\n4,5,2,0\n5,2,5,1\n6,0,1,4\ndemand,7,1,6\n":                                         "456",
	"cell,1,2,3,demand\n1,5,2,0,7\n2,2,5,1,1\n3,0,1,4,6\n":                                            "123",
	"node,weight,a,b,c\n1,7,5,2,0\n2,1,2,5,1\n3,6,0,1,4\n":                                            "123",
	"X,Y,Z\n5,2,0\n2,5,1\n0,1,4\n7.0,1,6\n":                                                           "XYZ",
	"D 5 2 0\nM 2 5 1\nW 0 1 4\nw 7 1 6\n":                                                            "DMW",
}

func TestSpellingsOfOneNetwork(t *testing.T) {
	for text, wantNames := range spellings {
		n, err := channel.Read(strings.NewReader(text), "f")
		if err != nil {
			t.Errorf("%q: %v", text, err)
		} else if names, numbers := describe(n); names != wantNames || numbers != "7 1 6 [[5 2 0] [2 5 1] [0 1 4]]" {
			t.Errorf("%q reads as %s: %s", text, names, numbers)
		}
	}
	n, err := channel.Read(strings.NewReader("Constraints\n0 1 R > 1 100\n1 7 > 0\n7 1 C >0\n"), "f")
	if err != nil {
		t.Fatal(err)
	}
	if names, numbers := describe(n); names != "017" || numbers != "1 1 1 [[1 2 0] [2 1 1] [0 1 1]]" {
		t.Errorf("constraints read as %s: %s", names, numbers)
	}
}

func TestSpellingsOfOneAssignment(t *testing.T) {
	n, _ := channel.Read(strings.NewReader("p edge 2 0\n"), "f")
	for _, text := range []string{
		`{"2": [1], "1": [2, 7]}`,
		"1: 2 7\n2: 1",
		"My plan:\n```json\n{\"2\": [1], \"1\": [2, 7]}\n```\nThat is all.",
		"// my plan\n{\"2\": [1,], /* busy */ \"1\": [2, 7], # last\n}",
		"My plan\nnode,channels\n1,2,7\n2,1\n",
		"Channel;Node\n2;1\n1;2\n7;1.0\n",
		"cell,demand,channels,note\n1,2,2 7,busy\n2,1,1\n",
	} {
		if a, err := channel.ReadAssignment(strings.NewReader(text), "f", n); err != nil || fmt.Sprint(a) != "[[2 7] [1]]" {
			t.Errorf("%q reads as %v, %v", text, a, err)
		}
	}
}

func TestFaultsAreLocated(t *testing.T) {
	for text, want := range map[string]string{
		"":                                 "f:1: found no network",
		"p band 2 1\ne 1 3 2\n":            "f:2: unknown node 3",
		"p band 2 1\ne 1 2 -2\n":           "f:2: the separation -2 is negative",
		"p band 2 2\ne 1 2 2\ne 2 1 3\n":   "f:3: the separation of nodes 2 and 1 is 3 here but 2 on line 2",
		"p band 2 0\nn 1 2\nn 1 3\n":       "f:3: the demand of node 1 is 3 here",
		"p band 2 9\ne 1 2\n":              "f:1: the header declares 9 edges",
		"p band 1000000000000 0\n":         "f:1: the number of nodes",
		"p band 2 0\nn 1 1.5\n":            `f:2: "1.5" is not a whole number`,
		"1 2 D = 238\n":                    `f:1: the constraint "="`,
		"1 2 > 1\n2 1 > 2\n":               "f:2: the separation of nodes 2 and 1 is 3 here but 2",
		"7,1,6\n5,2,0\n2,5,1\n0,2,4\n":     "f:4: the matrix is not symmetric: nodes 3 and 2",
		"7,-1,6\n5,2,0\n2,5,1\n0,1,4\n":    "f:1: the demand -1 is negative",
		"7,1,6\n5,2,0\n2,5\n0,1,4\n":       "f:3: the row has 2 numbers",
		"7,1,6\n5,2,0\n2,x,1\n0,1,4\n":     `f:3: "x" is not a number`,
		"5,2\n2,5\n5,7\n":                  "f:1: the demands could be first or last",
		",A,B\nA,5,2\nC,2,5\ndemand,1,2\n": "f:3: unknown node C",
		"demand,1,2,3\n5,2\n2,5\n":         "f:1: there are 3 demands for 2 nodes",
	} {
		if _, err := channel.Read(strings.NewReader(text), "f"); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for text := range spellings {
		f.Add(text)
	}
	f.Add("0 1 R > 1 100\n1 7 > 0\n")
	f.Add("from,to,sep\nA,B,2\n")
	f.Add("4 4\n1 2\n2 3\n1 3\n3 4\n")
	f.Add("A,B,Total\n5,2,7\n2,5,7\nTotal,7,7\n")
	f.Add("% transmitters\n1.5 2 1\n")
	f.Add(`{"channels": {"1": [0, 4]}}`)
	pair, _ := channel.Read(strings.NewReader("p edge 2 0\n"), "f")
	f.Fuzz(func(t *testing.T, text string) {
		_, assignmentErr := channel.ReadAssignment(strings.NewReader(text), "f", pair)
		_, trnErr := channel.ReadTransmitters(strings.NewReader(text), "f")
		n, err := channel.Read(strings.NewReader(text), "f")
		for _, err := range []error{err, trnErr, assignmentErr} {
			if err != nil && !strings.HasPrefix(err.Error(), "f:") {
				t.Fatalf("the error %q has no location", err)
			}
		}
		if err != nil || n.Len() > 100 {
			return
		}
		var written strings.Builder
		_ = n.WriteDIMACS(&written)
		again, err := channel.Read(strings.NewReader(written.String()), "f")
		if err != nil {
			t.Fatal(err)
		}
		_, want := describe(n)
		if _, got := describe(again); got != want {
			t.Fatalf("%s came back as %s", want, got)
		}
	})
}

func TestSpellingsOfTransmitters(t *testing.T) {
	for _, text := range []string{
		"x y number\n1,5 2 7\n3 4 8\n", "Sites in May 2024\n1.5, 2, 7\n3, 4, 8\n", "id;Y;X\n7;2;1,5\n;;\n8;4;3\n", "\"1.5\"\t\"2\"\t\"7\"\n3\t4\t8\n",
	} {
		if l, err := channel.ReadTransmitters(strings.NewReader(text), "f"); err != nil || fmt.Sprint(l.Points, l.Names) != "[[3/2 2] [3 4]] [7 8]" {
			t.Errorf("%q reads as %v %v, %v", text, l.Points, l.Names, err)
		}
	}
}

func TestDistancesAreExact(t *testing.T) {
	layout, err := channel.ReadTransmitters(strings.NewReader("% format: x y trans_num\n0.1 0.1 7\n0.4 0.5 8\n0.4 0.51 9\n"), "f")
	half := exact.Frac(1, 2)
	layout.Separations, layout.CoSite = []channel.Reach{{Distance: &half, Separation: 3}}, 4
	n, buildErr := layout.Network()
	if err != nil || buildErr != nil {
		t.Fatal(err, buildErr)
	}
	if names, numbers := describe(n); names != "789" || numbers != "1 1 1 [[4 3 0] [3 4 3] [0 3 4]]" {
		t.Errorf("got %s: %s", names, numbers)
	}
}
