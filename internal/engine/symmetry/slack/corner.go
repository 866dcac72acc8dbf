package slack

import (
	"errors"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/word"
	"github.com/tilecover/tilecover/internal/engine/symmetry/perm"
)

// ErrNoRay says that a set of rows is not that of an extreme ray or of an edge.
var ErrNoRay = errors.New("a set of tight rows belongs to no extreme ray")

// Corner is a cone as seen from one of its extreme rays. Its tight rows come first, and cut out the
// cone of the edges there. The zero value is ready for [Corner.MoveTo], which reuses its memory.
type Corner struct {
	arena
	order []int32 // the cone's row at each place
	place []int32
	tight int
	ray   intvec.Vec
	// The directions from the ray. Their basic rows are tight.
	directions Frame

	loose    []intvec.Vec
	spare    arena
	edges    description
	farTight []int32
}

// MoveTo goes to the extreme ray with the given tight rows.
func (c *Corner) MoveTo(f *Frame, tight perm.Set) error { return c.settle(f, tight, f.rows) }

// settle is MoveTo for a frame in which only the first few rows are inequalities.
func (c *Corner) settle(f *Frame, tight perm.Set, inequalities int) error {
	c.reset()
	c.order = tight.Members(c.order)
	c.tight = len(c.order)
	for row := range int32(f.rows) {
		if int(row) >= inequalities || !tight.Has(row) {
			c.order = append(c.order, row)
		}
	}
	c.place = slices.Grow(c.place[:0], f.rows)[:f.rows]
	for i, row := range c.order {
		c.place[row] = int32(i)
	}
	columns, basis, unsettled := c.directions.columns[:0], c.directions.basis[:0], 0
	for k, column := range f.columns {
		columns, basis = append(columns, c.pick(column, c.order)), append(basis, c.place[f.basis[k]])
		if int(basis[k]) >= c.tight {
			basis[k] = free
			unsettled++
		}
	}
	for row := int32(0); int(row) < c.tight && unsettled > 1; row++ {
		if c.pivot(columns, basis, row) {
			unsettled--
		}
	}
	if unsettled != 1 {
		return ErrNoRay
	}
	k := slices.Index(basis, free)
	if c.ray = c.primitive(columns[k]); c.ray.Sign(c.tight) < 0 {
		c.ray = negate(c.ray)
	}
	c.directions = Frame{f.rows, slices.Delete(columns, k, k+1), slices.Delete(basis, k, k+1)}
	for i := range inequalities {
		if sign := c.ray.Sign(i); sign < 0 || (sign == 0) != (i < c.tight) {
			return ErrNoRay
		}
	}
	return nil
}

// Tight returns the tight rows. The rows of the edges' cone are numbered by their places here.
func (c *Corner) Tight() []int32 { return c.order[:c.tight] }

// Slacks returns the ray's primitive vector of slacks.
func (c *Corner) Slacks() intvec.Vec { return new(arena).pick(c.ray, c.place) }

// Tangent returns the frame of the edges' cone.
func (c *Corner) Tangent() *Frame { return c.directions.head(c.tight) }

// Follow returns the tight rows, good until the next call, of the ray at the far end of the edge that
// stays on the given rows of [Corner.Tangent].
func (c *Corner) Follow(edge perm.Set) ([]int32, error) {
	c.spare.reset()
	loose := c.loose[:0]
	for k, row := range c.directions.basis {
		if !edge.Has(row) {
			loose = append(loose, c.directions.columns[k])
		}
	}
	for row := int32(0); int(row) < c.tight && len(loose) > 1; row++ {
		if edge.Has(row) {
			loose = c.spare.restrict(loose, row)
		}
	}
	if c.loose = loose; len(loose) != 1 {
		return nil, ErrNoRay
	}
	direction := loose[0]
	if direction.Sign(direction.Lead()) < 0 {
		direction = direction.Neg()
	}
	for row := range c.tight {
		if sign := direction.Sign(row); sign < 0 || (sign == 0) != edge.Has(int32(row)) {
			return nil, ErrNoRay
		}
	}
	return c.farEnd(direction), nil
}

// restrict turns a list of vectors into a basis of the part of their span that is zero on a row.
func (a *arena) restrict(vectors []intvec.Vec, row int32) []intvec.Vec {
	for k := range vectors {
		if isZero(&vectors[k], row) {
			continue
		}
		p := vectors[k]
		if p.Sign(int(row)) < 0 {
			p = p.Neg()
		}
		vectors[k] = vectors[len(vectors)-1]
		vectors = vectors[:len(vectors)-1]
		for ; k < len(vectors); k++ {
			if !isZero(&vectors[k], row) {
				vectors[k] = a.eliminate(row, p, vectors[k], nil)
			}
		}
		break
	}
	return vectors
}

// farEnd returns the rows that are tight on the direction plus the least multiple of the ray that
// leaves no slack negative: those where direction/ray is least, and those on which both are zero.
func (c *Corner) farEnd(direction intvec.Vec) []int32 {
	rows, least := c.farTight[:0], c.tight
	isSmall := direction.Bits+c.ray.Bits <= 62
	for i := least; i < len(c.order); i++ {
		var excess int64
		if isSmall {
			excess = direction.Small[i]*c.ray.Small[least] - direction.Small[least]*c.ray.Small[i]
		} else {
			excess = int64(c.compareRatios(direction, i, least))
		}
		if excess < 0 {
			rows, least = rows[:0], i
		}
		if excess <= 0 {
			rows = append(rows, c.order[i])
		}
	}
	for i, row := range c.Tight() {
		if isZero(&direction, int32(i)) {
			rows = append(rows, row)
		}
	}
	c.farTight = rows
	return rows
}

func (c *Corner) compareRatios(direction intvec.Vec, i, j int) int {
	if direction.Big == nil && c.ray.Big == nil {
		return word.CompareProducts(direction.Small[i], c.ray.Small[j], direction.Small[j], c.ray.Small[i])
	}
	return direction.At(i).Mul(c.ray.At(j)).Cmp(direction.At(j).Mul(c.ray.At(i)))
}
