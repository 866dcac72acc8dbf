package reports

import (
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/tilecover/tilecover/cases"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/polytope"
	"github.com/tilecover/tilecover/tiles"
)

// spokenMathML reads markup in order. It fails on what a browser would not show.
func spokenMathML(t *testing.T, markup string) string {
	t.Helper()
	type element struct {
		name     string
		children int
	}
	arity := map[string]int{"mfrac": 2, "msub": 2, "msup": 2, "msubsup": 3}
	var spoken strings.Builder
	open := []element{{}}
	for decoder := xml.NewDecoder(strings.NewReader(strings.ReplaceAll(markup, "<br>", " "))); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return spoken.String()
		} else if err != nil {
			t.Fatalf("%v in %s", err, markup)
		}
		switch parent := &open[len(open)-1]; token := token.(type) {
		case xml.StartElement:
			parent.children++
			open = append(open, element{name: token.Name.Local})
		case xml.EndElement:
			if want := arity[parent.name]; want > 0 && parent.children != want {
				t.Errorf("%s has %d children in %s", parent.name, parent.children, markup)
			}
			open = open[:len(open)-1]
		case xml.CharData:
			if !slices.Contains([]string{"", "mi", "mn", "mo", "mtext"}, parent.name) {
				t.Errorf("%q is not shown in %s", token, markup)
			}
			spoken.WriteString(" " + string(token) + " ")
		}
	}
}

var (
	latexAsText = strings.NewReplacer(`\le`, "≤", `\ge`, "≥", `\hangindent=2em`, "", `\penalty5000 `, "", "−", "-")
	// meaningful matches numbers, signs and relations.
	meaningful = regexp.MustCompile(`[0-9]+|[-+≤≥<>]`)
)

func TestMathMLHasTheNumbersAndSignsOfLaTeX(t *testing.T) {
	c := tiles.Clique{K: 7, U: 3, A: 2, Q: 3, R: 41}
	vertices, _ := tiles.Vertices(t.Context(), c, tiles.Essential)
	system, _ := tiles.System(t.Context(), c, tiles.Form{Irredundant: true})
	stable, _ := tiles.Stable(22, 4, 1)
	indexed, all, _ := tiles.Indexed(t.Context(), stable.K, stable.U, stable.A)
	conjecture, _ := cases.Find("conjecture")
	selection, _ := tiles.Fewest(t.Context(), 2, 3, tiles.Fixed{A: 1})
	rows := []polytope.Row{{exact.Frac(-1, 2), exact.Frac(2, 3), exact.Int(-4)}, exact.Ints(3, -1, 0)}
	for _, table := range []*Table{
		Vertices(c, tiles.Essential, vertices), boundsTable(t, c, tiles.Essential), System(c, tiles.Form{Irredundant: true}, system), Family(stable, all[:30], nil),
		Indexed(stable, indexed, all, nil), IndexedList(conjecture), Fewest(selection, nil), Formulas(selection.Atlas),
		Polyhedron(Listing{Polyhedron: polytope.Polyhedron{Kind: polytope.H, Dim: 2, Rows: rows, Linearity: []int{1}}}),
		Polyhedron(Listing{Polyhedron: polytope.Polyhedron{Kind: polytope.V, Dim: 2, Rows: rows}}),
	} {
		r := table.rendering(nil, Options{})
		for row := range r.rows {
			for _, entry := range r.cells(row, nil) {
				if entry.kind == textCell {
					continue
				}
				got := meaningful.FindAllString(latexAsText.Replace(spokenMathML(t, entry.html())), -1)
				other := entry.latex()
				if _, isAbbreviated := entry.formula.(symbolicBound); isAbbreviated {
					other = entry.plain()
				}
				if want := meaningful.FindAllString(latexAsText.Replace(other), -1); !slices.Equal(got, want) {
					t.Fatalf("%s reads %v, want %v", entry.plain(), got, want)
				}
			}
		}
	}
}
