package lp

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/tableau"
	"github.com/tilecover/tilecover/internal/base/ints"
)

// Homogeneous returns the rows (0, a) for the given a.
func Homogeneous(rows []intvec.Vec) []intvec.Vec {
	lifted := make([]intvec.Vec, len(rows))
	var shift []int
	for i, row := range rows {
		if shift == nil {
			shift = ints.Range(-1, row.Len())
		}
		lifted[i] = row.Pick(shift)
	}
	return lifted
}

// Slice returns the program of the points y of a cone with normal·y = 1, or of the whole cone if
// normal is nil, and moves to a feasible point if there is one.
func Slice(ctx context.Context, cone intvec.Cone, normal []exact.Rat) (p *Program, feasible bool, err error) {
	equations := Homogeneous(cone.Equations)
	if normal != nil {
		equations = slices.Insert(equations, 0, intvec.Primitive(append(exact.Ints(-1), intvec.Primitive(normal).Rats()...)))
	}
	if p, err = New(ctx, cone.Dim, Homogeneous(cone.Inequalities), equations); err != nil {
		return nil, false, err
	}
	feasible, err = p.Feasible(ctx)
	return p, feasible, err
}

// Dictionary returns the present dictionary in two parts with the same columns, which are the
// nonbasic inequalities: the rows of the basic inequalities, and a row for each coordinate that is
// basic. Inequalities and coordinates each go by their own numbers, from 0.
func (p *Program) Dictionary() (slacks, coordinates *tableau.Tableau) {
	cols := []int{0}
	for j := 1; j < p.t.Cols(); j++ {
		if p.roles[p.t.Nonbasic[j]] == nonnegative {
			cols = append(cols, j)
		}
	}
	var slackRows, coordinateRows []int
	for i, variable := range p.t.Basic {
		if variable < p.dim {
			coordinateRows = append(coordinateRows, i)
		} else if p.roles[variable] == nonnegative {
			slackRows = append(slackRows, i)
		}
	}
	slacks, coordinates = p.t.Select(slackRows, cols), p.t.Select(coordinateRows, cols)
	for _, variables := range [][]int{slacks.Basic, slacks.Nonbasic[1:], coordinates.Nonbasic[1:]} {
		for i := range variables {
			variables[i] -= p.dim
		}
	}
	return slacks, coordinates
}
