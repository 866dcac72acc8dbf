// Package engine is the one door to the methods of enumeration. A caller poses a cone as a [Task] and
// gets its rays; the choice of method, checkpoints, progress and limits are behind it.
package engine

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/engine/dd"
	"github.com/tilecover/tilecover/internal/engine/essential"
	"github.com/tilecover/tilecover/internal/engine/hull"
	"github.com/tilecover/tilecover/internal/engine/method"
	"github.com/tilecover/tilecover/internal/engine/rs"
	"github.com/tilecover/tilecover/internal/settings"
)

// engines are numbered from 1 by [settings.Engine], so a new one goes last. The automatic choice is the
// last that suits the task.
var engines = []method.Engine{
	dd.Engine,
	rs.Engine,
	essential.Engine,
	hull.Engine,
}

type (
	// Task is a cone, with advice on it.
	Task = method.Task
	// Clique is the nested clique that a task may be about.
	Clique = method.Clique
	// Result is the cone's lines and rays.
	Result = method.Result
)

// ErrMemory says that a computation outgrew the memory limit.
var ErrMemory = method.ErrMemory

// Names returns the flag and the full name of each engine, by [settings.Engine].
func Names() (flags, names []string) {
	flags, names = []string{"auto"}, []string{"the automatic choice"}
	for _, e := range engines {
		flags, names = append(flags, e.Flag), append(names, e.Name)
	}
	return flags, names
}

// choose returns the engine that is asked for, or else the one whose checkpoint is to be resumed, or else one that suits.
func choose(task Task, run settings.Run) (method.Engine, error) {
	if run.Engine < settings.Auto || int(run.Engine) > len(engines) {
		return method.Engine{}, fmt.Errorf("there is no engine %d", run.Engine)
	}
	if run.Engine != settings.Auto {
		return engines[run.Engine-1], nil
	}
	saved := run.Checkpoint.Engine()
	for _, e := range slices.Backward(engines) {
		if e.Name == saved || saved == "" && e.Suits != nil && e.Suits(task) {
			return e, nil
		}
	}
	return dd.Engine, nil
}

// Start returns the rays, or a search for them if they are better streamed.
func Start(ctx context.Context, task Task, run settings.Run) (Result, error) {
	if run.Round != nil { // of the engines, only the walk goes by rounds
		run.Engine = settings.EssentialWalk
	}
	chosen, err := choose(task, run)
	if err == nil {
		err = run.Checkpoint.Expect(chosen.Name)
	}
	if err != nil {
		return Result{}, err
	}
	if run.Engine != settings.Auto {
		return chosen.Solve(ctx, task, run)
	}
	result, err := startWith(ctx, chosen, task, run)
	if errors.Is(err, method.ErrUnsuited) {
		return startWith(ctx, dd.Engine, task, run)
	}
	return result, err
}

// startWith runs the automatic choice.
func startWith(ctx context.Context, chosen method.Engine, task Task, run settings.Run) (Result, error) {
	if chosen.Name == rs.Engine.Name || task.Prepared {
		return chosen.Solve(ctx, task, run)
	}
	return withHandover(ctx, chosen, task, run)
}

// Rays returns a whole result: it has no Search left, and its Tight is set unless it IsEssential.
func Rays(ctx context.Context, task Task, run settings.Run) (Result, error) {
	result, err := Start(ctx, task, run)
	if err != nil {
		return result, err
	}
	return Complete(ctx, task.Cone, result, run)
}

// Complete makes a whole result of what [Start] returned for a cone.
func Complete(ctx context.Context, cone intvec.Cone, result Result, run settings.Run) (_ Result, err error) {
	if result.Search != nil {
		result.Rays, err = result.Search.Collect(ctx, run)
		result.Search = nil
	}
	if err == nil && result.Tight == nil && !result.IsEssential {
		result.Tight = tightByEvaluation(cone.Inequalities, result.Rays)
	}
	return result, err
}

func tightByEvaluation(inequalities, rays []intvec.Vec) func([]int, int) []int {
	forms := intvec.Forms(inequalities)
	return func(list []int, ray int) []int {
		var scratch intvec.Scratch
		for i := range forms {
			if forms[i].Sign(rays[ray], &scratch) == 0 {
				list = append(list, i)
			}
		}
		return list
	}
}

var errOverBudget = errors.New("the budget is spent")

// Try is [Rays] for a caller that has another way. It gives up, and reports that it did not finish,
// once the [method.Growth] of its work passes the budget or the memory runs out.
func Try(ctx context.Context, cone intvec.Cone, budget int64, run settings.Run) (result Result, finished bool, err error) {
	run.Engine = settings.DoubleDescription
	result, err = Rays(ctx, Task{Cone: cone, Watch: func(g method.Growth) error {
		if g.Work >= budget {
			return errOverBudget
		}
		return nil
	}}, run)
	if errors.Is(err, errOverBudget) || errors.Is(err, ErrMemory) {
		return Result{}, false, nil
	}
	return result, err == nil, err
}
