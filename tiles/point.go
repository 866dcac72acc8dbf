package tiles

import (
	"slices"

	"github.com/tilecover/tilecover/exact"
)

// Point has a coordinate in X for each node of Q and one in Y for each node of R.
type Point struct{ X, Y []exact.Rat }

// split returns the point with the given coordinates, those of Q first.
func (c Clique) split(coordinates []exact.Rat) Point {
	return Point{coordinates[:c.Q:c.Q], coordinates[c.Q:]}
}

// Coordinates returns X followed by Y.
func (p Point) Coordinates() []exact.Rat { return slices.Concat(p.X, p.Y) }

func (p Point) clone() Point { return Clique{Q: len(p.X)}.split(p.Coordinates()) }

// Sorted returns the member of p's orbit that lies in the chamber: X and Y each descend.
func (p Point) Sorted() Point {
	p = p.clone()
	descending := func(a, b exact.Rat) int { return b.Cmp(a) }
	slices.SortFunc(p.X, descending)
	slices.SortFunc(p.Y, descending)
	return p
}

// Compare orders points lexicographically.
func (p Point) Compare(other Point) int {
	if order := slices.CompareFunc(p.X, other.X, exact.Rat.Cmp); order != 0 {
		return order
	}
	return slices.CompareFunc(p.Y, other.Y, exact.Rat.Cmp)
}

// String returns the point as "(3, 2; 1, 1/2)". The semicolon is left out if a part is empty.
func (p Point) String() string {
	buf := []byte{'('}
	for part, coordinates := range [][]exact.Rat{p.X, p.Y} {
		for i, value := range coordinates {
			if i > 0 {
				buf = append(buf, ", "...)
			} else if part == 1 && len(p.X) > 0 {
				buf = append(buf, "; "...)
			}
			buf = value.Append(buf)
		}
	}
	return string(append(buf, ')'))
}
