// Package clique finds cliques among the nodes of a network that are at least some level apart.
package clique

import (
	"cmp"
	"context"
	"iter"
	"math/bits"
	"slices"

	"github.com/tilecover/tilecover/channel"
)

type set []uint64

func (s set) has(i int) bool { return s[i/64]>>(i%64)&1 != 0 }
func (s set) add(i int)      { s[i/64] |= 1 << (i % 64) }
func (s set) remove(i int)   { s[i/64] &^= 1 << (i % 64) }

func (s set) and(t set) set {
	both := make(set, len(s))
	for w := range s {
		both[w] = s[w] & t[w]
	}
	return both
}

func (s set) shared(t set) (count int) {
	for w := range s {
		count += bits.OnesCount64(s[w] & t[w])
	}
	return count
}

func (s set) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for w := range s {
			for rest := s[w]; rest != 0; rest &= rest - 1 {
				if !yield(w*64 + bits.TrailingZeros64(rest)) {
					return
				}
			}
		}
	}
}

// Search is the graph on some nodes of a network whose edges have at least a given separation.
type Search struct {
	Network *channel.Network
	Nodes   []int
	Level   int64
	// Steps is how many more steps may be taken. Once it is negative, results are incomplete.
	Steps *int
}

// neighbourhood is the graph around one node, which is the first of its cliques in an order.
type neighbourhood struct {
	nodes          []int
	adjacent       []set
	later, earlier set
}

// neighbourhoods yields the neighbourhood of each node, in the order of s.Nodes.
func (s Search) neighbourhoods(ctx context.Context) iter.Seq2[int, neighbourhood] {
	return func(yield func(int, neighbourhood) bool) {
		rank := make(map[int]int, len(s.Nodes))
		for i, node := range s.Nodes {
			rank[node] = i
		}
		for i, root := range s.Nodes {
			var h neighbourhood
			for _, e := range s.Network.Edges(root) {
				if _, within := rank[e.To]; within && e.Separation >= s.Level {
					h.nodes = append(h.nodes, e.To)
				}
			}
			words := len(h.nodes)/64 + 1
			h.later, h.earlier = make(set, words), make(set, words)
			for a, node := range h.nodes {
				if rank[node] > i {
					h.later.add(a)
				} else {
					h.earlier.add(a)
				}
				h.adjacent = append(h.adjacent, s.adjacentAmong(node, h.nodes))
			}
			if *s.Steps -= 1 + len(h.nodes); *s.Steps < 0 || ctx.Err() != nil || !yield(root, h) {
				return
			}
		}
	}
}

// adjacentAmong marks the neighbours of a node in a sorted list.
func (s Search) adjacentAmong(node int, sorted []int) set {
	marked, edges := make(set, len(sorted)/64+1), s.Network.Edges(node)
	for b, other := range sorted {
		for len(edges) > 0 && edges[0].To < other {
			edges = edges[1:]
		}
		if len(edges) > 0 && edges[0].To == other && edges[0].Separation >= s.Level {
			marked.add(b)
		}
	}
	return marked
}

// Maximal yields each maximal clique, in a slice of its own (Bron and Kerbosch, with pivots).
func (s Search) Maximal(ctx context.Context) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		for root, h := range s.neighbourhoods(ctx) {
			var extend func(clique []int, candidates, excluded set) bool
			extend = func(clique []int, candidates, excluded set) bool {
				pivot, covered := -1, -1
				for _, group := range []set{candidates, excluded} {
					for a := range group.all() {
						if count := candidates.shared(h.adjacent[a]); count > covered {
							pivot, covered = a, count
						}
					}
				}
				if pivot < 0 {
					return yield(slices.Sorted(slices.Values(clique)))
				}
				for a := range slices.Clone(candidates).all() {
					if h.adjacent[pivot].has(a) {
						continue
					}
					if *s.Steps--; *s.Steps < 0 || ctx.Err() != nil || !extend(append(clique, h.nodes[a]), candidates.and(h.adjacent[a]), excluded.and(h.adjacent[a])) {
						return false
					}
					candidates.remove(a)
					excluded.add(a)
				}
				return true
			}
			if !extend([]int{root}, h.later, h.earlier) {
				return
			}
		}
	}
}

// Heaviest returns a clique of greatest weight and that weight, or nil if none weighs more than floor.
func (s Search) Heaviest(ctx context.Context, weight func(node int) int64, floor int64) (best []int, bestWeight int64) {
	s.Nodes, bestWeight = slices.Clone(s.Nodes), floor
	slices.SortStableFunc(s.Nodes, func(a, b int) int { return cmp.Compare(weight(b), weight(a)) })
	for root, h := range s.neighbourhoods(ctx) {
		weights := make([]int64, len(h.nodes))
		for a, node := range h.nodes {
			weights[a] = weight(node)
		}
		var extend func(clique []int, total int64, candidates set)
		extend = func(clique []int, total int64, candidates set) {
			if total > bestWeight {
				best, bestWeight = slices.Sorted(slices.Values(clique)), total
			}
			order, limits := h.colour(candidates, weights)
			for i, a := range slices.Backward(order) {
				if *s.Steps--; total+limits[i] <= bestWeight || *s.Steps < 0 || ctx.Err() != nil {
					return
				}
				extend(append(clique, h.nodes[a]), total+weights[a], candidates.and(h.adjacent[a]))
				candidates.remove(a)
			}
		}
		extend([]int{root}, weight(root), h.later)
	}
	return best, bestWeight
}

// colour orders the candidates by independent sets. A clique among the first i + 1 weighs at most
// limits[i], as it has at most one node from each set.
func (h neighbourhood) colour(candidates set, weights []int64) (order []int, limits []int64) {
	var total int64
	for rest := slices.Clone(candidates); rest.shared(rest) > 0; {
		var heaviest int64
		for class, a := make(set, len(rest)), 0; a < len(h.nodes); a++ {
			if rest.has(a) && class.shared(h.adjacent[a]) == 0 {
				class.add(a)
				rest.remove(a)
				heaviest = max(heaviest, weights[a])
				order, limits = append(order, a), append(limits, total+heaviest)
			}
		}
		total += heaviest
	}
	return order, limits
}
