package cli

import (
	"context"
	"errors"
	"io/fs"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/tilecover/tilecover/cmd/tilecover/internal/cluster"
	"github.com/tilecover/tilecover/internal/base/userpath"
	"github.com/tilecover/tilecover/internal/engine/checkpoint"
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
	result := folder.File(job.Number, cluster.ResultExtension)
	switch file, err := job.OpenResult(ctx, result, job.Number); {
	case err == nil:
		file.Close()
		return nil
	case errors.Is(err, checkpoint.ErrDamaged):
		a.warn(result + " is damaged, and will be replaced")
	case !errors.Is(err, fs.ErrNotExist):
		return err
	}
	plan, err := job.Plan()
	if err != nil {
		return err
	}
	a.checkpoint.path = folder.File(job.Number, cluster.CheckpointExtension)
	if err := a.openCheckpoint(ctx, a.checkpoint.path, job.Identity(job.Number)); err != nil {
		return err
	}
	defer a.checkpoint.file.Close()
	if err := plan.SearchShare(ctx, job.Root, job.Subtrees, a.settings()); err != nil {
		return err
	}
	return a.checkpoint.file.Rename(result)
}
