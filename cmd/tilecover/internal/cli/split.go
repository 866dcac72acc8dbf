package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tilecover/tilecover/cmd/tilecover/internal/cluster"
	"github.com/tilecover/tilecover/internal/engine/rs"
	"github.com/tilecover/tilecover/reports"
	"github.com/tilecover/tilecover/tiles"
)

type splitFlags struct {
	jobs          int
	symmetry      string
	ignoreOptions bool
}

func (a *app) splitCommand() *cobra.Command {
	var flags splitFlags
	cmd := &cobra.Command{
		Use:   "split IN FOLDER | split FOLDER -- COMMAND",
		Short: "Cut a computation into jobs for a cluster",
		Long: `Cut the reverse search of a polyhedron file into self-contained jobs of similar estimated size.

After --, give a command instead: vertices, bounds, families or enumerate --symmetry. A grid of parameters is cut
by cliques. The essential vertices of one clique, and orbits, are searched in rounds of jobs.

The folder gets submit.sh for Slurm and parallel.sh for GNU parallel, either of which runs all the jobs.
"tilecover merge" then writes the result.`,
		Example: "  tilecover split big.ine jobs --jobs 64\n  tilecover split jobs --jobs 64 -- bounds -k 3..200 -u 2..20 -a 1 -q 6 -r 12\n" +
			"  sh jobs/submit.sh --time 2:00:00\n  tilecover merge jobs bounds.csv",
	}
	cmd.RunE = a.supervised(func(ctx context.Context, args []string) error {
		return a.runSplit(ctx, flags, args, cmd.ArgsLenAtDash())
	})
	cmd.Flags().IntVarP(&flags.jobs, "jobs", "n", 16, "the `number` of jobs, in each round if there are rounds")
	cmd.Flags().StringVar(&flags.symmetry, "symmetry", "", "search for the orbits under a `group`, as enumerate does")
	cmd.Flags().Lookup("symmetry").NoOptDefVal = automaticGroup
	registerIgnoreOptions(cmd, &flags.ignoreOptions)
	a.registerDeclaredRows(cmd)
	return cmd
}

// runSplit is given the number of arguments before "--", or −1.
func (a *app) runSplit(ctx context.Context, flags splitFlags, args []string, dash int) error {
	if flags.jobs < 1 || flags.jobs > cluster.MaxJobs {
		return fmt.Errorf("--jobs is %d, but must be from 1 to %d", flags.jobs, cluster.MaxJobs)
	}
	if dash >= 0 && dash < len(args) && args[dash] == "tilecover" {
		args = slices.Delete(args, dash, dash+1)
	}
	// Two names with "--" among them are IN and FOLDER, and so is one with -o.
	if named := len(args) + min(1, len(a.output)); dash >= 0 && dash < len(args) && named > 2 {
		if err := a.takeOutput(append([]string{"the command"}, args[:dash]...)); err != nil {
			return err
		}
		return a.splitCommandLine(ctx, args[dash:], flags.jobs)
	}
	if flags.symmetry == automaticGroup {
		flags.symmetry, args = groupAmong(args)
	}
	if flags.symmetry != "" {
		if err := a.takeOutput(args); err != nil {
			return err
		}
		words := []string{"enumerate", "--symmetry=" + flags.symmetry, fmt.Sprint("--ignore-options=", flags.ignoreOptions), fmt.Sprint("--declared-rows=", a.declaredRows), "--"}
		return a.splitCommandLine(ctx, append(words, args[:min(1, len(args))]...), flags.jobs)
	}
	if len(args) > 2 {
		return errors.New(`give IN and FOLDER, or a command after --, as in "tilecover split jobs -- vertices 200 10 1 22 202"`)
	}
	plan, err := a.readPlan(args, func(string) bool { return !flags.ignoreOptions }, "")
	if err != nil {
		return err
	}
	if _, err := a.claimFolder(""); err != nil {
		return err
	}
	root, shares, err := plan.Divide(ctx, flags.jobs, a.settings())
	if err == nil {
		err = a.writeJobs(ctx, cluster.NewJobs(plan, root, shares))
	}
	if err != nil {
		return err
	}
	return a.summarizeSplit(ctx, a.sharesTable(shares))
}

