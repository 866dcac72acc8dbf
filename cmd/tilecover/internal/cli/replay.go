package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/tilecover/tilecover/cmd/tilecover/internal/cluster"
	"github.com/tilecover/tilecover/cmd/tilecover/internal/lrs"
	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/internal/engine/checkpoint"
	"github.com/tilecover/tilecover/internal/settings"
	"github.com/tilecover/tilecover/tiles"
)

// replay is a command run on behalf of a split. Every step runs the command itself: split, work and next divert it
// once its input is read, and merge lets it write, with its work found done. So the result is that of one run.
type replay struct {
	isUnderWay bool
	command    *cobra.Command
	job        cluster.Job
	// divert, if set, gets the command's work, which then writes nothing.
	divert func(context.Context, divisible) error
	round  *settings.Round
	ledger *cluster.Ledger
}

// divisible is the work of a command: a search that can go by rounds, or else a grid of cliques.
type divisible struct {
	search func(context.Context) error
	plan   *lrs.Plan // the polyhedron that is searched, if it is one

	grid     []tiles.Clique
	tabulate func(context.Context, []tiles.Clique) error
}

var errIndivisible = errors.New(`only vertices, bounds, families -k -u -a and enumerate --symmetry can be split so; for a plain conversion, run "tilecover split IN FOLDER"`)

func (a *app) cliqueWork(cliques []tiles.Clique, isGrid bool, tableOf tabulator) divisible {
	if isGrid {
		return divisible{grid: cliques, tabulate: func(ctx context.Context, share []tiles.Clique) error {
			_, err := a.gridTable(ctx, share, tableOf)
			return err
		}}
	}
	return divisible{search: func(ctx context.Context) error {
		_, err := tableOf(ctx, cliques[0], a.options())
		return err
	}}
}

// parseCommand sets up a command from its name and arguments, and returns its flags in a form of their own.
func (a *app) parseCommand(words []string) (flags []string, err error) {
	create := map[string]func() *cobra.Command{
		"vertices": a.verticesCommand, "bounds": a.boundsCommand, "families": a.familiesCommand, "enumerate": a.enumerateCommand,
	}[words[0]]
	if create == nil {
		return nil, errIndivisible
	}
	interval := a.checkpoint.interval
	cmd := create()
	a.replay.command, a.checkpoint.interval = cmd, interval
	err = cmd.Flags().ParseAll(words[1:], func(flag *pflag.Flag, value string) error {
		if flag.Name == "checkpoint" || flag.Name == "checkpoint-interval" {
			return fmt.Errorf("--%s is needless, as jobs keep their own checkpoints", flag.Name)
		}
		flags = append(flags, "--"+flag.Name+"="+value)
		return cmd.Flags().Set(flag.Name, value)
	})
	if _, isUnknown := errors.AsType[*pflag.NotExistError](err); isUnknown {
		err = fmt.Errorf(`%w; the output and its format are for "tilecover merge", and limits go before --`, err)
	}
	return flags, err
}

// runParsed runs the command that was parsed, diverted if divert is not nil.
func (a *app) runParsed(ctx context.Context, divert func(context.Context, divisible) error) error {
	cmd := a.replay.command
	a.replay.isUnderWay, a.replay.divert = true, divert
	defer func() { a.replay.divert = nil }()
	cmd.SetContext(ctx)
	return cmd.RunE(cmd, cmd.Flags().Args())
}

// replayJob runs the command of a job.
func (a *app) replayJob(ctx context.Context, job cluster.Job, divert func(context.Context, divisible) error) error {
	if _, err := a.parseCommand(job.Command); err != nil {
		return err
	}
	a.replay.job = job
	return a.runParsed(ctx, divert)
}

// settledFlags adds to the parsed flags those that the command has filled in from its arguments or a case, so that it needs no file.
func (a *app) settledFlags(flags []string) []string {
	for _, name := range []string{"k", "u", "a", "q", "r", "demand-q", "demand-r", "symmetry"} {
		if flag := a.replay.command.Flags().Lookup(name); flag != nil && flag.Value.String() != "" {
			settled := "--" + name + "=" + flag.Value.String()
			flags = append(slices.DeleteFunc(flags, func(other string) bool { return other == settled }), settled)
		}
	}
	return flags
}

// step does one step of a round, into a checkpoint.
func (a *app) step(ctx context.Context, work divisible, round *settings.Round, into *checkpoint.File) error {
	a.replay.round, a.checkpoint.file = round, into
	switch err := work.search(ctx); {
	case errors.Is(err, settings.ErrStepDone):
		return nil
	case err == nil:
		return errors.New("there is no search to divide; run the command itself")
	default:
		return err
	}
}

func remembered[T any](a *app, c tiles.Clique, step string, compute func() (T, error)) (T, error) {
	return cluster.Remember(a.replay.ledger, c, step, compute)
}

// vertices is [tiles.Vertices], or what a job has made of it.
func (a *app) vertices(ctx context.Context, c tiles.Clique, set tiles.Set, options []enumerate.Option) ([]tiles.Vertex, error) {
	return remembered(a, c, "vertices", func() (cluster.Vertices, error) { return tiles.Vertices(ctx, c, set, options...) })
}
