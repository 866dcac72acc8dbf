package faces

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/par"
)

// ErrTooMany is wrapped by the error of a count that passes its limit.
var ErrTooMany = errors.New("there are too many faces for an f-vector")

// maxSteps limits a count. A step counts one face or more.
var maxSteps int64 = 200_000_000

// FVector returns the f-vector of a polyhedron that is not empty, as by [Trim]. The cone is the one over it, or
// if that was given by generators, the dual.
func (c *Cone) FVector(ctx context.Context, hasGenerators bool) ([]exact.Rat, error) {
	if hasGenerators {
		c = c.dual()
	}
	counts, err := c.count(ctx)
	if err != nil {
		return nil, err
	}
	far, err := c.farFace(ctx)
	if err != nil {
		return nil, err
	}
	atInfinity, err := far.count(ctx)
	for rank, count := range atInfinity {
		counts[rank] = counts[rank].Sub(count)
	}
	return Trim(counts, c.lines), err
}

// Trim makes an f-vector of the numbers of a polyhedron's faces, given by their ranks from 0 in the cone over
// it. Entry i is for dimension i. The polyhedron itself is left out, unless it is a point.
func Trim(counts []exact.Rat, lines int) []exact.Rat {
	all := append(make([]exact.Rat, lines), counts[1:]...)
	return all[:max(1, len(all)-1)]
}

// count returns the number of faces of each rank, from 0 to the cone's. It works on the cone or its dual,
// whichever has its rays on fewer facets, and so is nearer to simple.
func (c *Cone) count(ctx context.Context) ([]exact.Rat, error) {
	if c.rank < 2 {
		return slices.Repeat(exact.Ints(1), c.rank+1), nil
	}
	if len(c.rays.meets) >= len(c.facets.meets) {
		return c.countByLowest(ctx)
	}
	counts, err := c.dual().countByLowest(ctx)
	slices.Reverse(counts)
	return counts, err
}

// countByLowest counts each face at its lowest ray, where it is a face that has no edge leading down.
func (c *Cone) countByLowest(ctx context.Context) ([]exact.Rat, error) {
	graph, err := c.Graph(ctx)
	if err != nil {
		return nil, err
	}
	levels, err := c.levels(ctx)
	if err != nil {
		return nil, err
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	var steps, done atomic.Int64
	counters := make([]*counter, c.run.Workers)
	for i := range counters {
		counters[i] = newCounter(c.rank, func(more int64) bool {
			if steps.Add(more) > maxSteps {
				stop(fmt.Errorf("%w: the limit is %d steps, each of which counts one face or more", ErrTooMany, maxSteps))
			}
			return ctx.Err() == nil
		})
	}
	err = par.For(ctx, c.run.Workers, len(graph), 16, func(worker, lo, hi int) {
		for ray := int32(lo); ray < int32(hi) && !counters[worker].isStopped; ray++ {
			c.countAt(ctx, counters[worker], ray, graph[ray], levels)
		}
		counters[worker].report()
		if count := done.Add(int64(hi - lo)); worker == 0 {
			c.run.Progress(count, int64(len(graph)), int64(len(graph)))
		}
	})
	if err != nil {
		return nil, err
	}
	counts := append(total(counters, c.rank), exact.Int(1))
	slices.Reverse(counts)
	return counts, nil
}

// countAt counts the faces whose lowest ray is the given one. In the dual they are faces of that ray's facet.
func (c *Cone) countAt(ctx context.Context, counter *counter, ray int32, neighbours Set, levels []int32) {
	if c.isSimple(ray) {
		down := 0
		for _, other := range neighbours {
			if levels[other] < levels[ray] {
				down++
			}
		}
		counter.tally(block{down, len(neighbours) - down})
		return
	}
	on := c.rays.meets[ray]
	var closed, open []Set
	for _, other := range neighbours {
		counter.places = appendPlaces(counter.places[:0], on, c.rays.meets[other])
		for _, place := range counter.places {
			counter.edges.add(place)
		}
		if levels[other] < levels[ray] {
			closed = append(closed, counter.edges.take())
		} else {
			open = append(open, counter.edges.take())
		}
	}
	counter.countLists(ctx, len(on), c.rank-1, append(closed, open...), len(closed))
}

// levels numbers the rays in the lexicographic order of a bounded section of the cone. A linear function has that order.
func (c *Cone) levels(ctx context.Context) ([]int32, error) {
	points, order := slices.Clone(c.rays.vecs), make([]int32, len(c.rays.vecs))
	lines := intvec.Orthogonal(c.rays.modulo)
	isSection := len(lines.Basis) == 0 && !slices.ContainsFunc(points, func(v intvec.Vec) bool { return v.Sign(0) <= 0 })
	if !isSection {
		forms := intvec.Forms(slices.Insert(intvec.Units(c.dim), 0, intvec.Primitive(intvec.Sum(c.dim, c.facets.vecs))))
		err := par.For(ctx, c.run.Workers, len(points), 256, func(_, lo, hi int) {
			var scratch intvec.Scratch
			for i := lo; i < hi; i++ {
				points[i] = intvec.Apply(forms, lines.Reduce(points[i], &scratch), &scratch)
			}
		})
		if err != nil {
			return nil, err
		}
	}
	for i := range order {
		order[i] = int32(i)
	}
	err := par.Sort(ctx, c.run.Workers, order, func(a, b int32) int { return intvec.CompareAffine(points[a], points[b]) })
	levels := make([]int32, len(order))
	for level, ray := range order {
		levels[ray] = int32(level)
	}
	return levels, err
}
