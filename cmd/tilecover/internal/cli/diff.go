package cli

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"github.com/tilecover/tilecover/cases"
	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/reports"
)

type diffFlags struct {
	size           sizeFlags
	set            setFlag
	against, order string
	exitCode       bool
}

func (a *app) diffCommand() *cobra.Command {
	var flags diffFlags
	cmd := &cobra.Command{
		Use:   "diff [CASE…] | diff SIZE --against FILE",
		Short: "Set a paper's claims, or a list of points, beside the computed results",
		Long: `Test each claim of the named cases, or of all cases. A case is a name that "tilecover cases" lists,
or the path of a case file. A theorem is tested over its own range of parameters, or over the
values or ranges of -k, -u and -a (default 1).

With --against, sort a list of points (lrs output, CSV, typed tuples or JSON) into matched, missing,
dominated, not a vertex and infeasible. Coordinates may be in any order within Q and within R.

For a theorem and for a list, the loss says how much of the best bound they miss at the worst demands.

` + sizeHelp,
		Example: "  tilecover diff example-4.1\n  tilecover diff -k 5 -u 2 -a 1 -q 2 -r 6 --against points.csv",
	}
	cmd.RunE = a.supervised(func(ctx context.Context, args []string) error {
		switch {
		case flags.against != "":
			return a.diffAgainst(ctx, &flags, args)
		case flags.size[3]+flags.size[4]+flags.order != "" || cmd.Flags().Changed("set"), flags.size.given() && len(args) == 0:
			return errors.New("a size, --set and --order go with --against FILE")
		}
		return a.diffCases(ctx, args, &flags)
	})
	flags.size.register(cmd)
	flags.set.register(cmd)
	cmd.Flags().StringVar(&flags.against, "against", "", "the `file` of points, or - for standard input")
	cmd.Flags().StringVar(&flags.order, "order", "", "the part of each coordinate in the file, as `letters` such as RQQRQR (default Q first)")
	cmd.Flags().BoolVar(&flags.exitCode, "exit-code", false, "exit with status 1 if anything differs")
	return cmd
}

// findCases returns the named cases, or all if none is named.
func (a *app) findCases(names []string) (found []*cases.Case, err error) {
	if len(names) == 0 {
		found, err = cases.List()
	}
	for _, name := range names {
		c, err := cases.Find(name)
		if err != nil {
			return nil, err
		}
		found = append(found, c)
	}
	for _, c := range found {
		a.inputs = append(a.inputs, c.Path)
	}
	return found, err
}

func (a *app) diffCases(ctx context.Context, names []string, flags *diffFlags) error {
	selected, err := a.findCases(names)
	if err != nil {
		return err
	}
	out, err := a.openDestination()
	if err != nil {
		return err
	}
	diff := (*cases.Case).Diff
	if flags.size.given() {
		at, err := (&sizeFlags{flags.size[0], flags.size[1], cmp.Or(flags.size[2], "1"), "1", "1"}).cliques()
		if err != nil {
			return err
		}
		diff = func(c *cases.Case, ctx context.Context, options ...enumerate.Option) ([]cases.Finding, error) {
			return c.DiffAt(ctx, at, options...)
		}
	}
	var findings []cases.Finding
	for _, c := range selected {
		more, err := diff(c, ctx, a.options()...)
		if err != nil {
			return err
		}
		findings = append(findings, more...)
	}
	if err := out.writeTable(ctx, reports.Findings(findings)); err != nil {
		return err
	}
	if flags.exitCode && slices.ContainsFunc(findings, cases.Finding.Differs) {
		return checkFailed("a claim differs from the computed value")
	}
	return nil
}

func (a *app) diffAgainst(ctx context.Context, flags *diffFlags, args []string) error {
	if err := a.readSize(&flags.size, args); err != nil {
		return err
	}
	clique, err := flags.size.clique()
	if err != nil {
		return err
	}
	in, name, err := a.openInput(flags.against)
	if err != nil {
		return err
	}
	defer in.Close()
	list, err := cases.ReadPoints(in, name, clique, flags.order)
	if err != nil {
		return err
	}
	out, err := a.openDestination()
	if err != nil {
		return err
	}
	placements, loss, err := cases.CompareWithLoss(ctx, clique, flags.set.Set, list, a.options()...)
	if err != nil {
		return err
	}
	table := reports.Placements(clique, flags.set.Set, name, placements)
	table.AddLoss(loss)
	if err := out.writeTable(ctx, table); err != nil {
		return err
	}
	if flags.exitCode && slices.ContainsFunc(placements, func(p cases.Placement) bool { return p.Verdict != cases.Matched }) {
		return checkFailed("the list differs from the computed set")
	}
	return nil
}
