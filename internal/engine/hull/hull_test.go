package hull

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/engine/checkpoint"
	"github.com/tilecover/tilecover/internal/engine/dd"
	"github.com/tilecover/tilecover/internal/engine/method"
	"github.com/tilecover/tilecover/internal/settings"
	"github.com/tilecover/tilecover/tools/testkit/cones"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

func asked(workers int) settings.Run {
	run := settings.Apply[func(*settings.Run)](nil)
	run.Engine, run.Workers = settings.IncrementalHull, workers
	return run
}

func mustSolve(t *testing.T, engine method.Engine, cone intvec.Cone, run settings.Run) method.Result {
	t.Helper()
	result, err := engine.Solve(t.Context(), method.Task{Cone: cone}, run)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// agree reports whether two results have the same lines, and the same rays up to those.
func agree(a, b method.Result) bool {
	lines := intvec.Orthogonal(b.Lines)
	reduced := func(vecs []intvec.Vec) (out []intvec.Vec) {
		for _, v := range vecs {
			out = append(out, lines.Reduce(v, new(intvec.Scratch)))
		}
		return out
	}
	isOff := func(v intvec.Vec) bool { return v.Lead() >= 0 }
	return len(a.Lines) == len(b.Lines) && !slices.ContainsFunc(reduced(a.Lines), isOff) && cones.Equal(reduced(a.Rays), reduced(b.Rays))
}

func TestAgainstDoubleDescription(t *testing.T) {
	for seed := range 400 {
		cone := cones.Crowded(oracle.Seeded(seed))
		got, want := mustSolve(t, Engine, cone, asked(1)), mustSolve(t, dd.Engine, cone, asked(1))
		if !agree(got, want) {
			t.Fatalf("seed %d: %d lines and %d rays, want %d and %d", seed, len(got.Lines), len(got.Rays), len(want.Lines), len(want.Rays))
		}
		if listed := listedRows(t, cone, got); !agree(mustSolve(t, dd.Engine, listed, asked(1)), want) && len(got.Rays) > 1 {
			t.Fatalf("seed %d: the rows that Tight lists do not define the cone", seed)
		}
	}
}

// listedRows returns the cone of the rows that Tight lists, each of which must be listed just where it is tight.
func listedRows(t *testing.T, cone intvec.Cone, result method.Result) intvec.Cone {
	listedAt := make([][]int, len(cone.Inequalities))
	for ray := range result.Rays {
		for _, row := range result.Tight(nil, ray) {
			listedAt[row] = append(listedAt[row], ray)
		}
	}
	listed := intvec.Cone{Dim: cone.Dim, Equations: cone.Equations}
	var scratch intvec.Scratch
	for row, form := range intvec.Forms(cone.Inequalities) {
		if listedAt[row] == nil {
			continue
		}
		listed.Inequalities = append(listed.Inequalities, cone.Inequalities[row])
		for ray, v := range result.Rays {
			if (form.Sign(v, &scratch) == 0) != slices.Contains(listedAt[row], ray) {
				t.Fatalf("Tight is wrong about row %d and ray %d", row, ray)
			}
		}
	}
	return listed
}

// Far from the origin, the differences between the points are lost in floating point.
func TestParabolaBeyondFloatingPoint(t *testing.T) {
	const points = 200
	for _, bits := range []uint{0, 26, 31, 62, 200, 1200} {
		offset, cone := exact.FromBigInt(new(big.Int).Lsh(big.NewInt(1), bits)), intvec.Cone{Dim: 3}
		x := func(i int) exact.Rat { return offset.Add(exact.Int(int64(i))) }
		for _, i := range oracle.Seeded(1).Perm(points) {
			cone.Inequalities = append(cone.Inequalities, intvec.Primitive([]exact.Rat{exact.Int(1), x(i), x(i).Mul(x(i))}))
		}
		chord := func(i, j int) intvec.Vec {
			return intvec.Primitive([]exact.Rat{x(i).Mul(x(j)), x(i).Add(x(j)).Neg(), exact.Int(1)})
		}
		want := []intvec.Vec{chord(0, points-1).Neg()}
		for i := range points - 1 {
			want = append(want, chord(i, i+1))
		}
		if got := mustSolve(t, Engine, cone, asked(1)); !cones.Equal(got.Rays, want) {
			t.Errorf("offset 2^%d: %d facets, not the chords", bits, len(got.Rays))
		}
	}
}

func cloud(rng *rand.Rand, dim, points int) intvec.Cone {
	cone := intvec.Cone{Dim: dim + 1}
	for range points {
		row := []int64{1}
		for range dim {
			row = append(row, rng.Int64N(1<<20))
		}
		cone.Inequalities = append(cone.Inequalities, intvec.Of(row))
	}
	return cone
}

func TestWorkersKeepTheOrder(t *testing.T) {
	cone := cloud(oracle.Seeded(1), 5, 1200)
	one, three := mustSolve(t, Engine, cone, asked(1)), mustSolve(t, Engine, cone, asked(3))
	if slices.CompareFunc(one.Rays, three.Rays, intvec.Compare) != 0 {
		t.Error("the rays differ")
	}
}

func TestWorkFollowsThePoints(t *testing.T) {
	const points = 5000
	var rows []intvec.Vec
	for i := range int64(points) {
		x, y := i/71*1000+i*i%997, i%71*1000+i*i*i%991
		rows = append(rows, intvec.Of([]int64{1, x, y, x*x + y*y}))
	}
	if extreme, finished, err := Extreme(t.Context(), 4, rows, 8*points); len(extreme) != points {
		t.Errorf("%d points of the paraboloid are extreme; finished %v, %v", len(extreme), finished, err)
	}
	if _, finished, err := Extreme(t.Context(), 4, rows, points); finished || err != nil {
		t.Errorf("over the budget: finished %v, %v", finished, err)
	}
}

func openCheckpoint(t *testing.T, path string) *checkpoint.File {
	t.Helper()
	file, err := checkpoint.Open(t.Context(), path, checkpoint.Identity("test"), time.Hour)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(file.Close)
	return file
}

// solveFor runs with a checkpoint, and is cancelled after some insertions.
func solveFor(t *testing.T, insertions int, cone intvec.Cone, path string) (method.Result, error) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	run := asked(1)
	run.Checkpoint = openCheckpoint(t, path)
	defer run.Checkpoint.Close()
	run.Progress = func(_, _, _ int64) {
		if insertions--; insertions == 0 {
			cancel()
		}
	}
	return solve(ctx, method.Task{Cone: cone}, run)
}

