package polytope

import (
	"errors"
	"fmt"
	"strconv"

	"gonum.org/v1/gonum/mat"

	"github.com/tilecover/tilecover/exact"
)

// FromDense returns the polyhedron whose rows are those of m. Each entry is taken as the shortest
// decimal that denotes it, so 0.1 is 1/10; a fraction such as 1/3 cannot be passed this way.
func FromDense(kind Kind, m mat.Matrix) (Polyhedron, error) {
	rows, columns := m.Dims()
	if columns == 0 {
		return Polyhedron{}, errors.New("the matrix has no columns")
	}
	p := Polyhedron{Kind: kind, Dim: columns - 1, Rows: make([]Row, rows)}
	for i := range p.Rows {
		p.Rows[i] = make(Row, columns)
		for j := range columns {
			entry, err := exact.Parse(strconv.FormatFloat(m.At(i, j), 'g', -1, 64))
			if err != nil {
				return Polyhedron{}, fmt.Errorf("row %d, column %d: %w", i+1, j+1, err)
			}
			p.Rows[i][j] = entry
		}
	}
	return p, p.Validate()
}

// Dense returns the rows of p rounded to float64, or an empty matrix if there are none.
func (p Polyhedron) Dense() *mat.Dense {
	if len(p.Rows) == 0 {
		return &mat.Dense{}
	}
	m := mat.NewDense(len(p.Rows), p.Dim+1, nil)
	for i, row := range p.Rows {
		for j, entry := range row {
			m.Set(i, j, entry.Float64())
		}
	}
	return m
}
