package reports

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/tiles"
)

// setting describes the cliques of an atlas.
func setting(atlas *tiles.Atlas) string {
	return strings.TrimSuffix(fmt.Sprintf("|Q| = %d, |R| = %d, %v", atlas.Q, atlas.R, atlas.Fixed), ", ")
}

// Formulas lays out all of an atlas, with its conditions on real parameters.
func Formulas(atlas *tiles.Atlas) *Table { return atlasTable(atlas, nil) }

// atlasTable lays out an atlas. JSON has an item for each region of each formula. If needed is set,
// it goes into CSV and JSON.
func atlasTable(atlas *tiles.Atlas, needed []bool) *Table {
	type item struct{ formula, region int }
	var items []item
	for i, f := range atlas.Formulas {
		for j := range f.Regions {
			items = append(items, item{i, j})
		}
	}
	fixed := map[string]exact.Rat{}
	for i, value := range []int64{atlas.Fixed.K, atlas.Fixed.U, atlas.Fixed.A} {
		if value != 0 {
			fixed[parameterName(i)] = exact.Int(value)
		}
	}
	bound := func(i int) symbolicBound { return symbolicBound{atlas.Formulas[i], atlas.Fixed} }
	written := func(regions ...tiles.Region) (a alternatives) {
		for _, region := range regions {
			a = append(a, conditions(region, atlas.Domain, atlas.Fixed))
		}
		return a
	}
	t := &Table{
		theorem: formulaTheorem(atlas),
		Caption: fmt.Sprintf("The %s for %s", plural(len(atlas.Formulas), "parametric bound", "parametric bounds"), setting(atlas)),
		Label:   fmt.Sprintf("tab:formulas-%d-%d", atlas.Q, atlas.R),
		Notes:   []string{"Where its condition holds strictly, a bound is essential: for some demands it is better than all others."},
		legend:  compactLegend,
		columns: []column{{title: "#", right: true}, {title: "condition", narrow: true, wrap: 44}, {title: "bound", wrap: 90}},
		rows:    len(atlas.Formulas),
		explore: exploreAtlas(atlas),
		fill: func(i int, cells []cell) {
			copy(cells, []cell{count(i + 1), typeset(written(atlas.Formulas[i].Regions...)), typeset(bound(i))})
			if needed != nil {
				cells[3] = text(strconv.FormatBool(needed[i]))
			}
		},
		document: &document{
			[]string{member("q", encode(atlas.Q)), member("r", encode(atlas.R)), member("fixed", encode(fixed)), member("unit", `"span"`)}, "families", len(items),
			func(buf []byte, i int) []byte {
				n := items[i].formula
				f, region := atlas.Formulas[n], atlas.Formulas[n].Regions[items[i].region]
				buf = fmt.Appendf(buf, `{"x": %s, "y": %s, "region": %s, "number": %d, "condition": %s, "inequality": %s`,
					encode(f.X), encode(f.Y), encode(region), n+1, quote(written(region).plain()), quote(bound(n).plain()))
				if needed != nil {
					buf = fmt.Appendf(buf, `, "needed": %t`, needed[n])
				}
				return append(buf, '}')
			},
		},
	}
	if needed != nil {
		t.columns = append(t.columns, column{title: "needed", csvOnly: true})
	}
	return t
}

func formulaTheorem(atlas *tiles.Atlas) string {
	return fmt.Sprintf("Let G be a nested clique with %s and integers k ≥ u > a ≥ 1. "+theoremEnding,
		setting(atlas), "every bound in the following table whose condition holds")
}
