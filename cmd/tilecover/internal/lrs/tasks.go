package lrs

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/lp"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/internal/engine/convert"
	"github.com/tilecover/tilecover/internal/engine/reduce"
	"github.com/tilecover/tilecover/internal/settings"
	"github.com/tilecover/tilecover/polytope"
	"github.com/tilecover/tilecover/reports"
)

// This file has the tasks whose results are small enough to be written at the end.

// optimize solves the plan's linear program. Prices are by row of the input, for the rows as written.
func (p *Plan) optimize(ctx context.Context, problem *convert.Problem) (lp.Solution, error) {
	objective := make(polytope.Row, p.File.Dim+1)
	for j, c := range p.objective {
		if objective[j] = c; p.minimize {
			objective[j] = c.Neg()
		}
	}
	rows := slices.Concat(problem.Cone.Inequalities, problem.Cone.Equations)
	program, err := lp.New(ctx, p.File.Dim, problem.Cone.Inequalities, problem.Cone.Equations)
	if err != nil {
		return lp.Solution{}, err
	}
	solution, err := program.Maximize(ctx, objective)
	if p.minimize {
		solution.Value = solution.Value.Neg()
	}
	prices := make([]exact.Rat, len(p.File.Rows))
	for i, row := range slices.Concat(problem.InputRow, p.File.Linearity) {
		if lead := rows[i].Lead(); solution.Status == lp.Optimal && err == nil && row >= 0 && lead >= 0 {
			prices[row] = solution.Prices[i].Mul(rows[i].At(lead)).Quo(p.File.Rows[row][lead])
		}
	}
	solution.Prices = prices
	return solution, err
}

func assignments(name string, values []exact.Rat, withZeros bool) string {
	var b strings.Builder
	for i, value := range values {
		if withZeros || value.Sign() != 0 {
			fmt.Fprintf(&b, " %s_%d= %v", name, i+1, value)
		}
	}
	return b.String()
}

func (r *Result) sayOptimum(solution lp.Solution) {
	switch solution.Status {
	case lp.Infeasible:
		r.sayInfeasible()
	case lp.Unbounded:
		r.say("*Unbounded solution", "status", "unbounded")
	case lp.Optimal:
		r.say("*Obj="+solution.Value.String(), "status", "optimal", "objective", solution.Value.String())
	}
}

func (p *Plan) solveProgram(ctx context.Context, problem *convert.Problem, r *Result) error {
	solution, err := p.optimize(ctx, problem)
	if err != nil {
		return err
	}
	r.Kind, r.Dim = polytope.V, p.File.Dim
	if r.sayOptimum(solution); solution.Status == lp.Optimal {
		r.Rows = []polytope.Row{append(exact.Ints(1), solution.Point...)}
		r.say("*Primal:" + assignments("x", solution.Point, true))
		dual := assignments("y", solution.Prices, false)
		r.say("*Dual:"+dual, "dual", strings.TrimSpace(dual))
	}
	return nil
}

// setEmpty makes the result the empty set if the polyhedron is that, and reports whether it is.
func (r *Result) setEmpty(ctx context.Context, problem *convert.Problem, dim int) (bool, error) {
	empty, err := problem.IsEmpty(ctx)
	if empty && err == nil {
		nothing := convert.Empty(problem.Input.Kind, dim)
		r.Polyhedron, err = nothing.Polyhedron(ctx, settings.Run{Workers: 1})
		r.sayInfeasible()
	}
	return empty, err
}

func (p *Plan) removeRedundant(ctx context.Context, problem *convert.Problem, r *Result) error {
	if empty, err := r.setEmpty(ctx, problem, p.File.Dim); empty || err != nil {
		return err
	}
	linear, ordinary, err := problem.Needed(ctx, func(row int) bool { return row < p.writtenRows() && (p.tested == nil || p.tested[row]) })
	if err != nil {
		return err
	}
	r.Polyhedron, r.nonnegative = problem.Subset(linear, ordinary), p.File.Nonnegative
	kept := slices.Sorted(slices.Values(slices.Concat(linear, ordinary)))
	removed := slices.DeleteFunc(ints.Range(0, len(p.File.Rows)), func(row int) bool {
		_, isKept := slices.BinarySearch(kept, row)
		return isKept
	})
	r.say(fmt.Sprintf("*Input had %d rows and %d columns", p.writtenRows(), p.File.Dim+1))
	if len(removed) == 0 {
		r.say("*No redundant rows found", "redundant_rows", "")
	} else {
		r.say(fmt.Sprintf("* %d redundant row(s) found:\n%s", len(removed), numbers(removed, 1)), "redundant_rows", numbers(removed, 1)[1:])
	}
	return nil
}

