package reports

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/tiles"
)

const paperTheorem = "Theorem 4.1 of Janssen, Wentzell and Fitzpatrick"

const sharedNote = "A row without a condition has the one above it."

// Fewest lays out the cases of a selection by region, and after them any of [tiles.Selection.Rest].
// CSV and JSON have the whole atlas, and say which formulas are needed.
func Fewest(s *tiles.Selection, rest []tiles.Case) *Table {
	cases, records := slices.Concat(s.Cases, rest), atlasTable(s.Atlas, s.Needed())
	written, groups := make([]alternatives, len(cases)), make([]grouping, len(cases))
	section := func(i int) string {
		switch {
		case i >= len(s.Cases):
			return "Not needed"
		case cases[i].Sporadic:
			return "Sporadic cases"
		}
		return "General cases"
	}
	for i, c := range cases {
		for _, condition := range c.Conditions {
			written[i] = append(written[i], wholeConditions(condition, s.Fixed))
		}
		if i > 0 && section(i) == section(i-1) {
			groups[i].continues = written[i].plain() == written[i-1].plain()
		} else if section(0) != section(len(cases)-1) {
			groups[i].heading = section(i)
		}
	}
	t := &Table{
		theorem: formulaTheorem(s.Atlas) + sufficiency(s, rest) + relationToPaper(s),
		Caption: fmt.Sprintf("The %s for %s", plural(len(s.Cases), "parametric bound", "parametric bounds"), setting(s.Atlas)),
		Label:   records.Label,
		Notes:   fewestNotes(s, rest, groups),
		legend:  compactLegend,
		columns: []column{{title: "#", right: true}, {title: "condition", narrow: true, shared: true, wrap: 36}, {title: "bound", wrap: 90}, {title: "case", csvOnly: s.Fixed.A > 1}, {title: "needed", csvOnly: rest == nil}},
		rows:    len(cases), groups: groups, records: records, document: records.document,
		explore: exploreFormulas(s.Atlas, cases),
		fill: func(i int, cells []cell) {
			c := cases[i]
			copy(cells, []cell{count(i + 1), {}, typeset(symbolicBound{tiles.Formula{X: c.X, Y: c.Y}, s.Fixed}), text(originLabel(c.Origin)), yesNo(i < len(s.Cases))})
			if !groups[i].continues {
				cells[1] = typeset(written[i])
			}
		},
	}
	if rest != nil {
		t.Caption += fmt.Sprintf(", and %d that are not needed", len(rest))
	}
	t.document.members = append(t.document.members, member("smallest", encode(s.Smallest)), member("table", tableJSON(s.Cases, written)))
	return t
}

// tableJSON lists the rows of the short table, each with the number of its formula in the atlas.
func tableJSON(cases []tiles.Case, written []alternatives) string {
	var rows []string
	for i, c := range cases {
		rows = append(rows, fmt.Sprintf(`{"formula": %d, "when": %s, "sporadic": %t, "cases": %s, "exceptions": %t}`,
			c.Index+1, quote(written[i].plain()), c.Sporadic, encode(append([]int{}, c.Origin.Cases...)), c.Origin.Exceptions))
	}
	return "[\n    " + strings.Join(rows, ",\n    ") + "\n  ]"
}

func sufficiency(s *tiles.Selection, rest []tiles.Case) string {
	if rest == nil {
		return " None can be left out."
	}
	return fmt.Sprintf(" The first %d are enough for that, and none of those can be left out.", len(s.Cases))
}

func fewestNotes(s *tiles.Selection, rest []tiles.Case, groups []grouping) []string {
	var notes []string
	if slices.ContainsFunc(groups, func(g grouping) bool { return g.continues }) {
		notes = append(notes, sharedNote)
	}
	if len(s.Cases) < len(s.Formulas) {
		claim := "The search for fewer than %d of the %d formulas for real parameters was not exhaustive."
		if s.Smallest {
			claim = "No fewer than %d of the %d formulas for real parameters are enough for the integers."
		}
		notes = append(notes, fmt.Sprintf(claim, len(s.Cases), len(s.Formulas)))
	}
	if slices.ContainsFunc(slices.Concat(s.Cases, rest), func(c tiles.Case) bool { return c.Origin.Exceptions }) {
		notes = append(notes, "* With finitely many exceptions.")
	}
	return notes
}

// originLabel names the cases of the theorem, the later first: the earlier serve on a region's boundary.
func originLabel(o tiles.Origin) string {
	var names []string
	for _, n := range slices.Backward(o.Cases) {
		names = append(names, fmt.Sprintf("(%d)", n))
	}
	switch {
	case names == nil:
		return "new"
	case o.Exceptions:
		return strings.Join(names, ",") + "*"
	}
	return strings.Join(names, ",")
}

// relationToPaper says which rows are cases of the paper's theorem.
func relationToPaper(s *tiles.Selection) string {
	if s.Fixed.A > 1 {
		return " " + paperTheorem + " is for a = 1 only, and so states none of them."
	}
	var known, nearly []int
	for i, c := range s.Cases {
		if c.Origin.Exceptions {
			nearly = append(nearly, i+1)
		} else if c.Origin.Cases != nil {
			known = append(known, i+1)
		}
	}
	said := " The column “case” refers to " + paperTheorem + ", whose case (8) needs k ≥ 2u − 1."
	if s.Fixed.A == 0 {
		said += " That theorem is for a = 1 only, and so is this comparison."
	}
	if known != nil {
		said += fmt.Sprintf(" The bounds of %s are cases of that theorem.", rowList(known))
	}
	if nearly != nil {
		said += fmt.Sprintf(" All but finitely many bounds of %s are such cases.", rowList(nearly))
	}
	if others := len(s.Cases) - len(known) - len(nearly); others > 0 {
		said += fmt.Sprintf(" That leaves %s: for some parameters, such a row is none of the eight cases.", plural(others, "new row", "new rows"))
	}
	return said
}

// rowList writes ascending row numbers: rows 1–3, 7 and 9.
func rowList(rows []int) string {
	if len(rows) == 1 {
		return fmt.Sprint("row ", rows[0])
	}
	var runs []string
	for len(rows) > 0 {
		n := 1
		for n < len(rows) && rows[n] == rows[0]+n {
			n++
		}
		if n < 3 {
			runs, rows = append(runs, fmt.Sprint(rows[0])), rows[1:]
		} else {
			runs, rows = append(runs, fmt.Sprintf("%d–%d", rows[0], rows[n-1])), rows[n:]
		}
	}
	last := len(runs) - 1
	return "rows " + strings.TrimPrefix(strings.Join(runs[:last], ", ")+" and "+runs[last], " and ")
}
