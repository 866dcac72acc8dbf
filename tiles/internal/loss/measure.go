package loss

import (
	"cmp"
	"context"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/lp"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/internal/base/par"
)

// Worst is the exact loss of a table, and demands at which it occurs.
type Worst struct {
	Loss exact.Rat
	// Demands are whole numbers in descending order. In an open field they may be more than a point has
	// coordinates. If Spread, the last of each part is instead a total, spread over ever more nodes.
	Demands [2][]exact.Rat
	Spread  bool
	point   int // the best point at those demands
}

// maxTies is how many equally bad points are tried for the simplest demands.
const maxTies = 32

// Measure returns the loss of a table of any points.
func (f *Field) Measure(ctx context.Context, points []Point) (Worst, error) {
	table := make([]profile, len(points))
	for i, p := range points {
		table[i] = profileOf(p)
	}
	return f.measure(ctx, table)
}

// measure takes the points from the roughly worst on. Most are cleared by an exact check of their
// rough mixture, and the rest get an exact linear program.
func (f *Field) measure(ctx context.Context, table []profile) (Worst, error) {
	sums, rough := f.sums(table, true)
	outcomes, members := make([]outcome, len(f.points)), ints.Range(0, len(table))
	err := par.For(ctx, f.workers, len(f.points), 64, func(_, lo, hi int) {
		var g game
		for v := lo; v < hi; v++ {
			if at := slices.IndexFunc(table, f.points[v].equal); at >= 0 {
				outcomes[v] = outcome{share: 1, mixture: []weighted{{at, 1}}}
			} else {
				outcomes[v] = g.play(f, v, rough, members)
			}
		}
	})
	if err != nil {
		return Worst{}, err
	}
	order := ints.Range(0, len(f.points))
	slices.SortStableFunc(order, func(v, w int) int { return cmp.Compare(outcomes[v].share, outcomes[w].share) })
	ones := func(part int) []exact.Rat { return slices.Repeat(exact.Ints(1), f.length[part]) }
	worst, ties := Worst{Demands: [2][]exact.Rat{ones(0), ones(1)}}, 0
	for _, v := range order {
		if ctx.Err() != nil {
			return Worst{}, context.Cause(ctx)
		}
		seeksTies := worst.Loss.Sign() > 0 && ties < maxTies
		if side := f.compareMixture(v, outcomes[v].mixture, sums, exact.Int(1).Sub(worst.Loss)); side > 0 || side == 0 && !seeksTies {
			continue
		}
		found, err := f.simplest(ctx, v, table)
		if err != nil {
			return Worst{}, err
		}
		if side := found.Loss.Cmp(worst.Loss); side > 0 {
			worst, ties = found, 0
		} else if side == 0 && seeksTies {
			if ties++; found.isSimpler(worst) {
				worst = found
			}
		}
	}
	return worst, nil
}

func (p profile) equal(other profile) bool {
	same := func(a, b block) bool { return a.end == b.end && a.value.Equal(b.value) }
	return slices.EqualFunc(p[0], other[0], same) && slices.EqualFunc(p[1], other[1], same)
}

// compareMixture returns the sign of a lower bound on the share kept of point v, less the given share.
func (f *Field) compareMixture(v int, mixture []weighted, sums [][]exact.Rat, share exact.Rat) int {
	const grain = 1 << 24
	weights, total := make([]exact.Rat, len(mixture)), exact.Rat{}
	for i, m := range mixture {
		if weights[i] = exact.Int(1); m.weight > 0 && m.weight < 2 {
			weights[i] = exact.Int(1 + int64(m.weight*grain))
		}
		total = total.Add(weights[i])
	}
	if len(mixture) == 0 {
		return -share.Sign()
	}
	side := 1
	for _, s := range f.own[v] {
		var sum exact.Rat
		for i, m := range mixture {
			sum = sum.Add(weights[i].Mul(sums[s][m.index]))
		}
		side = min(side, sum.Cmp(total.Mul(share).Mul(f.points[v].sum(f.steps[s]))))
	}
	return side
}

func (w Worst) isSimpler(other Worst) bool {
	if w.Spread != other.Spread {
		return other.Spread
	}
	largest := func(w Worst) exact.Rat {
		return slices.MaxFunc(slices.Concat(w.Demands[0], w.Demands[1]), exact.Rat.Cmp)
	}
	nodes := func(w Worst) int { return len(w.Demands[0]) + len(w.Demands[1]) }
	return cmp.Or(nodes(w)-nodes(other), largest(w).Cmp(largest(other))) < 0
}

// simplest returns the loss on point v, with the demands of an actual clique if a modest one has that loss.
func (f *Field) simplest(ctx context.Context, v int, table []profile) (Worst, error) {
	worst, err := f.solve(ctx, v, table, f.size)
	for times := 1; err == nil && worst.Spread && times <= 8; times *= 2 {
		var finite Worst
		if finite, err = f.solve(ctx, v, table, [2]int{times * f.length[0], times * f.length[1]}); err == nil && finite.Loss.Equal(worst.Loss) {
			return finite, nil
		}
	}
	return worst, err
}

// solve returns the loss on point v in a clique of the given size. It is negative if the table is always better.
func (f *Field) solve(ctx context.Context, v int, table []profile, size [2]int) (Worst, error) {
	steps := f.points[v].steps(size)
	objective, heights := make([]exact.Rat, 1+len(steps)), make([]exact.Rat, len(steps))
	for j, s := range steps {
		if !slices.ContainsFunc(table, func(t profile) bool { return t.sum(s).Sign() > 0 }) {
			heights[j] = exact.Int(1)
			return f.worstAt(v, exact.Int(1), steps, heights), nil
		}
		objective[1+j] = f.points[v].sum(s)
	}
	rows := make([]intvec.Vec, len(table))
	for i, t := range table {
		row := exact.Ints(1)
		for _, s := range steps {
			row = append(row, t.sum(s).Neg())
		}
		rows[i] = intvec.Primitive(row)
	}
	program, err := lp.NewNonnegative(ctx, len(steps), rows, nil)
	if err != nil {
		return Worst{}, err
	}
	best, err := program.Maximize(ctx, objective)
	if err != nil || best.Value.Sign() == 0 { // the origin has nothing to lose
		return Worst{}, err
	}
	return f.worstAt(v, best.Value.Sub(exact.Int(1)).Quo(best.Value), steps, intvec.Primitive(best.Point).Rats()), nil
}

// worstAt adds up steps of whole heights.
func (f *Field) worstAt(v int, loss exact.Rat, steps []step, heights []exact.Rat) Worst {
	w := Worst{Loss: loss, point: v, Demands: [2][]exact.Rat{make([]exact.Rat, f.length[0]), make([]exact.Rat, f.length[1])}}
	for j, s := range steps {
		if heights[j].Sign() == 0 {
			continue
		}
		demands, from, to := w.Demands[s.part], 0, s.end
		if s.end == endless {
			from, to, w.Spread = len(demands)-1, len(demands), true
		}
		demands = append(demands, make([]exact.Rat, max(0, to-len(demands)))...)
		for i := from; i < to; i++ {
			demands[i] = demands[i].Add(heights[j])
		}
		w.Demands[s.part] = demands
	}
	return w
}