func (r *Result) sayColumns(columns []int) {
	r.say("*columns retained: 0"+numbers(columns, 0), "columns", strings.TrimSpace(numbers(columns, 0)))
}

func (p *Plan) project(ctx context.Context, problem *convert.Problem, r *Result, run settings.Run) error {
	shadow, err := problem.Project(ctx, p.columns, run)
	if err == nil {
		r.Polyhedron, err = shadow.Polyhedron(ctx, run)
	}
	r.sayColumns(p.columns)
	return err
}

// extract keeps some columns. If there are equations, it instead solves them for the columns least
// wanted and substitutes, which keeps the polyhedron up to an affine map.
func (p *Plan) extract(ctx context.Context, r *Result) error {
	r.Polyhedron = p.File.Polyhedron
	kept := slices.Sorted(slices.Values(p.columns))
	if len(kept) == 0 {
		kept = ints.Range(1, r.Dim+1)
	}
	if ordinary, linear := r.Split(); r.Kind == polytope.H && len(linear) > 0 {
		unwanted := slices.Concat([]int{0}, p.columns, slices.DeleteFunc(ints.Range(1, r.Dim+1), func(j int) bool { return slices.Contains(p.columns, j) }))
		slices.Reverse(unwanted)
		equations := intvec.Echelon(intvec.Primitives(linear), unwanted)
		kept = slices.DeleteFunc(ints.Range(1, r.Dim+1), func(j int) bool { return slices.Contains(equations.Leads, j) })
		if slices.Contains(equations.Leads, 0) { // the equations contradict each other
			ordinary, equations = []polytope.Row{intvec.Unit(r.Dim+1, 0).Neg().Rats()}, intvec.Subspace{}
			r.sayInfeasible()
		}
		r.Rows, r.Linearity = nil, nil
		var scratch intvec.Scratch
		for _, row := range ordinary {
			r.Rows = append(r.Rows, equations.Reduce(intvec.Primitive(row), &scratch).Rats())
		}
	}
	r.Rows, r.Dim = slices.Clone(r.Rows), len(kept)
	for i, row := range r.Rows {
		r.Rows[i] = reduce.Pick(row, append([]int{0}, kept...))
	}
	r.sayColumns(kept)
	return context.Cause(ctx)
}

// OrbitResult returns a list of orbits as a result whose totals count all their members.
func OrbitResult(name string, list enumerate.OrbitList) *Result {
	r := &Result{Listing: reports.Listing{Name: name, Polyhedron: list.Representatives, OrbitSizes: list.Sizes, Adjacent: list.Adjacent, FVector: list.FVector}}
	var all totals
	var sizes, generators []string
	for i := len(r.Linearity); i < len(r.Rows); i++ {
		all.count(r.Kind, r.Rows[i], list.Sizes[i])
		sizes = append(sizes, list.Sizes[i].String())
	}
	for _, g := range list.Generators {
		generators = append(generators, g.String())
	}
	r.say(fmt.Sprintf("*One row from each orbit: orbits=%d group_order=%v", len(sizes), list.GroupOrder),
		"orbits", fmt.Sprint(len(sizes)), "group_order", list.GroupOrder.String())
	r.say("*Orbit sizes: " + strings.Join(sizes, " "))
	r.say("*Generators: "+strings.Join(generators, "; "), "generators", strings.Join(generators, "; "))
	if r.hidesIntegers = list.OnRows; list.OnRows { // an affine map need not keep the integer points
		r.say("*The generators permute the rows of the input", "generators_permute", "rows")
	}
	r.sayFVector()
	r.sayTotals("Totals", "", all)
	return r
}
