//go:build conformance

package conformance

import (
	"path/filepath"
	"testing"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/tools/testkit/corpus"
)

// Equations are not counted, but the apex of a cone is, as a row and as an orbit.
func TestLinearOrbits(t *testing.T) {
	for _, want := range []struct {
		file         string
		rows, orbits int64
	}{
		{"cut7.ext", 116764, 11}, {"cut8.ext", 217093472, 147},
		{"tsp7.ext", 3437, 6}, {"tsp8.ext", 194187, 24},
		{"ordering6.ext", 910, 2}, {"ordering7.ext", 87472, 6},
		{"bell33.ext", 684, 3}, {"bell43.ext", 12480, 6}, {"bell44.ext", 36391264, 175}, {"bell222.ext", 53856, 46},
		{"metric7.ine", 275840, 13}, {"birkhoff8.ine", 40320, 1}, {"birkhoff9.ine", 362880, 1},
		{"perfectE6.ine", 38124 + 1, 11 + 1},
		// The literature has 79,900,048 rays. Listing the 157 orbits member by member gives 864 more.
		{"perfectE7.ine", 79900912 + 1, 157 + 1},
	} {
		t.Run(want.file, func(t *testing.T) {
			file, err := corpus.ReadPolyhedron(filepath.Join(*data, "hard", want.file))
			if err != nil {
				t.Fatal(err)
			}
			list, err := enumerate.LinearOrbits(t.Context(), file.Polyhedron, nil)
			if err != nil {
				t.Fatal(err)
			}
			var rows exact.Rat
			sizes := list.Sizes[len(list.Representatives.Linearity):]
			for _, size := range sizes {
				rows = rows.Add(size)
			}
			if !rows.Equal(exact.Int(want.rows)) || int64(len(sizes)) != want.orbits {
				t.Errorf("got %v rows in %d orbits, want %d in %d", rows, len(sizes), want.rows, want.orbits)
			}
		})
	}
}
