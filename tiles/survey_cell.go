package tiles

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/planar"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/internal/settings"
)

// cellSurvey is the survey of one cell. Its plots share their rows and most of their formulas, so
// it enumerates only where the formulas that it knows are not enough.
type cellSurvey struct {
	*surveyor
	cell   planar.Polygon
	rows   []intvec.Vec
	forms  []intvec.Form
	known  []*solution
	solved map[string]*solution // by the rows that are tight
}

// solution is a formula within a cell. It is essential inside the polygon where it is feasible.
type solution struct {
	formula  *surveyed
	sides    []planar.Triple // the conditions for that which some of the cell fails
	feasible planar.Polygon
	tight    rowSet
	edges    []edge
	isInside bool // whether the present point is inside feasible
}

// plotAround returns the plot within a polygon around an interior point, unless that is on a wall.
func (s *cellSurvey) plotAround(ctx context.Context, polygon planar.Polygon, point planar.Triple, run settings.Run) (p plot, onWall bool, err error) {
	c, err := s.cliqueAt(s.parameters(point))
	if err != nil {
		return p, false, err
	}
	var essential, cutting []*solution
	for _, f := range s.known {
		if f.isInside = f.feasible.Surrounds(point); f.isInside {
			essential = append(essential, f)
		}
	}
	if !isClosed(essential) {
		if essential, err = s.enumerate(ctx, c, run); essential == nil {
			return p, err == nil, err
		}
	}
	for _, f := range essential {
		if p.formulas = append(p.formulas, f.formula); slices.ContainsFunc(f.feasible.Sides, polygon.IsCutBy) {
			cutting = append(cutting, f)
		}
	}
	// The order of the cuts decides only which corner comes first. It is that of the vertices.
	slices.SortFunc(cutting, func(f, g *solution) int {
		return slices.CompareFunc(g.formula.forms, f.formula.forms, func(a, b Linear) int { return planar.Dot(a, point).Cmp(planar.Dot(b, point)) })
	})
	p.polygon = polygon
	for _, f := range cutting {
		p.polygon = p.polygon.Clip(f.sides...)
	}
	return p, false, context.Cause(ctx)
}

// enumerate returns the essential vertices of a clique in the cell, or nil on a wall.
func (s *cellSurvey) enumerate(ctx context.Context, c Clique, run settings.Run) ([]*solution, error) {
	vertices, err := c.vertices(ctx, Essential, run.Inner(1))
	if err != nil {
		return nil, err
	}
	if s.rows == nil {
		s.rows = s.symbolicRows(c)
		s.forms = intvec.Forms(s.rows)
	}
	essential, core := make([]*solution, len(vertices)), c.core()
	for i, v := range vertices {
		at := slices.Concat(exact.Ints(c.K, c.U, c.A), partialSums(v.X[:core.Q]), partialSums(v.Y[:core.R]))
		if essential[i], err = s.solve(ctx, intvec.Primitive(at), core.Q); essential[i] == nil {
			return nil, err
		}
	}
	for _, f := range essential {
		if !f.isInside { // so it is new
			s.known, f.isInside = append(s.known, f), true
		}
	}
	for _, f := range essential {
		f.learnEdges(essential)
	}
	return essential, nil
}

func partialSums(values []exact.Rat) []exact.Rat {
	sums := slices.Clone(values)
	for i := 1; i < len(sums); i++ {
		sums[i] = sums[i].Add(sums[i-1])
	}
	return sums
}

// solve returns the formula that keeps tight the rows that a vertex is tight on, or nil on a wall.
// The vertex has the parameters and then the partial sums, q of them for Q.
func (s *cellSurvey) solve(ctx context.Context, vertex intvec.Vec, q int) (*solution, error) {
	var scratch intvec.Scratch
	isTight := newRowSet(len(s.rows))
	for i := range s.forms {
		if s.forms[i].Sign(vertex, &scratch) == 0 {
			isTight.add(i)
		}
	}
	if f := s.solved[isTight.key()]; f != nil {
		return f, nil
	}
	var tight []intvec.Vec
	for i, row := range s.rows {
		if isTight.has(i) {
			tight = append(tight, row)
		}
	}
	sums, err := solveTight(ctx, vertex.Len(), tight)
	if sums == nil {
		return nil, err
	}
	f := &solution{tight: isTight}
	for i, row := range s.rows {
		if !isTight.has(i) {
			if side := slack(row, sums); s.cell.IsCutBy(side) {
				f.sides = append(f.sides, side)
			}
		}
	}
	f.feasible = s.cell.Clip(f.sides...)
	f.formula = s.register(f.feasible, append(spreadForms(s.size.Q, sums[:q]), spreadForms(s.size.R, sums[q:])...))
	s.solved[isTight.key()] = f
	return f, nil
}

// solveTight returns the partial sums, as forms, that keep some rows of length n tight. It returns
// nil if that ties the parameters, as it does on a wall.
func solveTight(ctx context.Context, n int, tight []intvec.Vec) ([]Linear, error) {
	kernel, err := intvec.Kernel(ctx, n, tight)
	if err != nil || len(kernel) < 3 {
		return nil, err
	}
	sums := make([]Linear, n-3)
	for parameter, direction := range intvec.Echelon(kernel, ints.Range(0, 3)).Basis {
		for j := range sums {
			sums[j][parameter] = direction.At(3 + j).Quo(direction.At(parameter))
		}
	}
	return sums, nil
}

func slack(row intvec.Vec, sums []Linear) planar.Triple {
	form := planar.Triple{row.At(0), row.At(1), row.At(2)}
	for j, sum := range sums {
		if row.Sign(3+j) != 0 {
			form = planar.Combine(exact.Int(1), form, row.At(3+j), sum)
		}
	}
	return form
}

// spreadForms is [spread] for forms.
func spreadForms(size int, sums []Linear) []Linear {
	forms := make([]Linear, size)
	for parameter := range 3 {
		column, coordinates := make([]exact.Rat, len(sums)), make([]exact.Rat, size)
		for j, sum := range sums {
			column[j] = sum[parameter]
		}
		spread(coordinates, column)
		for j, value := range coordinates {
			forms[j][parameter] = value
		}
	}
	return forms
}
