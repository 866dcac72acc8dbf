//go:build conformance

package conformance

import (
	"path/filepath"
	"testing"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/polytope"
	"github.com/tilecover/tilecover/tools/testkit/corpus"
)

func readHard(t *testing.T, name string) polytope.Polyhedron {
	t.Helper()
	file, err := corpus.ReadPolyhedron(filepath.Join(*data, "hard", name))
	if err != nil {
		t.Fatal(err)
	}
	return file.Polyhedron
}

// The counts for sphere3_20000 and sphere5_3000 are Qhull's, and the others those of double description.
func TestManyPointsInFewDimensions(t *testing.T) {
	for name, facets := range map[string]int{
		"parabola20000.ext": 20000, "sphere3_20000.ext": 39996, "knapsack6.ext": 22, "sphere5_3000.ext": 88112, "sphere6_500.ext": 56794,
	} {
		t.Run(name, func(t *testing.T) {
			if got, err := enumerate.Convert(t.Context(), readHard(t, name)); err != nil || len(got.Rows) != facets {
				t.Errorf("%d facets, %v; want %d", len(got.Rows), err, facets)
			}
		})
	}
}

func TestManyRowsForRedund(t *testing.T) {
	for name, needed := range map[string]int{"sphere3_2000.ext": 2000, "tangents10_500.ine": 447, "tangents10_5000.ine": 2327} {
		t.Run(name, func(t *testing.T) {
			if got, err := enumerate.Irredundant(t.Context(), readHard(t, name)); err != nil || len(got.Rows) != needed {
				t.Errorf("%d rows, %v; want %d", len(got.Rows), err, needed)
			}
		})
	}
}
