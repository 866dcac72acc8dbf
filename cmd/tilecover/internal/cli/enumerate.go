package cli

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/tilecover/tilecover/cmd/tilecover/internal/lrs"
	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/internal/settings"
	"github.com/tilecover/tilecover/polytope"
)

type enumerateFlags struct {
	symmetry      string
	ignoreOptions bool
	questions     lrs.Questions
}

func (a *app) enumerateCommand() *cobra.Command {
	var flags enumerateFlags
	cmd := &cobra.Command{
		Use:   "enumerate [IN [OUT]]",
		Short: "Convert any polyhedron between inequalities and vertices, as lrs does",
		Long: `Read an .ine or .ext file of lrs or cdd, or an .ieq or .poi file of PORTA, from standard input if none is
named, and write the other description of the polyhedron.
Options in the file, such as maximize, volume or project, are obeyed.

--symmetry lists one row from each orbit, with the orbit's size. Alone, it finds the permutations of
coordinates that keep the polyhedron; --symmetry=linear finds all affine maps that do. A group may be given
as blocks of coordinates (--symmetry=1-2,3-8), as generators (--symmetry='(1 2);(3 4 5)'), or as generators
that permute the input's rows (--symmetry='rows:(1 2);(3 4 5)').

--adjacency gives the graph of the rows that are listed, or of their orbits. --f-vector counts the faces of
the polyhedron, from the vertices up to the facets. It gives up after 200,000,000 steps, each of which counts one face or
more, or under a large group after 1,000,000 orbits of faces.`,
		Example: "  tilecover enumerate cube.ine cube.ext\n  tilecover enumerate cube.ine --symmetry=linear",
		RunE:    a.supervised(func(ctx context.Context, args []string) error { return a.runEnumerate(ctx, args, &flags) }),
	}
	a.registerEngine(cmd)
	a.registerDeclaredRows(cmd)
	a.registerCheckpoint(cmd)
	cmd.Flags().StringVar(&flags.symmetry, "symmetry", "", "enumerate up to a `group`: linear, or of permutations of the coordinates or rows")
	cmd.Flags().Lookup("symmetry").NoOptDefVal = automaticGroup
	cmd.Flags().BoolVar(&flags.questions.Adjacency, "adjacency", false, "list the neighbours of each row")
	cmd.Flags().BoolVar(&flags.questions.FVector, "f-vector", false, "count the faces of each dimension")
	registerIgnoreOptions(cmd, &flags.ignoreOptions)
	return cmd
}

func (a *app) runEnumerate(ctx context.Context, args []string, flags *enumerateFlags) error {
	if flags.symmetry == automaticGroup {
		flags.symmetry, args = groupAmong(args)
	}
	obey, explanation := !flags.ignoreOptions && flags.symmetry == "", ""
	if !flags.ignoreOptions {
		explanation = "--symmetry lists the orbits of the polyhedron itself"
	}
	plan, err := a.readPlan(args, func(string) bool { return obey }, explanation)
	if err != nil {
		return err
	}
	if err := plan.Ask(flags.questions); err != nil {
		return err
	}
	if a.checkpoint.path != "" {
		if err := plan.CheckResumable(a.warn); err != nil {
			return fmt.Errorf("--checkpoint: %w", err)
		}
	}
	if flags.symmetry == "" {
		return a.resumable(ctx, plan.Subject, func() error { return a.runPlan(ctx, plan) })
	}
	g, err := parseGroup(flags.symmetry, plan.File.Polyhedron)
	if err != nil {
		return fmt.Errorf("--symmetry: %w", err)
	}
	subject := func() string { return g.spell(plan.Spell()) }
	return a.resumable(ctx, subject, func() error { return a.runOrbits(ctx, plan, g) })
}

