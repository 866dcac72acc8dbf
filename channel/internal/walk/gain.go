package walk

import (
	"cmp"
	"context"
	"fmt"
	"math/bits"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/ratvec"
)

// Prices are Scaled/Scale.
type Prices struct {
	Scaled []int64
	Scale  int64
}

// Rats returns the prices as rationals.
func (p Prices) Rats() []exact.Rat {
	rats := make([]exact.Rat, len(p.Scaled))
	for i, x := range p.Scaled {
		rats[i] = exact.Frac(x, p.Scale)
	}
	return rats
}

// Round returns prices in machine integers that no sum in the graph overflows: the given ones if
// they fit, and otherwise just below them. They must be from 0 to the co-site separations.
func (g *Graph) Round(x []exact.Rat) (p Prices, isExact bool) {
	const headroom = 8 // bits, for the sweeps before a gaining cycle is seen
	largest := int64(1)
	for _, row := range g.Separations {
		largest = max(largest, slices.Max(row))
	}
	limit := int64(1) << max(0, 62-headroom-bits.Len64(uint64(largest))-max(12, bits.Len(uint(g.States()))))
	p.Scale, isExact = ratvec.CommonDenominator(x).Int64()
	if isExact = isExact && p.Scale <= limit; !isExact {
		p.Scale = limit
	}
	for _, price := range x {
		scaled, _ := price.Mul(exact.Int(p.Scale)).Floor().Int64()
		p.Scaled = append(p.Scaled, scaled)
	}
	return p, isExact
}

// Walk is a walk up to the order of its calls.
type Walk struct {
	Calls  []int64 // by node
	Cost   int64
	Closed bool // if not, it leaves from the start
}

// Row returns what the walk says about (x, κ): Cost + κ − Calls·x ≥ 0, without κ if it is closed.
func (w Walk) Row() intvec.Vec {
	row := append([]int64{w.Cost}, w.Calls...)
	for i := range w.Calls {
		row[1+i] = -row[1+i]
	}
	if w.Closed {
		return intvec.Primitive(exact.Ints(append(row, 0)...))
	}
	return intvec.Of(append(row, 1))
}

// maxCycles is how many gaining cycles are reported at once.
const maxCycles = 24

// Gains returns, for each state and in units of 1/Scale, the most by which the prices on a walk
// from it exceed its cost, and the best walk from the start. If there is no most, it returns no
// gains and some closed walks that gain. This is Bellman and Ford's method.
func (g *Graph) Gains(ctx context.Context, p Prices) (gains []int64, walks []Walk, err error) {
	gains, choice := make([]int64, g.States()), slices.Repeat([]int32{-1}, g.States())
	for sweep := 0; ctx.Err() == nil; sweep++ {
		changed := false
		for s := len(gains) - 1; s >= 0; s-- {
			best, waits, prices := gains[s], g.Waits(s), p.Scaled[:g.Nodes]
			for v, t := range g.Next(s) {
				if gain := prices[v] - int64(waits[v])*p.Scale + gains[t]; gain > best {
					best, choice[s], changed = gain, int32(v), true
				}
			}
			gains[s] = best
		}
		if g.Work += int64(len(g.next) + 4*len(gains)); !changed {
			return gains, []Walk{g.follow(choice, 0, false)}, nil
		}
		if sweep > 0 {
			if cycles := g.cycles(choice, p); cycles != nil {
				return nil, cycles, nil
			}
		}
	}
	return nil, nil, context.Cause(ctx)
}

func (g *Graph) follow(choice []int32, from int, closed bool) Walk {
	w := Walk{Calls: make([]int64, g.Nodes), Closed: closed}
	for s := from; choice[s] >= 0; {
		v := choice[s]
		w.Calls[v]++
		w.Cost += int64(g.Waits(s)[v])
		if s = int(g.Next(s)[v]); s == from {
			break
		}
	}
	return w
}

// cycles returns the best of the cycles among the choices, all of which gain.
func (g *Graph) cycles(choice []int32, p Prices) []Walk {
	var found []Walk
	seen, trail := map[string]bool{}, make([]int32, len(choice))
	for from := range choice {
		s := from
		for trail[s] == 0 && choice[s] >= 0 {
			trail[s], s = int32(from+1), int(g.Next(s)[choice[s]])
		}
		if trail[s] != int32(from+1) {
			continue
		}
		if w := g.follow(choice, s, true); !seen[fmt.Sprint(w)] {
			found, seen[fmt.Sprint(w)] = append(found, w), true
		}
	}
	rate := func(w Walk) int64 {
		var price int64
		for v, calls := range w.Calls {
			price += calls * p.Scaled[v]
		}
		return price / max(1, w.Cost)
	}
	slices.SortStableFunc(found, func(a, b Walk) int { return cmp.Compare(rate(b), rate(a)) })
	return found[:min(len(found), maxCycles)]
}
