package lower

import (
	"context"
	"fmt"
	"slices"

	"github.com/tilecover/tilecover/exact"
)

// janssenNarayanan is one of the bounds (1) to (4) of Janssen and Narayanan's Theorem 2.1, on the
// best node, edge or triangle. Their c₀ and c₁ ≤ c₀ are the least separations within it.
type janssenNarayanan int

func (m janssenNarayanan) name() string { return fmt.Sprintf("janssen-narayanan-%d", int(m)) }

func (m janssenNarayanan) bound(ctx context.Context, s *study) (outcome, error) {
	var best outcome
	size, steps := min(int(m), 3), s.steps(20_000_000)
	if s.whole && len(s.active) != size {
		return best, inapplicable(fmt.Sprintf("it takes %d of the %d nodes", size, len(s.active)))
	}
	s.innerCliques(ctx, 1, min(int64(m)-1, 1), 0, steps, func(nodes, _ []int) bool {
		if len(nodes) < size {
			return true
		}
		c0 := s.coSite(nodes[0])
		for _, v := range nodes {
			c0 = min(c0, s.coSite(v))
		}
		c1 := c0
		for i, v := range nodes {
			for _, w := range nodes[:i] {
				c1 = min(c1, s.net.Separation(v, w))
			}
		}
		most, others := s.demand(nodes[0]), s.total(nodes[1:])
		bound := c0*most + (2*c1-c0)*others - c0
		if m == 4 {
			bound = c1 * (most + others - 1)
		} else if m > 1 && c0 > 2*c1 {
			return false
		}
		if best.nodes == nil || bound > best.bound {
			best = outcome{bound: bound, nodes: slices.Clone(nodes), detail: fmt.Sprintf("c0 = %d, c1 = %d", c0, c1)}
			best.relaxed = s.uniform(nodes, func(i, j int) int64 {
				if i == j && m != 4 {
					return c0
				}
				return c1
			})
		}
		return false
	})
	if best.nodes == nil {
		return best, inapplicable([]string{"there is no node", "no edge has c0 ≤ 2·c1", "no triangle has c0 ≤ 2·c1", "there is no triangle"}[m-1])
	}
	if m == 1 {
		best.detail = fmt.Sprintf("c0 = %d", s.coSite(best.nodes[0]))
	}
	best.detail += cutShort(ctx, steps)
	return best, nil
}

// oddCycle is their bound (5), 2c₁·W/(n − 1) − c₁, on the best odd cycle of five or more nodes that
// has no chord. With a chord, an edge or a shorter cycle does better.
type oddCycle struct{}

func (oddCycle) name() string { return "janssen-narayanan-5" }

func (oddCycle) bound(ctx context.Context, s *study) (outcome, error) {
	var best outcome
	steps, rank := s.steps(300_000), make([]int, s.net.Len())
	for i, v := range s.active {
		rank[v] = i
	}
	var extend func(path []int, c1 int64, longest int)
	extend = func(path []int, c1 int64, longest int) {
		last := len(path) - 1
		for _, e := range s.net.Edges(path[last]) {
			if *steps--; *steps < 0 || ctx.Err() != nil {
				return
			}
			if !s.isActive[e.To] || rank[e.To] <= rank[path[0]] || last > 0 && e.To == path[last-1] ||
				slices.ContainsFunc(path[min(1, last):last], func(v int) bool { return s.net.Separation(v, e.To) > 0 }) {
				continue
			}
			longer, least := append(path, e.To), min(c1, e.Separation, s.coSite(e.To)) //nolint:gocritic // the path is a stack
			if closing := s.net.Separation(e.To, path[0]); last == 0 || closing == 0 {
				if len(longer) < longest {
					extend(longer, least, longest)
				}
			} else if n := len(longer); n >= 5 && n%2 == 1 && s.allows(longer) {
				least = min(least, closing)
				if bound := span(exact.Frac(2*s.total(longer), int64(n-1)).Sub(exact.Int(1)).Mul(exact.Int(least))); best.nodes == nil || bound > best.bound {
					best = outcome{bound: bound, nodes: slices.Clone(longer), detail: fmt.Sprintf("a cycle of %d nodes with c1 = %d", n, least)}
				}
			}
		}
	}
	// Short cycles are the likelier to be best, so they are looked for first.
	const longestCycle = 1001
	for _, longest := range []int{5, 9, longestCycle} {
		for _, v := range s.active {
			extend([]int{v}, s.coSite(v), longest)
		}
	}
	if best.nodes == nil {
		return best, inapplicable("found no odd cycle of five or more nodes without a chord")
	}
	best.proof = s.certificate("odd-cycle", s.exactly(best.nodes), best.bound)
	best.detail += cutShort(ctx, steps)
	return best, nil
}
