package cases

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/tiles"
)

// completeClaim says that the families of the case include every essential vertex of large cliques.
// The claim's own clique, if it is in the range, is the example whose lacking vertices are shown.
func completeClaim(file *caseFile, w claimFile) (claim, error) {
	cliques, err := cliquesIn(file)
	return claim{test: func(ctx context.Context, b *bench) (Finding, error) {
		var finding Finding
		var example string
		complete, total, tested := 0, 0, b.cliquesOr(cliques)
		if len(tested) == 0 {
			return finding, errors.New("the range has no k ≥ u > a ≥ 1")
		}
		for _, c := range tested {
			lacking, essentials, err := b.lacking(ctx, c)
			if err != nil {
				return finding, err
			}
			loss, err := b.familyLoss(ctx, c, len(lacking) == 0)
			if err != nil {
				return finding, err
			}
			if finding.Loss == nil || loss.Share.Cmp(finding.Loss.Share) > 0 {
				finding.Loss = loss
			}
			if total += essentials; len(lacking) == 0 {
				complete++
				continue
			}
			var shown []string
			for _, p := range lacking {
				finding.Lacking, shown = append(finding.Lacking, Lack{c.K, c.U, c.A, p.X, p.Y}), append(shown, abbreviate(p))
			}
			if example == "" || w.Clique != nil && separations(*w.Clique) == separations(c) {
				example = fmt.Sprintf("at %s they lack %d of %d, where … repeats the last entry: %s", separations(c), len(lacking), essentials, strings.Join(shown, ", "))
			}
		}
		finding.Paper, finding.Computed = fmt.Sprintf("all %d choices of (k,u,a)", len(tested)), fmt.Sprintf("%d of %d", complete, len(tested))
		if finding.Agrees, finding.Witness = complete == len(tested), example; len(tested) > 1 && !finding.Agrees {
			finding.Witness = fmt.Sprintf("in all they lack %d of %d essential bounds, which the JSON lists; %s", len(finding.Lacking), total, example)
		}
		if !finding.Agrees {
			finding.Witness += fmt.Sprintf("; they lose up to %s of the best bound, at %s", finding.Loss.Percent(), separations(finding.Loss.Clique))
		}
		return finding, nil
	}}, err
}

// lacking returns the essential vertices that no family gives, and how many there are in all.
func (b *bench) lacking(ctx context.Context, c tiles.Clique) (lacking []tiles.Point, total int, err error) {
	var given []tiles.Point
	for _, f := range b.families {
		in, err := f.at(c)
		if err != nil {
			return nil, 0, err
		}
		given = append(given, in.point.Sorted())
	}
	found, err := b.census(ctx, c)
	if err != nil {
		return nil, 0, err
	}
	for _, v := range found.ungiven {
		if !slices.ContainsFunc(given, func(p tiles.Point) bool { return p.Compare(v.Point) == 0 }) {
			lacking = append(lacking, v.Point)
		}
	}
	return lacking, found.total, nil
}

// abbreviate writes each part as far as its last change.
func abbreviate(p tiles.Point) string {
	var parts []string
	for _, values := range [][]exact.Rat{p.X, p.Y} {
		last := slices.IndexFunc(values, values[len(values)-1].Equal)
		parts = append(parts, strings.Trim(tiles.Point{X: values[:last+1]}.String(), "()")+"…")
	}
	return "(" + strings.Join(parts, "; ") + ")"
}
