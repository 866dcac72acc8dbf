package hull

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/internal/engine/method"
)

// facets are the simplices grouped by their planes.
type facets struct {
	simplices []int32
	starts    []int32 // facet i has the simplices from starts[i] up to starts[i+1]
}

func (f facets) count() int { return len(f.starts) - 1 }

func (f facets) pieces(i int) []int32 { return f.simplices[f.starts[i]:f.starts[i+1]] }

// facets joins neighbours that lie in one plane. There are none unless one was made so.
func (b *boundary) facets(ctx context.Context) (facets, error) {
	f := facets{make([]int32, 0, b.size()), []int32{0}}
	isListed := make([]bool, len(b.simplices))
	for first := range int32(len(b.simplices)) {
		if isListed[first] || !b.isLive(first) {
			continue
		}
		i := len(f.simplices)
		f.simplices, isListed[first] = append(f.simplices, first), true
		for ; b.coplanar > 0 && i < len(f.simplices) && ctx.Err() == nil; i++ {
			s := f.simplices[i]
			for at, other := range b.neighbours(s) {
				if isListed[other] {
					continue
				}
				if sign, _ := b.side(b.corners(s)[at], other, &b.workers[0]); sign == 0 {
					f.simplices, isListed[other] = append(f.simplices, other), true
				}
			}
		}
		f.starts = append(f.starts, int32(len(f.simplices)))
	}
	return f, context.Cause(ctx)
}

// appendCorners appends the corners of some simplices, each once.
func (b *boundary) appendCorners(list []int, simplices []int32) []int {
	before := len(list)
	for _, s := range simplices {
		for _, row := range b.corners(s) {
			list = append(list, int(row))
		}
	}
	slices.Sort(list[before:])
	return list[:before+len(slices.Compact(list[before:]))]
}

// result returns the rays. Its Tight lists corners, and the rows that are zero on the whole cone.
func (j *job) result(ctx context.Context) (method.Result, error) {
	f, err := j.facets(ctx)
	if err != nil {
		return method.Result{}, err
	}
	rays := make([]intvec.Vec, f.count())
	err = par.For(ctx, j.run.Workers, len(rays), 256, func(worker, lo, hi int) {
		var scratch intvec.Scratch
		for i := lo; i < hi; i++ {
			rays[i] = j.ray(j.normal(f.pieces(i)[0]), &j.workers[worker], &scratch)
		}
	})
	var zero []int
	for i, row := range j.rows {
		if row.Lead() < 0 {
			zero = append(zero, i)
		}
	}
	links := &boundary{rank: j.rank, links: j.links} // the rest need not be kept
	return method.Result{Lines: j.frame.Lines, Rays: rays, Tight: func(list []int, ray int) []int {
		return append(links.appendCorners(list, f.pieces(ray)), zero...)
	}}, err
}

// ray returns the primitive vector of the task's cone along a normal.
func (j *job) ray(n normal, a *arithmetic, scratch *intvec.Scratch) intvec.Vec {
	if j.rank == j.task.Dim {
		if v, found := n.primitive(a); found {
			return v
		}
	}
	return j.frame.Lift(n.vec(a), scratch)
}

// extremeRows returns the corners that span extreme rays of the polar. A corner of a facet that is one
// simplex does. Any other does if the normals of its facets leave it just one dimension.
func (b *boundary) extremeRows(ctx context.Context) ([]int, error) {
	f, err := b.facets(ctx)
	if err != nil {
		return nil, err
	}
	isExtreme, normals := make([]bool, len(b.rows)), make([][]int32, len(b.rows))
	var corners, extreme []int
	for i := range f.count() {
		pieces := f.pieces(i)
		corners = b.appendCorners(corners[:0], pieces)
		for _, row := range corners {
			if isExtreme[row] = isExtreme[row] || len(pieces) == 1; !isExtreme[row] {
				normals[row] = append(normals[row], pieces[0])
			}
		}
	}
	for row := 0; row < len(b.rows) && ctx.Err() == nil; row++ {
		if isExtreme[row] || len(normals[row]) >= b.rank-1 && b.leaveOneDimension(normals[row]) {
			extreme = append(extreme, row)
		}
	}
	return extreme, context.Cause(ctx)
}

func (b *boundary) leaveOneDimension(simplices []int32) bool {
	kernel := intvec.Units(b.rank)
	var scratch intvec.Scratch
	for i := 0; i < len(simplices) && len(kernel) > 1; i++ {
		form := intvec.NewForm(b.normal(simplices[i]).vec(&b.workers[0]))
		kernel, _, _ = form.Restrict(kernel, &scratch)
	}
	return len(kernel) == 1
}
