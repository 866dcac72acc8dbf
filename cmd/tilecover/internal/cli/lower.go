package cli

import (
	"cmp"
	"context"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/assign"
	"github.com/tilecover/tilecover/channel/lower"
	"github.com/tilecover/tilecover/reports"
)

// lowerOptions make the methods stop once a quick assignment meets their bound.
func (a *app) lowerOptions(network *channel.Network, methods []string) lower.Options {
	return lower.Options{Methods: methods, Budget: a.timeout, Threads: a.threads, Ceiling: assign.Ceiling(network, a.threads)}
}

func (a *app) lowerCommand() *cobra.Command {
	var methods, nodes, inner []string
	cmd := &cobra.Command{
		Use:   "lower NETWORK",
		Short: "Bound the span of a network from below, with a certificate",
		Long: `Find the bottleneck of a network and print each method's bound on the span, the nodes behind it, and
the best. The JSON has a certificate for "tilecover verify". --timeout is the budget (default 8s).

` + networkHelp + "\n\nThe methods are " + strings.Join(lower.Methods(), ", ") + ".",
		Example: "  tilecover lower philadelphia-p8\n  tilecover lower network.col --method tile-cover,walk -o bound.json",
		Args:    cobra.ExactArgs(1),
		RunE: a.searching(func(ctx context.Context, args []string) error {
			network, name, err := a.readNetwork(args[0])
			if err != nil {
				return err
			}
			within, errNodes := nodeIndices(network, "--nodes", nodes)
			inside, errInner := nodeIndices(network, "--inner", inner)
			out, err := a.openDestination()
			if err = cmp.Or(errNodes, errInner, err); err != nil {
				return err
			}
			opts := a.lowerOptions(network, methods)
			opts.Nodes, opts.Inner = within, inside
			result, err := lower.Bound(ctx, network, opts)
			if err != nil {
				return err
			}
			table := reports.Lower(name, result)
			table.AddNetwork(network, result.Findings, findingToDraw(result))
			return cmp.Or(out.writeTable(context.WithoutCancel(ctx), table), context.Cause(ctx))
		}),
	}
	cmd.Flags().StringSliceVar(&methods, "method", nil, "the `names` of the methods to run (default all)")
	cmd.Flags().StringSliceVar(&nodes, "nodes", nil, "use only the nodes with these `names`")
	cmd.Flags().StringSliceVar(&inner, "inner", nil, "use only the inner clique of the nodes with these `names`")
	a.registerSeparations(cmd)
	return cmd
}
