package reports_test

import (
	"io"
	"testing"

	"github.com/tilecover/tilecover/reports"
	"github.com/tilecover/tilecover/tiles"
)

// BenchmarkChamber is the main job from five numbers to a table, for profiling.
func BenchmarkChamber(b *testing.B) {
	c := tiles.Clique{K: 20, U: 3, A: 1, Q: 8, R: 22}
	for b.Loop() {
		vertices, err := tiles.Vertices(b.Context(), c, tiles.Chamber)
		if err == nil {
			err = reports.Vertices(c, tiles.Chamber, vertices).Write(b.Context(), io.Discard, reports.Options{})
		}
		if err != nil {
			b.Fatal(err)
		}
	}
}
