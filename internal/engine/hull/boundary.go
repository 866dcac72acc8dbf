package hull

import (
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/linalg"
	"github.com/tilecover/tilecover/internal/settings"
)

// none ends a list of rows, and stands for no simplex.
const none = -1

// simplex is a facet of the polar, or a piece of one. It has rank − 1 rows as corners.
type simplex struct {
	// These are of its [normal]. Bits is 0 while the simplex's place is free.
	wide *intvec.Vec
	bits int32

	first int32   // of the rows that wait on it
	depth float64 // of that row, which is the deepest
	// side is the sign of the row being inserted, if seenAt is the present step.
	seenAt int32
	side   int8
}

// boundary is the triangulated boundary of the cone that the inserted rows span, with the rows that
// are still outside it.
type boundary struct {
	rank      int
	rows      []intvec.Vec
	roughRows linalg.Table
	weights   []float64 // by row: what turns its rough values into comparable depths
	next      []int32   // by row: the next that waits on the same simplex
	waiting   int

	simplices    []simplex
	links        []int32 // by simplex: its corners, and then the neighbour opposite each
	normalWords  []int256
	roughNormals linalg.Table
	free         []int32
	// Every simplex that rows wait on is in one of these; see [boundary.schedule].
	queue, stack []int32

	step int32
	// created counts simplices, and coplanar those that lay in the plane of an older neighbour.
	created, coplanar int64
	wideBytes         int // what big integers add to a ray, going by the latest
	maxMemory         int64

	workers []arithmetic
	// These are room for one insertion.
	visible, fresh []int32
	horizon        []ridge
	orphans        []orphan
}

func newBoundary(rank int, rows []intvec.Vec, run settings.Run) *boundary {
	rough := linalg.RoundAll(rank, rows)
	b := &boundary{
		rank: rank, rows: rows, roughRows: rough, weights: weigh(rough, len(rows)), next: make([]int32, len(rows)),
		roughNormals: linalg.Table{Width: rank}, maxMemory: run.MaxMemory,
	}
	for range run.Workers {
		b.workers = append(b.workers, newArithmetic(rank))
	}
	return b
}

// size returns the number of simplices.
func (b *boundary) size() int { return len(b.simplices) - len(b.free) }

func (b *boundary) isLive(s int32) bool { return b.simplices[s].bits > 0 }

func (b *boundary) corners(s int32) []int32 {
	n := b.rank - 1
	return b.links[2*n*int(s):][:n]
}

func (b *boundary) neighbours(s int32) []int32 {
	n := b.rank - 1
	return b.links[2*n*int(s)+n:][:n]
}

// allocate returns the place for a simplex on which no row waits. The rest of it is to be set.
func (b *boundary) allocate() int32 {
	if last := len(b.free) - 1; last >= 0 {
		s := b.free[last]
		b.free = b.free[:last]
		return s
	}
	if len(b.simplices) == cap(b.simplices) {
		b.grow()
	}
	b.simplices = append(b.simplices, simplex{first: none})
	return int32(len(b.simplices) - 1)
}

// grow makes room for more simplices. In low rank each waiting row adds at most rank − 2, so it can
// take long strides and yet not overshoot.
func (b *boundary) grow() {
	const least = 64
	count := len(b.simplices)
	more := count
	if b.rank <= lowRank {
		more = min(3*count, (b.rank-2)*b.waiting+count/16)
	}
	room := count + max(more, least)
	b.simplices = resized(b.simplices, room)[:count]
	b.links = resized(b.links, room*2*(b.rank-1))
	b.normalWords = resized(b.normalWords, room*b.rank)
	b.roughNormals.Entries = resized(b.roughNormals.Entries, room*b.rank)
}

func resized[T any](s []T, length int) []T {
	longer := make([]T, length)
	copy(longer, s)
	return longer
}

func (b *boundary) release(s int32) {
	b.simplices[s] = simplex{first: none}
	b.free = append(b.free, s)
}

// side returns the sign of a row on the normal of a simplex, and roughly the value.
func (b *boundary) side(row, s int32, a *arithmetic) (sign int, value float64) {
	value, isSure := linalg.Filter(b.roughRows.Row(int(row)), b.roughNormals.Row(int(s)))
	switch {
	case !isSure:
		return a.sign(b.rows[row], b.normal(s)), value
	case value < 0:
		return -1, value
	}
	return 1, value
}

// bytes estimates the memory in use with that many more simplices, allowing for slices that double
// and for the rays that the normals become.
func (b *boundary) bytes(more int) int64 {
	perSimplex := 128 + 104*b.rank + 2*b.wideBytes
	perRow := 8*b.rank + 32
	return int64(max(len(b.simplices), b.size()+more))*int64(perSimplex) + int64(len(b.rows))*int64(perRow)
}
