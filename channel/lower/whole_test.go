package lower_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/tilecover/tilecover/channel/lower"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

func TestWholeUsesEveryNode(t *testing.T) {
	applied := map[string]bool{}
	for seed := range 400 {
		n := oracle.Network(oracle.Seeded(seed))
		var want []string
		for v := range n.Len() {
			if n.Node(v).Demand > 0 {
				want = append(want, n.Node(v).Name)
			}
		}
		slices.Sort(want)
		optimum := oracle.NetworkSpan(n, 0)
		for _, f := range must(lower.Bound(t.Context(), n, lower.Options{Whole: true, Threads: 1})).Findings {
			if strings.Contains(f.Detail, "refused") || f.Applies && (f.Bound > optimum || !slices.Equal(slices.Sorted(slices.Values(f.Nodes)), want)) {
				t.Errorf("seed %d: %+v, but the nodes are %v and the optimum is %d", seed, f, want, optimum)
			}
			applied[f.Name] = applied[f.Name] || f.Applies
		}
	}
	for _, name := range lower.Methods() {
		if !applied[name] && name != "janssen-narayanan-5" {
			t.Errorf("%s never applies", name)
		}
	}
}

// Dunkin et al., §15: 360 calls give 359, and the two-matching program 459. Some of the cells give more.
func TestWholeAgainstBestSubset(t *testing.T) {
	n := named("philadelphia-p8")
	nodes := must(n.Indices(strings.Fields("1 2 3 7 8 9 10 15 16 17 19 20")))
	for method, want := range map[string]int64{"clique": 359, "two-matching": 459} {
		opts := lower.Options{Methods: []string{method}, Nodes: nodes, Budget: patient}
		subset := must(lower.Bound(t.Context(), n, opts)).Bound
		opts.Whole = true
		if whole := must(lower.Bound(t.Context(), n, opts)).Bound; whole != want || subset <= want {
			t.Errorf("%s: got %d on all and %d on the best subset; want %d and more", method, whole, subset, want)
		}
	}
}
