package channel_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/tilecover/tilecover/channel"
)

// outcome reads a text, and returns the network's names and numbers or else the error, and the warnings.
func outcome(text, name string, format channel.Format) (result, warned string) {
	n, warnings, err := channel.ReadWith(strings.NewReader(text), name, channel.ReadOptions{Format: format, FormatSetting: "--as"})
	if err != nil {
		return err.Error(), ""
	}
	names, numbers := describe(n)
	return names + " " + numbers, strings.Join(warnings, "\n")
}

const (
	path3    = "1 1 1 [[1 1 0] [1 1 1] [0 1 1]]"
	triangle = "1 1 1 [[1 1 1] [1 1 1] [1 1 1]]"
	weighted = "1 1 1 [[1 2 3] [2 1 4] [3 4 1]]"
	paw      = "1 1 1 1 [[1 1 1 0] [1 1 1 0] [1 1 1 1] [0 0 1 1]]"
	cells    = "7 1 6 [[5 2 0] [2 5 1] [0 1 4]]"
	noDemand = "1 1 1 [[5 2 0] [2 5 1] [0 1 4]]"
)

type sample struct{ text, want, warning string }

// expectReadings wants each result or error to start, and each warning to go on, as stated.
func expectReadings(t *testing.T, format channel.Format, readings []sample) {
	t.Helper()
	for _, r := range readings {
		got, warned := outcome(r.text, "f", format)
		if !strings.HasPrefix(got, r.want) || !strings.Contains(warned, r.warning) || r.warning == "" && warned != "" {
			t.Errorf("%q:\n got %s (%s)\nwant %s (%s)", r.text, got, warned, r.want, r.warning)
		}
	}
}

func TestFieldFiles(t *testing.T) {
	const constraints, labelled = "123 1 1 1 [[1 2 3] [2 1 3] [3 3 1]]", "ABC 2 1 1 [[5 2 1] [2 5 2] [1 2 5]]"
	var readings []sample
	for name, r := range map[string]sample{
		"edge_list.txt":             {want: "1234 " + paw},
		"edge_list_three.txt":       {want: "f:1: this could be a separation matrix of 2 nodes or a list of edges; choose with --as matrix or --as edges"},
		"no_p_line.col":             {want: "123 " + triangle},
		"p_line_extra.col":          {want: "123 1 1 1 [[1 2 2] [2 1 2] [2 2 1]]"},
		"dimacs_optional_lines.col": {want: "123 " + triangle},
		"half_the_edges.col":        {want: "1234 ", warning: "f:1: the header declares 6 edges, but there are 3, none in both directions"},
		"count_line.ctr":            {want: constraints},
		"trailing_nul.ctr":          {want: constraints},
		"columns_reordered.csv":     {want: labelled},
		"extra_column.csv":          {want: labelled},
	} {
		text, err := os.ReadFile("../testdata/field/" + name)
		if err != nil {
			t.Fatal(err)
		}
		readings = append(readings, sample{string(text), r.want, r.warning})
	}
	expectReadings(t, "", readings)
}

func TestDIMACSLines(t *testing.T) {
	expectReadings(t, "", []sample{
		{"A graph\nd 2 L2\nx MINLENGTH 0.5\np col 3 2\ncomment\nv 0.5 1e3\ne 1 2\nc\ne 2 3\n", "123 " + path3, ""},
		{"p edge 3\n1 2\n2 3\n", "123 " + path3, ""},
		{"p,edge,3,2\ne,1,2,\n,,,\ne,2,3,\n", "123 " + path3, ""},
		{"e 0 1\ne 1 2\n", "012 " + path3, ""},
		{"c one edge\ne 1 2 3\nn 1 4\n", "12 4 1 [[1 3] [3 1]]", ""},
		{"p edge 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", "123 " + path3, ""},
		{"p edge 3 4\ne 1 2\ne 2 1\ne 2 3\n", "123 " + path3, "only some in both directions"},
		{"p band 3 3\ne 1 2 2\ne 1 3 3\ne 2 3", "123 ", "f:4: only the last edge has no separation"},
		{"p band 3 1\ne 1 2 2\nn 1 4\nn 2 5\n", "123 4 5 1", "f:4: the demands stop after 2 of 3 nodes"},
		{"p edge 3 1\ne 1 2\ne 2 3\n", "f:1: the header declares 1 edges, but there are 2; correct it", ""},
		{"p edge 3 1\ne 1 2\nf 1 2 3\n", `f:3: a line "f" limits`, ""},
		{"p edge 3 1\ne 1 2\np edge 2 1\n", "f:3: there must be one line", ""},
		{"p,edge,3,1\ne,1,,2\n", "f:2: unknown node", ""},
	})
}

