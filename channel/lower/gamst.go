package lower

import (
	"context"
	"fmt"
	"slices"
)

// gamst is Gamst's Lemma 9, as Tcha, Chung and Choi state it: if the calls of Q′ are ν′ away from
// all others and the rest are ν apart, the span is at least ν′·W(Q′) + ν·(W(rest) − 1).
type gamst struct{}

func (gamst) name() string { return "gamst" }

func (gamst) bound(ctx context.Context, s *study) (outcome, error) {
	var best outcome
	steps, levels := s.steps(1_500_000), s.allLevels()
	for _, wide := range levels {
		s.innerCliques(ctx, wide, wide, 1, steps, func(inner, around []int) bool {
			if len(around) == 0 || wide*(s.total(inner)+s.total(around)) <= best.bound {
				return false
			}
			for _, narrow := range levels {
				if narrow >= wide || !s.allowsInner(inner) || wide*s.total(inner)+narrow*(s.total(around)-1) <= best.bound {
					continue
				}
				floor := max(0, (best.bound-wide*s.total(inner))/narrow)
				rest, calls := s.search(s.withCoSite(around, narrow), narrow, steps).Heaviest(ctx, s.demand, floor)
				if bound := wide*s.total(inner) + narrow*(calls-1); rest != nil && s.allows(inner, rest) && bound > best.bound {
					best = outcome{
						bound: bound, nodes: slices.Concat(inner, rest), inner: slices.Clone(inner), detail: fmt.Sprintf("separations %d and %d", wide, narrow),
						relaxed: &relaxation{[][]int{slices.Clone(inner), rest}, [][]int64{{wide, wide}, {wide, narrow}}},
					}
				}
			}
			return true
		})
	}
	if best.nodes == nil {
		return best, inapplicable("no clique has two different separations nested in it")
	}
	best.detail += cutShort(ctx, steps)
	return best, nil
}

// innerCliques visits each clique, maximal or not, whose nodes are at least level apart and have at
// least the inner co-site separation. It passes the nodes with at least the outer one that are
// level away from all of it. If visit returns false, no clique that extends this one is visited.
func (s *study) innerCliques(ctx context.Context, level, innerCoSite, outerCoSite int64, steps *int, visit func(inner, around []int) bool) {
	comesAfter := func(v, w int) bool { return s.demand(v) < s.demand(w) || s.demand(v) == s.demand(w) && v > w }
	var extend func(inner, around []int)
	extend = func(inner, around []int) {
		if *steps -= 1 + len(around)/4; *steps < 0 || ctx.Err() != nil || !visit(inner, around) {
			return
		}
		for _, v := range around {
			if s.coSite(v) >= innerCoSite && comesAfter(v, inner[len(inner)-1]) {
				extend(append(slices.Clip(inner), v), slices.DeleteFunc(slices.Clone(around), func(w int) bool { return w == v || s.net.Separation(v, w) < level }))
			}
		}
	}
	for _, v := range s.withCoSite(s.active, innerCoSite) {
		extend([]int{v}, s.withCoSite(s.around(v, level), outerCoSite))
	}
}
