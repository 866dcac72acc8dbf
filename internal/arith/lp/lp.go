// Package lp is the exact simplex method. A [Program] keeps its dictionary between calls, so a
// sequence of related questions costs a few pivots each.
package lp

import (
	"context"
	"math/big"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/tableau"
	"github.com/tilecover/tilecover/internal/base/ints"
)

// Status is the outcome of an optimisation.
type Status int

// The outcomes.
const (
	Optimal Status = iota
	Infeasible
	Unbounded
)

// role says how a variable of the dictionary may move.
type role uint8

const (
	free        role = iota // a coordinate, or the slack of a constraint that is set aside
	nonnegative             // the slack of an inequality
	fixed                   // the slack of an equation
)

// Program is a system of constraints b + a·x ≥ 0 or = 0 on variables x, given as rows (b, a)
// and numbered from 0 in the order added.
type Program struct {
	dim   int
	t     *tableau.Tableau
	roles []role // by variable: the coordinates, then the slack of each constraint
	// inconsistent says that the equations contradict each other.
	inconsistent bool
}

// New returns the program with the given constraints in dim variables, inequalities first.
func New(ctx context.Context, dim int, inequalities, equations []intvec.Vec) (*Program, error) {
	return start(ctx, slices.Repeat([]role{free}, dim), inequalities, equations)
}

// NewNonnegative is [New] with x ≥ 0, which takes no rows.
func NewNonnegative(ctx context.Context, dim int, inequalities, equations []intvec.Vec) (*Program, error) {
	return start(ctx, slices.Repeat([]role{nonnegative}, dim), inequalities, equations)
}

func start(ctx context.Context, coordinates []role, inequalities, equations []intvec.Vec) (*Program, error) {
	dim := len(coordinates)
	p := &Program{dim: dim, t: tableau.New(ints.Range(0, dim)), roles: coordinates}
	for i, row := range slices.Concat(inequalities, equations) {
		p.t.AppendRow(dim+i, row)
		p.roles = append(p.roles, nonnegative)
	}
	for i := range len(inequalities) + len(equations) {
		// Equations go first, so that a column of theirs never has to be given back.
		row := (i + len(inequalities)) % (len(inequalities) + len(equations))
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		placed := p.replaceCoordinate(row, row >= len(inequalities))
		if row >= len(inequalities) {
			p.roles[dim+row] = fixed
			p.inconsistent = p.inconsistent || !placed && p.t.Sign(row, 0) != 0
		}
	}
	return p, nil
}

// replaceCoordinate makes a nonbasic coordinate basic in the given row, if the row depends on one
// that is free or the row is an equation. Afterwards the free ones left, which are the lines of
// the polyhedron, appear in no constraint.
func (p *Program) replaceCoordinate(row int, isEquation bool) bool {
	for j := 1; j < p.t.Cols(); j++ {
		if variable := p.t.Nonbasic[j]; variable < p.dim && (isEquation || p.roles[variable] == free) && p.t.Sign(row, j) != 0 {
			p.t.Pivot(row, j)
			return true
		}
	}
	return false
}

// Add adds an inequality and returns its number.
func (p *Program) Add(inequality intvec.Vec) int {
	p.t.AppendRow(len(p.roles), p.express(inequality))
	p.roles = append(p.roles, nonnegative)
	p.replaceCoordinate(p.t.Rows()-1, false)
	return len(p.roles) - 1 - p.dim
}

// express rewrites the affine form (b, a) as a row of the current dictionary.
func (p *Program) express(form intvec.Vec) intvec.Vec {
	var det, coefficient, entry, product big.Int
	p.t.Det(&det)
	row := make([]big.Int, p.t.Cols())
	row[0].Mul(&det, form.Entry(0, &coefficient))
	for j, variable := range p.t.Nonbasic {
		if j > 0 && variable < p.dim {
			row[j].Mul(&det, form.Entry(1+variable, &coefficient))
		}
	}
	for i, variable := range p.t.Basic {
		if variable >= p.dim || form.Sign(1+variable) == 0 {
			continue
		}
		factor := form.Entry(1+variable, &coefficient)
		for j := range row {
			row[j].Add(&row[j], product.Mul(factor, p.t.Entry(&entry, i, j)))
		}
	}
	return intvec.OfBig(row, nil)
}

// track adds a row that follows the value of an affine form, until it is removed.
func (p *Program) track(form intvec.Vec) (row int, remove func()) {
	row = p.t.Rows()
	p.t.AppendRow(len(p.roles), p.express(form))
	p.roles = append(p.roles, free)
	return row, func() {
		p.t.DeleteRow(row)
		p.roles = p.roles[:len(p.roles)-1]
	}
}

// Solution is the result of [Program.Maximize].
type Solution struct {
	Status Status
	// The rest is set if the status is Optimal, and Point also if it is Unbounded.
	Value exact.Rat
	Point []exact.Rat
	// Prices prove the optimum: objective + Σ Prices[i]·row(i) is the constant Value.
	// Those of inequalities are nonnegative. With x ≥ 0 it is Value less nonnegative multiples of x.
	Prices []exact.Rat
}

// Maximize maximises the affine form (b, a).
func (p *Program) Maximize(ctx context.Context, objective []exact.Rat) (Solution, error) {
	if feasible, err := p.Feasible(ctx); err != nil || !feasible {
		return Solution{Status: Infeasible}, err
	}
	scaled := intvec.Primitive(objective)
	unit := exact.Int(1)
	if lead := scaled.Lead(); lead >= 0 {
		unit = objective[lead].Quo(scaled.At(lead))
	}
	row, remove := p.track(scaled)
	defer remove()
	outcome, _, err := p.push(ctx, row, +1, false)
	if err != nil {
		return Solution{}, err
	}
	if outcome == escapes {
		return Solution{Status: Unbounded, Point: p.Point()}, nil
	}
	solution := Solution{Value: p.value(row, 0).Mul(unit), Point: p.Point(), Prices: make([]exact.Rat, len(p.roles)-1-p.dim)}
	for j, variable := range p.t.Nonbasic {
		if variable >= p.dim {
			solution.Prices[variable-p.dim] = p.value(row, j).Mul(unit).Neg()
		}
	}
	return solution, nil
}

// Point returns the point of the current dictionary.
func (p *Program) Point() []exact.Rat {
	point := make([]exact.Rat, p.dim)
	for i, variable := range p.t.Basic {
		if variable < p.dim {
			point[variable] = p.value(i, 0)
		}
	}
	return point
}

func (p *Program) value(i, j int) exact.Rat {
	var z big.Int
	return exact.FromBigInt(p.t.Entry(&z, i, j)).Quo(exact.FromBigInt(p.t.Det(&z)))
}
