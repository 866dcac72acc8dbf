package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/tilecover/tilecover/cmd/tilecover/internal/cluster"
	"github.com/tilecover/tilecover/internal/base/userpath"
	"github.com/tilecover/tilecover/internal/engine/checkpoint"
	"github.com/tilecover/tilecover/internal/settings"
)

func (a *app) nextCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "next FOLDER",
		Short: "Name the jobs of a split that are due",
		Long: `Print the jobs of "tilecover split" that have no whole result. If a round has all its results, first gather them
and write the next round. The scripts submit.sh and parallel.sh call this.

The line has three words: the jobs' folder within FOLDER, their numbers as sbatch --array takes them, and the bytes
that they have saved so far. Nothing is printed once the split is ready for "tilecover merge".`,
		Example: "  tilecover next jobs",
		Args:    cobra.ExactArgs(1),
		RunE:    a.supervised(a.runNext),
	}
}

func (a *app) runNext(ctx context.Context, args []string) error {
	path, err := absolute(args[0])
	if err != nil {
		return err
	}
	var folder cluster.Folder
	var due []int
	rounds, err := cluster.OpenRounds(path)
	if errors.Is(err, fs.ErrNotExist) {
		folder, due, err = dueJobs(ctx, path)
	} else if err == nil {
		err = a.replayJob(ctx, rounds.Task, func(ctx context.Context, work divisible) (err error) {
			folder, due, err = a.advance(ctx, rounds, work)
			return err
		})
	}
	if err != nil || len(due) == 0 {
		return err
	}
	within, _ := filepath.Rel(path, folder.Path)
	_, err = fmt.Fprintln(a.stdout, within, cluster.Ranges(due), folder.Saved(due))
	return err
}

func absolute(path string) (string, error) {
	path, err := userpath.Expand(path)
	if err != nil {
		return "", err
	}
	return filepath.Abs(path)
}

// dueJobs is for a split without rounds. It mends the job files of a grid, each of which follows from any other.
func dueJobs(ctx context.Context, path string) (cluster.Folder, []int, error) {
	folder, err := cluster.OpenFolder(path)
	if err != nil {
		return folder, nil, err
	}
	gaps, err := folder.Gaps(ctx)
	if due := gaps.All(); err != nil || len(due) == 0 || folder.Job.Command == nil {
		return folder, due, err
	}
	return folder, gaps.All(), folder.Write(ctx, folder.Job.Siblings())
}

func (a *app) advance(ctx context.Context, rounds cluster.Rounds, work divisible) (cluster.Folder, []int, error) {
	return rounds.Advance(ctx, func(ctx context.Context, round *settings.Round, into *checkpoint.File) error {
		a.checkpoint.path = rounds.Path
		a.checkpoint.isOpen.Store(true)
		return a.step(ctx, work, round, into)
	})
}
