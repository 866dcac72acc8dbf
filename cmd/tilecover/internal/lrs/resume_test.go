package lrs_test

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tilecover/tilecover/cmd/tilecover/internal/lrs"
	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/internal/engine/checkpoint"
	"github.com/tilecover/tilecover/internal/settings"
	"github.com/tilecover/tilecover/polytope"
	"github.com/tilecover/tilecover/tiles"
	"github.com/tilecover/tilecover/tools/testkit/corpus"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

// computation returns its result as text.
type computation func(context.Context, enumerate.Option) (string, error)

// inPieces stops a computation after ever more reports of progress and resumes it, until it ends.
// It compares the result with that of an unbroken run, and returns the number of stops.
func inPieces(t *testing.T, engine settings.Engine, compute computation) (stops int) {
	t.Helper()
	want, err := compute(t.Context(), func(run *settings.Run) { run.Engine = engine })
	if err != nil {
		t.Fatal(err)
	}
	for path := filepath.Join(t.TempDir(), "saved"); ; stops++ {
		file, err := checkpoint.Open(t.Context(), path, checkpoint.Identity(), time.Hour)
		if err != nil {
			t.Fatal(err)
		}
		ctx, stop := context.WithCancel(t.Context())
		reports := 0
		got, err := compute(ctx, func(run *settings.Run) {
			run.Engine, run.Checkpoint, run.Progress = engine, file, func(_, _, _ int64) {
				if reports++; reports > stops*stops/2 {
					stop()
				}
			}
		})
		stop()
		if file.Close(); errors.Is(err, context.Canceled) {
			continue
		}
		if err != nil || got != want {
			t.Fatalf("engine %d, after %d stops: %v\ngot  %.2000s\nwant %.2000s", engine, stops, err, got, want)
		}
		return stops
	}
}

// firstRow finds the start of the first row of a result that has no lines.
var firstRow = regexp.MustCompile(`representation\nbegin\n.*\n (\d)`)

func listing(t *testing.T, text string) computation {
	t.Helper()
	file, err := polytope.Read(strings.NewReader(text), "in")
	if err != nil {
		t.Fatal(err)
	}
	return func(ctx context.Context, option enumerate.Option) (string, error) {
		plan, err := lrs.NewPlan(file, "in", func(string) bool { return true }, "")
		if err != nil {
			return "", err
		}
		var out strings.Builder
		_, err = plan.Run(ctx, &out, settings.Apply([]enumerate.Option{option}))
		if first := firstRow.FindStringSubmatch(out.String()); file.Kind == polytope.H && first != nil && first[1] == "0" {
			t.Errorf("a ray comes first in\n%.500s", &out)
		}
		return strings.Join(slices.Sorted(strings.Lines(out.String())), ""), err
	}
}

func coneOverCube(dim int) string {
	text := fmt.Sprintf("nonnegative begin %d %d integer\n", dim, dim+2)
	for i := range dim {
		text += "0 1" + strings.Repeat(" 0", i) + " -1" + strings.Repeat(" 0", dim-1-i) + "\n"
	}
	return text + "end\n"
}

func TestResumedListsAreWhole(t *testing.T) {
	for _, engine := range []settings.Engine{settings.DoubleDescription, settings.ReverseSearch} {
		for _, options := range []string{"", "countonly", "printslack", "geometric", "maximize 0 1 2 3 4 5 6", "maximize 0 1 2 3 4 5 6 bound 60"} {
			if stops := inPieces(t, engine, listing(t, corpus.Permutahedron(6)+options)); stops < 2 {
				t.Errorf("engine %d with %q was stopped %d times", engine, options, stops)
			}
		}
		if stops := inPieces(t, engine, listing(t, coneOverCube(9))); stops < 2 {
			t.Errorf("engine %d was stopped %d times on a cone", engine, stops)
		}
		// This one is long enough for several orders of its rows to be racing at a stop.
		inPieces(t, engine, listing(t, corpus.Permutahedron(7)))
		for seed := range 60 {
			var text strings.Builder
			_ = polytope.Write(&text, "", oracle.Polyhedron(oracle.Seeded(seed), polytope.Kind(seed%2)))
			inPieces(t, engine, listing(t, text.String()))
		}
	}
}

func TestResumedVerticesAndOrbitsAreWhole(t *testing.T) {
	clique := tiles.Clique{K: 7, U: 3, A: 1, Q: 3, R: 6}
	system, err := tiles.System(t.Context(), tiles.Clique{K: 5, U: 2, A: 1, Q: 2, R: 5}, tiles.Form{Full: true, Irredundant: true})
	if err != nil {
		t.Fatal(err)
	}
	computations := []computation{func(ctx context.Context, option enumerate.Option) (string, error) {
		orbits, err := enumerate.Orbits(ctx, system, nil, option)
		return fmt.Sprint(orbits), err
	}}
	for _, set := range []tiles.Set{tiles.Essential, tiles.Chamber, tiles.All} {
		computations = append(computations, func(ctx context.Context, option enumerate.Option) (string, error) {
			vertices, err := tiles.Vertices(ctx, clique, set, option)
			return fmt.Sprint(vertices), err
		})
	}
	for i, compute := range computations {
		for _, engine := range []settings.Engine{settings.Auto, settings.ReverseSearch} {
			if stops := inPieces(t, engine, compute); stops < 2 {
				t.Errorf("computation %d by engine %d was stopped %d times", i, engine, stops)
			}
		}
	}
}
