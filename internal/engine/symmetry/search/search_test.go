package search

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/bits"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/engine"
	"github.com/tilecover/tilecover/internal/engine/checkpoint"
	"github.com/tilecover/tilecover/internal/engine/symmetry/perm"
	"github.com/tilecover/tilecover/internal/engine/symmetry/slack"
	"github.com/tilecover/tilecover/internal/settings"
	"github.com/tilecover/tilecover/tools/testkit/cones"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

// eager takes each clever way as soon as it can.
var eager = []tuning{
	tuned,
	{cornerExcess: 0, cornerEdges: 100, relaxExcess: 1000, splitWaste: 256},
	{cornerExcess: 1, cornerEdges: 9, relaxExcess: -1, relaxPercent: 400, splitWaste: 1},
	{cornerExcess: -1, directWork: 200, relaxExcess: 1, relaxPercent: 200, splitWaste: 4},
}

// example is a cone and a group, with every ray by the plain run.
type example struct {
	cone  intvec.Cone
	space *slack.Space
	group *perm.Group
	rays  []perm.Set
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func defaults() settings.Run { return settings.Apply[func(*settings.Run)](nil) }

// newExample is the hull of some corners of a cube, those whose weights are in a random set. It has a few
// corners less, or only part of its group, or is stretched by a long number.
func newExample(t *testing.T, seed int) example {
	t.Helper()
	rng, dim := oracle.Seeded(seed), 4+seed%3
	weights, stretch := rng.IntN(1<<dim)|1<<1|1<<2, []int64{1, 1, 1<<61 - 1}[seed/3%3]
	e := example{cone: intvec.Cone{Dim: dim + 1}}
	for corner := range 1 << dim {
		if weights>>bits.OnesCount(uint(corner))&1 == 0 || corner > 1<<(dim-1)+1 && seed%4 == 0 && rng.IntN(8) == 0 {
			continue
		}
		row := []int64{1}
		for j := range dim {
			row = append(row, int64(corner>>j&1))
		}
		if stretch > 1 { // a row's length changes the group, but not the rays
			row[1] *= stretch
			for j := range row {
				row[j] *= int64(1 + corner&1)
			}
		}
		e.cone.Inequalities = append(e.cone.Inequalities, intvec.Of(row))
	}
	return e.solved(t, seed%5 == 0)
}

func (e example) solved(t *testing.T, inPart bool) example {
	t.Helper()
	var err error
	e.space, err = slack.New(t.Context(), e.cone)
	check(t, err)
	_, generated, err := e.space.Symmetries(t.Context(), nil)
	check(t, err)
	if inPart {
		generated = perm.Generated{Generators: generated.Generators[len(generated.Generators)/2:]}
	}
	e.group, err = perm.New(t.Context(), e.space.Rows(), generated)
	check(t, err)
	all, err := engine.Rays(t.Context(), engine.Task{Cone: e.cone}, defaults())
	check(t, err)
	for _, ray := range all.Rays {
		e.rays = append(e.rays, perm.SetOf(e.space.Rows(), e.space.Tight(nil, ray, new(intvec.Scratch))))
	}
	slices.Sort(e.rays)
	return e
}

func (e example) newSearch(how tuning, run settings.Run) *Search {
	s := New(e.space.Frame, e.group, run)
	s.tuning = how
	return s
}

func (e example) expect(t *testing.T, name string, orbits []Orbit) {
	t.Helper()
	var rays []perm.Set
	for _, orbit := range orbits {
		members := perm.Orbit(e.group.Generators, orbit.Tight)
		if rays = append(rays, members...); orbit.Size.String() != fmt.Sprint(len(members)) {
			t.Fatalf("%s: an orbit of %d has the size %v", name, len(members), orbit.Size)
		}
	}
	if slices.Sort(rays); !slices.Equal(rays, e.rays) {
		t.Fatalf("%s: the orbits hold %d rays, which are not the %d of the plain run", name, len(rays), len(e.rays))
	}
}

func TestOrbitsHoldEveryRayOnce(t *testing.T) {
	for seed := range 45 {
		e := newExample(t, seed)
		for i, how := range eager {
			run := defaults()
			run.Workers = 1 + seed%3
			orbits, err := e.newSearch(how, run).Finish(t.Context())
			check(t, err)
			e.expect(t, fmt.Sprint("seed ", seed, ", tuning ", i), orbits)
		}
	}
}

// The facets of a cyclic polytope with long coordinates have slacks far beyond machine words.
func TestLongSlacks(t *testing.T) {
	e := example{cone: intvec.Cone{Dim: 6}}
	for _, x := range []int64{-6007, -5003, -3001, -1009, -17, 0, 17, 1009, 3001, 5003, 6007} {
		e.cone.Inequalities = append(e.cone.Inequalities, intvec.Of([]int64{1, x, x * x, x * x * x, x * x * x * x, x * x * x * x * x}))
	}
	e = e.solved(t, false)
	for i, how := range eager {
		orbits, err := e.newSearch(how, defaults()).Finish(t.Context())
		check(t, err)
		e.expect(t, fmt.Sprint("tuning ", i), orbits)
	}
}

func TestRoundsInPartsMerge(t *testing.T) {
	for seed := range 12 {
		e := newExample(t, seed)
		whole := e.newSearch(tuned, defaults())
		for {
			batch, err := whole.NextRound(t.Context())
			if check(t, err); len(batch) == 0 {
				break
			}
			for part := range slices.Chunk(batch, 3) {
				job := e.newSearch(tuned, defaults())
				for _, orbit := range part {
					check(t, job.Explore(t.Context(), orbit))
				}
				check(t, whole.Merge(t.Context(), job.Frontier()))
				check(t, whole.Merge(t.Context(), job.Frontier()))
			}
		}
		e.expect(t, fmt.Sprint("seed ", seed), whole.orbits())
	}
}

func TestNeighboursAreThoseOfTheGraph(t *testing.T) {
	for seed := range 6 {
		e := newExample(t, 3*seed+1)
		s, imager := e.newSearch(eager[seed%2], defaults()), e.group.NewImager()
		ray, want := e.rays[seed], map[perm.Set]bool{}
		for _, other := range e.rays {
			var shared []intvec.Vec
			for _, row := range other.Members(nil) {
				if ray.Has(row) {
					shared = append(shared, e.cone.Inequalities[row])
				}
			}
			if len(shared) >= e.cone.Dim-2 && cones.Rank(e.cone.Dim, shared...) == e.cone.Dim-2 {
				want[perm.Set(imager.Canonical(t.Context(), other.Members(nil)))] = true
			}
		}
		got, err := s.Neighbours(t.Context(), ray)
		if err != nil || !slices.Equal(got, slices.Sorted(maps.Keys(want))) {
			t.Errorf("seed %d: %d neighbouring orbits, not %d: %v", seed, len(got), len(want), err)
		}
	}
}

// Each run takes a few steps, fewer than any one orbit needs, so it ends only if the faces are saved too.
func TestStoppedSearchKeepsItsFaces(t *testing.T) {
	e := newExample(t, 2)
	path := filepath.Join(t.TempDir(), "saved")
	for stops := range 1000 {
		file, err := checkpoint.Open(t.Context(), path, checkpoint.Identity(), time.Hour)
		check(t, err)
		ctx, stop := context.WithCancel(t.Context())
		run, steps := defaults(), 0
		run.Workers, run.Checkpoint, run.Progress = 1, file, func(_, _, _ int64) {
			if steps++; steps == 2 {
				stop()
			}
		}
		orbits, _, err := e.newSearch(eager[1], run).Run(ctx, e.cone, e.space)
		stop()
		if file.Close(); !errors.Is(err, context.Canceled) {
			check(t, err)
			if e.expect(t, "resumed", orbits); stops <= len(orbits) {
				t.Errorf("only %d stops for %d orbits", stops, len(orbits))
			}
			return
		}
	}
	t.Error("it makes no progress")
}
