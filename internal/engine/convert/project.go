package convert

import (
	"context"
	"fmt"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/internal/engine"
	"github.com/tilecover/tilecover/internal/engine/reduce"
	"github.com/tilecover/tilecover/internal/settings"
	"github.com/tilecover/tilecover/polytope"
)

// detourWork is how much double description may spend on listing the generators of constraints
// to be projected. Past it, Fourier–Motzkin elimination takes over, which never lists them.
const detourWork = 2_000_000

// Project returns the minimal description, of the input's kind, of its projection onto the given
// coordinates, which count from 1.
func (p *Problem) Project(ctx context.Context, coordinates []int, run settings.Run) (Description, error) {
	return p.project(ctx, coordinates, detourWork, run)
}

func (p *Problem) project(ctx context.Context, coordinates []int, budget int64, run settings.Run) (Description, error) {
	for i, c := range coordinates {
		if c < 1 || c > p.Input.Dim || slices.Contains(coordinates[:i], c) {
			return Description{}, fmt.Errorf("the coordinates must be different, and among the %d that there are", p.Input.Dim)
		}
	}
	if empty, err := p.IsEmpty(ctx); empty || err != nil {
		return Empty(p.Input.Kind, len(coordinates)), err
	}
	columns := append([]int{0}, coordinates...)
	if p.Input.Kind == polytope.V {
		return minimal(ctx, polytope.V, keepColumns(p.Cone, columns))
	}
	generators, finished, err := engine.Try(ctx, p.Cone, budget, run)
	if err != nil {
		return Description{}, err
	}
	if !finished {
		cone, err := eliminate(ctx, p.Cone, columns, run)
		if err != nil {
			return Description{}, err
		}
		return minimal(ctx, polytope.H, keepColumns(cone, columns))
	}
	shadow := keepColumns(intvec.Cone{Inequalities: generators.Rays, Equations: generators.Lines}, columns)
	run.Engine = settings.DoubleDescription
	facets, err := engine.Rays(ctx, engine.Task{Cone: shadow}, run)
	if err != nil {
		return Description{}, err
	}
	d := newDescription(polytope.H, len(coordinates), facets.Lines)
	err = d.setRows(ctx, facets.Rays, run.Workers)
	return d, err
}

// keepColumns deletes the other columns, and the rows that this makes zero or equal.
func keepColumns(cone intvec.Cone, columns []int) intvec.Cone {
	keep := func(rows []intvec.Vec) (kept []intvec.Vec) {
		seen := map[string]bool{}
		for _, row := range rows {
			if row = intvec.Primitive(row.Pick(columns).Rats()); row.Lead() >= 0 && !seen[row.Key()] {
				kept, seen[row.Key()] = append(kept, row), true
			}
		}
		return kept
	}
	return intvec.Cone{Dim: len(columns), Inequalities: keep(cone.Inequalities), Equations: keep(cone.Equations)}
}

// eliminate makes every column but the given ones zero, by Fourier–Motzkin elimination.
func eliminate(ctx context.Context, cone intvec.Cone, kept []int, run settings.Run) (intvec.Cone, error) {
	doomed := slices.DeleteFunc(ints.Range(0, cone.Dim), func(j int) bool { return slices.Contains(kept, j) })
	var scratch intvec.Scratch
	for total := len(doomed); len(doomed) > 0; {
		var err error
		if cone, err = reduce.Minimal(ctx, cone); err != nil {
			return cone, err
		}
		run.Progress(int64(total-len(doomed)), int64(total), int64(len(cone.Inequalities)))
		at := cheapestColumn(cone, doomed)
		column := doomed[at]
		doomed = slices.Delete(doomed, at, at+1)
		form := intvec.NewForm(intvec.Unit(cone.Dim, column))
		if rest, pivot, found := form.Restrict(cone.Equations, &scratch); found {
			form.Project(cone.Inequalities, pivot, &scratch)
			cone.Equations = rest
			continue
		}
		var bySign [3][]intvec.Vec
		for _, row := range cone.Inequalities {
			bySign[1+row.Sign(column)] = append(bySign[1+row.Sign(column)], row)
		}
		if pairs := int64(len(bySign[0])) * int64(len(bySign[2])); run.MaxMemory > 0 && pairs*int64(32*cone.Dim+200) > run.MaxMemory {
			return cone, engine.ErrMemory
		}
		cone.Inequalities = bySign[1]
		for _, positive := range bySign[2] {
			for _, negative := range bySign[0] {
				cone.Inequalities = append(cone.Inequalities, form.Eliminate(positive, negative, nil, &scratch))
			}
		}
	}
	return cone, nil
}

// cheapestColumn returns the index of a candidate that an equation settles, or else of the one
// whose elimination makes the fewest rows.
func cheapestColumn(cone intvec.Cone, candidates []int) int {
	best, bestPairs := 0, -1
	for at, column := range candidates {
		if slices.ContainsFunc(cone.Equations, func(row intvec.Vec) bool { return row.Sign(column) != 0 }) {
			return at
		}
		var count [3]int
		for _, row := range cone.Inequalities {
			count[1+row.Sign(column)]++
		}
		if pairs := count[0] * count[2]; bestPairs < 0 || pairs < bestPairs {
			best, bestPairs = at, pairs
		}
	}
	return best
}
