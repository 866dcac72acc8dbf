package tiles

import (
	"context"
	"errors"
	"flag"
	"math/rand/v2"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/internal/engine/checkpoint"
	"github.com/tilecover/tilecover/internal/settings"
)

var walkCliques = flag.Int("walk-cliques", 2000, "how many random cliques the walk is tried on")

func checkWalk(t *testing.T, c Clique, options ...enumerate.Option) {
	t.Helper()
	want, err := Vertices(t.Context(), c, Essential, enumerate.WithEngine(enumerate.DoubleDescription), enumerate.WithThreads(1))
	if err != nil {
		t.Fatal(err)
	}
	if got, err := Vertices(t.Context(), c, Essential, options...); err != nil || !reflect.DeepEqual(got, want) {
		t.Fatalf("%v: the walk gives %d vertices (%v), and the chamber %d", c, len(got), err, len(want))
	}
}

var walking = enumerate.WithEngine(enumerate.EssentialWalk)

func cliqueToWalk(random *rand.Rand, hasManyStairs bool) Clique {
	a := 1 + random.Int64N(1+random.Int64N(9))
	u := a + 1 + random.Int64N(1+random.Int64N(4*a+2))
	c := Clique{K: u + random.Int64N(11*a), U: u, A: a, Q: random.IntN(9), R: random.IntN(16)}
	if hasManyStairs { // enough for cones to be solved in pieces
		c.A = 1 + random.Int64N(3)
		c.U = c.A + 1 + random.Int64N(c.A)
		c.K, c.Q, c.R = 9*c.U+random.Int64N(2*c.U), 8+random.IntN(5), 10+random.IntN(15)
	}
	return c
}

func TestWalkAgreesWithTheFilteredChamber(t *testing.T) {
	t.Parallel()
	random, count := rand.New(rand.NewPCG(1, 2)), *walkCliques
	if testing.Short() {
		count /= 20
	}
	for i := range count {
		if c := cliqueToWalk(random, i%100 == 0); c.Validate() == nil {
			checkWalk(t, c, walking, enumerate.WithThreads(1+i%2))
		}
	}
}

func TestWalkOnLargeSeparations(t *testing.T) {
	const large = 1 << 50
	checkWalk(t, Clique{K: 9 * large, U: 3 * large, A: large, Q: 5, R: 11}, walking)
	checkWalk(t, Clique{K: 9<<20 + 1, U: 3<<20 - 1, A: 1 << 20, Q: 5, R: 11}, walking)
	beyond := Clique{K: 9<<54 + 1, U: 3<<54 - 1, A: 1 << 54, Q: 5, R: 11}
	checkWalk(t, beyond)
	if _, err := Vertices(t.Context(), beyond, Essential, walking); err == nil {
		t.Error("the walk went beyond a machine word")
	}
}

func TestWalkListsNoOtherSet(t *testing.T) {
	if _, err := Vertices(t.Context(), Clique{K: 5, U: 2, A: 1, Q: 2, R: 6}, Chamber, walking); err == nil {
		t.Error("the walk listed the chamber")
	}
}

func TestWalkKeepsToTheMemoryLimit(t *testing.T) {
	_, err := Vertices(t.Context(), Clique{K: 30, U: 4, A: 1, Q: 9, R: 31}, Essential, enumerate.WithMaxMemory(50_000))
	if !errors.Is(err, enumerate.ErrMemory) {
		t.Errorf("got %v", err)
	}
}

func TestWalkResumesWhereItStopped(t *testing.T) {
	c, path := Clique{K: 15, U: 4, A: 1, Q: 5, R: 17}, filepath.Join(t.TempDir(), "saved")
	var explored int64
	for stops := 0; ; stops++ {
		file, err := checkpoint.Open(t.Context(), path, strings.Repeat("0", 64), 0)
		if err != nil {
			t.Fatal(err)
		}
		saving := func(run *settings.Run) { run.Checkpoint = file }
		ctx, stop := context.WithCancel(t.Context())
		isLast := false
		_, err = Vertices(ctx, c, Essential, saving, enumerate.WithProgress(func(p enumerate.Progress) {
			if ctx.Err() == nil && p.Done <= explored {
				t.Fatalf("after %d points, the walk went on from %d", explored, p.Done)
			}
			explored, isLast = p.Done, p.Done == p.Total
			stop()
		}))
		if isLast {
			checkWalk(t, c, saving)
		}
		stop()
		file.Close()
		if !errors.Is(err, context.Canceled) || isLast && stops < 2 {
			t.Fatalf("stop %d gave %v", stops, err)
		}
		if isLast {
			return
		}
	}
}