func TestConstraintLists(t *testing.T) {
	const body = "1 2 > 1\n1 3 C > 2\n2 3 >= 4\n"
	expectReadings(t, "", []sample{
		{"3 3\n" + body, "123 " + weighted, ""},
		{"25 links\n" + body + "\x1a\x00\x00\n\x00", "123 " + weighted, ""},
		{strings.ReplaceAll(body, " ", ";"), "123 " + weighted, ""},
		{"7\n" + body, "123 " + weighted, "f:1: the count is 7, but there are 3 constraints; the file may have been cut short"},
		{body + "3 4 C", `f:4: expected "NODE NODE [TYPE] > DISTANCE [PENALTY]"; the file may have been cut short`, ""},
		{"1 2 < 5\n" + body, "f:1: expected", ""},
		{"1 2 > 1\n\x00\x002 3 > 1\n", "f:2: this is not a text file", ""},
	})
}

func TestEqualitiesAreKept(t *testing.T) {
	read := func(text string) (*channel.Network, error) {
		n, _, err := channel.ReadWith(strings.NewReader(text), "f", channel.ReadOptions{Equalities: true})
		return n, err
	}
	n, err := read("5 9 > 1\n9 5 D = 7\n2 5 = 0\n")
	if err != nil {
		t.Fatal(err)
	}
	if _, numbers := describe(n); numbers != "1 1 1 [[1 0 0] [0 1 7] [0 7 1]]" || fmt.Sprint(n.Equalities()) != "[{1 2 7} {0 1 0}]" {
		t.Errorf("got %s with %v", numbers, n.Equalities())
	}
	if _, err := read("1 2 = 7\n1 2 > 7\n"); err == nil || !strings.Contains(err.Error(), "no assignment exists") {
		t.Errorf("a contradiction gives %v", err)
	}
}

func TestEdgeLists(t *testing.T) {
	expectReadings(t, "", []sample{
		{"0 1\n1 2\n0 2\n2 3\n", "0123 " + paw, ""},
		{"# SNAP\n10\t20\n20\t30\n10\t30\n30\t40\n", "10203040 " + paw, ""},
		{"My graph\n1,2\n2,3\n1,3\n3,4\n,\n", "1234 " + paw, ""},
		{"(1, 2),\n(2, 3),\n(1, 3),\n(3, 4)\n", "1234 " + paw, ""},
		{"1 2\n2 1\n2 3\n3 2\n", "123 " + path3, ""},
		{"1 2 2\n1 3 3\n2 3 4\n", "123 " + weighted, ""},
		{"1 2 {'weight': 2}\n1 3 {'weight': 3.0}\n2 3 {'weight': 4}\n", "123 " + weighted, ""},
		{"A B\nB C\n", "ABC " + path3, ""},
		{"u v\nv w\n", "uvw " + path3, ""},
		{"Links of the north\nLeeds,York,2\nLeeds,New Town,3\nYork,New Town,4\n", "LeedsYorkNew Town " + weighted, ""},
		{"from,to\n1,2\n2,3\n1,3\n", "123 " + triangle, ""},
		{"node1 node2\nA B\nB C\n", "ABC " + path3, ""},
		{"i j d\n1 2 2\n1 3 3\n2 3 4\n", "123 " + weighted, ""},
		{"Id;Weight;Target;Source;Note\n7;2;2;1;x\n8;3;3;1\n9;4;3;2\n", "123 " + weighted, ""},
		{"source,target,gap\nA,B,2\nA,C,3\nB,C,4\n", "ABC " + weighted, "the column gap is taken as the separations"},
		{"from to separation\n1 1 5\n2 2 5\n3 3 4\n1 2 2\n2 3 1\n", "123 " + noDemand, ""},
		{"4\n1 2\n2 3\n1 3\n3 4\n", "1234 " + paw, ""},
		{"3\n1 2\n2 3\n1 3\n", "123 " + triangle, ""},
		{"4 4\n1 2\n2 3\n1 3\n3 4\n", "1234 " + paw, ""},
		{"3 3\n1 2 2\n1 3 3\n2 3 4\n", "123 " + weighted, ""},
		{"3 2\nA B\nB C\n", "ABC " + path3, ""},
		{"5 3\n1 2 2\n1 3 3\n2 3 4\n", "12345 ", ""},
		{"4 5\n1 2\n2 3\n1 3\n3 4\n1 4\n", "1234 ", ""},
		{"9\n1 2\n2 3\n1 3\n3 4\n", "1234 " + paw, "f:1: the count is 9, but there are 4 edges; the file may have been cut short"},
		{"4 6\n1 2 1\n2 3 1\n1 3 1\n3 4 1\n", "1234 " + paw, "cut short"},
		{"1 2 1\n2 3 1\n1 3 1\n1 2 1\n2 3 1\n3 4", "1234 " + paw, "f:6: this edge has no separation, unlike others, and gets 1; the file may"},
		{"1 2\n2 3\n1 3\n3 4\n4", `f:5: expected an edge, as "NODE NODE [SEPARATION]"; the file may have been cut short`, ""},
		{"1 2\n2 3\n1 3\n3 4\n4 x\n", `f:5: "x" is not like the other nodes`, ""},
		{"A B 2\nB C 1\nB A 3\n", "f:3: the separation of nodes B and A is 3 here but 2 on line 1", ""},
		{"from,to,sep\nA,B,2\nA,C,3\nB,C,4\nTotal,,9\n", "ABC " + weighted, "f:5: the row Total holds totals"},
		{"Leeds York\nYork leeds\n", "LeedsYorkleeds", "Leeds and leeds are read as two nodes"},
		{"n/a 4 1\n1 2 2\n1 3 3\n2 3 4\n", "123 " + weighted, "f:1: the line is taken as a title"},
		{"cell,x,y\n1,0,2\n2,3,1\n3,4,4\n4,5,1\n5,6,2\n6,7,2\n", "f:7: found 6 rows of 3 numbers", ""},
		{"c graph\nc 4 nodes\n1 2\n2 3\n1 3\n3 4\nEOF\n", "1234 " + paw, ""},
		{"A B\nC D\n", "f:1: found no network: neither DIMACS lines, nor constraints, nor edges, nor a matrix; if this is a list of edges", ""},
		{"hello world\n", "f:1: found no network", ""},
	})
}

