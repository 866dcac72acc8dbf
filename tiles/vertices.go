package tiles

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/internal/settings"
)

// Vertex is a member of one of the sets.
type Vertex struct {
	Point
	// OrbitSize is the number of different points that permuting Q and permuting R make of it.
	OrbitSize exact.Rat
	// Maximal says that no coordinate can be raised within TC(G).
	Maximal bool
	// Extreme says that the point is a vertex of TC(G), and not only of the chamber.
	Extreme bool
}

// Vertices returns a set of vertices of the clique's polytope, in descending lexicographic order.
// The set All comes orbit by orbit in the order of Orbits, and is refused past a million points.
func Vertices(ctx context.Context, c Clique, set Set, options ...enumerate.Option) ([]Vertex, error) {
	if _, err := ParseSet(set.String()); err != nil {
		return nil, err
	}
	if set == All {
		return allVertices(ctx, c, options)
	}
	if err := c.Validate(); err != nil {
		return nil, err
	}
	return c.vertices(ctx, set, settings.Apply(options))
}

func (c Clique) vertices(ctx context.Context, set Set, run settings.Run) ([]Vertex, error) {
	chamber, err := c.enumerateCore(ctx, set == Essential, run)
	if err != nil {
		return nil, err
	}
	if chamber.isEssential {
		return c.liftEssential(ctx, chamber, run.Workers)
	}
	core, err := c.coreVertices(ctx, chamber, set, run.Workers)
	if err != nil {
		return nil, err
	}
	return c.withTails(ctx, core, run.Workers)
}

// member is a vertex of the chamber: a vertex of the core with a tail for each part.
type member struct {
	core *coreVertex
	x, y *tail
}

// withTails continues each vertex of the core by each of its tails.
func (c Clique) withTails(ctx context.Context, core []*coreVertex, workers int) ([]Vertex, error) {
	first := make([]int, len(core)+1) // of each one's members in the result
	for i, v := range core {
		first[i+1] = first[i] + len(v.x.tails)*len(v.y.tails)
	}
	// Vertices of the core with the same x interleave, as the tail of x ranks above y.
	groupStart := func(i int) int {
		for 0 < i && i < len(core) && slices.EqualFunc(core[i].x.values, core[i-1].x.values, exact.Rat.Equal) {
			i++
		}
		return i
	}
	members := make([]member, first[len(core)])
	err := par.For(ctx, workers, len(core), 256, func(_, lo, hi int) {
		for lo = groupStart(lo); lo < hi; {
			end := groupStart(lo + 1)
			group := members[first[lo]:first[lo]]
			for _, v := range core[lo:end] {
				for i := range v.x.tails {
					for j := range v.y.tails {
						group = append(group, member{v, &v.x.tails[i], &v.y.tails[j]})
					}
				}
			}
			slices.SortStableFunc(group, func(a, b member) int { return b.x.end - a.x.end })
			lo = end
		}
	})
	if err != nil {
		return nil, err
	}
	vertices, n := make([]Vertex, len(members)), c.nodes()
	return vertices, par.For(ctx, workers, len(members), 1+8192/n, func(_, lo, hi int) {
		coordinates := make([]exact.Rat, (hi-lo)*n)
		for i, m := range members[lo:hi] {
			p := c.split(coordinates[i*n:][:n:n])
			m.core.x.fill(p.X, m.x.end)
			m.core.y.fill(p.Y, m.y.end)
			vertices[lo+i] = Vertex{p, m.x.orbitSize.Mul(m.y.orbitSize), m.x.maximal && m.y.maximal, m.x.extreme && m.y.extreme}
		}
	})
}

func allVertices(ctx context.Context, c Clique, options []enumerate.Option) ([]Vertex, error) {
	if err := c.Validate(); err != nil {
		return nil, err
	}
	// The polytope of a smaller clique is a face of this one, so a quick count can refuse at once.
	for size := 4; ; size += size / 2 {
		face := Clique{c.K, c.U, c.A, min(c.Q, size), min(c.R, size)}
		counts, err := Count(ctx, face, append(slices.Clip(options), func(run *settings.Run) {
			if face != c {
				run.Checkpoint = nil
			}
		})...)
		if err == nil {
			err = c.checkExpansion(counts[All])
		}
		if err != nil {
			return nil, err
		}
		if face == c {
			break
		}
	}
	orbits, err := Vertices(ctx, c, Orbits, options...)
	if err != nil {
		return nil, err
	}
	return expand(ctx, orbits)
}
