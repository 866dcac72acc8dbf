// Package hull is the incremental method for many inequalities in few dimensions.
//
// The extreme rays of a cone are the normals of the facets of its polar, the cone that its rows span.
// The boundary of the polar is kept as simplices that know their neighbours. Each row that is still
// outside waits on one simplex that it sees. Inserting a row replaces the simplices that it sees by
// those that join it to their horizon, and only the rows that waited on the former are looked at again.
// So the work follows the change, where double description goes through all rays for each row.
//
// Normals are exact. A sign comes from floating point only where [linalg.Filter] proves it.
package hull

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/linalg"
	"github.com/tilecover/tilecover/internal/engine/checkpoint"
	"github.com/tilecover/tilecover/internal/engine/method"
	"github.com/tilecover/tilecover/internal/settings"
)

// Engine is the incremental hull. The order of its rays does not depend on the workers.
var Engine = method.Engine{Flag: "hull", Name: state{}.Engine(), Suits: suits, Solve: solve}

// hiddenEquation says that the inequality of that number holds with equality on the whole cone. The
// polar then contains a line, and has no boundary of simplices.
type hiddenEquation int

func (hiddenEquation) Error() string { return "an inequality is an equation" }

// job is a task under way.
type job struct {
	task   method.Task
	run    settings.Run
	slot   *checkpoint.Slot[state]
	hidden []int // the inequalities found to be equations
	frame  linalg.Frame
	// isSaved says that the checkpoint holds the present boundary.
	isSaved bool
	*boundary
}

func solve(ctx context.Context, task method.Task, run settings.Run) (method.Result, error) {
	j := &job{task: task, run: run, slot: checkpoint.For[state](run.Checkpoint, task.Cone)}
	err := j.resume(ctx)
	for err == nil {
		err = j.complete(ctx)
		row, isHidden := errors.AsType[hiddenEquation](err)
		if !isHidden {
			break
		}
		j.hidden = append(j.hidden, int(row))
		err = j.begin(ctx)
	}
	switch {
	case err == nil:
		return j.result(ctx)
	case errors.Is(err, method.ErrMemory) && run.Engine == settings.Auto:
		run.Notice("the incremental hull reached the memory limit; going on by double description, which may take far longer")
		fallthrough
	case errors.Is(err, method.ErrUnsuited):
		return method.Result{}, cmp.Or(run.Checkpoint.Clear(), method.ErrUnsuited)
	}
	return method.Result{}, err
}

// pose sets an empty boundary for the cone, with the hidden equations so far.
func (j *job) pose(ctx context.Context) (err error) {
	cone := j.task.Cone
	cone.Equations = slices.Clone(cone.Equations)
	for _, row := range j.hidden {
		cone.Equations = append(cone.Equations, cone.Inequalities[row])
	}
	if j.frame, err = linalg.NewFrame(ctx, cone); err == nil {
		j.boundary, j.isSaved = newBoundary(j.frame.Rank, j.frame.Rows, j.run), false
	}
	return err
}

// begin starts afresh from a simplicial cone.
func (j *job) begin(ctx context.Context) error {
	if err := j.pose(ctx); err != nil {
		return err
	}
	return j.start(ctx)
}

// complete inserts rows until none is outside.
func (j *job) complete(ctx context.Context) error {
	insertCtx := ctx
	if j.slot != nil { // half an insertion cannot be saved
		insertCtx = context.WithoutCancel(ctx)
	}
	for j.waiting > 0 {
		err := context.Cause(ctx)
		if err == nil {
			err = j.insertNext(insertCtx)
		}
		if _, isHidden := errors.AsType[hiddenEquation](err); isHidden {
			return err
		} else if err != nil {
			return cmp.Or(j.save(), err)
		}
		j.isSaved = false
		j.run.Progress(int64(len(j.rows)-j.waiting), int64(len(j.rows)), int64(j.size()))
		if j.run.Engine == settings.Auto && j.isOutdone() && ctx.Err() == nil {
			return method.ErrUnsuited
		}
		if j.slot.Due() {
			if err := j.save(); err != nil {
				return err
			}
		}
	}
	return j.save()
}

// Extreme returns, in increasing order, the rows that no others imply. The rows must span the space,
// with no two along one ray. It gives up, and reports that it did not finish, if one is a hidden
// equation or once it has made more simplices than the budget.
func Extreme(ctx context.Context, rank int, rows []intvec.Vec, budget int64) (extreme []int, finished bool, err error) {
	b := newBoundary(rank, rows, settings.Run{Workers: 1})
	err = b.start(ctx)
	for err == nil && b.waiting > 0 && b.created <= budget {
		err = b.insertNext(ctx)
	}
	if _, isHidden := errors.AsType[hiddenEquation](err); isHidden || err != nil || b.waiting > 0 {
		return nil, false, context.Cause(ctx)
	}
	extreme, err = b.extremeRows(ctx)
	return extreme, err == nil, err
}
