package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/tilecover/tilecover/cmd/tilecover/internal/audit"
	"github.com/tilecover/tilecover/reports"
)

func (a *app) verifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify NETWORK RESULT",
		Short: "Check a lower bound's certificate, or an assignment",
		Long: `Check the JSON of "tilecover lower" or "tilecover assign", or an assignment of your own as JSON or CSV.
Every violated pair of channels is named, and so is whatever in the file is not checked. The exit status
is 1 if the check fails, as it does for a bound or an optimum that the file does not prove.

` + networkHelp,
		Example: "  tilecover verify philadelphia-p8 bound.json\n  tilecover verify network.col channels.csv",
		Args:    cobra.ExactArgs(2),
		RunE: a.supervised(func(ctx context.Context, args []string) error {
			network, _, err := a.readNetwork(args[0])
			if err != nil {
				return err
			}
			text, name, err := a.readText(args[1])
			if err != nil {
				return err
			}
			out, err := a.openDestination()
			if err != nil {
				return err
			}
			verdict, err := audit.Check(ctx, network, text, name)
			if err == nil {
				err = out.writeTable(ctx, reports.Verification(verdict))
			}
			if err == nil && len(verdict.Faults) > 0 {
				err = checkFailed(name + ": " + verdict.Faults[0])
			}
			return err
		}),
	}
	a.registerSeparations(cmd)
	return cmd
}