func TestTwoReadings(t *testing.T) {
	const three, counted, ends = "1 2\n2 3\n1 3\n", "5 4\n1 2\n2 3\n3 4\n1 5\n", "5,2\n2,5\n5,7\n"
	expectReadings(t, "", []sample{
		{"1 2 3\n2 3 1\n3 1 2\n", "f:1: this could be a separation matrix of 3 nodes or a list of edges", ""},
		{counted, "f:1: this line could be an edge, or count 5 nodes and 4 edges; choose with --as edges or --as counted-edges", ""},
		{"4 6\n1 2\n1 3\n1 4\n2 3\n", "f:1: this line could be an edge, or count 4 nodes and 6 edges, in a file that was cut short", ""},
		{ends, `f:1: the demands could be first or last; label them "demand", or choose with --as demands-first or --as demands-last`, ""},
		{"5 2 1\n3 5 2\n1 2 5\n", "f:2: the matrix is not symmetric: nodes 2 and 1 have 3 here but 2 on line 1; if this is a list of edges and no matrix, say so with --as edges", ""},
		{"5 2\n2 4\n7 1\n", "12 7 1 [[5 2] [2 4]]", "could be a list of edges"},
		{"5 2\n2 5\n3 4\n", "12 3 4 [[5 2] [2 5]]", ""},
		{"Matrix and demands\n" + three, "12 1 3 [[1 2] [2 3]]", ""},
	})
	expectReadings(t, channel.EdgeList, []sample{{three, "123 " + triangle, ""}, {counted, "12345 1 1 1 1 1 [[1 1 0 0 1] [1 1 1 0 0] [0 1 1 1 0] [0 0 1 1 1]", ""}})
	expectReadings(t, channel.CountedEdges, []sample{{counted, "12345 1 1 1 1 1 [[1 1 0 0 1] [1 1 1 0 0] [0 1 1 1 0] [0 0 1 1 0]", ""}})
	expectReadings(t, channel.Matrix, []sample{{three, "12 1 3 [[1 2] [2 3]]", ""}})
	expectReadings(t, channel.DemandsFirst, []sample{{ends, "12 5 2 [[2 5] [5 7]]", ""}})
	expectReadings(t, channel.DemandsLast, []sample{{ends, "12 5 7 [[5 2] [2 5]]", ""}})
}

