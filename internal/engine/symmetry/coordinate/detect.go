package coordinate

import (
	"context"
	"hash/fnv"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/internal/engine/symmetry/perm"
)

// detector finds symmetries by individualisation and refinement. Coordinates get colours that any
// symmetry must keep. The colours are hashes, which only guide: every candidate is checked exactly.
type detector struct {
	keeps func(Perm) bool
	rows  []colouredRow
	// path[i] is the colouring after singling out the first i of base; the last tells all apart.
	path []colouring
	base []int
}

// colouredRow is a facet, or the projection of a unit vector off the equations.
type colouredRow struct {
	owner   int // the coordinate of the unit vector; 0 for a facet
	columns []int
	values  []uint64
}

type colouring []uint64

func (c colouring) sorted() colouring { return slices.Sorted(slices.Values(c)) }

// Symmetries returns generators of the group of all permutations that fix coordinate 0 and keep a cone, which
// keeps decides. The cone has one primitive inequality for each facet, orthogonal to its equations.
func Symmetries(ctx context.Context, cone intvec.Cone, keeps func(Perm) bool) ([]Perm, error) {
	d, n := &detector{keeps: keeps}, cone.Dim
	for _, row := range cone.Inequalities {
		d.addRow(0, row)
	}
	equations := intvec.Orthogonal(cone.Equations)
	for j := 1; j < n && len(cone.Equations) > 0; j++ {
		d.addRow(j, equations.Reduce(intvec.Unit(n, j), new(intvec.Scratch)))
	}
	d.descend(ctx, n)
	// From the deepest level up, find where each base coordinate can go while those before it stay.
	var generators []Perm
	orbits := classes(ints.Range(0, n))
	for level, point := range slices.Backward(d.base) {
		for other, colour := range d.path[level] {
			if colour != d.path[level][point] || orbits.Find(other) == orbits.Find(point) || ctx.Err() != nil {
				continue
			}
			g := ints.Range(0, n)
			if g[point], g[other] = other, point; !keeps(g) {
				g = d.match(ctx, level+1, d.singleOut(d.path[level], other))
			}
			if g != nil {
				generators = append(generators, g)
				orbits.JoinCycles(g)
			}
		}
	}
	return generators, context.Cause(ctx)
}

func (d *detector) addRow(owner int, v intvec.Vec) {
	row := colouredRow{owner: owner}
	for j := range v.Len() {
		if v.Sign(j) != 0 {
			hash := fnv.New64a()
			_, _ = hash.Write(v.At(j).Append(nil))
			row.columns, row.values = append(row.columns, j), append(row.values, hash.Sum64())
		}
	}
	d.rows = append(d.rows, row)
}

// descend singles out coordinates until all have different colours.
func (d *detector) descend(ctx context.Context, n int) {
	for colours := d.singleOut(make(colouring, n), 0); ; {
		d.path = append(d.path, colours)
		point := 0
		for point < n && !slices.Contains(colours[point+1:], colours[point]) {
			point++
		}
		if point == n || ctx.Err() != nil {
			return
		}
		d.base, colours = append(d.base, point), d.singleOut(colours, point)
	}
}

// singleOut gives a coordinate a colour of its own, and passes colours between coordinates and
// rows until they tell no more apart.
func (d *detector) singleOut(colours colouring, point int) colouring {
	colours = slices.Clone(colours)
	colours[point] = perm.Mix(colours[point], 1)
	for count := 0; ; {
		heard := make([]uint64, len(colours))
		for _, row := range d.rows {
			colour := colours[row.owner]
			for i, j := range row.columns {
				colour += perm.Mix(colours[j], row.values[i])
			}
			heard[row.owner] += perm.Mix(colour, 0)
			for i, j := range row.columns {
				heard[j] += perm.Mix(colour, row.values[i])
			}
		}
		for j := range colours {
			colours[j] = perm.Mix(colours[j], heard[j])
		}
		previous := count
		if count = len(slices.Compact(colours.sorted())); count <= previous {
			return colours
		}
	}
}

// match looks for a symmetry that takes the path's colouring at the given level to this one.
func (d *detector) match(ctx context.Context, level int, colours colouring) Perm {
	if ctx.Err() != nil || !slices.Equal(colours.sorted(), d.path[level].sorted()) {
		return nil
	}
	if level == len(d.base) {
		g := make(Perm, len(colours))
		for j, colour := range d.path[level] {
			g[j] = slices.Index(colours, colour)
		}
		if g[0] == 0 && d.keeps(g) {
			return g
		}
		return nil
	}
	for point, colour := range colours {
		if colour == d.path[level][d.base[level]] {
			if g := d.match(ctx, level+1, d.singleOut(colours, point)); g != nil {
				return g
			}
		}
	}
	return nil
}
