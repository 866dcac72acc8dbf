package lower

import (
	"context"
	"fmt"
	"slices"
)

// insertion is Theorem 2 of Tcha, Chung and Choi. The calls of R, a maximal clique at level ν′ within
// a clique at level ν, are laid ν′ apart. Maximum flows bound how many other calls fit into the gaps
// for nothing (α), or for ν − ν₀ at most (β), where ν′ = qν + ν₀. Each of the rest adds ν.
//
// The printed arc capacities miss a gap r h h′ r′ in which h fits only r and h′ only r′, though it
// holds one call for nothing; the errata have a counterexample. Where such a gap can occur, h
// may also use the gap after the last call of r.
type insertion struct{}

func (insertion) name() string { return "tcha" }

func (insertion) bound(ctx context.Context, s *study) (outcome, error) {
	var best outcome
	steps, levels := s.steps(100_000), s.allLevels()
	for _, c := range s.candidates(ctx) {
		if c.ceiling <= best.bound || *steps < 0 || ctx.Err() != nil {
			break
		}
		narrow := slices.Min(slices.Concat(s.net.Matrix(c.nodes)...))
		for _, wide := range levels {
			if wide <= narrow || narrow == 0 {
				continue
			}
			for inner := range s.search(s.withCoSite(c.nodes, wide), wide, steps).Maximal(ctx) {
				*steps -= len(c.nodes)
				if o, applies := s.insertionBound(c.nodes, inner, narrow, wide); applies && (best.nodes == nil || o.bound > best.bound) {
					best = o
				}
			}
		}
	}
	if best.nodes == nil {
		return best, inapplicable("no clique has a smaller one with wider separations in it")
	}
	best.relaxed = s.exactly(best.nodes)
	narrow, wide := slices.Min(slices.Concat(best.relaxed.separations...)), slices.Min(slices.Concat(s.net.Matrix(best.inner)...))
	for i, row := range best.relaxed.separations { // the paper's relaxed problem
		for j := range row {
			if row[j] = min(row[j], wide); min(i, j) >= len(best.inner) {
				row[j] = narrow
			}
		}
	}
	best.detail += cutShort(ctx, steps)
	return best, nil
}

func (s *study) insertionBound(nodes, inner []int, narrow, wide int64) (outcome, bool) {
	rest := slices.DeleteFunc(slices.Clone(nodes), func(v int) bool { return slices.Contains(inner, v) })
	fits := make([][]bool, len(rest)) // whether a node of the rest may stand next to an inner one
	for h, v := range rest {
		for _, w := range inner {
			fits[h] = append(fits[h], s.net.Separation(v, w) < wide)
		}
	}
	if len(rest) == 0 || !s.allowsInner(inner) {
		return outcome{}, false
	}
	q, remainder := wide/narrow, wide%narrow
	theorem := func(mixedGaps bool) (bound, alpha, beta int64) {
		alpha = s.insertable(rest, inner, fits, q-1, mixedGaps)
		if beta = alpha; remainder > 0 {
			beta = s.insertable(rest, inner, fits, q, mixedGaps)
		}
		return wide*(s.total(inner)-1) + (narrow-remainder)*(beta-alpha) + narrow*(s.total(rest)-beta), alpha, beta
	}
	bound, alpha, beta := theorem(true)
	detail := fmt.Sprintf("separations %d and %d; α = %d, β = %d", wide, narrow, alpha, beta)
	if printed, alpha, _ := theorem(false); printed != bound {
		detail += fmt.Sprintf("; the printed capacities, which are not always valid, give α = %d and span %d", alpha, printed)
	}
	return outcome{bound: bound, nodes: slices.Concat(inner, rest), inner: inner, detail: detail}, true
}

// startsMixedGap reports whether h fits some inner node r, and another node fits an r′ but not r,
// where h does not fit r′.
func startsMixedGap(fits [][]bool, h int) bool {
	return slices.ContainsFunc(fits, func(other []bool) bool {
		var onlyH, onlyOther bool
		for j := range other {
			onlyH, onlyOther = onlyH || fits[h][j] && !other[j], onlyOther || other[j] && !fits[h][j]
		}
		return onlyH && onlyOther
	})
}

// insertable returns how many calls of the rest fit if each gap takes perGap. The gaps between two
// calls of an inner node are one sink, and those between different inner nodes another.
func (s *study) insertable(rest, inner []int, fits [][]bool, perGap int64, mixedGaps bool) int64 {
	lastGaps, source := len(rest)+len(inner), len(rest)+2*len(inner)
	between, sink := source+1, source+2
	capacity := make([][]int64, sink+1)
	for i := range capacity {
		capacity[i] = make([]int64, sink+1)
	}
	used := map[int]bool{}
	for h, v := range rest {
		capacity[source][h] = s.demand(v)
		neighbours, mixes := int64(0), mixedGaps && startsMixedGap(fits, h)
		for j, w := range inner {
			if fits[h][j] {
				capacity[h][len(rest)+j], capacity[len(rest)+j][sink] = s.demand(v), perGap*(s.demand(w)-1)
				used[j], neighbours = true, neighbours+1
				if mixes {
					capacity[h][lastGaps+j], capacity[lastGaps+j][between] = perGap, perGap
				}
			}
		}
		capacity[h][between] = perGap * max(0, neighbours-1)
	}
	capacity[between][sink] = perGap * max(0, int64(len(used))-1)
	return maxFlow(capacity, source, sink)
}

// maxFlow augments along shortest paths (Edmonds and Karp), using up the capacities.
func maxFlow(capacity [][]int64, source, sink int) (total int64) {
	for {
		parent := slices.Repeat([]int{-1}, len(capacity))
		parent[source] = source
		for queue := []int{source}; len(queue) > 0; queue = queue[1:] {
			for next, room := range capacity[queue[0]] {
				if room > 0 && parent[next] < 0 {
					parent[next], queue = queue[0], append(queue, next)
				}
			}
		}
		if parent[sink] < 0 {
			return total
		}
		flow := capacity[parent[sink]][sink]
		for v := sink; v != source; v = parent[v] {
			flow = min(flow, capacity[parent[v]][v])
		}
		for v := sink; v != source; v = parent[v] {
			capacity[parent[v]][v] -= flow
			capacity[v][parent[v]] += flow
		}
		total += flow
	}
}
