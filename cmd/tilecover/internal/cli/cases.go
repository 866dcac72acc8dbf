package cli

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"github.com/tilecover/tilecover/reports"
)

// caseFormat is the format of case files.
const caseFormat reports.Format = "toml"

func (a *app) casesCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "cases [NAME]",
		Short: "List the cases, or print one",
		Long: `List the built-in cases and your own, which are the .toml files in ~/.tilecover/cases.
With a name, print that case's file, which makes a good start for a new one. In another format
than toml, a case that has indexed families is printed as the table of those.`,
		Example: "  tilecover cases example-4.1\n  tilecover cases conjecture --format latex --standalone",
		Args:    cobra.MaximumNArgs(1),
		RunE: a.supervised(func(ctx context.Context, args []string) error {
			found, err := a.findCases(args)
			if err != nil {
				return err
			}
			var own []reports.Format
			if len(args) == 1 {
				own = append(own, caseFormat)
			}
			out, err := a.openDestination(own...)
			if err != nil {
				return err
			}
			if out.format == caseFormat {
				return out.write(ctx, func(w io.Writer) error {
					_, err := io.WriteString(w, found[0].Text)
					return err
				})
			}
			if len(args) == 1 && len(found[0].Indexed().Families) > 0 {
				return out.writeTable(ctx, reports.IndexedList(found[0]))
			}
			var rows [][]string
			for _, c := range found {
				origin := c.Path
				if origin == "" {
					origin = "built in"
				}
				rows = append(rows, []string{c.Name, c.Title, c.Source, origin})
			}
			table := reports.NewTable("Cases", []string{"name", "title", "source", "file"}, rows)
			table.Label = "tab:cases"
			return out.writeTable(ctx, table)
		}),
	}
}
