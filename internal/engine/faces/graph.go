package faces

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/tilecover/tilecover/internal/base/par"
)

// Graph returns, for each ray, those with which it spans a face of dimension 2.
//
// Two simple rays are joined by hashing. Each other ray searches for all its neighbours, and tells the simple ones.
func (c *Cone) Graph(ctx context.Context) ([]Set, error) {
	switch c.rank {
	case 0, 1:
		return make([]Set, c.rank), nil
	case 2:
		return []Set{{1}, {0}}, nil
	}
	ctx, used := newBudget(ctx, c.run)
	defer used.stop(nil)
	var degenerate []int32
	sizes := make([]int, len(c.rays.meets))
	for ray := range int32(len(sizes)) {
		if c.isSimple(ray) {
			sizes[ray] = c.rank - 1
		} else {
			degenerate = append(degenerate, ray)
		}
	}
	if used.spend((len(sizes) - len(degenerate)) * (c.rank - 1) * bytesPerNeighbour); ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	graph := withRoom(sizes)
	if err := c.joinSimple(ctx, graph); err != nil {
		return nil, err
	}
	if err := c.searchAll(ctx, graph, degenerate, used); err != nil {
		return nil, err
	}
	for _, ray := range degenerate {
		for _, other := range graph[ray] {
			if c.isSimple(other) {
				graph[other] = append(graph[other], ray)
			}
		}
	}
	return graph, par.For(ctx, c.run.Workers, len(graph), 256, func(_, lo, hi int) {
		for _, neighbours := range graph[lo:hi] {
			slices.Sort(neighbours)
		}
	})
}

// GraphAt is [Cone.Graph] for only some rays, whose neighbours are in no set order.
func (c *Cone) GraphAt(ctx context.Context, rays []int32) ([]Set, error) {
	if c.rank <= 2 {
		return c.Graph(ctx)
	}
	ctx, used := newBudget(ctx, c.run)
	defer used.stop(nil)
	graph := make([]Set, len(c.rays.meets))
	return graph, c.searchAll(ctx, graph, rays, used)
}

// searchAll finds the neighbours of some rays.
func (c *Cone) searchAll(ctx context.Context, graph []Set, rays []int32, used *budget) error {
	searchers, index := make([]*searcher, c.run.Workers), c.lazyTree(ctx, used)
	var done atomic.Int64
	return par.For(ctx, c.run.Workers, len(rays), 4, func(worker, lo, hi int) {
		if searchers[worker] == nil {
			searchers[worker] = &searcher{Cone: c, tree: index, seenBy: make([]int32, len(graph))}
		}
		for _, ray := range rays[lo:hi] {
			graph[ray] = searchers[worker].neighbours(ctx, ray)
			used.spend(bytesPerNeighbour * len(graph[ray]))
		}
		if count := done.Add(int64(hi - lo)); worker == 0 {
			c.run.Progress(count, int64(len(rays)), int64(len(graph)))
		}
	})
}

// Renumber returns a graph with its nodes given new numbers below n, and less those with a negative one.
func Renumber(ctx context.Context, graph []Set, numbers []int, n, workers int) ([][]int, error) {
	renumbered := make([][]int, n)
	return renumbered, par.For(ctx, workers, len(graph), 256, func(_, lo, hi int) {
		ends := 0
		for _, neighbours := range graph[lo:hi] {
			ends += len(neighbours)
		}
		list := make([]int, 0, ends)
		for node := lo; node < hi; node++ {
			if numbers[node] < 0 {
				continue
			}
			list = list[len(list):]
			for _, other := range graph[node] {
				if numbers[other] >= 0 {
					list = append(list, numbers[other])
				}
			}
			slices.Sort(list)
			renumbered[numbers[node]] = slices.Clip(list)
		}
	})
}
