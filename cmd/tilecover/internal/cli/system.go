package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/tilecover/tilecover/cmd/tilecover/internal/lrs"
	"github.com/tilecover/tilecover/polytope"
	"github.com/tilecover/tilecover/reports"
	"github.com/tilecover/tilecover/tiles"
)

func (a *app) systemCommand() *cobra.Command {
	var size sizeFlags
	var form tiles.Form
	cmd := &cobra.Command{
		Use:   "system SIZE",
		Short: "Print the inequalities of TC(G) or its chamber",
		Long: `Print the inequalities of the chamber, the part of TC(G) where x and y each descend, with one row for
each shape of tile. The default format is an .ine file for lrs or cdd; --format gives a table.

` + sizeHelp,
		Example: "  tilecover system -k 5 -u 2 -a 1 -q 2 -r 6 --irredundant --format text",
		RunE: a.supervised(func(ctx context.Context, args []string) error {
			if err := a.readSize(&size, args); err != nil {
				return err
			}
			c, err := size.clique()
			if err != nil {
				return err
			}
			out, err := a.openPolyhedronDestination(polytope.H)
			if err != nil {
				return err
			}
			system, err := tiles.System(ctx, c, form)
			if err != nil {
				return err
			}
			if !out.isPolyhedronFile() {
				return out.writeTable(ctx, reports.System(c, form, system))
			}
			name := fmt.Sprintf("tc-%d-%d-%d-%d-%d", c.K, c.U, c.A, c.Q, c.R)
			return out.writePolyhedron(ctx, &lrs.Result{Listing: reports.Listing{Name: name, Polyhedron: system}})
		}),
	}
	size.register(cmd)
	cmd.Flags().BoolVar(&form.Full, "full", false, "TC(G) itself, with a row for every tile")
	cmd.Flags().BoolVar(&form.Irredundant, "irredundant", false, "leave out every row that the others imply")
	return cmd
}
