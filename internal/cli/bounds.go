package cli

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tilecover/tilecover/cases"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/textio"
	"github.com/tilecover/tilecover/reports"
	"github.com/tilecover/tilecover/tiles"
)

type boundsFlags struct {
	size             sizeFlags
	set              setFlag
	demandQ, demandR string
}

func (a *app) boundsCommand() *cobra.Command {
	var flags boundsFlags
	cmd := &cobra.Command{
		Use:   "bounds -k K -u U -a A -q Q -r R",
		Short: "Print the family of lower bounds for a nested clique",
		Long: `Print the lower bounds on the span that the vertices of TC(G) give, each tagged with the known bound
that it equals. With demands, in any order, each bound's value is shown and the best is marked.`,
		Example: "  tilecover bounds -k 5 -u 2 -a 1 -q 2 -r 6 --demand-q 77,57 --demand-r 52,36,28,28,25,13\n" +
			"  tilecover bounds -k 12 -u 5 -a 2 -q 5 -r 12 --standalone -o bounds.tex",
		Args: cobra.NoArgs,
		RunE: a.supervised(func(ctx context.Context, _ []string) error { return a.runBounds(ctx, &flags) }),
	}
	flags.size.register(cmd)
	flags.set.register(cmd)
	cmd.Flags().StringVar(&flags.demandQ, "demand-q", "", "the demands of Q, as a `list` such as 77,57")
	cmd.Flags().StringVar(&flags.demandR, "demand-r", "", "the demands of R, as a `list`")
	return cmd
}

func (a *app) runBounds(ctx context.Context, flags *boundsFlags) error {
	clique, err := flags.size.clique()
	if err != nil {
		return err
	}
	var demands *tiles.Demands
	if flags.demandQ != "" || flags.demandR != "" {
		demands = &tiles.Demands{}
		if demands.Q, err = parseDemands("--demand-q", flags.demandQ, clique.Q); err != nil {
			return err
		}
		if demands.R, err = parseDemands("--demand-r", flags.demandR, clique.R); err != nil {
			return err
		}
		if err := demands.Validate(clique); err != nil {
			return err
		}
	}
	out, err := a.openDestination()
	if err != nil {
		return err
	}
	vertices, err := tiles.Vertices(ctx, clique, flags.set.Set, a.options()...)
	if err != nil {
		return err
	}
	known, err := cases.Known(clique)
	if err != nil {
		return err
	}
	bounds := make([]tiles.Bound, len(vertices))
	for i, v := range vertices {
		bounds[i] = clique.Bound(v.Point)
	}
	table, err := reports.Bounds(clique, flags.set.Set, bounds, known, demands)
	if err != nil {
		return err
	}
	return out.writeTable(ctx, table)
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
