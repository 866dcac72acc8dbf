package lower

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"sync"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/internal/clique"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/tiles"
)

// study is what the methods share about one network.
type study struct {
	net      *channel.Network
	step     channel.Step
	active   []int // the nodes that may be used and have a demand, the most demanding first
	isActive []bool
	inner    []int // sorted; nil to allow any
	whole    bool  // whether a bound must be on all active nodes
	// edgeLevels and coSiteLevels are the positive separations that occur, descending.
	edgeLevels, coSiteLevels []int64
	workers                  int
	effort                   float64 // the budget as a multiple of the default

	ceiling   Ceiling
	span      int64 // the least that the ceiling has given
	classical int64 // the best bound before the walks; no assignment meets a lower one

	cliques shared[[]candidate]
	nested  shared[*nestedClique]
	cell    shared[outcome]
	walks   shared[*explorer]
	lifted  shared[outcome]
}

// shared is a result that several methods need; the first to ask computes it.
type shared[T any] struct {
	once  sync.Once
	value T
	err   error
}

func (s *shared[T]) get(compute func() (T, error)) (T, error) {
	s.once.Do(func() { s.value, s.err = compute() })
	return s.value, s.err
}

func newStudy(n *channel.Network, opts Options) (*study, error) {
	s := &study{net: n, step: n.Step(), isActive: make([]bool, n.Len()), whole: opts.Whole, workers: par.Workers(opts.Threads)}
	s.ceiling, s.span = opts.Ceiling, math.MaxInt64
	s.inner = slices.Sorted(slices.Values(opts.Inner))
	s.effort = cmp.Or(opts.Budget, DefaultBudget).Seconds() / DefaultBudget.Seconds()
	if opts.Nodes == nil {
		opts.Nodes = ints.Range(0, n.Len())
	}
	for _, v := range opts.Nodes {
		if v < 0 || v >= n.Len() {
			return nil, fmt.Errorf("the network has no node with index %d", v)
		}
		if n.Node(v).Demand > 0 && !s.isActive[v] {
			s.active, s.isActive[v] = append(s.active, v), true
		}
	}
	slices.SortFunc(s.active, func(a, b int) int { return cmp.Or(cmp.Compare(s.demand(b), s.demand(a)), a-b) })
	edges, coSites := map[int64]bool{}, map[int64]bool{}
	for _, v := range s.active {
		coSites[s.coSite(v)] = true
		for _, e := range n.Edges(v) {
			if s.isActive[e.To] {
				edges[e.Separation] = true
			}
		}
	}
	s.edgeLevels, s.coSiteLevels = levels(edges), levels(coSites)
	return s, nil
}

// levels returns the positive values, descending, thinned out evenly if they are very many.
func levels(values map[int64]bool) []int64 {
	const most = 32
	delete(values, 0)
	all := slices.Sorted(maps.Keys(values))
	picked := make([]int64, min(most, len(all)))
	for i := range picked {
		picked[len(picked)-1-i] = all[i*len(all)/len(picked)]
	}
	return picked
}

// allLevels returns the edge and co-site levels together.
func (s *study) allLevels() []int64 {
	all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(s.edgeLevels, s.coSiteLevels))))
	slices.Reverse(all)
	return all
}

// allows reports whether a bound may be on these active nodes, which are all different.
func (s *study) allows(nodes ...[]int) bool {
	return !s.whole || len(slices.Concat(nodes...)) == len(s.active)
}

func (s *study) allowsInner(nodes []int) bool {
	return s.inner == nil || slices.Equal(s.inner, slices.Sorted(slices.Values(nodes)))
}

func (s *study) demand(v int) int64 { return s.net.Node(v).Demand }
func (s *study) coSite(v int) int64 { return s.net.Node(v).CoSite }

func (s *study) demands(nodes []int) []int64 {
	demands := make([]int64, len(nodes))
	for i, v := range nodes {
		demands[i] = s.demand(v)
	}
	return demands
}

func (s *study) total(nodes []int) (sum int64) {
	for _, v := range nodes {
		sum += s.demand(v)
	}
	return sum
}

// steps returns an allowance of steps, in proportion to the budget if that is above the default.
func (s *study) steps(atDefault int) *int {
	allowance := int(float64(atDefault) * min(max(1, s.effort), 1e6))
	return &allowance
}

func (s *study) search(nodes []int, level int64, steps *int) clique.Search {
	return clique.Search{Network: s.net, Nodes: nodes, Level: level, Steps: steps}
}

