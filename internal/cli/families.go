package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/tilecover/tilecover/cases"
	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/reports"
	"github.com/tilecover/tilecover/tiles"
)

func (a *app) familiesCommand() *cobra.Command {
	var size sizeFlags
	cmd := &cobra.Command{
		Use:   "families -k K -u U -a A | families -q Q -r R [-k K] [-u U] [-a A]",
		Short: "Derive the bounds for all clique sizes, or as formulas in k, u and a",
		Long: `With -k, -u and -a, print the finite list of bounds that is complete for all large cliques.

With -q and -r, print every essential bound as a formula in k, u and a, with the exact condition under
which it holds. Any of the three may be fixed. As SVG, PNG or PDF, this is a map of the regions.`,
		Example: "  tilecover families -k 5 -u 2 -a 1\n  tilecover families -q 2 -r 6 -a 1 --standalone -o theorem.tex\n  tilecover families -q 2 -r 6 -o map.svg",
		Args:    cobra.NoArgs,
		RunE: a.supervised(func(ctx context.Context, _ []string) error {
			var values [5]int64
			for i, text := range size {
				var err error
				if text != "" {
					values[i], err = parseInteger("-"+sizeNames[i:i+1], text)
				}
				if err == nil && text != "" && i < 3 && values[i] < 1 {
					err = fmt.Errorf("%c = %d, but a nested clique needs k ≥ u > a ≥ 1", sizeNames[i], values[i])
				}
				if err != nil {
					return err
				}
			}
			fixed := tiles.Fixed{K: values[0], U: values[1], A: values[2]}
			switch {
			case size[3] != "" && size[4] != "":
				return a.symbolicFamily(ctx, int(values[3]), int(values[4]), fixed)
			case size[3]+size[4] == "" && min(fixed.K, fixed.U, fixed.A) > 0:
				return a.familyBySize(ctx, fixed)
			}
			return errors.New("give -k, -u and -a for all clique sizes, or -q and -r for formulas")
		}),
	}
	size.register(cmd)
	return cmd
}

func (a *app) familyBySize(ctx context.Context, fixed tiles.Fixed) error {
	clique, err := tiles.Stable(fixed.K, fixed.U, fixed.A)
	if err != nil {
		return err
	}
	return a.tabulate(ctx, []tiles.Clique{clique}, false, func(ctx context.Context, c tiles.Clique, options []enumerate.Option) (*reports.Table, error) {
		vertices, err := tiles.Vertices(ctx, c, tiles.Essential, options...)
		if err != nil {
			return nil, err
		}
		known, err := cases.Known(c)
		return reports.Family(c, vertices, known), err
	})
}

func (a *app) symbolicFamily(ctx context.Context, q, r int, fixed tiles.Fixed) error {
	out, err := a.openDestination(reports.Text, reports.SVG, reports.PNG, reports.PDF)
	if err != nil {
		return err
	}
	atlas, err := tiles.Formulas(ctx, q, r, fixed, a.options()...)
	if err != nil {
		return err
	}
	if !out.format.IsPicture() {
		return out.writeTable(ctx, reports.Formulas(atlas))
	}
	picture, err := reports.Map(atlas)
	if err != nil {
		return err
	}
	return out.writePicture(ctx, picture)
}