func TestLabelsPairRowsAndColumns(t *testing.T) {
	const plain = ",A,B,C\nA,5,2,0\nB,2,5,1\nC,0,1,4\n"
	expectReadings(t, "", []sample{
		{",C,A,B\nA,0,5,2\nB,1,2,5\nC,4,0,1\ndemand,6,7,1\n", "ABC " + cells, ""},
		{"c a b\nA 0 5 2\nB 1 2 5\nC 4 0 1\n6 7 1\n", "ABC " + cells, ""},
		{"cell,3,demand,1,2\n1,0,7,5,2\n2,1,1,2,5\n3,4,6,0,1\n", "123 " + cells, ""},
		{"id,cell,x,y,A,note,B,C,weight,Demand\n1,A,0,0,5,n,2,0,9,7\n2,B,1,0,2,,5,1,9,1\n3,C,2,0,0,e,1,4,9,6\n", "ABC " + cells, `"weight" has no row`},
		{"A,B,C,demand,note\n5,2,0,7,n\n2,5,1,1\n0,1,4,6,e\n", "ABC " + cells, ""},
		{"| | A | B | C | demand |\n|---|---|---|---|---|\n| A | 5 | 2 | 0 | 7 |\n| B | 2 | 5 | 1 | 1 |\n| C | 0 | 1 | 4 | 6 |\n", "ABC " + cells, ""},
		{",A,B,C,Bedarf\nA,5,2,0,7\nB,2,5,1,1\nC,0,1,4,6\n", "ABC " + cells, "is taken as the demands"},
		{",A,B,C,demand\nA,5,2,0,7\nB,2,5,1,1\nC,0,1,4,6\nTotal,7,8,5,14\n", "ABC " + cells, "f:5: the row Total holds totals"},
		{",A,B,C,demand\nA,5,2,0,7\nB,2,5,1,1\nC,0,1,4,6\nTotal,,,,14\n", "ABC " + cells, "f:5: the row Total holds totals"},
		{",A,B,C,demand\nA,5,2,0,7\nB,2,5,1,1\nC,0,1,4,6\n,7,8,5,14\n", "ABC " + cells, "f:5: the row holds totals"},
		{",A,B,C,Sum\nA,5,2,0,7\nB,2,5,1,8\nC,0,1,4,5\nSum,7,8,5,20\n", "ABC " + noDemand, "the column Sum holds totals"},
		{"A,B,C,Total\n5,2,0,7\n2,5,1,8\n0,1,4,5\n", "ABC " + noDemand, "the column Total holds totals"},
		{plain + "Total,7,8,5\n", "ABC " + noDemand, "holds totals"},
		{plain + "Total demand,7,1,6\n", "ABC " + cells, ""},
		{plain + "demand,7,1,6\nTotal demand: 14\n", "ABC " + cells, "holds totals"},
		{"5,2,0,7\n2,5,1,1\n0,1,4,6\n7,8,5,14\n", "f:4: this is a row of totals", ""},
		{"7,1,6\n5,2,0\n2,5,1\n0,1,4\n14,9,11\n", "f:5: this is a row of totals", ""},
		{",A,B,C,demand\nA,5,2,0,7\nB,2,5,1,1\n", "f:1: the column C has no row; the file may have been cut short", ""},
		{",A,B,C\nA,5,2,0\nB,2,5,1\n", "f:1: the column C has no row", ""},
		{",A,B,C,demand,note\nA,5,2,0,7,\"two\nlines, #1\"\nB,2,5,1,1,a;b\nC,0,1,4,6,a\tb\n", "ABC " + cells, ""},
		{"C,B,A,cell\n0,2,5,A\n1,5,2,B\n4,1,0,C\n6,1,7,demand\n", "ABC " + cells, ""},
		{"id,cell,B,A,C\n1,A,2,5,0\n2,B,5,2,1\n3,C,1,0,4\n,demand,1,7,6\n", "ABC " + cells, ""},
		{"id,cell,B,A,C\n1,A,2,5,0\n2,B,5,2,1\n3,C,1,0,4\ndemand,,1,7,6\n", "ABC " + cells, ""},
		{"0,1,2\n5,2,0\n2,5,1\n0,1,4\n", "123 0 1 2", "if they number the nodes"},
		{"w,2,1,9\n4,1,2\n1,5,3\n2,3,6\n", "123 2 1 9 [[4 1 2]", ""},
		{"node A B C\nA 7 5 2 0\nB 1 2 5 1\nC 6 0 1 4\n", "ABC " + cells, ""},
		{"5,2,0\n2,5,1\n", "12 0 1", "cut short by a row"},
		{",A,B,C\nA,5,2,0\nB,2,5,1\nCc,0,1,4\n", "f:4: unknown node Cc", ""},
		{"demand,7,1,6\n,C,A,B\nA,0,5,2\nB,1,2,5\nC,4,0,1\n", "f:1: these numbers could be in the order of the rows or of the columns", ""},
	})
}

