package reports

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/cases"
	"github.com/tilecover/tilecover/reports/internal/page"
	"github.com/tilecover/tilecover/tiles"
)

// This file lays out the results of package cases.

// Findings lays out claims beside the computed values.
func Findings(findings []cases.Finding) *Table {
	verdict := func(f cases.Finding) string {
		switch {
		case f.Differs():
			return "DIFFERS"
		case f.Nearby:
			return "nearby"
		case f.Open:
			return "open"
		}
		return "agrees"
	}
	tones := map[string]page.Tone{"DIFFERS": page.Wrong, "open": page.Open}
	tally := map[string]int{}
	for _, f := range findings {
		tally[verdict(f)]++
	}
	notes := []string{fmt.Sprintf("Claims that agree: %d. Claims that differ: %d. Bounds are on the span, the highest channel minus the lowest, unless they are said to be in channels.", tally["agrees"], tally["DIFFERS"])}
	if tally["nearby"] > 0 {
		notes = append(notes, "A nearby row is not the paper's claim: it is a variation, or one of several readings, and counts neither way.")
	}
	if tally["open"] > 0 {
		notes = append(notes, fmt.Sprintf("Claims left open: %d. There the paper's value and the computed one may both be right.", tally["open"]))
	}
	var members []string // the loss stands at the top too, if there is just one
	losses := 0
	for _, f := range findings {
		if f.Loss != nil {
			notes, members, losses = append(notes, familyGuarantee(f.Case, f.Loss)...), familyLossMembers(f.Loss), losses+1
		}
	}
	if losses > 1 {
		members = nil
	}
	return &Table{
		Caption:  "Published claims beside the computed values",
		Label:    "tab:diff",
		Notes:    notes,
		columns:  []column{{title: "case"}, {title: "claim", wrap: 30}, {title: "paper", wrap: 26}, {title: "computed", wrap: 26}, {title: "verdict"}, {title: "witness", wrap: 38}},
		rows:     len(findings),
		findings: notes[:1],
		explore:  exploreVerdicts(func(i int) page.Tone { return tones[verdict(findings[i])] }),
		fill: func(i int, cells []cell) {
			f := findings[i]
			copy(cells, []cell{text(f.Case), prose(f.Claim), prose(f.Paper), prose(f.Computed), text(verdict(f)), prose(f.Witness)})
		},
		document: &document{members, "claims", len(findings), func(buf []byte, i int) []byte {
			if buf = append(buf, encode(findings[i])...); findings[i].Loss != nil {
				buf = append(buf[:len(buf)-1], ","+strings.Join(familyLossMembers(findings[i].Loss), ",")+"}"...)
			}
			return buf
		}},
	}
}

// Placements lays out the result of [cases.Compare]; source names the list.
func Placements(c tiles.Clique, set tiles.Set, source string, placements []cases.Placement) *Table {
	tally := map[cases.Verdict]int{}
	for _, p := range placements {
		tally[p.Verdict]++
	}
	var totals, members []string
	for _, verdict := range cases.Verdicts() {
		totals = append(totals, fmt.Sprintf("%d %s", tally[verdict], verdict))
		members = append(members, member(strings.ReplaceAll(string(verdict), " ", "_"), encode(tally[verdict])))
	}
	total := "Totals: " + strings.Join(totals, ", ") + "."
	return &Table{
		Caption:  fmt.Sprintf("%s against the set %v for %v", source, set, c),
		Label:    label("against", c),
		Notes:    []string{total, "Decimals are read exactly, so 0.667 is not 2/3."},
		columns:  slices.Concat([]column{{title: "verdict"}, {title: "line", right: true}}, pointColumns(c, false), []column{{title: "witness"}}),
		rows:     len(placements),
		findings: []string{total},
		explore: exploreVerdicts(func(i int) page.Tone {
			if placements[i].Verdict == cases.Matched {
				return ""
			}
			return page.Wrong
		}),
		fill: func(i int, cells []cell) {
			p := placements[i]
			if copy(cells, []cell{text(string(p.Verdict)), {}, list(p.X), list(p.Y), prose(p.Witness)}); p.Line > 0 {
				cells[1] = count(p.Line)
			}
		},
		document: &document{
			[]string{cliqueMember(c), member("set", quote(set.String())), member("totals", "{"+strings.Join(members, ", ")+"}")}, "points", len(placements),
			func(buf []byte, i int) []byte {
				p := placements[i]
				buf = fmt.Appendf(appendPoint(buf, p.Point), `, "verdict": %q`, p.Verdict)
				if p.Line > 0 {
					buf = fmt.Appendf(buf, `, "line": %d`, p.Line)
				}
				return fmt.Appendf(buf, `, "witness": %s}`, quote(p.Witness))
			},
		},
	}
}