func TestResumesAfterEveryStop(t *testing.T) {
	for seed := range 25 {
		cone, path := cones.Crowded(oracle.Seeded(seed)), filepath.Join(t.TempDir(), "saved")
		got, err := solveFor(t, 7, cone, path)
		for stops := 0; errors.Is(err, context.Canceled) && stops < len(cone.Inequalities); stops++ {
			got, err = solveFor(t, 7, cone, path)
		}
		if err != nil || !agree(got, mustSolve(t, dd.Engine, cone, asked(1))) {
			t.Fatalf("seed %d: %d rays, %v", seed, len(got.Rays), err)
		}
	}
}

// The sample was saved after five insertions.
func TestStoredCheckpointResumes(t *testing.T) {
	cone, path := intvec.Cone{Dim: 4}, filepath.Join(t.TempDir(), "saved")
	for i := range int64(30) {
		cone.Inequalities = append(cone.Inequalities, intvec.Of([]int64{1, i, i * i, i * i * i}))
	}
	sample, err := os.ReadFile("testdata/hull-version-1.checkpoint")
	if err == nil {
		err = os.WriteFile(path, sample, 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
	run, insertions := asked(1), 0
	run.Checkpoint, run.Progress = openCheckpoint(t, path), func(_, _, _ int64) { insertions++ }
	if got := mustSolve(t, Engine, cone, run); !agree(got, mustSolve(t, dd.Engine, cone, asked(1))) || insertions != 30-4-5 {
		t.Errorf("%d rays after %d insertions", len(got.Rays), insertions)
	}
}

func TestMemoryLimit(t *testing.T) {
	task, run := method.Task{Cone: cloud(oracle.Seeded(1), 4, 300)}, asked(1)
	run.MaxMemory, run.Checkpoint = 100<<10, openCheckpoint(t, filepath.Join(t.TempDir(), "saved"))
	if _, err := solve(t.Context(), task, run); !errors.Is(err, method.ErrMemory) || run.Checkpoint.Engine() != Engine.Name {
		t.Errorf("asked for: %v, and a checkpoint of %q", err, run.Checkpoint.Engine())
	}
	run.Engine = settings.Auto
	if _, err := solve(t.Context(), task, run); !errors.Is(err, method.ErrUnsuited) || run.Checkpoint.Engine() != "" {
		t.Errorf("chosen: %v, and a checkpoint of %q", err, run.Checkpoint.Engine())
	}
}

func TestLeavesTheCubeToDoubleDescription(t *testing.T) {
	cube, vertices := cones.Cube(8)
	run := asked(1)
	run.Engine = settings.Auto
	if _, err := solve(t.Context(), method.Task{Cone: intvec.Cone{Dim: cube.Dim, Inequalities: vertices}}, run); !errors.Is(err, method.ErrUnsuited) {
		t.Errorf("got %v", err)
	}
}
