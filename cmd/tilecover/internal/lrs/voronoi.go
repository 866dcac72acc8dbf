package lrs

import (
	"errors"
	"fmt"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/engine/convert"
	"github.com/tilecover/tilecover/polytope"
)

// The Voronoi diagram of some points p is the boundary of the polyhedron z ≥ 2p·x − p·p, seen along z.

func (p *Plan) setVoronoi() error {
	if at := slices.IndexFunc(p.File.Rows, func(row polytope.Row) bool { return row[0].Sign() == 0 }); at >= 0 {
		return fmt.Errorf("needs points only, but row %d is a ray or a line", at+1)
	}
	if len(p.File.Rows) == 0 {
		return errors.New("needs a point")
	}
	p.voronoi = true
	return nil
}

// problem returns the problem whose answer the plan lists.
func (p *Plan) problem() (*convert.Problem, error) {
	if !p.voronoi || p.task != enumeration {
		return convert.New(p.File.Polyhedron)
	}
	lifted, allSame := polytope.Polyhedron{Kind: polytope.H, Dim: p.File.Dim + 1}, true
	for _, point := range p.File.Rows {
		row := make(polytope.Row, lifted.Dim+1)
		for j := 1; j < lifted.Dim; j++ {
			x := point[j].Quo(point[0])
			row[0], row[j] = row[0].Add(x.Mul(x)), x.Add(x).Neg()
		}
		row[lifted.Dim] = one
		lifted.Rows = append(lifted.Rows, row)
		allSame = allSame && slices.EqualFunc(row, lifted.Rows[0], exact.Rat.Equal)
	}
	if allSame { // only then would the direction of z be an extreme ray
		lifted.Linearity = []int{0}
	}
	return convert.New(lifted)
}

// shown returns a row of the answer as it is listed: for a diagram, without z.
func (l *lister) shown(row polytope.Row) polytope.Row {
	if !l.voronoi {
		return row
	}
	if row = row[:len(row)-1]; row[0].Sign() == 0 {
		return intvec.Primitive(row).Rats()
	}
	return row
}