func (a *app) runOrbits(ctx context.Context, plan *lrs.Plan, g group) error {
	orbits, options := enumerate.Orbits, append(a.options(), plan.OrbitOptions()...)
	if g.onRows {
		orbits = enumerate.LinearOrbits
	}
	if a.replay.divert != nil {
		return a.replay.divert(ctx, divisible{plan: plan, search: func(ctx context.Context) error {
			_, err := orbits(ctx, plan.File.Polyhedron, g.generators, a.options()...)
			return err
		}})
	}
	out, err := a.openPolyhedronDestination(plan.ResultKind())
	if err != nil {
		return err
	}
	if !a.quiet && isTerminal(a.stderr) {
		options = append(options, func(run *settings.Run) { run.Hint = a.hint })
	}
	list, err := orbits(ctx, plan.File.Polyhedron, g.generators, options...)
	if err != nil {
		return err
	}
	return out.writePolyhedron(ctx, lrs.OrbitResult(plan.File.Name, list))
}

func (a *app) hint(message string) {
	a.progress.interrupt(func() { fmt.Fprintln(a.stderr, "tilecover: hint:", message) })
}

func (a *app) registerDeclaredRows(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&a.declaredRows, "declared-rows", false, "drop any rows beyond the header's count, as lrs does")
}

func registerIgnoreOptions(cmd *cobra.Command, ignore *bool) {
	cmd.Flags().BoolVar(ignore, "ignore-options", false, "do the plain conversion, whatever options the file has")
}

// takeOutput makes the second argument, if there is one, the output.
func (a *app) takeOutput(args []string) error {
	switch {
	case len(args) > 2:
		return fmt.Errorf("%d files are named, but there is one input and one output", len(args))
	case len(args) == 2 && a.output != "":
		return errors.New("the output is named twice, as an argument and by -o")
	case len(args) == 2:
		a.output = args[1]
	}
	return nil
}

// readPolyhedron reads the file that the first argument names; the second is the output.
func (a *app) readPolyhedron(args []string) (polytope.File, string, error) {
	if err := a.takeOutput(args); err != nil {
		return polytope.File{}, "", err
	}
	if len(args) == 0 && isTerminal(a.stdin) {
		return polytope.File{}, "", errors.New("name a polyhedron file, or pipe one in")
	}
	read := polytope.Read
	if a.declaredRows {
		read = polytope.ReadDeclaredRows
	}
	return readNamed(a, append(args, "-")[0], read)
}

func (a *app) readPlan(args []string, obey func(option string) bool, explanation string) (*lrs.Plan, error) {
	if a.replay.job.Input != "" {
		return a.replay.job.Plan()
	}
	file, name, err := a.readPolyhedron(args)
	if err != nil {
		return nil, err
	}
	plan, err := lrs.NewPlan(file, name, obey, explanation)
	if err != nil {
		return nil, err
	}
	for _, warning := range plan.Warnings {
		a.warn(warning)
	}
	plan.Seed, plan.Verbatim = a.seed, a.standIn != ""
	return plan, nil
}

func (a *app) runPlan(ctx context.Context, plan *lrs.Plan) error {
	out, err := a.openPolyhedronDestination(plan.ResultKind())
	if err != nil {
		return err
	}
	if out.format != polyhedronFormat {
		result, err := plan.Run(ctx, nil, a.settings())
		if err != nil {
			return err
		}
		return out.writePolyhedron(ctx, result)
	}
	return out.write(ctx, func(w io.Writer) error {
		if a.standIn != "" {
			if err := a.greet(w, out.file != nil); err != nil {
				return err
			}
		}
		result, err := plan.Run(ctx, w, a.settings())
		if err == nil && a.standIn != "" && out.file != nil {
			if totals, has := result.Totals(); has {
				fmt.Fprintln(a.stdout, totals)
			}
		}
		if err != nil && ctx.Err() != nil && out.isStream() {
			// What was streamed cannot be taken back. It has no "end", so no reader takes it for whole.
			fmt.Fprintln(w, "*Incomplete:", err)
		}
		return err
	})
}
