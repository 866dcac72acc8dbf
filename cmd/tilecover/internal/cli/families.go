package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/tilecover/tilecover/cases"
	"github.com/tilecover/tilecover/channel/lower"
	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/reports"
	"github.com/tilecover/tilecover/tiles"
)

func (a *app) familiesCommand() *cobra.Command {
	var size sizeFlags
	var nodes []string
	var indexed bool
	cmd := &cobra.Command{
		Use:   "families -k K -u U -a A | families -q Q -r R [-k K] [-u U] [-a A] | families NETWORK",
		Short: "Derive the bounds for all clique sizes, or as formulas in k, u and a",
		Long: `With -k, -u and -a, print the finite list of bounds that is complete for all large cliques.
--indexed folds it into a few rows with indices.

With -q and -r, print every essential bound as a formula in k, u and a, with the exact condition under
which it holds. Any of the three may be fixed. As SVG, PNG or PDF, this is a map of the regions.

With a network, print the complete family of walk bounds for its separations, nested or not. It must be
small; choose some of its nodes with --nodes.

` + networkHelp,
		Example: "  tilecover families -k 15 -u 4 -a 1 --indexed\n  tilecover families -q 2 -r 6 -a 1 --standalone -o theorem.tex\n  tilecover families -q 2 -r 6 -o map.svg\n" +
			"  tilecover families philadelphia-p1 --nodes 8,9,10",
		Args: cobra.MaximumNArgs(1),
		RunE: a.supervised(func(ctx context.Context, args []string) error {
			if indexed && (size[3]+size[4] != "" || !size.given()) {
				return errors.New("--indexed is for all clique sizes; give -k, -u and -a, and neither -q nor -r")
			}
			if len(args) == 1 && !size.given() {
				return a.networkFamily(ctx, args[0], nodes)
			} else if len(args) == 1 || nodes != nil || a.separations != "" || a.network.format != "" {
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
				return a.symbolicFamily(ctx, int(values[3]), int(values[4]), fixed)
			case size[3]+size[4] == "" && min(fixed.K, fixed.U, fixed.A) > 0:
				return a.familyBySize(ctx, fixed, indexed)
			}
			return errors.New("give -k, -u and -a for all clique sizes, or -q and -r for formulas")
		}),
	}
	size.register(cmd)
	cmd.Flags().StringSliceVar(&nodes, "nodes", nil, "the `names` of the network's nodes to use (default all)")
	cmd.Flags().BoolVar(&indexed, "indexed", false, "fold the bounds for all clique sizes into rows with indices")
	a.registerSeparations(cmd)
	return cmd
}

func (a *app) familyBySize(ctx context.Context, fixed tiles.Fixed, indexed bool) error {
	clique, err := tiles.Stable(fixed.K, fixed.U, fixed.A)
	if err != nil {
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
		return reports.Family(c, vertices, known), err
	})
}

func (a *app) networkFamily(ctx context.Context, source string, names []string) error {
	network, name, err := a.readNetwork(source)
	if err != nil {
		return err
	}
	nodes, errNodes := nodeIndices(network, "--nodes", names)
	out, err := a.openDestination()
	if err = cmp.Or(errNodes, err); err != nil {
		return err
	}
	if names == nil {
		nodes = ints.Range(0, network.Len())
	}
	family, err := lower.Family(ctx, network, nodes, a.options()...)
	if err != nil {
		return err
	}
	return out.writeTable(ctx, reports.WalkFamily(name, network, nodes, family))
}
