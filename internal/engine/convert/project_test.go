package convert

import (
	"fmt"
	"testing"

	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/internal/settings"
	"github.com/tilecover/tilecover/polytope"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

func TestEliminationAgreesWithTheDetourThroughGenerators(t *testing.T) {
	run := settings.Apply[func(*settings.Run)](nil)
	for seed := range 1000 {
		rng := oracle.Seeded(seed)
		problem, _ := New(oracle.Polyhedron(rng, polytope.H))
		coordinates := ints.Range(1, 1+rng.IntN(problem.Input.Dim+1))
		var results [2]string
		for i, budget := range []int64{0, detourWork} {
			d, err := problem.project(t.Context(), coordinates, budget, run)
			p, _ := d.Polyhedron(t.Context(), run)
			results[i] = fmt.Sprint(p, err)
		}
		if results[0] != results[1] {
			t.Fatalf("seed %d: %v", seed, results)
		}
	}
}
