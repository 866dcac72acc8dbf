package cases

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/lp"
	"github.com/tilecover/tilecover/internal/text/notation"
	"github.com/tilecover/tilecover/polytope"
	"github.com/tilecover/tilecover/tiles"
)

// This file has the claims about a printed system of inequalities and about counts of vertices.

// parseRows returns the distinct inequalities among those written.
func parseRows(c tiles.Clique, written []string) ([]polytope.Row, error) {
	var rows []polytope.Row
	for _, text := range written {
		row, err := notation.ParseInequality(text, c.Q+c.R, c.VariableName)
		if err != nil {
			return nil, err
		}
		if indexOfRow(rows, row) < 0 {
			rows = append(rows, row)
		}
	}
	return rows, nil
}

// indexOfRow finds a positive multiple of row.
func indexOfRow(rows []polytope.Row, row polytope.Row) int {
	wanted := intvec.Primitive(row)
	return slices.IndexFunc(rows, func(r polytope.Row) bool { return intvec.Compare(intvec.Primitive(r), wanted) == 0 })
}

// chamberRows returns the order rows and the irredundant tile rows.
func chamberRows(ctx context.Context, c tiles.Clique) (order, facets []polytope.Row, err error) {
	system, err := tiles.System(ctx, c, tiles.Form{Irredundant: true})
	if err != nil {
		return nil, nil, err
	}
	return system.Rows[:c.Q+c.R], system.Rows[c.Q+c.R:], nil
}

func systemClaim(file *caseFile, w claimFile) (claim, error) {
	c := *w.Clique
	printed, err := parseRows(c, file.System)
	return claim{test: func(ctx context.Context, _ *bench) (Finding, error) {
		order, facets, err := chamberRows(ctx, c)
		if err != nil {
			return Finding{}, err
		}
		var faults, remarks []string
		for _, row := range facets {
			if indexOfRow(printed, row) < 0 {
				faults = append(faults, "lacks "+notation.Inequality(row, c.VariableName))
			}
		}
		chamber, err := lp.New(ctx, c.Q+c.R, intvec.Primitives(slices.Concat(order, facets)), nil)
		if err != nil {
			return Finding{}, err
		}
		for _, row := range printed {
			if indexOfRow(facets, row) >= 0 {
				continue
			}
			worst, err := chamber.Maximize(ctx, intvec.Primitive(row).Neg().Rats())
			if err != nil {
				return Finding{}, err
			}
			if text := notation.Inequality(row, c.VariableName); worst.Value.Sign() > 0 {
				faults = append(faults, fmt.Sprintf("%s cuts off %v", text, splitPoint(c, worst.Point)))
			} else {
				remarks = append(remarks, text+" is redundant")
			}
		}
		if len(faults)+len(remarks) == 0 {
			remarks = append(remarks, "they are exactly the irredundant tile rows")
		}
		if len(printed) < len(file.System) {
			remarks = append(remarks, fmt.Sprintf("%d are printed, counting repeats", len(file.System)))
		}
		return Finding{
			Paper: fmt.Sprintf("%d rows", len(printed)), Computed: fmt.Sprintf("%d rows", len(facets)),
			Agrees: len(faults) == 0, Witness: strings.Join(slices.Concat(faults, remarks), "; "),
		}, nil
	}}, err
}

// usefulClaim counts by the rule of Example 4.1: the vertices of the printed system, less those
// that result from setting some coordinates of another to zero.
func usefulClaim(file *caseFile, w claimFile) (claim, error) {
	c := *w.Clique
	printed, err := parseRows(c, file.System)
	if err != nil {
		return claim{}, err
	}
	var omitted polytope.Row
	if w.Without != "" {
		if omitted, err = notation.ParseInequality(w.Without, c.Q+c.R, c.VariableName); err != nil {
			return claim{}, err
		}
		at := indexOfRow(printed, omitted)
		if at < 0 {
			return claim{}, fmt.Errorf("%q is not a row of the system", w.Without)
		}
		printed = slices.Delete(printed, at, at+1)
	}
	return claim{test: func(ctx context.Context, b *bench) (Finding, error) {
		order, _, err := chamberRows(ctx, c)
		if err != nil {
			return Finding{}, err
		}
		system := polytope.Polyhedron{Kind: polytope.H, Dim: c.Q + c.R, Rows: slices.Concat(order, printed)}
		generators, err := enumerate.Convert(ctx, system, b.options...)
		if err != nil {
			return Finding{}, err
		}
		useful, err := withoutZeroings(ctx, generators.Rows)
		if err != nil {
			return Finding{}, err
		}
		witness := fmt.Sprintf("the system has %d vertices, of which %d are zeroings of others", len(generators.Rows), len(generators.Rows)-len(useful))
		if omitted != nil {
			outside := slices.DeleteFunc(slices.Clone(useful), func(v polytope.Row) bool { return exact.Dot(omitted, v).Sign() >= 0 })
			witness = fmt.Sprintf("%d of them violate that row", len(outside))
		}
		return compareValues(*w.Value, exact.Int(int64(len(useful))), witness), nil
	}}, nil
}

func withoutZeroings(ctx context.Context, vertices []polytope.Row) ([]polytope.Row, error) {
	var useful []polytope.Row
	for i, v := range vertices {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		if v[0].Sign() == 0 {
			return nil, errors.New("the system is unbounded")
		}
		// Coordinates are nonnegative, so a vertex sorts before any that it is a zeroing of.
		if !slices.ContainsFunc(vertices[i+1:], func(other polytope.Row) bool {
			return slices.EqualFunc(v, other, func(x, y exact.Rat) bool { return x.Sign() == 0 || x.Equal(y) })
		}) {
			useful = append(useful, v)
		}
	}
	return useful, nil
}

func countClaim(_ *caseFile, w claimFile) (claim, error) {
	set, err := tiles.ParseSet(w.Set)
	return claim{test: func(ctx context.Context, b *bench) (Finding, error) {
		counts, err := tiles.Count(ctx, *w.Clique, b.options...)
		if err != nil {
			return Finding{}, err
		}
		finding := compareValues(*w.Value, counts[set], "")
		if !finding.Agrees {
			var sizes []string
			for s := range tiles.All + 1 {
				sizes = append(sizes, fmt.Sprintf("%v %v", s, counts[s]))
			}
			finding.Witness = "the five sets have the sizes " + strings.Join(sizes, ", ")
		}
		return finding, nil
	}}, err
}
