package lower

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/tiles"
)

// nestedClique is a nested clique of the network, with the nodes of each part by descending demand.
type nestedClique struct {
	tiles.Clique
	inner, outer []int
	demands      tiles.Demands
	value        exact.Rat // of the fractional tile cover
	note         string
}

// nestedSearch looks for the nested clique with the best tile-cover bound.
type nestedSearch struct {
	*study
	steps    *int
	best     *nestedClique
	families map[tiles.Clique][]tiles.Vertex
}

// bestNested tries every (k,u,a) that the separations allow, every inner clique, and every maximal
// outer one. Q is empty only where the network has no other choice; that is a plain clique.
func (s *study) bestNested(ctx context.Context) (*nestedClique, error) {
	return s.nested.get(func() (*nestedClique, error) {
		n := &nestedSearch{study: s, steps: s.steps(3_000_000), families: map[tiles.Clique][]tiles.Vertex{}}
		for _, k := range s.coSiteLevels {
			for i, level := range s.edgeLevels {
				if u := min(level, k); u > 1 && (i+1 == len(s.edgeLevels) || s.edgeLevels[i+1] < k) {
					s.innerCliques(ctx, u, k, k, n.steps, func(inner, around []int) bool { return n.visit(ctx, k, u, inner, around) })
				}
			}
		}
		if n.best == nil {
			for _, k := range s.coSiteLevels {
				for outer := range s.search(s.withCoSite(s.active, max(k, 2)), 1, n.steps).Maximal(ctx) {
					n.consider(ctx, tiles.Clique{K: max(k, 2), U: 2, A: 1}, nil, outer)
				}
			}
		}
		if n.best == nil && s.whole {
			return nil, inapplicable("the nodes are not a nested clique")
		} else if n.best == nil {
			return nil, inapplicable("no node has a co-site separation of 2 or more")
		}
		n.best.note = cutShort(ctx, n.steps)
		return n.best, nil
	})
}

// promising reports whether the nodes would beat the best if they were all u apart.
func (n *nestedSearch) promising(k, u int64, inner, outer []int) bool {
	if n.best == nil {
		return true
	}
	total, most := n.total(inner)+n.total(outer), slices.Max(append(n.demands(outer), n.demand(inner[0])))
	// The fractional cover of a clique with one edge separation has this closed form.
	mu := k / u
	delta := (mu+1)*u - k
	ceiling := exact.Int(max(k*most, u*total, (k-mu*delta)*most+delta*total))
	return ceiling.Sub(exact.Int(k)).Cmp(n.best.value.Sub(exact.Int(n.best.K))) > 0
}

func (n *nestedSearch) visit(ctx context.Context, k, u int64, inner, around []int) bool {
	if !n.promising(k, u, inner, around) {
		return false
	}
	if len(around) == 0 {
		n.consider(ctx, tiles.Clique{K: k, U: u, A: u - 1}, inner, nil)
		return false
	}
	for _, a := range slices.Concat(n.edgeLevels, []int64{u - 1}) {
		if a >= u {
			continue
		}
		for outer := range n.search(around, a, n.steps).Maximal(ctx) {
			if n.promising(k, u, inner, outer) {
				n.consider(ctx, tiles.Clique{K: k, U: u, A: a}, inner, outer)
			}
		}
	}
	return true
}

func (n *nestedSearch) consider(ctx context.Context, c tiles.Clique, inner, outer []int) {
	const mostPerPart = 60
	if !n.allowsInner(inner) || !n.allows(inner, outer) {
		return
	}
	inner, outer = n.byDemand(inner, mostPerPart), n.byDemand(outer, mostPerPart)
	c.Q, c.R = len(inner), len(outer)
	demands := tiles.Demands{Q: exact.Ints(n.demands(inner)...), R: exact.Ints(n.demands(outer)...)}
	value, err := n.optimum(ctx, c, demands)
	if err == nil && (n.best == nil || value.Sub(exact.Int(c.K)).Cmp(n.best.value.Sub(exact.Int(n.best.K))) > 0) {
		n.best = &nestedClique{Clique: c, inner: inner, outer: outer, demands: demands, value: value}
	}
}

// optimum reads the value off the clique's family of bounds if that is small, as the same few
// come up again and again, and otherwise solves the linear program.
func (n *nestedSearch) optimum(ctx context.Context, c tiles.Clique, d tiles.Demands) (exact.Rat, error) {
	const mostForFamily, stepsPerProgram = 16, 300
	small := c
	small.Q, small.R = int(min(int64(c.Q), c.K/c.U+2)), int(min(int64(c.R), c.K/c.A+2))
	if small.Q+small.R > mostForFamily {
		*n.steps -= stepsPerProgram
		value, _, err := tiles.Optimum(ctx, c, d)
		return value, err
	}
	family, known := n.families[small]
	if !known {
		var err error
		if family, err = tiles.Vertices(ctx, small, tiles.Essential, enumerate.WithThreads(1)); err != nil {
			return exact.Rat{}, err
		}
		n.families[small], *n.steps = family, *n.steps-stepsPerProgram
	}
	*n.steps -= len(family)
	lumped := tiles.Demands{Q: lump(d.Q, small.Q), R: lump(d.R, small.R)}
	var best exact.Rat
	for _, v := range family {
		best = exact.Max(best, tiles.Bound{Point: v.Point}.Value(lumped))
	}
	return best, nil
}

// lump adds the demands beyond the given number to the last of those, whose coordinate they share.
func lump(demands []exact.Rat, size int) []exact.Rat {
	lumped := slices.Clone(demands[:size])
	for _, demand := range demands[size:] {
		lumped[size-1] = lumped[size-1].Add(demand)
	}
	return lumped
}
