package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tilecover/tilecover/cmd/tilecover/internal/cluster"
	"github.com/tilecover/tilecover/internal/base/userpath"
	"github.com/tilecover/tilecover/internal/engine/rs"
	"github.com/tilecover/tilecover/reports"
)

func (a *app) splitCommand() *cobra.Command {
	var count int
	var ignoreOptions bool
	cmd := &cobra.Command{
		Use:   "split IN FOLDER",
		Short: "Cut an enumeration into jobs for a cluster",
		Long: `Cut the reverse search of a polyhedron file into self-contained jobs of similar estimated size. The
folder gets the job files, the array script slurm.sh for sbatch, and commands.txt for GNU parallel.
"tilecover work" runs one job, and "tilecover merge" joins the results.`,
		Example: "  tilecover split big.ine jobs --jobs 64\n  sbatch --wait jobs/slurm.sh\n  tilecover merge jobs big.ext",
		RunE: a.supervised(func(ctx context.Context, args []string) error {
			if count < 1 || count > cluster.MaxJobs {
				return fmt.Errorf("--jobs is %d, but must be from 1 to %d", count, cluster.MaxJobs)
			}
			plan, err := a.readPlan(args, func(string) bool { return !ignoreOptions }, "")
			if err != nil {
				return err
			}
			if a.output == "" || a.output == "-" || strings.Contains(a.output, "\n") {
				return errors.New("name a folder for the jobs")
			}
			root, shares, err := plan.Divide(ctx, count, a.settings())
			if err == nil {
				err = a.writeJobs(ctx, cluster.NewJobs(plan, root, shares))
			}
			if err != nil {
				return err
			}
			return a.summarize(ctx, a.sharesTable(shares))
		}),
	}
	cmd.Flags().IntVarP(&count, "jobs", "n", 16, "the `number` of jobs")
	registerIgnoreOptions(cmd, &ignoreOptions)
	a.registerDeclaredRows(cmd)
	return cmd
}

// writeJobs fills the output folder. It may write the same split again, which mends its files and keeps its results.
func (a *app) writeJobs(ctx context.Context, jobs []cluster.Job) error {
	path, err := userpath.Expand(a.output)
	if err == nil {
		path, err = filepath.Abs(path)
	}
	if err != nil {
		return err
	}
	switch old, err := cluster.OpenFolder(path); {
	case err == nil && old.Job.Split != jobs[0].Split:
		return fmt.Errorf("%s holds the jobs of another split; choose another folder", a.output)
	case errors.Is(err, cluster.ErrNoJobs):
		for _, name := range []string{cluster.SlurmFile, cluster.CommandsFile} {
			if _, err := os.Lstat(filepath.Join(path, name)); !errors.Is(err, fs.ErrNotExist) {
				return fmt.Errorf("%s already has a file %s; choose another folder", a.output, name)
			}
		}
	}
	program, err := os.Executable()
	if err == nil {
		err = os.MkdirAll(path, 0o777)
	}
	folder := cluster.Folder{Path: path, Job: jobs[0]}
	for i := 0; i < len(jobs) && err == nil; i++ {
		if err = context.Cause(ctx); err == nil {
			err = a.writeFile(folder.File(i+1, cluster.JobExtension), jobs[i].Encode())
		}
	}
	if err == nil {
		err = a.writeFile(filepath.Join(path, cluster.SlurmFile), folder.SlurmScript(program))
	}
	if err == nil {
		err = a.writeFile(filepath.Join(path, cluster.CommandsFile), folder.Commands(program))
	}
	return err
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
	table := reports.NewTable("Jobs in "+a.output, []string{"job", "subtrees", "estimated bases"}, rows)
	table.Notes = []string{fmt.Sprintf(`Run "sbatch %s" or "parallel < %s", and then "tilecover merge %s".`,
		filepath.Join(a.output, cluster.SlurmFile), filepath.Join(a.output, cluster.CommandsFile), a.output)}
	return table
}
