package faces

import (
	"context"
	"math/bits"
	"sync"
)

const (
	// maxTreeFacets is the most facets at which a bit for each, for every ray, is worth its memory.
	maxTreeFacets = 4096
	leafSize      = 16
)

// tree finds the rays that lie on nearly all of some facets. It splits the rays by whether they are on a facet,
// and each node knows the facets that any of its rays is on.
type tree struct {
	words int // in a set of facets
	// byRay has the facets of each ray, and byPlace has them in the order of the leaves.
	byRay, byPlace []uint64
	rays           []int32
	// nodes are in preorder, with their sets in unions.
	nodes  []node
	unions []uint64
}

// node has the rays from first up to last. The next node that is not below it is at after.
type node struct{ first, last, after int32 }

// lazyTree builds the tree when it is first asked for. It is not whole if ctx is done.
func (c *Cone) lazyTree(ctx context.Context, used *budget) func() *tree {
	return sync.OnceValue(func() *tree {
		n := len(c.rays.meets)
		t := &tree{words: (len(c.facets.meets) + wordBits - 1) / wordBits, rays: make([]int32, n)}
		if used.spend(18 * n * t.words); t.words > 1 && ctx.Err() != nil {
			return t
		}
		t.byRay, t.byPlace = make([]uint64, n*t.words), make([]uint64, 0, n*t.words)
		for ray, on := range c.rays.meets {
			t.rays[ray] = int32(ray)
			mark(t.facetsOf(int32(ray)), on)
		}
		t.grow(ctx, c.rays.meets, make([]int, len(c.facets.meets)), 0, n)
		return t
	})
}

func (t *tree) facetsOf(ray int32) []uint64 { return t.byRay[int(ray)*t.words:][:t.words] }

// grow adds the subtree of the rays from first up to last.
func (t *tree) grow(ctx context.Context, meets []Set, counts []int, first, last int) {
	at, rays := len(t.nodes), t.rays[first:last]
	t.nodes = append(t.nodes, node{first: int32(first), last: int32(last)})
	t.unions = append(t.unions, make([]uint64, t.words)...)
	union := t.unions[at*t.words:]
	for _, ray := range rays {
		for w, word := range t.facetsOf(ray) {
			union[w] |= word
		}
	}
	if len(rays) <= leafSize || ctx.Err() != nil {
		for _, ray := range rays {
			t.byPlace = append(t.byPlace, t.facetsOf(ray)...)
		}
	} else {
		middle := first + t.partition(rays, evenSplit(rays, meets, counts))
		t.grow(ctx, meets, counts, first, middle)
		t.grow(ctx, meets, counts, middle, last)
	}
	t.nodes[at].after = int32(len(t.nodes))
}

// evenSplit returns the facet that has nearest to half of a sample of the rays. They differ, so it has some and not all.
func evenSplit(rays []int32, meets []Set, counts []int) int {
	const enough = 128
	clear(counts)
	sample := 0
	for i := 0; i < len(rays); i += 1 + len(rays)/enough {
		sample++
		for _, facet := range meets[rays[i]] {
			counts[facet]++
		}
	}
	best, most := 0, 0
	for facet, count := range counts {
		if smaller := min(count, sample-count); smaller > most {
			best, most = facet, smaller
		}
	}
	return best
}

// partition moves the rays on a facet to the front, and returns their number.
func (t *tree) partition(rays []int32, facet int) int {
	front := 0
	for i, ray := range rays {
		if t.facetsOf(ray)[facet/wordBits]>>(facet%wordBits)&1 != 0 {
			rays[i], rays[front] = rays[front], ray
			front++
		}
	}
	return front
}

// query asks for the rays that miss at most spare of some facets.
type query struct {
	words []queryWord
	spare int
}

// queryWord is a word of a set that is not zero.
type queryWord struct {
	index int
	bits  uint64
}

func (q *query) set(facets Set, spare int) {
	q.words, q.spare = q.words[:0], spare
	for _, facet := range facets {
		if index := int(facet) / wordBits; len(q.words) == 0 || q.words[len(q.words)-1].index != index {
			q.words = append(q.words, queryWord{index: index})
		}
		q.words[len(q.words)-1].bits |= 1 << (facet & 63)
	}
}

// admits reports whether the set that starts a list of words has enough of the facets.
func (q *query) admits(set []uint64) bool {
	missed := 0
	for _, w := range q.words {
		missed += bits.OnesCount64(w.bits &^ set[w.index])
	}
	return missed <= q.spare
}

// search appends the rays that a query asks for.
func (t *tree) search(found []int32, q *query) []int32 {
	for at := 0; at < len(t.nodes); {
		n := t.nodes[at]
		if !q.admits(t.unions[at*t.words:]) {
			at = int(n.after)
			continue
		}
		if at++; int(n.after) == at {
			found = t.scan(found, q, int(n.first), int(n.last))
		}
	}
	return found
}

// scan is search in a leaf.
func (t *tree) scan(found []int32, q *query, first, last int) []int32 {
	if t.words == 1 { // the usual case, made quick
		wanted, spare := q.words[0].bits, q.spare
		for i, on := range t.byPlace[first:last] {
			if bits.OnesCount64(wanted&^on) <= spare {
				found = append(found, t.rays[first+i])
			}
		}
		return found
	}
	for place := first; place < last; place++ {
		if q.admits(t.byPlace[place*t.words:]) {
			found = append(found, t.rays[place])
		}
	}
	return found
}