func (a *app) splitCommandLine(ctx context.Context, words []string, jobs int) error {
	flags, err := a.parseCommand(words)
	if err != nil {
		return err
	}
	var table *reports.Table
	err = a.runParsed(ctx, func(ctx context.Context, work divisible) (err error) {
		command := append([]string{words[0]}, a.settledFlags(flags)...)
		if work.grid != nil {
			table, err = a.splitGrid(ctx, cluster.NewTask(command, nil, min(jobs, len(work.grid))), work.grid)
		} else {
			table, err = a.splitByRounds(ctx, cluster.NewTask(command, work.plan, jobs), work)
		}
		return err
	})
	if err != nil {
		return err
	}
	return a.summarizeSplit(ctx, table)
}

func (a *app) splitGrid(ctx context.Context, task cluster.Job, grid []tiles.Clique) (*reports.Table, error) {
	jobs := task.Siblings()
	var rows [][]string
	for i, share := range cluster.Deal(grid, len(jobs)) {
		rows = append(rows, []string{fmt.Sprint(i + 1), fmt.Sprint(len(share))})
	}
	return reports.NewTable("Jobs in "+a.output, []string{"job", "cliques"}, rows), a.writeJobs(ctx, jobs)
}

func (a *app) splitByRounds(ctx context.Context, task cluster.Job, work divisible) (*reports.Table, error) {
	path, err := a.claimFolder(task.Split)
	if err == nil {
		err = os.MkdirAll(path, 0o777)
	}
	if err != nil {
		return nil, err
	}
	rounds := cluster.Rounds{Path: path, Task: task}
	round, due, err := a.advance(ctx, rounds, work) // first, so that what cannot be searched leaves no split
	if err == nil {
		err = rounds.Write()
	}
	if err == nil {
		err = cluster.WriteDrivers(path, task.Split)
	}
	var rows [][]string
	if len(due) > 0 {
		rows = append(rows, []string{filepath.Base(round.Path), fmt.Sprint(len(due))})
	} else if err == nil {
		a.warn("the search has ended already, and can be merged")
	}
	return reports.NewTable("Rounds so far in "+a.output, []string{"round", "jobs due"}, rows), err
}

// claimFolder returns the path of the output folder, if that is free for the split with some digest; "" is for any.
// The same split may be written again, which mends its files and keeps its results.
func (a *app) claimFolder(split string) (string, error) {
	if a.output == "" || a.output == "-" || strings.Contains(a.output, "\n") {
		return "", errors.New("name a folder for the jobs")
	}
	path, err := absolute(a.output)
	if err != nil || split == "" {
		return path, err
	}
	if err := cluster.CheckFree(path, split); err != nil {
		return "", fmt.Errorf("%s %w; choose another folder", a.output, err)
	}
	return path, nil
}

func (a *app) writeJobs(ctx context.Context, jobs []cluster.Job) error {
	path, err := a.claimFolder(jobs[0].Split)
	if err == nil {
		err = cluster.Folder{Path: path, Job: jobs[0]}.Write(ctx, jobs)
	}
	if err != nil {
		return err
	}
	return cluster.WriteDrivers(path, jobs[0].Split)
}

func (a *app) summarizeSplit(ctx context.Context, table *reports.Table) error {
	table.Notes = []string{fmt.Sprintf(`Run "sh %s" with Slurm or "sh %s", and then "tilecover merge %s".`,
		filepath.Join(a.output, cluster.SubmitFile), filepath.Join(a.output, cluster.ParallelFile), a.output)}
	return a.summarize(ctx, table)
}

func (a *app) sharesTable(shares []rs.Share) *reports.Table {
	const basesPerRowToWarn = 50
	var rows [][]string
	var bases, rays float64
	for i, share := range shares {
		rows = append(rows, []string{fmt.Sprint(i + 1), fmt.Sprint(len(share.Jobs)), fmt.Sprintf("%.0f", share.Bases)})
		bases, rays = bases+share.Bases, rays+share.Rays
	}
	if bases > basesPerRowToWarn*max(1, rays) {
		a.warn("the input is very degenerate, so enumerate --engine dd on one machine may well be faster than these jobs")
	}
	return reports.NewTable("Jobs in "+a.output, []string{"job", "subtrees", "estimated bases"}, rows)
}
