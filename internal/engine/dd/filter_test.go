package dd

import (
	"math/rand/v2"
	"testing"
)

func TestWithinBudgetAgainstCounting(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		var tight []uint64
		var rows []int32
		for row := range rng.Int32N(80) {
			tight, rows = append(tight, rng.Uint64()), append(rows, row)
		}
		budget, alive := max(0, len(rows)/2+rng.IntN(7)-3), rng.Uint64()
		want := alive
		for member := range fanout {
			misses := 0
			for _, members := range tight {
				misses += int(^members >> member & 1)
			}
			if misses > budget {
				want &^= 1 << member
			}
		}
		if got := withinBudget(tight, rows, budget, alive); got != want {
			t.Fatalf("%d rows, budget %d: got %x, want %x", len(rows), budget, got, want)
		}
	}
}
