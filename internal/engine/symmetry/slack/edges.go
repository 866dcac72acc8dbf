package slack

import (
	"math/bits"

	"github.com/tilecover/tilecover/internal/arith/intvec"
)

// MostTight is the most tight rows at which a corner lists its edges.
const MostTight = 64

// description is a double description of a cone with so few rows. A search meets millions of
// such cones, most nearly simplicial, for which the engines take longer to start than this to finish.
type description struct {
	rays  []intvec.Vec
	zeros []uint64 // the rows cut by so far that each ray is tight on

	signs []int8
	near  []int32
}

// solve finds the rays of the cone of the first few rows of a frame. It gives up, and returns false,
// once it has more rays than the limit.
func (d *description) solve(f *Frame, rows, limit int, a *arena) bool {
	const mostEntries = 1 << 20
	if rows > MostTight {
		return false
	}
	var basic uint64
	for _, row := range f.basis {
		basic |= 1 << row
	}
	d.rays, d.zeros = append(d.rays[:0], f.columns...), d.zeros[:0]
	for _, row := range f.basis {
		d.zeros = append(d.zeros, basic&^(1<<row))
	}
	for row := range int32(rows) {
		if basic>>row&1 == 0 && !d.cut(row, f.Rank(), min(limit, mostEntries/f.rows), a) {
			return false
		}
	}
	return true
}

func (d *description) cut(row int32, rank, limit int, a *arena) bool {
	count, balance := len(d.rays), 0
	d.signs = d.signs[:0]
	for i := range d.rays {
		sign := d.rays[i].Sign(int(row))
		d.signs, balance = append(d.signs, int8(sign)), balance+sign
	}
	fewer := int8(-1)
	if balance < 0 {
		fewer = 1
	}
	for i, sign := range d.signs {
		if sign != fewer {
			continue
		}
		d.findNear(i, count, rank)
		for _, j := range d.near {
			if d.signs[j] != -sign || !d.areAdjacent(i, int(j), rank) {
				continue
			}
			positive, negative := &d.rays[i], &d.rays[j]
			if sign < 0 {
				positive, negative = negative, positive
			}
			d.rays = append(d.rays, a.eliminate(row, *positive, *negative, nil))
			d.zeros = append(d.zeros, d.zeros[i]&d.zeros[j])
		}
		if len(d.rays) > 2*limit {
			return false
		}
	}
	kept := 0
	for i := range d.rays {
		if i >= count || d.signs[i] == 0 {
			d.zeros[i] |= 1 << row
		}
		if i >= count || d.signs[i] >= 0 {
			d.rays[kept], d.zeros[kept] = d.rays[i], d.zeros[i]
			kept++
		}
	}
	d.rays, d.zeros = d.rays[:kept], d.zeros[:kept]
	return kept <= limit
}

// findNear lists the other rays, among the first few, that share enough rows with ray i to be adjacent to it.
func (d *description) findNear(i, count, rank int) {
	near, own := d.near[:0], d.zeros[i]
	for j, zeros := range d.zeros[:count] {
		if bits.OnesCount64(own&zeros) >= rank-2 && j != i {
			near = append(near, int32(j))
		}
	}
	d.near = near
}

// areAdjacent reports whether no third ray is tight on all that ray i shares with one that is near it.
func (d *description) areAdjacent(i, j, rank int) bool {
	if min(bits.OnesCount64(d.zeros[i]), bits.OnesCount64(d.zeros[j])) == rank-1 {
		return true // independent rows
	}
	shared := d.zeros[i] & d.zeros[j]
	for _, k := range d.near {
		if shared&^d.zeros[k] == 0 && int(k) != j {
			return false
		}
	}
	return true
}

// Edges returns the tight rows of each edge, as the bits of a word, if there are few enough rows, and
// about as few edges as the limit.
func (c *Corner) Edges(limit int) (edges []uint64, found bool) {
	found = c.edges.solve(&c.directions, c.tight, limit, &c.arena)
	return c.edges.zeros, found
}

// FollowEdge is [Corner.Follow] for one of [Corner.Edges], by its index.
func (c *Corner) FollowEdge(i int) []int32 { return c.farEnd(c.edges.rays[i]) }
