package rs

import (
	"context"
	"slices"
	"sync"
)

// Budgets of a job, in bases. A small one spreads the work at the start.
const (
	smallBudget = 32
	fullBudget  = 2048
)

// Search describes a search whose findings are gathered in batches of type B.
type Search[B any] struct {
	Workers  int
	MaxDepth int // −1 for no limit
	// Visit is called on every basis, by the workers.
	Visit func(node *Node, batch *B)
	// Deliver is called on each batch in turn, by the caller's goroutine, the root's batch first.
	// Remaining returns the jobs that cover just the bases not yet delivered. An error ends the search.
	Deliver func(batch *B, remaining func() []Job) error
}

type outcome[B any] struct {
	worker int
	batch  *B
	rest   []Job
	err    error
}

// Run searches the given jobs of a tree. Jobs wait on a stack, so their number stays in proportion
// to the depth of the tree.
func (s Search[B]) Run(ctx context.Context, tree *Tree, jobs []Job) error {
	if tree.root == nil && len(jobs) > 0 {
		return errForeignJob
	}
	ctx, cancel := context.WithCancel(ctx)
	var group sync.WaitGroup
	defer group.Wait()
	defer cancel()
	waiting, running := slices.Clone(jobs), make([]*Job, s.Workers)
	walkers, outcomes := make([]*walker, s.Workers), make(chan outcome[B], s.Workers)
	remaining := func() []Job {
		all := slices.Clone(waiting)
		for _, job := range running {
			if job != nil {
				all = append(all, *job)
			}
		}
		return all
	}
	// dispatch gives each idle worker a job, and reports whether any is at work.
	dispatch := func() (busy bool) {
		for worker := range running {
			if last := len(waiting) - 1; running[worker] == nil && last >= 0 {
				job, budget := waiting[last], fullBudget
				if waiting, running[worker] = waiting[:last], &job; last < s.Workers {
					budget = smallBudget
				}
				if walkers[worker] == nil {
					walkers[worker] = tree.newWalker(s.MaxDepth)
				}
				group.Go(func() {
					batch := new(B)
					rest, err := walkers[worker].explore(ctx, job, budget, func(node *Node) { s.Visit(node, batch) })
					outcomes <- outcome[B]{worker, batch, rest, err}
				})
			}
			busy = busy || running[worker] != nil
		}
		return busy
	}
	for dispatch() {
		done := <-outcomes
		if done.err != nil {
			return done.err
		}
		waiting, running[done.worker] = append(waiting, done.rest...), nil
		dispatch()
		if err := s.Deliver(done.batch, remaining); err != nil {
			return err
		}
	}
	return nil
}
