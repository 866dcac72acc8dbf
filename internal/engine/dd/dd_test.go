package dd_test

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/engine/checkpoint"
	"github.com/tilecover/tilecover/internal/engine/dd"
	"github.com/tilecover/tilecover/internal/engine/method"
	"github.com/tilecover/tilecover/internal/settings"
	"github.com/tilecover/tilecover/tools/testkit/cones"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

func workers(n int) settings.Run {
	return settings.Apply([]func(*settings.Run){func(run *settings.Run) { run.Workers = n }})
}

func solve(t *testing.T, task method.Task, run settings.Run) method.Result {
	t.Helper()
	result, err := dd.Engine.Solve(t.Context(), task, run)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// zeroOne returns a very degenerate cone: its rows are different corners of a cube, so none is redundant.
func zeroOne(seed, n, rows int) intvec.Cone {
	_, corners := cones.Cube(n)
	cone := intvec.Cone{Dim: n + 1}
	for _, i := range oracle.Seeded(seed).Perm(len(corners))[:rows] {
		cone.Inequalities = append(cone.Inequalities, corners[i])
	}
	return cone
}

func TestAgainstBruteForce(t *testing.T) {
	for seed := range 100 {
		cone := cones.Random(oracle.Seeded(1000 + seed))
		if seed%20 == 0 {
			cone = zeroOne(seed, 5, 11)
		}
		result := solve(t, method.Task{Cone: cone, Prepared: seed%2 == 0}, workers(1))
		if err := cones.Check(cone, result.Lines, result.Rays); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

// The cube's rays fill three levels of the index.
func TestManyRays(t *testing.T) {
	cube, want := cones.Cube(14)
	if got := solve(t, method.Task{Cone: cube}, workers(3)).Rays; !cones.Equal(got, want) {
		t.Errorf("got %d rays, want %d", len(got), len(want))
	}
}

// Taking the rays as rows gives the rows back, here through zero sets of many words.
func TestDualOfTheDual(t *testing.T) {
	for seed := range 8 {
		cone := zeroOne(seed, 7, 18+seed)
		dual := intvec.Cone{Dim: cone.Dim, Inequalities: solve(t, method.Task{Cone: cone}, workers(2)).Rays}
		if got := solve(t, method.Task{Cone: dual}, workers(2)).Rays; !cones.Equal(got, cone.Inequalities) {
			t.Errorf("seed %d: got %d rows back from %d rays", seed, len(got), len(dual.Inequalities))
		}
	}
}

func TestOrderDoesNotDependOnWorkers(t *testing.T) {
	task := method.Task{Cone: zeroOne(1, 9, 32)}
	if slices.CompareFunc(solve(t, task, workers(1)).Rays, solve(t, task, workers(5)).Rays, intvec.Compare) != 0 {
		t.Error("the lists differ")
	}
}

// Each run is cancelled after a few steps, so only the checkpoint can carry the race to its end.
func TestResumesWhereItStopped(t *testing.T) {
	cone := zeroOne(2, 9, 32)
	want := solve(t, method.Task{Cone: cone}, workers(1)).Rays
	path := filepath.Join(t.TempDir(), "state")
	for stops := range 20 {
		file, err := checkpoint.Open(t.Context(), path, checkpoint.Identity("test"), time.Hour)
		if err != nil {
			t.Fatal(err)
		}
		ctx, cancel := context.WithCancel(t.Context())
		run, steps := workers(2), 0
		run.Checkpoint = file
		result, err := dd.Engine.Solve(ctx, method.Task{Cone: cone, Watch: func(method.Growth) error {
			if steps++; steps == 9 {
				cancel()
			}
			return nil
		}}, run)
		cancel()
		file.Close()
		if !errors.Is(err, context.Canceled) {
			if err != nil || stops == 0 || !cones.Equal(result.Rays, want) {
				t.Errorf("after %d stops: %d rays, want %d; %v", stops, len(result.Rays), len(want), err)
			}
			return
		}
	}
	t.Error("it never finished")
}
