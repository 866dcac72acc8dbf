package cli

import (
	"context"
	"strings"

	"github.com/spf13/cobra"
)

func (a *app) redundCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "redund [IN [OUT]]",
		Short: "Remove the redundant rows of a polyhedron file, as redund does",
		Long: `Read an .ine or .ext file and write it without the rows that follow from the others. The options
redund and redund_list in the file choose the rows to test; without them all are tested.`,
		Example: "  tilecover redund system.ine minimal.ine",
		RunE: a.supervised(func(ctx context.Context, args []string) error {
			obey := func(option string) bool {
				return strings.HasPrefix(option, "redund") || option == "extract" && a.standIn != ""
			}
			plan, err := a.readPlan(args, obey, "this command only removes redundant rows")
			if err != nil {
				return err
			}
			plan.RemoveRedundancy()
			return a.runPlan(ctx, plan)
		}),
	}
	a.registerDeclaredRows(cmd)
	return cmd
}
