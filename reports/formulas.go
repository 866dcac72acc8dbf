package reports

import (
	"fmt"
	"strings"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/tiles"
)

// setting describes the cliques of an atlas.
func setting(atlas *tiles.Atlas) string {
	return strings.TrimSuffix(fmt.Sprintf("|Q| = %d, |R| = %d, %v", atlas.Q, atlas.R, atlas.Fixed), ", ")
}

// Formulas lays out an atlas. JSON has an item for each region of each formula.
func Formulas(atlas *tiles.Atlas) *Table {
	type item struct{ formula, region int }
	var items []item
	regions := make([]alternatives, len(atlas.Formulas))
	for i, f := range atlas.Formulas {
		for j, region := range f.Regions {
			items, regions[i] = append(items, item{i, j}), append(regions[i], conditions(region, atlas.Domain, atlas.Fixed))
		}
	}
	fixed := map[string]exact.Rat{}
	for i, value := range []int64{atlas.Fixed.K, atlas.Fixed.U, atlas.Fixed.A} {
		if value != 0 {
			fixed["kua"[i:i+1]] = exact.Int(value)
		}
	}
	bound := func(i int) symbolicBound { return symbolicBound{atlas.Formulas[i], atlas.Fixed} }
	return &Table{
		theorem: fmt.Sprintf("Let G be a nested clique with %s and integers k ≥ u > a ≥ 1. "+theoremEnding,
			setting(atlas), "every bound in the following table whose condition holds"),
		Caption: fmt.Sprintf("The %s for %s", plural(len(atlas.Formulas), "parametric bound", "parametric bounds"), setting(atlas)),
		Label:   fmt.Sprintf("tab:formulas-%d-%d", atlas.Q, atlas.R),
		Notes:   []string{"Where its condition holds strictly, a bound is essential: for some demands it is better than all others."},
		columns: []column{{title: "#", right: true}, {title: "condition", narrow: true, wrap: 44}, {title: "bound", wrap: 90}},
		rows:    len(atlas.Formulas),
		fill:    func(i int, cells []cell) { copy(cells, []cell{count(i + 1), typeset(regions[i]), typeset(bound(i))}) },
		document: &document{
			[]string{member("q", encode(atlas.Q)), member("r", encode(atlas.R)), member("fixed", encode(fixed)), member("unit", `"span"`)}, "families", len(items),
			func(buf []byte, i int) []byte {
				n, j := items[i].formula, items[i].region
				f := atlas.Formulas[n]
				return fmt.Appendf(buf, `{"x": %s, "y": %s, "region": %s, "number": %d, "condition": %s, "inequality": %s}`,
					encode(f.X), encode(f.Y), encode(f.Regions[j]), n+1, quote(regions[n][j:j+1].plain()), quote(bound(n).plain()))
			},
		},
	}
}
