package cli

import (
	"cmp"
	"context"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/assign"
	"github.com/tilecover/tilecover/reports"
)

func (a *app) assignCommand() *cobra.Command {
	var opts assign.Options
	var from string
	cmd := &cobra.Command{
		Use:   "assign NETWORK",
		Short: "Assign channels, and stop when the span meets the lower bound",
		Long: `Print a checked assignment with its span, a certified lower bound and the gap. --timeout is the budget
(default 50s, or 8s for more than 10,000 calls). On Ctrl-C the best so far is written.

` + networkHelp + "\n\nThe methods are " + strings.Join(assign.Methods(), ", ") + ".",
		Example: "  tilecover assign philadelphia-p8 -o channels.json\n  tilecover assign network.col --method gsp2 -o channels.csv",
		Args:    cobra.ExactArgs(1),
		RunE: a.searching(func(ctx context.Context, args []string) error {
			network, name, err := a.readNetwork(args[0])
			if err == nil && from != "" {
				opts.From, err = readWith(a, from, func(r io.Reader, name string) (channel.Assignment, error) {
					return channel.ReadAssignment(r, name, network)
				})
			}
			if err != nil {
				return err
			}
			out, err := a.openDestination()
			if err != nil {
				return err
			}
			opts.Budget, opts.Threads, opts.Seed, opts.Progress = a.timeout, a.threads, a.seed, a.progress.updateGap
			result, err := assign.Channels(ctx, network, opts)
			if err != nil {
				return err
			}
			interruption := context.Cause(ctx)
			return cmp.Or(out.writeTable(context.WithoutCancel(ctx), reports.Assignment(name, network, result, interruption != nil)), interruption)
		}),
	}
	cmd.Flags().StringVar(&opts.Method, "method", "search", "the `name` of the method")
	cmd.Flags().StringVar(&from, "from", "", "a `file` with the assignment that search starts from, or that assignment-cover covers")
	cmd.Flags().IntVar(&opts.Iterations, "iterations", 100, "the number of iterations for box")
	a.registerSeparations(cmd)
	return cmd
}
