package symmetry

import (
	"context"
	"errors"
	"testing"

	"github.com/tilecover/tilecover/internal/engine/faces"
	"github.com/tilecover/tilecover/internal/settings"
	"github.com/tilecover/tilecover/tools/testkit/cones"
)

// A cube has one orbit of faces in each dimension.
func TestACensusStopsAtItsLimit(t *testing.T) {
	defer func(limit int) { maxFaceOrbits = limit }(maxFaceOrbits)
	const dim = 6
	cube, _ := cones.Cube(dim)
	run := settings.Apply[func(*settings.Run)](nil)
	result, err := Orbits(t.Context(), Problem{Cone: cube}, func(ctx context.Context, c *Cone) (*Group, error) { return c.LinearGroup(ctx) }, run)
	if err != nil {
		t.Fatal(err)
	}
	for limit, want := range map[int]error{dim: nil, dim - 1: faces.ErrTooMany} {
		maxFaceOrbits = limit
		if _, err := result.FVector(t.Context(), run); !errors.Is(err, want) {
			t.Errorf("limit %d: got %v, want %v", limit, err, want)
		}
	}
}