// withCoSite returns those of the nodes whose co-site separation is at least the level.
func (s *study) withCoSite(nodes []int, level int64) []int {
	return slices.DeleteFunc(slices.Clone(nodes), func(v int) bool { return s.coSite(v) < level })
}

// around returns the active nodes that are at least the level away from v.
func (s *study) around(v int, level int64) (nodes []int) {
	for _, e := range s.net.Edges(v) {
		if e.Separation >= level && s.isActive[e.To] {
			nodes = append(nodes, e.To)
		}
	}
	return nodes
}

// cutShort notes in a detail that a search did not finish.
func cutShort(ctx context.Context, steps *int) string {
	if *steps < 0 || ctx.Err() != nil {
		return unfinished
	}
	return ""
}

// span returns the bound on a span that a value gives.
func span(value exact.Rat) int64 {
	bound, _ := tiles.Span(value).Int64()
	return bound
}

// candidate is a set of nodes that may be the bottleneck.
type candidate struct {
	nodes []int
	// ceiling is about the span of a greedy assignment of the nodes, and so about the most to hope for.
	ceiling int64
}

// candidates returns the maximal cliques of every level, the most promising first, or else the one
// set that is allowed.
func (s *study) candidates(ctx context.Context) []candidate {
	const most = 4000
	if s.whole {
		return []candidate{{slices.Sorted(slices.Values(s.active)), math.MaxInt64}}
	}
	found, _ := s.cliques.get(func() ([]candidate, error) {
		var found []candidate
		seen := map[string]bool{}
		for _, level := range slices.Backward(append(s.allLevels(), 1)) {
			for nodes := range s.search(s.active, level, s.steps(400_000/(1+len(s.edgeLevels)/2))).Maximal(ctx) {
				if key := fmt.Sprint(nodes); !seen[key] {
					found, seen[key] = append(found, candidate{nodes, s.roughWeight(nodes)}), true
				}
			}
		}
		byPromise := func(a, b candidate) int {
			return cmp.Or(cmp.Compare(b.ceiling, a.ceiling), slices.Compare(a.nodes, b.nodes))
		}
		slices.SortFunc(found, byPromise)
		found = found[:min(len(found), most)]
		for i := range found {
			if i >= 20 && ctx.Err() != nil {
				found = found[:i]
				break
			}
			found[i].ceiling = s.greedySpan(found[i].nodes)
		}
		if slices.SortFunc(found, byPromise); len(found) == 0 {
			found = []candidate{{s.active[:1], s.greedySpan(s.active[:1])}}
		}
		return found, nil
	})
	return found
}

// roughWeight is the span if each call kept its average separation from the next, or the longest
// run of one node if that is more.
func (s *study) roughWeight(nodes []int) int64 {
	total, mixed, alone := float64(s.total(nodes)), 0.0, int64(0)
	for _, v := range nodes {
		for _, w := range nodes {
			mixed += float64(float64(s.demand(v)) * float64(s.demand(w)) * float64(s.net.Separation(v, w)))
		}
		alone = max(alone, s.demand(v)*s.coSite(v))
	}
	return max(int64(mixed/total), alone)
}

// greedySpan assigns the nodes call by call, always to the most pressed among those free soonest.
// Large demands are scaled down first, so that the time does not depend on them.
func (s *study) greedySpan(nodes []int) int64 {
	const mostCalls = 400
	left, matrix := s.demands(nodes), s.net.Matrix(nodes)
	factor := (s.total(nodes) + mostCalls - 1) / mostCalls
	for v := range left {
		left[v] = (left[v] + factor - 1) / factor
	}
	for free, last := make([]int64, len(nodes)), int64(0); ; {
		next := -1
		for v := range left {
			if left[v] > 0 && (next < 0 || free[v] < free[next] || free[v] == free[next] && left[v]*matrix[v][v] > left[next]*matrix[next][next]) {
				next = v
			}
		}
		if next < 0 {
			return (last + min(factor-1, 1)*slices.Max(slices.Concat(matrix...))) * factor
		}
		last = free[next]
		left[next]--
		for v := range free {
			free[v] = max(free[v], last+matrix[next][v])
		}
	}
}

// byDemand returns at most the given number of the nodes, the most demanding first.
func (s *study) byDemand(nodes []int, most int) []int {
	nodes = slices.Clone(nodes)
	slices.SortStableFunc(nodes, func(a, b int) int { return cmp.Compare(s.demand(b), s.demand(a)) })
	return nodes[:min(most, len(nodes))]
}
