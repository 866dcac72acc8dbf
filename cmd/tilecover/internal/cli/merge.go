package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tilecover/tilecover/cmd/tilecover/internal/cluster"
	"github.com/tilecover/tilecover/internal/base/userpath"
	"github.com/tilecover/tilecover/internal/settings"
)

func (a *app) mergeCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "merge FOLDER [OUT]",
		Short: "Join the results of a split",
		Long: `Check the result of every job of "tilecover split", and write what one run would. If
any is missing or damaged, name those jobs, write nothing, and exit with status 1.`,
		Example: "  tilecover merge jobs big.ext",
		Args:    cobra.RangeArgs(1, 2),
		RunE:    a.supervised(a.runMerge),
	}
}

func (a *app) runMerge(ctx context.Context, args []string) error {
	if err := a.takeOutput(args); err != nil {
		return err
	}
	path, err := userpath.Expand(args[0])
	if err != nil {
		return err
	}
	if rounds, err := cluster.OpenRounds(path); err == nil {
		return a.mergeRounds(ctx, rounds)
	} else if !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	folder, err := cluster.OpenFolder(path)
	if err != nil {
		return err
	}
	if folder.Job.Start != "" {
		return fmt.Errorf("%s is one round; merge the folder above it", args[0])
	}
	gaps, err := folder.Gaps(ctx)
	if err != nil {
		return err
	}
	if again := gaps.All(); len(again) > 0 {
		var faults []string
		for i, numbers := range [][]int{gaps.Missing, gaps.Damaged} {
			if len(numbers) > 0 {
				faults = append(faults, []string{"missing: ", "damaged or of another job: "}[i]+cluster.Ranges(numbers))
			}
		}
		return checkFailed(fmt.Sprintf("nothing is merged, as %d of %d jobs have no whole result (%s); run them again, as with sbatch --array=%s",
			len(again), folder.Job.Jobs, strings.Join(faults, "; "), cluster.Ranges(again)))
	}
	for number := range folder.Job.Jobs {
		a.inputs = append(a.inputs, folder.File(number+1, cluster.JobExtension), folder.File(number+1, cluster.ResultExtension))
	}
	if folder.Job.Command != nil {
		return a.mergeGrid(ctx, folder)
	}
	plan, err := folder.Job.Plan()
	if err != nil {
		return err
	}
	plan.Searched = folder.Results(ctx)
	return a.runPlan(ctx, plan)
}

func (a *app) mergeGrid(ctx context.Context, folder cluster.Folder) (err error) {
	if a.replay.ledger, err = cluster.NewLedger(ctx, nil); err != nil {
		return err
	}
	for file, err := range folder.Results(ctx) {
		if err == nil {
			err = a.replay.ledger.Read(ctx, file)
		}
		if err != nil {
			return err
		}
	}
	return a.replayJob(ctx, folder.Job, nil)
}

func (a *app) mergeRounds(ctx context.Context, rounds cluster.Rounds) error {
	end, err := rounds.End(ctx)
	if cluster.IsLost(err) {
		return checkFailed(fmt.Sprintf(`nothing is merged, as the search has not come to its end; run %s or %s, or "tilecover next"`, cluster.SubmitFile, cluster.ParallelFile))
	} else if err != nil {
		return err
	}
	defer end.Close()
	a.inputs = append(a.inputs, rounds.Files()...)
	a.replay.round = &settings.Round{Step: settings.Finish, Start: end}
	return a.replayJob(ctx, rounds.Task, nil)
}
