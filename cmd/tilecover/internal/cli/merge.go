package cli

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tilecover/tilecover/cmd/tilecover/internal/cluster"
	"github.com/tilecover/tilecover/internal/base/userpath"
)

func (a *app) mergeCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "merge FOLDER [OUT]",
		Short: "Join the results of a split",
		Long: `Check the result of every job of "tilecover split", and write them as "tilecover enumerate" would. If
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
	folder, err := cluster.OpenFolder(path)
	if err != nil {
		return err
	}
	gaps, err := folder.Gaps(ctx)
	if err != nil {
		return err
	}
	if again := slices.Sorted(slices.Values(slices.Concat(gaps.Missing, gaps.Damaged))); len(again) > 0 {
		var faults []string
		for i, numbers := range [][]int{gaps.Missing, gaps.Damaged} {
			if len(numbers) > 0 {
				faults = append(faults, []string{"missing: ", "damaged or of another job: "}[i]+cluster.Ranges(numbers))
			}
		}
		return checkFailed(fmt.Sprintf("nothing is merged, as %d of %d jobs have no whole result (%s); run them again, as with sbatch --array=%s",
			len(again), folder.Job.Jobs, strings.Join(faults, "; "), cluster.Ranges(again)))
	}
	plan, err := folder.Job.Plan()
	if err != nil {
		return err
	}
	for number := range folder.Job.Jobs {
		a.inputs = append(a.inputs, folder.File(number+1, cluster.JobExtension), folder.File(number+1, cluster.ResultExtension))
	}
	plan.Searched = folder.Results(ctx)
	return a.runPlan(ctx, plan)
}
