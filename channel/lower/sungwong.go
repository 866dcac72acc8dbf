package lower

import (
	"context"
	"fmt"
)

// sungWong is Theorem 2 of Sung and Wong. The m calls of a node with co-site separation k leave
// k − 2u + 1 channels in each gap for a clique that is u away; the clique's other calls add one each.
type sungWong struct{}

func (sungWong) name() string { return "sung-wong" }

func (sungWong) bound(ctx context.Context, s *study) (outcome, error) {
	var best outcome
	steps := s.steps(1_500_000)
	for _, v := range s.active {
		k, gaps := s.coSite(v), s.demand(v)-1
		for _, u := range s.edgeLevels {
			around := s.withCoSite(s.around(v, u), 1)
			u = min(u, k-1)
			room := gaps * max(0, k-2*u+1)
			if u < 2 || !s.allowsInner([]int{v}) || len(around) == 0 || gaps*k+max(0, s.total(around)-room) <= best.bound {
				continue
			}
			rest, calls := s.search(around, 1, steps).Heaviest(ctx, s.demand, 0)
			if bound := gaps*k + max(0, calls-room); rest != nil && s.allows([]int{v}, rest) && bound > best.bound {
				best = outcome{
					bound: bound, nodes: append([]int{v}, rest...), inner: []int{v}, detail: fmt.Sprintf("k = %d and u = %d", k, u),
					relaxed: &relaxation{[][]int{{v}, rest}, [][]int64{{k, u}, {u, 1}}},
				}
			}
		}
	}
	if best.nodes == nil {
		return best, inapplicable("no node has a co-site separation k and a neighbour at u with k > u > 1")
	}
	best.detail += cutShort(ctx, steps)
	return best, nil
}
