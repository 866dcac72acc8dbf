// Package pairs is the linear program on consecutive calls of Dunkin, Allen, Smith and Hurley
// (§14 and §15), by cells: how many pairs of consecutive calls join each two nodes, and with how
// much more than their separation. The inequalities are described at [verify.Cut].
package pairs

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/channel/verify"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/lp"
)

// Cuts chooses the inequalities beyond the two pairs at each call.
type Cuts struct{ Caps, Forests, Returns, Paths bool }

// Model is the program for some nodes, all with positive demands.
type Model struct {
	demands     []int64
	separations [][]int64
	cuts        Cuts
	pairs, dim  int
	objective   []exact.Rat
	program     *lp.Program
	added       []verify.Cut // with the factor that made its row primitive as Weight
}

// The variables are S(r,s) for r ≥ s, the ends at each node, and then E(r,s) if any cut has it.
func (m *Model) count(r, s int) int  { return max(r, s)*(max(r, s)+1)/2 + min(r, s) }
func (m *Model) ends(r int) int      { return m.pairs + r }
func (m *Model) excess(r, s int) int { return m.pairs + len(m.demands) + m.count(r, s) }

// New returns the model.
func New(ctx context.Context, demands []int64, separations [][]int64, cuts Cuts) (*Model, error) {
	n := len(demands)
	m := &Model{demands: demands, separations: separations, cuts: cuts, pairs: n * (n + 1) / 2}
	if m.dim = m.pairs + n; cuts.Returns || cuts.Paths {
		m.dim += m.pairs
	}
	m.objective = slices.Concat(make([]exact.Rat, 1+m.pairs+n), slices.Repeat(exact.Ints(1), m.dim-m.pairs-n))
	equations, twoEnds := make([]intvec.Vec, n+1), make([]int64, 1+m.dim)
	twoEnds[0] = -2
	for r, demand := range demands {
		degree := make([]int64, 1+m.dim)
		for s, separation := range separations[r] {
			degree[1+m.count(r, s)], m.objective[1+m.count(r, s)] = 1, exact.Int(separation)
		}
		degree[0], degree[1+m.count(r, r)], degree[1+m.ends(r)], twoEnds[1+m.ends(r)] = -2*demand, 2, 1, 1
		equations[r] = intvec.Of(degree)
	}
	equations[n] = intvec.Of(twoEnds)
	var err error
	m.program, err = lp.NewNonnegative(ctx, m.dim, nil, equations)
	return m, err
}

// Dual is an optimum with its proof, in the terms of a certificate.
type Dual struct {
	Value, Constant exact.Rat
	Prices          []exact.Rat
	Cuts            []verify.Cut
}

// Relaxed solves the linear program; call it before [Model.Integer].
func (m *Model) Relaxed(ctx context.Context) (Dual, error) {
	solution, err := m.program.Minimize(ctx, m.objective, m.separate)
	if err != nil {
		return Dual{}, err
	}
	n, two := len(m.demands), exact.Int(2)
	dual := Dual{Value: solution.Value, Constant: solution.Prices[n].Mul(two).Neg()}
	for _, price := range solution.Prices[:n] {
		dual.Prices = append(dual.Prices, price.Mul(two))
	}
	for i, cut := range m.added {
		if cut.Weight = cut.Weight.Mul(solution.Prices[n+1+i]); cut.Weight.Sign() > 0 {
			dual.Cuts = append(dual.Cuts, cut)
		}
	}
	return dual, nil
}

// Counts is a solution in integers.
type Counts struct {
	Pairs [][]int64 // S, symmetric
	Ends  []int64
}

// Integer returns a bound on the integer optimum and, if it is attained within the limit on
// branches, a solution. Once ctx is done it returns the bound so far with the error.
func (m *Model) Integer(ctx context.Context, limit int) (exact.Rat, *Counts, error) {
	result, err := m.program.MinimizeInteger(ctx, m.objective, m.separate, limit)
	if result.Point == nil {
		return result.Bound, nil, err
	}
	whole := func(variable int) int64 {
		value, _ := result.Point[variable].Int64()
		return value
	}
	counts := &Counts{Pairs: make([][]int64, len(m.demands))}
	for r := range m.demands {
		for s := range m.demands {
			counts.Pairs[r] = append(counts.Pairs[r], whole(m.count(r, s)))
		}
		counts.Ends = append(counts.Ends, whole(m.ends(r)))
	}
	return result.Bound, counts, nil
}
