package dd_test

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"gonum.org/v1/gonum/stat/combin"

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

// birkhoff returns the cone over the doubly stochastic matrices, and its rays.
func birkhoff(n int) (intvec.Cone, []intvec.Vec) {
	cone := intvec.Cone{Dim: n*n + 1, Inequalities: intvec.Units(n*n + 1)}
	for i := range n {
		row, column := make([]int64, cone.Dim), make([]int64, cone.Dim)
		row[0], column[0] = -1, -1
		for j := range n {
			row[1+i*n+j], column[1+j*n+i] = 1, 1
		}
		cone.Equations = append(cone.Equations, intvec.Of(row), intvec.Of(column))
	}
	var rays []intvec.Vec
	for _, permutation := range combin.Permutations(n, n) {
		entries := make([]int64, cone.Dim)
		entries[0] = 1
		for i, j := range permutation {
			entries[1+i*n+j] = 1
		}
		rays = append(rays, intvec.Of(entries))
	}
	return cone, rays
}

// Taking all row sums first would make 7⁶ rays. The last cuts rule out hundreds of candidates in a search.
func TestSparseRowsDoNotSwell(t *testing.T) {
	cone, want := birkhoff(7)
	most := 0
	got := solve(t, method.Task{Cone: cone, Watch: func(g method.Growth) error {
		most = max(most, g.Rays)
		return nil
	}}, workers(2)).Rays
	if !cones.Equal(got, want) || most > 40_000 {
		t.Errorf("got %d rays by way of %d, want %d", len(got), most, len(want))
	}
}
