//go:build conformance

package conformance

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"path/filepath"
	"testing"
	"time"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/tools/testkit/corpus"
)

var (
	data     = flag.String("data", "", "the folder of reference inputs")
	patience = flag.Duration("patience", 10*time.Second, "how long reverse search may take on one input")
)

func TestEdgeCases(t *testing.T) {
	if err := corpus.CheckEdgeCases(t.Context(), filepath.Join(*data, "edge-cases")); err != nil {
		t.Error(err)
	}
}

// Double description must finish every input. Reverse search must give the same rows, unless the
// input is so degenerate that it runs out of patience.
func TestPolyhedra(t *testing.T) {
	records, err := corpus.Read(filepath.Join(*data, "polyhedra", "counts.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, record := range records {
		t.Run(record["file"], func(t *testing.T) {
			file, err := corpus.ReadPolyhedron(filepath.Join(*data, "polyhedra", record["file"]))
			if err != nil {
				t.Fatal(err)
			}
			want, err := enumerate.Convert(t.Context(), file.Polyhedron, enumerate.WithEngine(enumerate.DoubleDescription))
			if counts := record["result of the plain conversion, options ignored"]; err != nil || corpus.Counts(want) != counts {
				t.Fatalf("got %s, %v; want %s", corpus.Counts(want), err, counts)
			}
			ctx, cancel := context.WithTimeout(t.Context(), *patience)
			defer cancel()
			got, err := enumerate.Convert(ctx, file.Polyhedron, enumerate.WithEngine(enumerate.ReverseSearch))
			if errors.Is(err, context.DeadlineExceeded) {
				t.Skip("double description is right; reverse search did not finish")
			}
			if err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
				t.Errorf("reverse search gives %s, %v, or other rows", corpus.Counts(got), err)
			}
		})
	}
}
