package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/tilecover/tilecover/cmd/tilecover/internal/cluster"
	"github.com/tilecover/tilecover/internal/base/userpath"
	"github.com/tilecover/tilecover/internal/engine/checkpoint"
	"github.com/tilecover/tilecover/internal/settings"
)

func (a *app) workCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "work JOB",
		Short: "Run one job of a split",
		Long: `Run a job file of "tilecover split" and write its result beside it. A job that was stopped resumes
from its checkpoint, and one whose result is whole ends at once.`,
		Example: "  tilecover work jobs/job-01.json",
		Args:    cobra.ExactArgs(1),
		RunE:    a.supervised(a.runWork),
	}
	a.registerInterval(cmd)
	return cmd
}

func (a *app) runWork(ctx context.Context, args []string) error {
	if a.output != "" {
		return errors.New("a job's result goes beside the job file; leave out -o")
	}
	job, err := readWith(a, args[0], cluster.ReadJob)
	if err != nil {
		return err
	}
	path, _ := userpath.Expand(args[0]) // it has just been opened
	folder := cluster.Folder{Path: filepath.Dir(path), Job: job}
	if job.Number == 0 {
		return fmt.Errorf(`%s describes the whole split; "tilecover next" names its jobs`, args[0])
	}
	result := folder.File(job.Number, cluster.ResultExtension)
	switch file, err := job.OpenResult(ctx, result, job.Number); {
	case err == nil:
		file.Close()
		return nil
	case !errors.Is(err, fs.ErrNotExist) && !a.isReplaceable(job, result, err):
		return err
	}
	do := func(ctx context.Context, work divisible) error {
		if err := a.openJobCheckpoint(ctx, folder); err != nil {
			return err
		}
		defer a.checkpoint.file.Close()
		if err := a.doShare(ctx, folder, work); err != nil {
			return err
		}
		return a.checkpoint.file.Rename(result)
	}
	if job.Command == nil {
		return do(ctx, divisible{})
	}
	return a.replayJob(ctx, job, do)
}

// isReplaceable reports, with a warning, whether a refused file of a job is of no use to anyone. One of another
// input may be; it is moved aside, where a job has a command and so may have to go on unattended.
func (a *app) isReplaceable(job cluster.Job, path string, refusal error) bool {
	switch {
	case errors.Is(refusal, checkpoint.ErrDamaged):
		a.warn(path + " is damaged, and will be replaced")
		return os.Remove(path) == nil
	case errors.Is(refusal, checkpoint.ErrForeign) && job.Command != nil:
		a.warn(path + " belongs to another job, and is renamed to end in .foreign")
		return os.Rename(path, path+".foreign") == nil
	}
	return false
}

func (a *app) openJobCheckpoint(ctx context.Context, folder cluster.Folder) error {
	job := folder.Job
	a.checkpoint.path = folder.File(job.Number, cluster.CheckpointExtension)
	err := a.openCheckpoint(ctx, a.checkpoint.path, job.Identity(job.Number))
	if a.isReplaceable(job, a.checkpoint.path, err) {
		return a.openCheckpoint(ctx, a.checkpoint.path, job.Identity(job.Number))
	}
	return err
}

// doShare does a job's share of the work, into the checkpoint.
func (a *app) doShare(ctx context.Context, folder cluster.Folder, work divisible) (err error) {
	job, file := folder.Job, a.checkpoint.file
	switch {
	case work.grid != nil:
		if a.replay.ledger, err = cluster.NewLedger(ctx, file); err != nil {
			return err
		}
		a.checkpoint.file = nil // it is not for the engines
		err = work.tabulate(ctx, cluster.Deal(work.grid, job.Jobs)[job.Number-1])
		a.checkpoint.file = file
		return cmp.Or(a.replay.ledger.Save(), err)
	case work.search != nil:
		start, err := folder.OpenStart(ctx)
		if err != nil {
			return fmt.Errorf(`%w; "tilecover next" makes the round anew`, err)
		}
		defer start.Close()
		return a.step(ctx, work, &settings.Round{Step: settings.Explore, Start: start, Part: job.Number, Parts: job.Jobs}, file)
	}
	plan, err := job.Plan()
	if err != nil {
		return err
	}
	return plan.SearchShare(ctx, job.Root, job.Subtrees, a.settings())
}
