package engine_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/engine"
	"github.com/tilecover/tilecover/internal/engine/essential"
	"github.com/tilecover/tilecover/internal/settings"
	"github.com/tilecover/tilecover/tools/testkit/cones"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

func defaults() settings.Run { return settings.Apply[func(*settings.Run)](nil) }

// eachEngine runs a test on the automatic choice and on every registered engine but the walk, which needs a clique.
func eachEngine(t *testing.T, test func(*testing.T, settings.Run)) {
	flags, _ := engine.Names()
	for number, flag := range flags {
		if flag == essential.Engine.Flag {
			continue
		}
		run := defaults()
		run.Engine = settings.Engine(number)
		t.Run(flag, func(t *testing.T) { test(t, run) })
	}
}

func TestEnginesAgainstBruteForce(t *testing.T) {
	eachEngine(t, func(t *testing.T, run settings.Run) {
		for seed := range 120 {
			task := engine.Task{Cone: cones.Random(oracle.Seeded(seed)), Prepared: seed%3 == 0}
			if task.Affine = seed%2 == 0; task.Affine {
				task.Inequalities = append(task.Inequalities, intvec.Unit(task.Dim, 0))
			}
			result, err := engine.Rays(t.Context(), task, run)
			if err == nil {
				err = errors.Join(cones.Check(task.Cone, result.Lines, result.Rays), checkTight(task.Cone, result))
			}
			if err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
		}
	})
}

// checkTight wants every listed row to be tight, and the rows that are listed whenever they are tight to define the cone.
func checkTight(cone intvec.Cone, result engine.Result) error {
	defining := intvec.Cone{Dim: cone.Dim, Equations: cone.Equations}
	for i, row := range cone.Inequalities {
		isAlwaysListed := true
		for j, ray := range result.Rays {
			isListed, isTight := slices.Contains(result.Tight(nil, j), i), cones.Sign(row, ray) == 0
			if isListed && !isTight {
				return fmt.Errorf("ray %d is not tight on row %d", j, i)
			}
			isAlwaysListed = isAlwaysListed && isListed == isTight
		}
		if isAlwaysListed {
			defining.Inequalities = append(defining.Inequalities, row)
		}
	}
	if len(defining.Inequalities) < len(cone.Inequalities) && !cones.Same(cone, defining) {
		return errors.New("the rows that Tight lists do not define the cone")
	}
	return nil
}

func TestEnginesStopWhenCancelled(t *testing.T) {
	cube, _ := cones.Cube(8)
	eachEngine(t, func(t *testing.T, run settings.Run) {
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		if _, err := engine.Rays(ctx, engine.Task{Cone: cube}, run); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	})
}

func TestUnknownEngineIsRefused(t *testing.T) {
	cube, _ := cones.Cube(2)
	flags, _ := engine.Names()
	run := defaults()
	for _, run.Engine = range []settings.Engine{-1, settings.Engine(len(flags))} {
		if _, err := engine.Rays(t.Context(), engine.Task{Cone: cube}, run); err == nil {
			t.Errorf("engine %d ran", run.Engine)
		}
	}
}

func TestTryKeepsToItsLimits(t *testing.T) {
	cube, want := cones.Cube(9)
	for _, c := range []struct {
		budget, memory int64
		finishes       bool
	}{{1 << 20, 0, true}, {20, 0, false}, {1 << 20, 4096, false}} {
		run := defaults()
		run.MaxMemory = c.memory
		result, finished, err := engine.Try(t.Context(), cube, c.budget, run)
		if err != nil || finished != c.finishes || finished != cones.Equal(result.Rays, want) {
			t.Errorf("%+v: %d rays, finished %v, %v", c, len(result.Rays), finished, err)
		}
	}
}

func TestHandoverAtTheMemoryLimit(t *testing.T) {
	cube, want := cones.Cube(9)
	run, notices := defaults(), 0
	run.MaxMemory, run.Notice = 4096, func(string) { notices++ }
	result, err := engine.Start(t.Context(), engine.Task{Cone: cube}, run)
	if err != nil || result.Search == nil || notices != 1 {
		t.Fatalf("search %v, %d notices, %v", result.Search, notices, err)
	}
	if rays, err := result.Search.Collect(t.Context(), defaults()); err != nil || !cones.Equal(rays, want) {
		t.Errorf("%d rays, %v", len(rays), err)
	}
	run.Engine = settings.DoubleDescription
	if _, err := engine.Start(t.Context(), engine.Task{Cone: cube}, run); !errors.Is(err, engine.ErrMemory) {
		t.Errorf("an engine that was asked for gave %v", err)
	}
}
