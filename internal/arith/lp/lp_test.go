package lp_test

import (
	"slices"
	"testing"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/lp"
	"github.com/tilecover/tilecover/polytope"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

// statusFrom reads the outcome of a maximisation off the generators.
func statusFrom(generators polytope.Polyhedron, objective polytope.Row) lp.Status {
	if len(generators.Rows) == 0 {
		return lp.Infeasible
	}
	for i, row := range generators.Rows {
		if slope := exact.Dot(row, objective).Sign(); row[0].Sign() == 0 && (slope > 0 || slope < 0 && i < len(generators.Linearity)) {
			return lp.Unbounded
		}
	}
	return lp.Optimal
}

func TestOptimaComeWithProof(t *testing.T) {
	seen := map[lp.Status]int{}
	for seed := range 1500 {
		rng := oracle.Seeded(seed)
		p := oracle.Polyhedron(rng, polytope.H)
		generators, _ := enumerate.Convert(t.Context(), p)
		ordinary, linear := p.Split()
		inequalities, equations := intvec.Primitives(ordinary), intvec.Primitives(linear)
		early := rng.IntN(len(inequalities) + 1)
		program, _ := lp.New(t.Context(), p.Dim, inequalities[:early], equations)
		_, _ = program.Feasible(t.Context())
		for _, row := range inequalities[early:] {
			program.Add(row)
		}
		rows := slices.Concat(inequalities[:early], equations, inequalities[early:])
		for range 3 {
			objective := make(polytope.Row, p.Dim+1)
			for j := range objective {
				objective[j] = oracle.Number(rng, 3, 0).Quo(exact.Int(2))
			}
			solution, err := program.Maximize(t.Context(), objective)
			if want := statusFrom(generators, objective); err != nil || solution.Status != want {
				t.Fatalf("seed %d: status %v, %v; want %v", seed, solution.Status, err, want)
			}
			if seen[solution.Status]++; solution.Status != lp.Optimal {
				continue
			}
			point, rest := append(exact.Ints(1), solution.Point...), slices.Clone(objective)
			for i, row := range rows {
				slack, isEquation := exact.Dot(row.Rats(), point).Sign(), early <= i && i < early+len(equations)
				if slack < 0 || isEquation && slack != 0 || !isEquation && solution.Prices[i].Sign() < 0 {
					t.Fatalf("seed %d: row %d has slack of sign %d and price %v", seed, i, slack, solution.Prices[i])
				}
				for j := range rest {
					rest[j] = rest[j].Add(solution.Prices[i].Mul(row.At(j)))
				}
			}
			if intvec.Primitive(rest[1:]).Lead() >= 0 || !rest[0].Equal(solution.Value) || !exact.Dot(objective, point).Equal(solution.Value) {
				t.Fatalf("seed %d: the prices leave %v for the value %v", seed, rest, solution.Value)
			}
		}
	}
	if len(seen) != 3 {
		t.Errorf("outcomes seen: %v", seen)
	}
}
