package cli

import (
	"testing"

	"github.com/tilecover/tilecover/channel/lower"
)

func TestPlotShowsOnlyTheCertifiedBound(t *testing.T) {
	above := lower.Finding{Name: "above", Bound: 9, Applies: true, Inner: []string{"1"}}
	for _, findings := range [][]lower.Finding{{above}, {above, {Name: "certified", Bound: 7, Applies: true}}} {
		if drawn := findingToDraw(lower.Result{Bound: 7, Findings: findings}); drawn.Bound != 7 || drawn.Name == "above" {
			t.Errorf("%+v is drawn, but 7 is certified", drawn)
		}
	}
}
