package search

import (
	"cmp"
	"context"
	"slices"

	"github.com/tilecover/tilecover/internal/engine/symmetry/perm"
	"github.com/tilecover/tilecover/internal/settings"
)

// IsUnderWay reports whether a run goes on with a search, and so must not convert plainly.
func IsUnderWay(run settings.Run) bool { return run.Round != nil || run.Checkpoint.Engine() == Name }

// step does a step of a round other than the last. Every state holds all that its writer knew, bank
// and all, so states can be merged in any order and any number of times.
func (j *journal) step(ctx context.Context, round *settings.Round, due []perm.Set) (err error) {
	if round.Step == settings.Gather {
		err = j.gather(ctx, round)
	} else {
		err = j.explorePart(ctx, due, round.Part, round.Parts)
	}
	return cmp.Or(j.save(), err, settings.ErrStepDone)
}

func (j *journal) gather(ctx context.Context, round *settings.Round) (err error) {
	for file, err := range round.Results {
		if err == nil {
			_, err = j.load(ctx, file)
		}
		if err != nil {
			return err
		}
	}
	j.due, err = j.search.NextRound(ctx)
	round.Busy = min(round.Parts, len(j.due))
	return err
}

func (j *journal) explorePart(ctx context.Context, due []perm.Set, part, parts int) error {
	s := j.search
	return s.crew.each(ctx, len(due), func(ctx context.Context, i int) error {
		if i%parts != part-1 {
			return nil
		}
		if e, err := s.lookUp(ctx, due[i]); err != nil || s.isExplored(e) {
			return err
		}
		return s.Explore(ctx, due[i])
	})
}

// dueFirst moves the orbits that are due to the front of the open ones.
func dueFirst(open, due []perm.Set) []perm.Set {
	isDue := map[perm.Set]bool{}
	for _, set := range due {
		isDue[set] = true
	}
	return slices.Concat(due, slices.DeleteFunc(open, func(set perm.Set) bool { return isDue[set] }))
}
