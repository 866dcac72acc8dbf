package reports

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/lower"
	"github.com/tilecover/tilecover/exact"
	expression "github.com/tilecover/tilecover/internal/text/formula"
	"github.com/tilecover/tilecover/reports/internal/page"
	"github.com/tilecover/tilecover/tiles"
)

// This file prepares the pages on which demands are typed.

// wholeBound returns the bound with the given coefficients for each part, over one denominator.
func wholeBound(constant exact.Rat, parts ...[]exact.Rat) page.Bound {
	b := page.Bound{Denominator: constant.Denom()}
	for _, part := range parts {
		runs := []page.Run{}
		for i, c := range part {
			if i == 0 || !c.Equal(part[i-1]) {
				runs = append(runs, page.Run{Coefficient: c})
				b.Denominator = b.Denominator.Mul(c.Mul(b.Denominator).Denom())
			}
			runs[len(runs)-1].Count++
		}
		b.Parts = append(b.Parts, runs)
	}
	for _, runs := range b.Parts {
		for i := range runs {
			runs[i].Coefficient = runs[i].Coefficient.Mul(b.Denominator)
		}
	}
	b.Constant = constant.Mul(b.Denominator)
	return b
}

// cliqueDemands returns the form for the demands on Q and R, filled in with any that are given.
func cliqueDemands(q, r int, fit page.Fit, given *tiles.Demands) *page.Demands {
	form := &page.Demands{Fit: fit, Cliques: [][]int{{q, r}}, Given: given != nil}
	for i, nodes := range form.Cliques[0] {
		field := page.Field{Part: "QR"[i : i+1], Hint: plural(nodes, "number", "numbers")}
		field.Label = "Demands of " + field.Part
		if fit == page.AtLeast {
			field.Hint = "at least " + field.Hint
		}
		if given != nil {
			field.Value = string(appendList(nil, [][]exact.Rat{given.Q, given.R}[i], ", "))
		}
		form.Fields = append(form.Fields, field)
	}
	return form
}

// boundsExplorer explores rows that each stand for some bounds. The greatest coefficient is at most tallest.
func boundsExplorer(form *page.Demands, tallest float64, bounds func(row int) []page.Bound) *explorer {
	note := "A picture has a bar for each node, as high as the square root of its coefficient."
	if len(form.Fields) > 1 {
		note += " Q is blue, and R orange."
	}
	return &explorer{
		demands: form, pictureNote: note,
		describe: func(row int, described *page.Row) { described.Bounds = bounds(row) },
		picture:  func(row int) string { return drawCoefficients(bounds(row), tallest) },
	}
}

func exploreBounds(c tiles.Clique, fit page.Fit, bound func(row int) tiles.Bound, given *tiles.Demands) exploration {
	return func(context.Context) (*explorer, error) {
		return boundsExplorer(cliqueDemands(c.Q, c.R, fit, given), float64(c.K), func(row int) []page.Bound {
			b := bound(row)
			return []page.Bound{wholeBound(b.Constant, b.X, b.Y)}
		}), nil
	}
}

// exploreFew marks the bounds of an exploration as a few of all.
func exploreFew(explore exploration) exploration {
	if explore == nil {
		return nil
	}
	return func(ctx context.Context) (*explorer, error) {
		e, err := explore(ctx)
		if err == nil && e.demands != nil {
			e.demands.Few = true
		}
		return e, err
	}
}

func exploreIndexed(c tiles.Clique, families []tiles.IndexedFamily) exploration {
	return func(ctx context.Context) (*explorer, error) {
		bounds := make([][]page.Bound, len(families))
		for row, f := range families {
			for p, err := range f.Points(ctx, c) {
				if err != nil {
					return nil, err
				}
				bounds[row] = append(bounds[row], wholeBound(c.Bound(p).Constant, p.X, p.Y))
			}
			// A family with conditions skips some values of its indices, and its members stay unnamed.
			if members := memberNames(f.Indices, expression.Values{}, nil); len(members) == len(bounds[row]) {
				for i, name := range members {
					bounds[row][i].Member = name
				}
			}
		}
		return boundsExplorer(cliqueDemands(c.Q, c.R, page.AtLeast, nil), float64(c.K), func(row int) []page.Bound { return bounds[row] }), nil
	}
}

// memberNames lists the values of the indices, as "i = 2, j = 0", in the order of [tiles.IndexedFamily.Points].
// The indices called known have their values already. It returns nil if a range needs other names.
func memberNames(indices []tiles.Index, values expression.Values, known []string) (names []string) {
	if len(indices) == 0 {
		var settings []string
		for _, name := range known {
			settings = append(settings, fmt.Sprintf("%s = %v", name, values[name]))
		}
		return []string{strings.Join(settings, ", ")}
	}
	var ends [2]exact.Rat
	for i, text := range []string{indices[0].From, indices[0].To} {
		end, err := expression.Parse(text, known)
		if err == nil {
			ends[i], err = end(values)
		}
		if err != nil {
			return nil
		}
	}
	for value := ends[0].Ceil(); value.Cmp(ends[1]) <= 0; value = value.Add(exact.Int(1)) {
		values[indices[0].Name] = value
		names = append(names, memberNames(indices[1:], values, append(slices.Clip(known), indices[0].Name))...)
	}
	return names
}

// exploreGrid joins the explorers of tables of bounds; locate finds a row among the tables.
func exploreGrid(tables []*Table, locate func(row int) (table, within int)) exploration {
	if slices.ContainsFunc(tables, func(t *Table) bool { return t.explore == nil }) {
		return nil
	}
	return func(ctx context.Context) (*explorer, error) {
		parts := make([]*explorer, len(tables))
		var form page.Demands
		for i, t := range tables {
			var err error
			if parts[i], err = t.explore(ctx); err != nil {
				return nil, err
			}
			own := parts[i].demands
			if own == nil || parts[i].picture == nil {
				return &explorer{}, nil
			}
			if i == 0 {
				form = page.Demands{Fit: own.Fit, Fields: own.Fields, Given: own.Given}
			}
			form.Cliques, form.Few = append(form.Cliques, own.Cliques[0]), form.Few || own.Few
			for j := range form.Fields {
				if own.Fields[j].Hint != form.Fields[j].Hint {
					form.Fields[j].Hint = "a number for each node"
				}
			}
		}
		picture := func(row int) string {
			i, within := locate(row)
			return parts[i].picture(within)
		}
		return &explorer{demands: &form, picture: picture, pictureNote: parts[0].pictureNote, describe: func(row int, described *page.Row) {
			i, within := locate(row)
			parts[i].describe(within, described)
			described.Clique = i
		}}, nil
	}
}

func exploreWalks(n *channel.Network, nodes []int, family []lower.Inequality) exploration {
	return func(context.Context) (*explorer, error) {
		var own []exact.Rat
		for _, node := range nodes {
			own = append(own, exact.Int(n.Node(node).Demand))
		}
		field := page.Field{
			Part: "the list", Label: "Demands of " + printable(strings.Join(n.Names(nodes), ", ")),
			Hint: plural(len(nodes), "number", "numbers"), Value: string(appendList(nil, own, ", ")),
		}
		tallest := 1.0
		for _, b := range family {
			for _, price := range b.Prices {
				tallest = max(tallest, price.Abs().Float64())
			}
		}
		form := &page.Demands{Fit: page.InOrder, Fields: []page.Field{field}, Cliques: [][]int{{len(nodes)}}, Given: true}
		return boundsExplorer(form, tallest, func(row int) []page.Bound {
			return []page.Bound{wholeBound(family[row].Constant, family[row].Prices)}
		}), nil
	}
}