func TestOtherFormatsAreNamed(t *testing.T) {
	expectReadings(t, "", []sample{
		{"FORMAT {\n TYPE SCENARIO;\n VERSION 1.0;\n}\nCELLS {\n1 { A; 1; 2; }\n}\n", "f:1: this is a COST 259 scenario", ""},
		{"% data\nn = 2;\nc = [| 5, 2\n | 2, 5 |];\n", "f:1: this is a MiniZinc data file", ""},
		{"n = 2;\ndemand = [1, 2];\nc = [\n5, 2,\n2, 5\n];\n", "f:1: this is a MiniZinc data file", ""},
		{"%%MatrixMarket matrix coordinate integer symmetric\n3 3 1\n2 1 4\n", "f:1: this is a Matrix Market file", ""},
		{"\x1f\x8b\x08\x00", "f:1: this is not a text file, but compressed with gzip", ""},
		{"n = 3;;\n7;1;6\n5;2;0\n2;5;1\n0;1;4\n", "123 " + cells, ""},
	})
	for name, want := range map[string]string{"a.SCEN": "COST 259", "a.dzn": "MiniZinc"} {
		if got, _ := outcome("5 2\n2 5\n", name, ""); !strings.Contains(got, want) {
			t.Errorf("%s gives %s", name, got)
		}
	}
}

// TestRandomLayouts writes random networks as shuffled labelled matrices and as lists of edges.
func TestRandomLayouts(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 400 {
		size, prefix := 4+random.IntN(5), []string{"", "c"}[round%2]
		var nodes []channel.Node
		var edges []channel.Edge
		list := ""
		for i := range size {
			nodes = append(nodes, channel.Node{Name: fmt.Sprint(prefix, i+round/2%2), Demand: 1, CoSite: 1})
			for j := range i {
				if j == i-1 || j == 0 || random.IntN(2) == 0 {
					edges = append(edges, channel.Edge{From: j, To: i, Separation: 1 + random.Int64N(4)})
					list += fmt.Sprintln(nodes[j].Name, nodes[i].Name, edges[len(edges)-1].Separation)
				}
			}
		}
		expectNetwork(t, nodes, edges, []string{"", "from to sep\n", fmt.Sprintln(size, len(edges)), fmt.Sprintln(len(edges))}[random.IntN(4)]+list)

		columns := [][]string{{"demand"}, {"note"}}
		for i := range nodes {
			nodes[i].Demand, nodes[i].CoSite = random.Int64N(9), random.Int64N(9)
			columns[0], columns[1] = append(columns[0], fmt.Sprint(nodes[i].Demand)), append(columns[1], "text")
		}
		n, _ := channel.New(nodes, edges)
		labels := []string{""}
		for i, node := range nodes {
			column := []string{node.Name}
			for j := range nodes {
				column = append(column, fmt.Sprint(n.Separation(i, j)))
			}
			labels, columns = append(labels, node.Name), append(columns, column)
		}
		random.Shuffle(len(columns), func(i, j int) { columns[i], columns[j] = columns[j], columns[i] })
		table := ""
		for _, row := range slices.Concat([]int{-1}, random.Perm(size)) {
			table += labels[row+1]
			for _, column := range columns {
				table += "," + column[row+1]
			}
			table += "\n"
		}
		expectNetwork(t, nodes, edges, table)
	}
}

func expectNetwork(t *testing.T, nodes []channel.Node, edges []channel.Edge, text string) {
	t.Helper()
	want, _ := channel.New(nodes, edges)
	if got, warnings, err := channel.ReadWith(strings.NewReader(text), "f", channel.ReadOptions{}); err != nil || warnings != nil || got.Digest() != want.Digest() {
		t.Fatalf("another network, or %v %v, from\n%s", err, warnings, text)
	}
}
