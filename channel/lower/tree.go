package lower

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
)

// spanningTree is Theorem 3 of Dunkin et al. on the best clique: the calls in channel order are a
// spanning tree.
type spanningTree struct{}

func (spanningTree) name() string { return "spanning-tree" }

func (spanningTree) bound(ctx context.Context, s *study) (outcome, error) {
	return s.bestOnCliques(ctx, *s.steps(1000), 300, func(nodes []int) (outcome, error) {
		r, cells := s.exactly(nodes), simple.NewWeightedUndirectedGraph(0, 0)
		var weight int64
		for v, row := range r.separations {
			// All but one call of a node hang from whatever is nearest.
			weight += (s.demand(nodes[v]) - 1) * slices.Min(row)
			for w, separation := range row[:v] {
				cells.SetWeightedEdge(cells.NewWeightedEdge(simple.Node(v), simple.Node(w), float64(separation)))
			}
		}
		// Sums of separations are far below 2^53, so the floating-point total is exact.
		weight += int64(path.Kruskal(simple.NewWeightedUndirectedGraph(0, 0), cells))
		return outcome{bound: weight, nodes: nodes, detail: "a minimum spanning tree of the clique's calls", proof: s.certificate("tree", r, weight)}, nil
	})
}

// bestOnCliques applies a bound to some of the most promising cliques, each cut down to its most
// demanding nodes.
func (s *study) bestOnCliques(ctx context.Context, cliques, nodes int, bound func(nodes []int) (outcome, error)) (best outcome, err error) {
	if s.whole {
		nodes = len(s.active)
	}
	for i, c := range s.candidates(ctx) {
		if i > 0 && (i == cliques || c.ceiling <= best.bound || ctx.Err() != nil) {
			break
		}
		o, err := bound(slices.Sorted(slices.Values(s.byDemand(c.nodes, nodes))))
		if err != nil && (i == 0 || ctx.Err() == nil) {
			return best, err
		}
		if i == 0 || err == nil && o.bound > best.bound {
			best = o
		}
	}
	return best, nil //nolint:nilerr // when the time runs out, the best so far stands
}
