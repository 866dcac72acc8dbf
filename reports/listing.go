package reports

import (
	"fmt"
	"strings"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/polytope"
)

// Listing is a polyhedron and what is known about it.
type Listing struct {
	Name string
	polytope.Polyhedron
	// OrbitSizes and Incidence are by row, if they are not nil. Incidence gives the rows of the
	// other description, from 0, that the row is tight on.
	OrbitSizes []exact.Rat
	Incidence  [][]int
	Facts      []Fact
	// Adjacent, if not nil, has the neighbours of each row, from 0.
	Adjacent [][]int
	// FVector, if not nil, has the number of faces of each dimension.
	FVector []exact.Rat
}

// Fact is a named value, such as a total or a volume.
type Fact struct{ Key, Value string }

// kinds names what each row is.
func (l Listing) kinds() []string {
	kinds := make([]string, len(l.Rows))
	for i, row := range l.Rows {
		switch {
		case l.Kind == polytope.H:
			kinds[i] = "inequality"
		case row[0].Sign() == 0:
			kinds[i] = "ray"
		default:
			kinds[i] = "vertex"
		}
	}
	for _, i := range l.Linearity {
		kinds[i] = map[polytope.Kind]string{polytope.H: "equation", polytope.V: "line"}[l.Kind]
	}
	return kinds
}

func (l Listing) incidence(row int) []int {
	numbers := []int{}
	for _, i := range l.Incidence[row] {
		numbers = append(numbers, i+1)
	}
	return numbers
}

// Polyhedron lays out the rows of a polyhedron.
func Polyhedron(l Listing) *Table {
	isH, kinds := l.Kind == polytope.H, l.kinds()
	variable := func(i int) string { return fmt.Sprintf("x%d", i+1) }
	names := make([]string, l.Dim)
	for i := range names {
		names[i] = variable(i)
	}
	t := &Table{
		Caption: fmt.Sprintf("%v in dimension %d", l.Kind, l.Dim), Label: "tab:polyhedron", rows: len(l.Rows),
		columns: []column{{title: "#", right: true}, {title: "kind"}, {title: "x0", csvOnly: true}, {title: "x", spread: names, csvOnly: isH}},
	}
	if l.Name != "" {
		t.Caption = l.Name + ": " + t.Caption
	}
	if isH {
		t.columns[2].title, t.columns = "constant", append(t.columns, column{title: "constraint"})
	}
	if l.OrbitSizes != nil {
		t.columns = append(t.columns, column{title: "orbit size", right: true})
	}
	if l.Incidence != nil {
		t.columns = append(t.columns, column{title: "tight on"})
	}
	t.fill = func(i int, cells []cell) {
		cells = append(cells[:0], count(i+1), cell{text: kinds[i]}, number(l.Rows[i][0]), list(l.Rows[i][1:]))
		if isH {
			cells = append(cells, typeset(rowFormula{l.Rows[i], variable, kinds[i] == "equation"}))
		}
		if l.OrbitSizes != nil {
			cells = append(cells, number(l.OrbitSizes[i]))
		}
		if l.Incidence != nil {
			cells[:len(cells)+1][len(cells)] = text(strings.Trim(fmt.Sprint(l.incidence(i)), "[]"))
		}
	}
	var notes, summary []string
	for _, fact := range l.Facts {
		notes, summary = append(notes, strings.ReplaceAll(fact.Key, "_", " ")+": "+fact.Value), append(summary, member(fact.Key, quote(fact.Value)))
	}
	if l.FVector != nil {
		notes = append(notes, fmt.Sprintf("f-vector: (%s)", appendList(nil, l.FVector, ", ")))
		summary = append(summary, member("f_vector", string(appendJSONList(nil, l.FVector))))
	}
	if notes != nil {
		t.Notes = []string{strings.Join(notes, "; ")}
	}
	t.document = &document{[]string{
		member("name", quote(l.Name)), member("representation", quote(l.Kind.String()[:1])), member("dimension", encode(l.Dim)),
		member("summary", "{"+strings.Join(summary, ", ")+"}"),
	}, "rows", len(l.Rows), func(buf []byte, i int) []byte {
		buf = appendJSONList(append(buf, `{"kind": "`+kinds[i]+`", "row": `...), l.Rows[i])
		if l.OrbitSizes != nil {
			buf = appendNumber(buf, "orbit_size", l.OrbitSizes[i])
		}
		if l.Incidence != nil {
			buf = append(buf, ", "+member("incidence", encode(l.incidence(i)))...)
		}
		return append(buf, '}')
	}}
	return t.withAdjacency(l.Adjacent)
}
