package tiles

import (
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/planar"
	"github.com/tilecover/tilecover/tiles/internal/lattice"
)

// integerPlane is the whole parameters with at least one fixed, as a lattice whose x and y are the
// free ones in the order k, u, a. A coordinate that is left over is 0.
type integerPlane struct {
	space
	free []int
	all  lattice.Set
}

func newIntegerPlane(fixed Fixed) integerPlane {
	p := integerPlane{space: newSpace(fixed)}
	for i, value := range p.values {
		if value == 0 {
			p.free = append(p.free, i)
		}
	}
	p.all = lattice.Set{p.form(planar.Of(1, -1, 0)), p.form(planar.Of(0, 1, -1)).Minus(exact.Int(1)), p.form(planar.Of(0, 0, 1)).Minus(exact.Int(1))}.
		Where([]lattice.Form{planar.Of(1, 0, 0), planar.Of(0, 1, 0)}[len(p.free):]...)
	return p
}

// form puts in the fixed values.
func (p integerPlane) form(f Linear) lattice.Form {
	g := lattice.Form{2: f.At(p.values[0], p.values[1], p.values[2])}
	for axis, i := range p.free {
		g[axis] = f[i]
	}
	return g
}

// linear is the inverse of form.
func (p integerPlane) linear(g lattice.Form) (f Linear) {
	f[p.anchor] = g[2].Quo(exact.Int(p.values[p.anchor]))
	for axis, i := range p.free {
		f[i] = g[axis]
	}
	return f
}

// points returns the whole parameters in a region.
func (p integerPlane) points(r Region) lattice.Set {
	set := slices.Clone(p.all)
	for _, f := range r {
		set = append(set, p.form(f))
	}
	return set
}

// triple returns (k,u,a) at a point.
func (p integerPlane) triple(at lattice.Point) planar.Triple {
	t := planar.Of(p.values[0], p.values[1], p.values[2])
	for axis, i := range p.free {
		t[i] = at[axis]
	}
	return t
}

// face returns the points of a region at which the same of its forms are 0 as at the given point.
func (p integerPlane) face(r Region, at lattice.Point) (set lattice.Set) {
	for _, f := range r {
		if g := p.form(f); g.At(at).Sign() == 0 {
			set = set.Where(g)
		} else {
			set = append(set, g.Positive())
		}
	}
	return set
}

// interior returns the points at which every form of a region is positive.
func (p integerPlane) interior(r Region) lattice.Set {
	set := slices.Clone(p.all)
	for _, f := range r {
		set = append(set, p.form(f).Positive())
	}
	return set
}
