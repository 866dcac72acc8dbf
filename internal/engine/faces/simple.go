package faces

import (
	"context"
	"math/bits"
	"slices"

	"github.com/tilecover/tilecover/internal/base/par"
)

// stub is an edge that leaves a simple ray: it is on all the ray's facets but the one at a place.
type stub struct {
	hash       uint64
	ray, place int32
}

// scramble is the hash of a facet. That of a set is their sum.
func scramble(facet int32) uint64 {
	const odd = 0x9e3779b97f4a7c15
	hi, lo := bits.Mul64(uint64(facet+1)*odd, uint64(facet+1)*odd^odd>>7)
	return hi ^ lo
}

// joinSimple lists the edges between simple rays, which have room for them. Two stubs on the same facets are
// one edge, and it is found among those with the same first facet.
func (c *Cone) joinSimple(ctx context.Context, graph []Set) error {
	const unjoined = -1
	for ray, room := range graph {
		graph[ray] = room[:cap(room)]
		for place := range graph[ray] {
			graph[ray][place] = unjoined
		}
	}
	tables := make([]stubTable, c.run.Workers)
	err := par.For(ctx, c.run.Workers, len(c.facets.meets), 1, func(worker, facet, _ int) {
		table := &tables[worker]
		c.fileStubs(ctx, table, int32(facet), func(a, b stub) { graph[a.ray][a.place], graph[b.ray][b.place] = b.ray, a.ray })
	})
	for ray := range graph {
		graph[ray] = slices.DeleteFunc(graph[ray], func(other int32) bool { return other == unjoined })
	}
	return err
}

// places returns the range of a ray's stubs that have a given first facet.
func (c *Cone) places(ray, facet int32) (from, to int32) {
	switch on := c.rays.meets[ray]; {
	case !c.isSimple(ray):
	case on[0] == facet:
		return 1, int32(len(on))
	case on[1] == facet:
		return 0, 1
	}
	return 0, 0
}

// stubTable is a hash table with linear probing. A hash of 0 marks a free slot.
type stubTable []stub

func (c *Cone) fileStubs(ctx context.Context, table *stubTable, facet int32, join func(a, b stub)) {
	count := 0
	for _, ray := range c.facets.meets[facet] {
		from, to := c.places(ray, facet)
		count += int(to - from)
	}
	size := 1 << bits.Len(uint(count))
	*table = slices.Grow((*table)[:0], size)[:size]
	slots := *table
	clear(slots)
	for i, ray := range c.facets.meets[facet] {
		if i%4096 == 4095 && ctx.Err() != nil {
			return
		}
		from, to := c.places(ray, facet)
		if from == to {
			continue
		}
		on, whole := c.rays.meets[ray], uint64(0)
		for _, member := range on {
			whole += scramble(member)
		}
		for place := from; place < to; place++ {
			s := stub{(whole - scramble(on[place])) | 1<<63, ray, place}
			at := int(s.hash) & (size - 1)
			for slots[at].hash != 0 && (slots[at].hash != s.hash || !c.areOneEdge(slots[at], s)) {
				at = (at + 1) & (size - 1)
			}
			if slots[at].hash == 0 {
				slots[at] = s
			} else {
				join(slots[at], s)
			}
		}
	}
}

func (c *Cone) areOneEdge(a, b stub) bool {
	if a.place > b.place {
		a, b = b, a
	}
	first, second := c.rays.meets[a.ray], c.rays.meets[b.ray]
	return slices.Equal(first[:a.place], second[:a.place]) &&
		slices.Equal(first[a.place+1:b.place+1], second[a.place:b.place]) &&
		slices.Equal(first[b.place+1:], second[b.place+1:])
}
