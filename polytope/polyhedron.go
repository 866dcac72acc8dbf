// Package polytope holds exact descriptions of convex polyhedra and reads and writes them in the
// .ine and .ext formats of lrs and cdd.
package polytope

import (
	"fmt"
	"slices"

	"github.com/tilecover/tilecover/exact"
)

// Kind tells the two descriptions of a polyhedron apart.
type Kind int

const (
	// H describes a polyhedron by constraints: the row (b, a₁, …, a_d) means b + a·x ≥ 0.
	H Kind = iota
	// V describes it by generators: the row (1, v₁, …, v_d) is a point and (0, r₁, …, r_d) a ray.
	V
)

// String returns the keyword of the kind in a polyhedron file.
func (k Kind) String() string {
	if k == V {
		return "V-representation"
	}
	return "H-representation"
}

// Row is a constraint or a generator in homogeneous form; see [H] and [V].
type Row []exact.Rat

// Polyhedron is a description of a convex polyhedron in Dim-space.
type Polyhedron struct {
	Kind Kind
	Dim  int
	// Rows have Dim + 1 entries each.
	Rows []Row
	// Linearity lists, by index from 0, the rows that hold both ways: equations or lines.
	Linearity []int
}

// Validate reports the first way in which p is malformed.
func (p Polyhedron) Validate() error {
	if p.Dim < 0 || p.Kind != H && p.Kind != V {
		return fmt.Errorf("no polyhedron has dimension %d and kind %d", p.Dim, int(p.Kind))
	}
	for i, row := range p.Rows {
		if len(row) != p.Dim+1 {
			return fmt.Errorf("row %d has %d entries; dimension %d needs %d", i+1, len(row), p.Dim, p.Dim+1)
		}
		if p.Kind == V && row[0].Sign() < 0 {
			return fmt.Errorf("row %d starts with %v; a point starts with 1 and a ray with 0", i+1, row[0])
		}
	}
	for _, i := range p.Linearity {
		if i < 0 || i >= len(p.Rows) {
			return fmt.Errorf("linearity names row %d, but there are %d rows", i+1, len(p.Rows))
		}
		if p.Kind == V && p.Rows[i][0].Sign() != 0 {
			return fmt.Errorf("linearity names row %d, a point; a line starts with 0", i+1)
		}
	}
	return nil
}

// Split returns the ordinary rows and the rows of the linearity, each in their order in p.
func (p Polyhedron) Split() (ordinary, linear []Row) {
	if len(p.Linearity) == 0 {
		return slices.Clip(p.Rows), nil
	}
	isLinear := make([]bool, len(p.Rows))
	for _, i := range p.Linearity {
		isLinear[i] = true
	}
	for i, row := range p.Rows {
		if isLinear[i] {
			linear = append(linear, row)
		} else {
			ordinary = append(ordinary, row)
		}
	}
	return ordinary, linear
}
