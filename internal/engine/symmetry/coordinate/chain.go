package coordinate

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/ints"
)

// chain is any permutation group, as a chain of stabilizers of the coordinates 0, 1, 2, …. Each
// element is, in one way, a product u₀∘u₁∘… of one representative from each link.
type chain struct {
	n     int
	links []link // those with more than one representative
}

// link is the subgroup that fixes every coordinate before base.
type link struct {
	base       int
	generators []Perm
	// Representative i takes base to orbit[i]; undo has their inverses, by that image.
	orbit           []int
	representatives []Perm
	undo            map[int]Perm
}

// newChain is the Schreier–Sims algorithm in Knuth's incremental form.
func newChain(ctx context.Context, n int, generators []Perm) *chain {
	identity := ints.Range(0, n)
	c := &chain{n, make([]link, n)}
	for base := range c.links {
		c.links[base] = link{base, nil, []int{base}, []Perm{identity}, map[int]Perm{base: identity}}
	}
	for _, g := range generators {
		c.add(ctx, 0, g)
	}
	c.links = slices.DeleteFunc(c.links, func(l link) bool { return len(l.orbit) == 1 })
	return c
}

func (c *chain) contains(from int, g Perm) bool {
	for base := from; base < c.n; base++ {
		if g[base] == base {
			continue
		}
		undo, known := c.links[base].undo[g[base]]
		if !known {
			return false
		}
		g = after(undo, g)
	}
	return true
}

// add makes g, which fixes the coordinates before base, a member of that link.
func (c *chain) add(ctx context.Context, base int, g Perm) {
	if ctx.Err() != nil || c.contains(base, g) {
		return
	}
	l := &c.links[base]
	l.generators = append(l.generators, g)
	for _, u := range l.representatives {
		c.extend(ctx, base, after(g, u))
	}
}

// extend takes g as a new representative, or passes what it leaves over to the next link.
func (c *chain) extend(ctx context.Context, base int, g Perm) {
	l := &c.links[base]
	if undo, known := l.undo[g[base]]; known {
		c.add(ctx, base+1, after(undo, g))
		return
	}
	l.orbit, l.representatives, l.undo[g[base]] = append(l.orbit, g[base]), append(l.representatives, g), inverse(g)
	for _, generator := range l.generators {
		c.extend(ctx, base, after(generator, g))
	}
}

func (c *chain) Order() exact.Rat {
	order := exact.Int(1)
	for _, l := range c.links {
		order = order.Mul(exact.Int(int64(len(l.orbit))))
	}
	return order
}

func (c *chain) Canonical(ctx context.Context, v intvec.Vec) intvec.Vec {
	return v.Pick(c.maximize(ctx, v).best)
}

func (c *chain) Stabilizer(ctx context.Context, v intvec.Vec) Group {
	return NewGroup(ctx, c.n, c.maximize(ctx, v).automorphisms)
}

// maximizer looks for the element that gives the greatest image of a vector, one link at a time.
// Two elements with the same image differ by an automorphism of the vector. Those found prune the
// search, and in the end generate the vector's stabilizer.
type maximizer struct {
	*chain
	values        []int64
	best          Perm
	automorphisms []Perm
}

func (c *chain) maximize(ctx context.Context, v intvec.Vec) *maximizer {
	m := &maximizer{chain: c, values: ranks(v)}
	if m.search(ctx, 0, ints.Range(0, c.n)); m.best == nil {
		m.best = ints.Range(0, c.n)
	}
	return m
}

// search tries the completions of g, which is settled before the base of the link at the given
// depth. It returns the depth at which to go on.
func (m *maximizer) search(ctx context.Context, depth int, g Perm) int {
	settled := m.n
	if depth < len(m.links) {
		settled = m.links[depth].base
	}
	better := m.best == nil
	for i := 0; i < settled && !better; i++ {
		if m.values[g[i]] < m.values[m.best[i]] {
			return depth
		}
		better = m.values[g[i]] > m.values[m.best[i]]
	}
	switch {
	case ctx.Err() != nil:
		return -1
	case depth < len(m.links):
		return m.branch(ctx, depth, g)
	case better:
		m.best = g
		return depth
	}
	// The rest of the branch where g left the best element mirrors what was already searched.
	m.automorphisms = append(m.automorphisms, after(g, inverse(m.best)))
	return slices.IndexFunc(m.links, func(l link) bool { return g[l.base] != m.best[l.base] })
}

func (m *maximizer) branch(ctx context.Context, depth int, g Perm) int {
	l := &m.links[depth]
	greatest := m.values[g[l.base]]
	for _, point := range l.orbit {
		greatest = max(greatest, m.values[g[point]])
	}
	var tried []int
	var alike classes // orbits of the automorphisms that keep the choices made so far
	used := 0
	for i, point := range l.orbit {
		if m.values[g[point]] != greatest {
			continue
		}
		for ; len(tried) > 0 && used < len(m.automorphisms); used++ {
			a := m.automorphisms[used]
			if !slices.ContainsFunc(m.links[:depth], func(above link) bool { return a[g[above.base]] != g[above.base] }) {
				if alike == nil {
					alike = ints.Range(0, m.n)
				}
				alike.JoinCycles(a)
			}
		}
		if alike != nil && slices.ContainsFunc(tried, func(other int) bool { return alike.Find(other) == alike.Find(g[point]) }) {
			continue
		}
		tried = append(tried, g[point])
		if resume := m.search(ctx, depth+1, after(g, l.representatives[i])); resume < depth {
			return resume
		}
	}
	return depth
}
