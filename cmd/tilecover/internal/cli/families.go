package cli

import (
	"cmp"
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
	var short shortFlags
	var nodes []string
	var indexed, all bool
	cmd := &cobra.Command{
		Use:   "families -k K -u U -a A | families -q Q -r R [-k K] [-u U] [-a A] | families NETWORK",
		Short: "Derive the bounds for all clique sizes, or as formulas in k, u and a",
		Long: `With -k, -u and -a, print the finite list of bounds that is complete for all large cliques.
--indexed folds it into a few rows with indices.
` + shortHelp + `

With -q and -r, print the fewest formulas in k, u and a that give every essential bound, each with its
exact condition. Any of the three may be fixed. As SVG, PNG or PDF, this is a map of the regions.

With a network, print the complete family of walk bounds for its separations, nested or not. It must be
small; choose some of its nodes with --nodes.

The numbers may stand alone, as in 5 2 1. A case that has a clique gives k, u and a, which flags override,
unless it stands alone and its network is small enough.

` + networkHelp,
		Example: "  tilecover families -k 15 -u 4 -a 1 --indexed\n  tilecover families -q 2 -r 6 -a 1 --standalone -o theorem.tex\n  tilecover families -q 2 -r 6 -o map.svg\n" +
			"  tilecover families philadelphia-p1 --nodes 8,9,10",
		RunE: a.supervised(func(ctx context.Context, args []string) error {
			hasNetworkFlags := nodes != nil || a.separations != "" || a.network.format != ""
			if len(args) > 1 {
				if err := size.takeNumbers(args); err != nil {
					return err
				}
				args = nil
			}
			if all && (size[3] == "" || size[4] == "") {
				return errAllNeedsSize
			}
			if len(args) == 1 && !hasNetworkFlags {
				if c := a.caseWithClique(args[0]); c != nil {
					if !size.given() && !indexed && !short.given() {
						if isSettled, err := a.wholeNetworkFamily(ctx, args[0], c); isSettled {
							return err
						}
					}
					size.fillSeparations(c)
					args = nil
				}
			}
			switch bySize := size[3]+size[4] == "" && size.given(); {
			case indexed && short.given():
				return errors.New("--indexed gives every bound, and --top and --within a few; choose one")
			case indexed && !bySize:
				return errors.New("--indexed is for all clique sizes; give -k, -u and -a, and neither -q nor -r")
			case short.given() && !bySize:
				return errors.New(`--top and --within need -k, -u and -a, and neither -q nor -r; for one size, use "tilecover bounds"`)
			case len(args) == 1 && !size.given():
				return a.networkFamily(ctx, args[0], nodes)
			case len(args) == 1 || hasNetworkFlags:
				return errors.New("give either a network, with --nodes if it is large, or -k, -u, -a, -q and -r")
			}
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
				return a.symbolicFamily(ctx, int(values[3]), int(values[4]), fixed, all)
			case size[3]+size[4] == "" && min(fixed.K, fixed.U, fixed.A) > 0:
				return a.familyBySize(ctx, fixed, indexed, &short)
			}
			return errors.New("give -k, -u and -a for all clique sizes, or -q and -r for formulas")
		}),
	}
	size.register(cmd)
	short.register(cmd)
	cmd.Flags().StringSliceVar(&nodes, "nodes", nil, "the `names` of the network's nodes to use (default all)")
	cmd.Flags().BoolVar(&indexed, "indexed", false, "fold the bounds for all clique sizes into rows with indices")
	cmd.Flags().BoolVar(&all, "all", false, "with -q and -r, also show the formulas that whole parameters do not need")
	a.registerSeparations(cmd)
	return cmd
}

func (a *app) familyBySize(ctx context.Context, fixed tiles.Fixed, indexed bool, short *shortFlags) error {
	clique, err := tiles.Stable(fixed.K, fixed.U, fixed.A)
	if err = cmp.Or(err, short.validate()); err != nil {
		return err
	}
	return a.tabulate(ctx, []tiles.Clique{clique}, false, func(ctx context.Context, c tiles.Clique, options []enumerate.Option) (*reports.Table, error) {
		known, err := cases.Known(c)
		if err != nil {
			return nil, err
		}
		if indexed {
			families, vertices, err := tiles.Indexed(ctx, c.K, c.U, c.A, options...)
			return reports.Indexed(c, families, vertices, known), err
		}
		vertices, err := tiles.Vertices(ctx, c, tiles.Essential, options...)
		if err != nil || !short.given() {
			return reports.Family(c, vertices, known), err
		}
		chosen, err := short.choose(ctx, vertices, tiles.LargeCliques, options)
		return reports.ShortFamily(c, chosen, known), err
	})
}
