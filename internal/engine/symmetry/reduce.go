package symmetry

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/lp"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/internal/engine"
	"github.com/tilecover/tilecover/internal/engine/reduce"
	"github.com/tilecover/tilecover/internal/engine/symmetry/perm"
)

// Redundant rows can hide any symmetry, and testing each can take longer than all else. This file has
// two ways round that. Every way gives the same cone.

// unreduced returns the problem's cone without repeated rows.
func unreduced(ctx context.Context, problem Problem) (*Cone, error) {
	cone := problem.Cone
	cone.Equations = intvec.Echelon(cone.Equations, ints.Range(0, cone.Dim)).Basis
	return newCone(ctx, problem, cone)
}

// reduced removes the redundant rows. Where symmetries of all the rows are evident, it tests one of each orbit.
func (c *Cone) reduced(ctx context.Context) (*Cone, error) {
	const fewestRowsPerOrbit = 16
	evident, err := c.evident(ctx)
	if err != nil {
		return nil, err
	}
	orbits := perm.NewClasses(c.rows(), evident.onFacets().Generators...)
	leaders := orbits.Leaders()
	if c.rank() < 2 || len(leaders)*fewestRowsPerOrbit > c.rows() {
		return c.minimal(ctx)
	}
	program, feasible, err := lp.Slice(ctx, c.pointed, intvec.Sum(c.pointed.Dim, c.pointed.Inequalities))
	if err != nil || !feasible {
		return c.minimal(ctx)
	}
	// A point is never a hidden equation.
	if slices.ContainsFunc(c.pointed.Inequalities, func(row intvec.Vec) bool { return row.Sign(0) <= 0 }) || !c.problem.HasGenerators {
		if hidden, err := program.HiddenEquations(ctx); err != nil || len(hidden) > 0 {
			return c.minimal(ctx)
		}
	}
	isRedundant := make([]bool, c.rows())
	for _, row := range leaders {
		if isRedundant[row], err = program.RemoveIfRedundant(ctx, int(row)); err != nil {
			return nil, err
		}
	}
	return c.without(func(row int32) bool { return isRedundant[orbits.Find(row)] }), nil
}

func (c *Cone) minimal(ctx context.Context) (*Cone, error) {
	cone, err := reduce.Minimal(ctx, c.problem.Cone)
	if err != nil {
		return nil, err
	}
	if len(cone.Inequalities) == c.rows() && len(cone.Equations) == len(c.equations) {
		return c, nil
	}
	return newCone(ctx, c.problem, cone)
}

// without drops some redundant rows.
func (c *Cone) without(isRedundant func(row int32) bool) *Cone {
	less := &Cone{problem: c.problem, pointed: c.pointed, equations: c.equations, lines: c.lines, modulo: c.modulo}
	less.pointed.Inequalities = nil
	renamed := slices.Repeat([]int32{none}, c.rows())
	for i, row := range c.pointed.Inequalities {
		if !isRedundant(int32(i)) {
			renamed[i] = int32(less.rows())
			less.pointed.Inequalities = append(less.pointed.Inequalities, row)
		}
	}
	if less.rows() == c.rows() {
		return c
	}
	less.facets, less.facetOf = map[string]int32{}, slices.Clone(c.facetOf)
	for key, facet := range c.facets {
		if renamed[facet] != none {
			less.facets[key] = renamed[facet]
		}
	}
	for row, facet := range c.facetOf {
		if facet != none {
			less.facetOf[row] = renamed[facet]
		}
	}
	return less
}

// reducedByRays removes the redundant rows of a solved cone: those whose rays all lie on another row too.
func (c *Cone) reducedByRays(ctx context.Context, all engine.Result) (*Cone, error) {
	unspanned, err := intvec.Kernel(ctx, c.pointed.Dim, slices.Concat(c.equations, all.Lines, all.Rays))
	if err != nil || len(unspanned) > 0 || c.rank() < 2 {
		return c.minimal(ctx)
	}
	rowsAt, raysOn := make([][]int32, len(all.Rays)), make([][]int32, c.rows())
	tight := c.tightFacets(all)
	for ray := range all.Rays {
		rowsAt[ray] = slices.Clone(tight(ray))
		for _, row := range rowsAt[ray] {
			raysOn[row] = append(raysOn[row], int32(ray))
		}
	}
	return c.without(func(row int32) bool {
		if len(raysOn[row]) == 0 {
			return true
		}
		simplest := slices.MinFunc(raysOn[row], func(a, b int32) int { return len(rowsAt[a]) - len(rowsAt[b]) })
		return slices.ContainsFunc(rowsAt[simplest], func(other int32) bool {
			return len(raysOn[other]) > len(raysOn[row]) && includes(raysOn[other], raysOn[row])
		})
	}), nil
}

// includes reports whether a sorted list has every member of another.
func includes(whole, part []int32) bool {
	return !slices.ContainsFunc(part, func(member int32) bool {
		_, found := slices.BinarySearch(whole, member)
		return !found
	})
}

// tightFacets returns a function, for one goroutine, that lists the facets on which a ray of the problem
// is tight. The list is good until the next call.
func (c *Cone) tightFacets(all engine.Result) func(ray int) []int32 {
	var rows []int
	var facets []int32
	lastRay := make([]int, c.rows()) // from 1
	return func(ray int) []int32 {
		rows, facets = all.Tight(rows[:0], ray), facets[:0]
		for _, row := range rows {
			if facet := c.facetOf[row]; facet != none && lastRay[facet] != ray+1 {
				facets, lastRay[facet] = append(facets, facet), ray+1
			}
		}
		return facets
	}
}
