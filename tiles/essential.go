package tiles

import (
	"context"
	"fmt"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/base/par"
)

// liftEssential continues the essential vertices of the core by their last coordinates, and sorts them.
func (c Clique) liftEssential(ctx context.Context, chamber coreChamber, workers int) ([]Vertex, error) {
	if limit := c.listLimit(maxEntries); len(chamber.rays) > limit {
		return nil, fmt.Errorf("the set %v is %w of %d points for this many nodes; take a smaller clique", Essential, ErrTooLarge, limit)
	}
	vertices, n, core := make([]Vertex, len(chamber.rays)), c.nodes(), chamber.core
	known := make([]binomials, workers)
	err := par.For(ctx, workers, len(vertices), 1+8192/n, func(worker, lo, hi int) {
		if known[worker] == nil {
			known[worker] = binomials{}
		}
		coordinates := make([]exact.Rat, (hi-lo)*n)
		for i, ray := range chamber.rays[lo:hi] {
			p := c.split(coordinates[i*n:][:n:n])
			differences(p.X[:core.Q], ray, 1)
			differences(p.Y[:core.R], ray, 1+core.Q)
			repeatLast(p.X, core.Q)
			repeatLast(p.Y, core.R)
			vertices[lo+i] = Vertex{p, known[worker].arrangements(p.X).Mul(known[worker].arrangements(p.Y)), true, true}
		}
	})
	if err != nil {
		return nil, err
	}
	return vertices, par.Sort(ctx, workers, vertices, func(a, b Vertex) int { return b.Compare(a.Point) })
}

// repeatLast sets the coordinates from a given one on to the one before.
func repeatLast(coordinates []exact.Rat, from int) {
	for i := from; i < len(coordinates); i++ {
		coordinates[i] = coordinates[i-1]
	}
}
