// Package planar is exact geometry in the projective plane: pointed cones in three dimensions,
// thought of as convex polygons.
package planar

import (
	"cmp"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
)

// Triple is a point, or a line standing for the half-plane where its product with a point is ≥ 0.
type Triple = [3]exact.Rat

// Of returns a triple of integers.
func Of(a, b, c int64) Triple { return Triple(exact.Ints(a, b, c)) }

// Primitive scales t to coprime integers.
func Primitive(t Triple) Triple { return Triple(intvec.Primitive(t[:]).Rats()) }

// Combine returns a·s + b·t.
func Combine(a exact.Rat, s Triple, b exact.Rat, t Triple) (sum Triple) {
	for i := range sum {
		sum[i] = a.Mul(s[i]).Add(b.Mul(t[i]))
	}
	return sum
}

// Neg returns −t.
func Neg(t Triple) Triple { return Triple{t[0].Neg(), t[1].Neg(), t[2].Neg()} }

// Dot returns the scalar product.
func Dot(s, t Triple) exact.Rat { return exact.Dot(s[:], t[:]) }

// sign returns the sign of the scalar product, in machine words if the entries are small integers.
func sign(s, t Triple) int {
	const small = 1 << 30
	var sum int64
	for i := range s {
		x, isWord := s[i].Int64()
		y, isWordToo := t[i].Int64()
		if !isWord || !isWordToo || max(x, -x, y, -y) > small {
			return Dot(s, t).Sign()
		}
		sum += x * y
	}
	return cmp.Compare(sum, 0)
}

// Compare orders triples lexicographically.
func Compare(s, t Triple) int { return slices.CompareFunc(s[:], t[:], exact.Rat.Cmp) }

// Key tells triples apart in a map.
func Key(t Triple) string {
	var buf []byte
	for _, x := range t {
		buf = append(x.Append(buf), ' ')
	}
	return string(buf)
}

// Polygon is a convex polygon with an interior, or empty if it has no corners. Side i is the
// half-plane along the edge from corner i to the next. All are primitive.
type Polygon struct{ Corners, Sides []Triple }

// Octant returns the triangle of the nonnegative triples. Every polygon here is cut from it, so all
// turn the same way.
func Octant() Polygon {
	x, y, z := Of(1, 0, 0), Of(0, 1, 0), Of(0, 0, 1)
	return Polygon{[]Triple{x, y, z}, []Triple{z, x, y}}
}

// IsEmpty reports whether p has no interior.
func (p Polygon) IsEmpty() bool { return len(p.Corners) == 0 }

// IsCutBy reports whether some of p is outside a half-plane.
func (p Polygon) IsCutBy(side Triple) bool {
	return slices.ContainsFunc(p.Corners, func(corner Triple) bool { return sign(side, corner) < 0 })
}

// Clip returns the part of p in the given half-planes.
func (p Polygon) Clip(sides ...Triple) Polygon {
	for _, side := range sides {
		if p.IsCutBy(side) {
			p = p.cut(Primitive(side))
		}
	}
	return p
}

func (p Polygon) cut(side Triple) (kept Polygon) {
	add := func(corner, next Triple) {
		kept.Corners, kept.Sides = append(kept.Corners, corner), append(kept.Sides, next)
	}
	for i, from := range p.Corners {
		to := p.Corners[(i+1)%len(p.Corners)]
		atFrom, atTo := Dot(side, from), Dot(side, to)
		if atFrom.Sign() == 0 && atTo.Sign() < 0 {
			add(from, side)
		} else if atFrom.Sign() >= 0 {
			add(from, p.Sides[i])
		}
		if atFrom.Sign()*atTo.Sign() < 0 {
			crossing := Primitive(Combine(atTo.Abs(), from, atFrom.Abs(), to))
			if atFrom.Sign() > 0 {
				add(crossing, side)
			} else {
				add(crossing, p.Sides[i])
			}
		}
	}
	if len(kept.Corners) < 3 {
		return Polygon{}
	}
	return kept
}

// Without returns convex pieces that make up p less a polygon inside it.
func (p Polygon) Without(inner Polygon) []Polygon {
	var pieces []Polygon
	for _, side := range inner.Sides {
		if outside := p.Clip(Neg(side)); !outside.IsEmpty() {
			pieces, p = append(pieces, outside), p.Clip(side)
		}
	}
	return pieces
}

// Split returns the cells into which lines divide p.
func (p Polygon) Split(lines []Triple) []Polygon {
	cells := []Polygon{p}
	for _, line := range lines {
		for i, cell := range slices.Clone(cells) {
			if above, below := cell.Clip(line), cell.Clip(Neg(line)); !above.IsEmpty() && !below.IsEmpty() && Compare(line, Triple{}) != 0 {
				cells[i] = above
				cells = append(cells, below)
			}
		}
	}
	return cells
}

// Inside returns an interior point. No line holds more than a few of those for attempts 1, 2, 3, ….
func (p Polygon) Inside(attempt int64) Triple {
	var sum Triple
	for i, corner := range p.Corners {
		weight := []int64{1, attempt, attempt * attempt, 1}[min(i, 3)]
		sum = Combine(exact.Int(1), sum, exact.Int(weight), corner)
	}
	return Primitive(sum)
}

// Contains reports whether a point is in p or on its boundary.
func (p Polygon) Contains(point Triple) bool {
	return !p.IsEmpty() && !slices.ContainsFunc(p.Sides, func(side Triple) bool { return sign(side, point) < 0 })
}

// Surrounds reports whether a point is inside p, and not on its boundary.
func (p Polygon) Surrounds(point Triple) bool {
	return !p.IsEmpty() && !slices.ContainsFunc(p.Sides, func(side Triple) bool { return sign(side, point) <= 0 })
}
