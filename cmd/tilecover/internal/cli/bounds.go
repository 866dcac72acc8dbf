package cli

import (
	"cmp"
	"context"
	"fmt"
	"strings"
	"sync/atomic"

	"github.com/spf13/cobra"

	"github.com/tilecover/tilecover/cases"
	"github.com/tilecover/tilecover/channel/lower"
	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/internal/text/textio"
	"github.com/tilecover/tilecover/reports"
	"github.com/tilecover/tilecover/tiles"
)

type boundsFlags struct {
	size             sizeFlags
	set              setFlag
	demandQ, demandR string
	sharp            bool
}

func (a *app) boundsCommand() *cobra.Command {
	var flags boundsFlags
	cmd := &cobra.Command{
		Use:   "bounds -k K -u U -a A -q Q -r R",
		Short: "Print the family of lower bounds for a nested clique",
		Long: `Print the lower bounds on the span that the vertices of TC(G) give, each tagged with the known bound
that it equals. With demands, in any order, each bound's value is shown and the best is marked.

Ranges and lists, such as -k 3..12 -u 2,4, give one table over all possible combinations.`,
		Example: "  tilecover bounds -k 5 -u 2 -a 1 -q 2 -r 6 --demand-q 77,57 --demand-r 52,36,28,28,25,13\n" +
			"  tilecover bounds -k 12 -u 5 -a 2 -q 5 -r 12 --standalone -o bounds.tex",
		Args: cobra.NoArgs,
		RunE: a.supervised(func(ctx context.Context, _ []string) error { return a.runBounds(ctx, &flags) }),
	}
	flags.size.register(cmd)
	flags.set.register(cmd)
	cmd.Flags().StringVar(&flags.demandQ, "demand-q", "", "the demands of Q, as a `list` such as 77,57")
	cmd.Flags().StringVar(&flags.demandR, "demand-r", "", "the demands of R, as a `list`")
	cmd.Flags().BoolVar(&flags.sharp, "sharp", false, "replace each constant k by the least valid one")
	return cmd
}

func (a *app) runBounds(ctx context.Context, flags *boundsFlags) error {
	cliques, err := flags.size.cliques()
	if err != nil {
		return err
	}
	var demands *tiles.Demands
	if flags.demandQ != "" || flags.demandR != "" {
		for _, c := range cliques {
			if demands, err = flags.demands(c); err != nil {
				return err
			}
		}
	}
	return a.tabulate(ctx, cliques, flags.size.isGrid(), func(ctx context.Context, c tiles.Clique, options []enumerate.Option) (*reports.Table, error) {
		vertices, err := tiles.Vertices(ctx, c, flags.set.Set, options...)
		if err != nil {
			return nil, err
		}
		known, err := cases.Known(c)
		if err != nil {
			return nil, err
		}
		bounds := make([]tiles.Bound, len(vertices))
		for i, v := range vertices {
			bounds[i] = c.Bound(v.Point)
		}
		var notes []string
		if flags.sharp {
			if notes, err = a.sharpen(ctx, c, bounds); err != nil {
				return nil, err
			}
		}
		table, err := reports.Bounds(c, flags.set.Set, bounds, known, demands)
		if err == nil {
			table.Notes = append(notes, table.Notes...)
		}
		return table, err
	})
}

// sharpen lowers the constants in place, and returns a note on what is known of them.
func (a *app) sharpen(ctx context.Context, c tiles.Clique, bounds []tiles.Bound) (notes []string, err error) {
	var unproved atomic.Int64
	faults := make([]error, len(bounds))
	err = par.For(ctx, par.Workers(a.threads), len(bounds), 1, func(_, i, _ int) {
		var isLeast bool
		if bounds[i], isLeast, faults[i] = lower.Sharpen(ctx, c, bounds[i].Point); !isLeast {
			unproved.Add(1)
		}
	})
	if err = cmp.Or(err, cmp.Or(faults...)); err != nil || unproved.Load() == 0 {
		return []string{"Each constant is the least that is valid for all demands."}, err
	}
	a.warn(fmt.Sprintf("%v: %d of the constants are valid but not proved to be the least", c, unproved.Load()))
	return []string{"Each constant is valid for all demands; some are not proved to be the least."}, nil
}

func (flags *boundsFlags) demands(c tiles.Clique) (*tiles.Demands, error) {
	q, errQ := parseDemands("--demand-q", flags.demandQ, c.Q)
	r, errR := parseDemands("--demand-r", flags.demandR, c.R)
	demands := &tiles.Demands{Q: q, R: r}
	return demands, cmp.Or(errQ, errR, demands.Validate(c))
}

func parseDemands(flag, text string, nodes int) ([]exact.Rat, error) {
	cells := strings.Fields(text)
	if strings.Contains(text, ",") {
		cells = strings.Split(strings.TrimSuffix(text, ","), ",")
	}
	for i := range cells {
		cells[i] = strings.TrimSpace(cells[i])
	}
	demands, err := textio.Numbers(cells)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", flag, err)
	}
	if len(demands) != nodes {
		return nil, fmt.Errorf("%s needs one demand for each node: %d, not %d", flag, nodes, len(demands))
	}
	return demands, nil
}
