package assign

import (
	"testing"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

// Alone, a siege comes down from a poor assignment to the optimum, whether or not the bound is that high.
func TestSiegeReachesTheOptimum(t *testing.T) {
	var improved int
	for seed := range 120 {
		n := oracle.Network(oracle.Seeded(seed))
		task, err := newTask(n, Options{Threads: 1})
		if err != nil {
			t.Fatal(err)
		}
		if err := task.raiseBound(t.Context(), "clique"); err != nil {
			t.Fatal(err)
		}
		r, optimum := task.newRound(1), oracle.NetworkSpan(n, 1)
		if r.tight = task.tightSet(t.Context()); r.calls == 0 || !r.suitsSiege() {
			continue
		}
		r.lower, r.span, r.work = r.bound.Bound, optimum+2*r.unit, roundWork
		s := siege{rng: oracle.Seeded(seed)}
		for round := 0; round < 10 && r.span > optimum; round++ {
			if a := s.run(t.Context(), r); a != nil {
				checkBelow(t, n, a, r.span)
				r.span, improved = a.Span(), improved+1
			}
		}
		if r.span != optimum {
			t.Errorf("seed %d: the span is %d, but the optimum %d", seed, r.span, optimum)
		}
	}
	if improved < 50 {
		t.Errorf("only %d assignments were found", improved)
	}
}

func checkBelow(t *testing.T, n *channel.Network, a channel.Assignment, span int64) {
	t.Helper()
	if !isValid(n, a) || a.Span() >= span {
		t.Fatalf("%v is no valid assignment below %d", a, span)
	}
}
