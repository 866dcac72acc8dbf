package perm

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/tilecover/tilecover/exact"
)

// Generated is a group given by generators, with its order.
type Generated struct {
	Generators []Perm
	Order      exact.Rat
}

// Trivial is the group of the identity alone.
func Trivial() Generated { return Generated{Order: exact.Int(1)} }

// Exceeds reports whether the order is above a bound.
func (g Generated) Exceeds(bound int64) bool { return g.Order.Cmp(exact.Int(bound)) > 0 }

// Group is a group with a chain of stabilizers. It is safe for concurrent use.
type Group struct {
	Generated
	n     int
	links []*link

	orbitSizes []int32
}

// New builds the chain of a group on n points by the Schreier–Sims method. The order is zero if it is
// not known. A known one must be right, and saves the proof that the chain is whole.
func New(ctx context.Context, n int, generated Generated) (*Group, error) {
	generated.Generators = slices.DeleteFunc(slices.Clone(generated.Generators), Perm.IsIdentity)
	g := &Group{Generated: generated, n: n}
	if len(g.Generators) == 0 {
		g.Generated = Trivial()
		return g, nil
	}
	g.orbitSizes = classSizes(NewClasses(n, g.Generators...))
	g.addLink(g.Generators...)
	random := newShuffler(g.Generators)
	if top := g.links[0]; !top.fitsTable() {
		shortcuts := make([]Perm, 32) // they make the tree shallow
		for i := range shortcuts {
			shortcuts[i] = slices.Clone(random.next())
		}
		top.add(shortcuts...)
	}
	const convincing = 16 // random members in a row that the chain already holds
	for held := 0; !g.chainOrder().Equal(g.Order); {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		if held++; g.absorb(0, random.next()) {
			held = 0
		}
		if g.Order.Sign() == 0 && held >= convincing && g.isClosed(ctx) {
			g.Order = g.chainOrder()
		}
	}
	below := NewClasses(n)
	for depth, l := range slices.Backward(g.links) {
		l.tabulate()
		l.weights = make([]uint32, n)
		for p := range l.weights {
			l.weights[p] = uint32(Mix(uint64(depth), uint64(below.Find(int32(p)))))
		}
		for _, generator := range l.generators {
			below.JoinCycles(generator)
		}
		l.leaders, l.sizes = make([]int32, n), classSizes(below)
		for p := range l.leaders {
			l.leaders[p] = below.Find(int32(p))
		}
	}
	return g, nil
}

// Degree returns the number of points.
func (g *Group) Degree() int { return g.n }

// chainOrder counts the members that the chain holds so far.
func (g *Group) chainOrder() exact.Rat {
	order := exact.Int(1)
	for _, l := range g.links {
		order = order.Mul(exact.Int(int64(len(l.orbit))))
	}
	return order
}

// addLink ends the chain with a point that the generators move. One with a long orbit keeps the chain short.
func (g *Group) addLink(generators ...Perm) {
	sizes := classSizes(NewClasses(g.n, generators...))
	merit := func(p int) int {
		switch {
		case sizes[p] == 1:
			return -1
		case int(g.orbitSizes[p])*g.n > tableLimit:
			return g.n - int(g.orbitSizes[p])
		}
		return int(sizes[p])*g.n + int(g.orbitSizes[p])
	}
	base := 0
	for p := range g.n {
		if merit(p) > merit(base) {
			base = p
		}
	}
	l := &link{orbit: []int32{int32(base)}}
	l.add(generators...)
	g.links = append(g.links, l)
}

// sift divides h by the links from a depth on, and returns what is left and where it stuck.
func (g *Group) sift(depth int, h Perm) (Perm, int) {
	h = slices.Clone(h)
	for ; depth < len(g.links); depth++ {
		l := g.links[depth]
		if !l.has(h[l.base()]) {
			break
		}
		l.pull(h[l.base()], h, h)
	}
	return h, depth
}

// Contains reports whether h is a member.
func (g *Group) Contains(h Perm) bool {
	rest, _ := g.sift(0, h)
	return rest.IsIdentity()
}

// absorb extends the chain if it lacks h, which fixes the bases above the depth, and reports whether it did.
func (g *Group) absorb(depth int, h Perm) bool {
	switch rest, stuck := g.sift(depth, h); {
	case stuck < len(g.links):
		g.links[stuck].add(rest)
	case !rest.IsIdentity():
		g.addLink(rest)
	default:
		return false
	}
	return true
}

// isClosed reports whether the chain holds every Schreier generator, and so is whole. If not, it grows.
func (g *Group) isClosed(ctx context.Context) bool {
	var generators []Perm
	for depth, l := range slices.Backward(g.links) {
		generators = append(generators, l.generators...)
		for _, p := range l.orbit {
			u := Perm(l.pull(p, nil, Identity(g.n))).Inverse()
			if ctx.Err() != nil || slices.ContainsFunc(generators, func(s Perm) bool { return g.absorb(depth, s.After(u)) }) {
				return false
			}
		}
	}
	return true
}

// Cosets returns one member k of each coset gk in a larger group. Every orbit of the larger group is
// the union of the orbits of the images of one member under these.
func (g *Group) Cosets(ctx context.Context, larger []Perm) ([]Perm, error) {
	cosets, seen := []Perm{Identity(g.n)}, map[string]bool{}
	seen[g.cosetKey(cosets[0])] = true
	for i := 0; i < len(cosets) && ctx.Err() == nil; i++ {
		for _, s := range larger {
			k := cosets[i].After(s)
			if key := g.cosetKey(k); !seen[key] {
				cosets, seen[key] = append(cosets, k), true
			}
		}
	}
	return cosets, context.Cause(ctx)
}

// cosetKey spells the member of gk that takes the earliest points it can to the bases.
func (g *Group) cosetKey(k Perm) string {
	k = slices.Clone(k)
	for _, l := range g.links {
		l.pull(k[slices.IndexFunc(k, l.has)], k, k)
	}
	key := make([]byte, 0, 4*len(k))
	for _, p := range k {
		key = append(key, byte(p), byte(p>>8), byte(p>>16), byte(p>>24))
	}
	return string(key)
}

// shuffler makes nearly uniform members of a group by product replacement, the same on every run.
type shuffler struct {
	pool    []Perm
	product Perm
	random  *rand.Rand
}

func newShuffler(generators []Perm) *shuffler {
	const fewest, warmUp = 6, 3
	s := &shuffler{product: Identity(len(generators[0])), random: rand.New(rand.NewPCG(1, 1))}
	for i := range max(fewest, len(generators)) {
		s.pool = append(s.pool, slices.Clone(generators[i%len(generators)]))
	}
	for range warmUp * len(s.pool) {
		s.next()
	}
	return s
}

// next returns a member, which is good until the next call.
func (s *shuffler) next() Perm {
	i := s.random.IntN(len(s.pool))
	j := (i + 1 + s.random.IntN(len(s.pool)-1)) % len(s.pool)
	s.pool[j].Map(s.pool[i], s.pool[i])
	return s.pool[i].Map(s.product, s.product)
}
