//go:build conformance

package conformance

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/tilecover/tilecover/channel/assign"
	"github.com/tilecover/tilecover/channel/lower"
	"github.com/tilecover/tilecover/tools/testkit/corpus"
)

// These checks are limited by counted work, and not by time.

func TestUnitDemandOptima(t *testing.T) {
	const mostNodes, mostReports = 90, 200 // each lane reports once in a round
	records, err := corpus.Read(filepath.Join(*data, "networks", "unit-demand.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, record := range records {
		n, err := corpus.UnitDemands(filepath.Join(*data, "networks", record["file"]))
		if err != nil {
			t.Fatal(err)
		}
		if n.Len() > mostNodes {
			continue
		}
		ctx, stop := context.WithCancel(t.Context())
		optimum, reports := int64(record.Int("optimal_span")), 0
		result, err := assign.Channels(ctx, n, assign.Options{Seed: 1, Threads: 2, QuickBound: true, Budget: time.Hour, Progress: func(span, _ int64) {
			if reports++; span <= optimum || reports > mostReports {
				stop()
			}
		}})
		if stop(); err != nil || result.Span != optimum {
			t.Errorf("%s: the span is %d, not %d: %v", record["file"], result.Span, optimum, err)
		}
	}
}

// P6 is left out, as its walk bound is one below the optimum.
func TestTheWalksStopAtTheOptimum(t *testing.T) {
	for _, p := range []int{1, 2, 3, 4, 5, 7, 8, 9} {
		n := readNetwork(t, fmt.Sprintf("philadelphia/P%d.col", p))
		result, err := lower.Bound(t.Context(), n, lower.Options{Methods: []string{"walk"}, Budget: time.Minute, Ceiling: assign.Ceiling(n, 2)})
		if err != nil || !strings.HasSuffix(result.Findings[0].Detail, "an assignment has this span") {
			t.Errorf("P%d: got %+v and %v", p, result.Findings, err)
		}
	}
}
