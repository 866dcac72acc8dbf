package enumerate_test

import (
	"os"
	"testing"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/tools/testkit/corpus"
)

// BenchmarkFile converts the polyhedron file that $INPUT names, for profiling.
func BenchmarkFile(b *testing.B) {
	if os.Getenv("INPUT") == "" {
		b.Skip("set INPUT to a polyhedron file")
	}
	file, err := corpus.ReadPolyhedron(os.Getenv("INPUT"))
	for name, engine := range map[string]enumerate.Engine{"dd": enumerate.DoubleDescription, "rs": enumerate.ReverseSearch} {
		b.Run(name, func(b *testing.B) {
			for err == nil && b.Loop() {
				_, err = enumerate.Convert(b.Context(), file.Polyhedron, enumerate.WithEngine(engine))
			}
		})
	}
	if err != nil {
		b.Fatal(err)
	}
}
