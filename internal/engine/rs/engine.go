package rs

import (
	"cmp"
	"context"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/engine/method"
	"github.com/tilecover/tilecover/internal/engine/reduce"
	"github.com/tilecover/tilecover/internal/settings"
)

// Engine is reverse search. The Search of its result is a [*Tree].
var Engine = method.Engine{Flag: "rs", Name: EngineName, Solve: solve}

func solve(ctx context.Context, task method.Task, _ settings.Run) (result method.Result, err error) {
	if task.Prepared { // each redundant row would cost bases
		if task.Cone, err = reduce.Minimal(ctx, task.Cone); err != nil {
			return result, err
		}
	}
	tree, err := New(ctx, task.Cone, Options{Affine: task.Affine, RootTight: task.RootTight})
	if err != nil {
		return result, err
	}
	return method.Result{Lines: tree.Lines, Search: tree}, nil
}

// Collect searches the whole tree and returns its rays, within the memory limit.
func (tree *Tree) Collect(ctx context.Context, run settings.Run) ([]intvec.Vec, error) {
	const bytesPerRay, bytesPerEntry = 128, 32 // an entry becomes a rational later
	var rays []intvec.Vec
	var bytes int64
	keep := func(found []intvec.Vec) error {
		for _, ray := range found {
			bytes += int64(bytesPerRay + ray.Len()*(bytesPerEntry+ray.Bits/4))
		}
		if run.MaxMemory > 0 && bytes > run.MaxMemory {
			return method.ErrMemory
		}
		rays = append(rays, found...)
		run.Progress(0, 0, int64(len(rays)))
		return nil
	}
	journal, err := tree.OpenJournal(run.Checkpoint, tree.Jobs())
	if err == nil {
		err = journal.Replay(ctx, keep)
	}
	if err != nil {
		return nil, err
	}
	err = Search[[]intvec.Vec]{
		Workers: run.Workers, MaxDepth: -1,
		Visit: func(node *Node, batch *[]intvec.Vec) {
			if node.Canonical() {
				*batch = append(*batch, node.Ray())
			}
		},
		Deliver: func(batch *[]intvec.Vec, remaining func() []Job) error {
			var noted []byte
			for _, ray := range *batch {
				noted = journal.Note(noted, ray)
			}
			return cmp.Or(journal.Add(noted, remaining), keep(*batch))
		},
	}.Run(ctx, tree, journal.Jobs())
	return rays, journal.Close(err)
}
