package cli

import (
	"cmp"
	"context"
	"fmt"
	"sync/atomic"

	"github.com/spf13/cobra"

	"github.com/tilecover/tilecover/cases"
	"github.com/tilecover/tilecover/channel/lower"
	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/reports"
	"github.com/tilecover/tilecover/tiles"
)

type boundsFlags struct {
	size    sizeFlags
	set     setFlag
	demands demandFlags
	short   shortFlags
	sharp   bool
}

func (a *app) boundsCommand() *cobra.Command {
	var flags boundsFlags
	cmd := &cobra.Command{
		Use:   "bounds SIZE",
		Short: "Print the family of lower bounds for a nested clique",
		Long: `Print the lower bounds on the span that the vertices of TC(G) give, each tagged with the known bound
that it equals. With demands, in any order, each bound's value is shown and the best is marked.

` + sizeHelp + ` A case brings its demands, and demands make -q and -r needless.
Ranges and lists, such as -k 3..12 -u 2,4, give one table over all possible combinations.

` + shortHelp,
		Example: "  tilecover bounds example-4.1\n  tilecover bounds -k 5 -u 2 -a 1 --demand-q 77,57 --demand-r 52,36,28,28,25,13\n" +
			"  tilecover bounds -k 12 -u 5 -a 2 -q 5 -r 12 --top 14 --standalone -o bounds.tex",
		RunE: a.supervised(func(ctx context.Context, args []string) error { return a.runBounds(ctx, &flags, args) }),
	}
	flags.size.register(cmd)
	flags.set.register(cmd)
	flags.demands.register(cmd)
	flags.short.register(cmd)
	cmd.Flags().BoolVar(&flags.sharp, "sharp", false, "replace each constant k by the least valid one")
	return cmd
}

func (a *app) runBounds(ctx context.Context, flags *boundsFlags, args []string) error {
	source, err := a.findSize(&flags.size, args)
	if err = cmp.Or(err, flags.short.validate()); err != nil {
		return err
	}
	cliques, demands, err := a.cliquesWithDemands(&flags.size, &flags.demands, source)
	if err != nil {
		return err
	}
	return a.tabulate(ctx, cliques, flags.size.isGrid(), func(ctx context.Context, c tiles.Clique, options []enumerate.Option) (*reports.Table, error) {
		return a.boundsTable(ctx, c, flags, demands, options)
	})
}

func (a *app) boundsTable(ctx context.Context, c tiles.Clique, flags *boundsFlags, demands *tiles.Demands, options []enumerate.Option) (*reports.Table, error) {
	vertices, err := a.vertices(ctx, c, flags.set.Set, options)
	if err != nil {
		return nil, err
	}
	known, err := cases.Known(c)
	shown := tiles.ShortTable{Vertices: vertices}
	if err == nil && flags.short.given() {
		shown, err = remembered(a, c, "short", func() (tiles.ShortTable, error) {
			return flags.short.choose(ctx, vertices, tiles.OneClique, options)
		})
	}
	if err != nil {
		return nil, err
	}
	bounds := make([]tiles.Bound, len(shown.Vertices))
	for i, v := range shown.Vertices {
		bounds[i] = c.Bound(v.Point)
	}
	var notes []string
	if flags.sharp {
		if notes, err = a.sharpen(ctx, c, bounds); err != nil {
			return nil, err
		}
	}
	table, err := reports.Bounds(c, flags.set.Set, bounds, known, demands)
	if err != nil {
		return nil, err
	}
	if table.Notes = append(notes, table.Notes...); flags.short.given() {
		table.AddGuarantee(c, flags.set.Set, shown, vertices, demands)
	}
	return table, nil
}

// sharpened has the least valid constants of some bounds, and how many are not proved to be the least.
type sharpened struct {
	Constants []exact.Rat
	Unproved  int64
}

func (a *app) findConstants(ctx context.Context, c tiles.Clique, bounds []tiles.Bound) (sharpened, error) {
	var unproved atomic.Int64
	constants, faults := make([]exact.Rat, len(bounds)), make([]error, len(bounds))
	err := par.For(ctx, par.Workers(a.threads), len(bounds), 1, func(_, i, _ int) {
		bound, isLeast, err := lower.Sharpen(ctx, c, bounds[i].Point)
		if constants[i], faults[i] = bound.Constant, err; !isLeast {
			unproved.Add(1)
		}
	})
	return sharpened{constants, unproved.Load()}, cmp.Or(err, cmp.Or(faults...))
}

// sharpen lowers the constants in place, and returns a note on what is known of them.
func (a *app) sharpen(ctx context.Context, c tiles.Clique, bounds []tiles.Bound) (notes []string, err error) {
	found, err := remembered(a, c, "sharp", func() (sharpened, error) { return a.findConstants(ctx, c, bounds) })
	if err != nil {
		return nil, err
	}
	for i := range bounds {
		bounds[i].Constant = found.Constants[i]
	}
	if found.Unproved == 0 {
		return []string{"Each constant is the least that is valid for all demands."}, nil
	}
	a.warn(fmt.Sprintf("%v: %d of the constants are valid but not proved to be the least", c, found.Unproved))
	return []string{"Each constant is valid for all demands; some are not proved to be the least."}, nil
}
