package verify

import (
	"errors"
	"fmt"
	"slices"

	"github.com/tilecover/tilecover/exact"
)

// Cut is an inequality, with a weight, on the calls that are consecutive in channel order. Let
// S(r,s) count such pairs from parts r and s, E(r,s) be what their gaps exceed the separation c(r,s)
// by, m(r) be the demand, and N(r,s) count all pairs of calls. By kind and parts:
//
//	"cap"     [r,s]    S(r,s) ≤ N(r,s)
//	"ends"    [r]      the first and last calls number at most m(r) in part r, if there are two calls
//	"forest"  [r,s,…]  the S within these parts add up to less than their demands
//	"return"  [r,s]    E(r,s) ≥ (c(r,r) − 2c(r,s))·(S(r,s) − m(s)), as so many calls of s lie between two of r
//	"path"    [r,s,t]  e(r,s) + e(s,t) ≥ (c(r,t) − c(r,s) − c(s,t))·(s(r,s) + s(s,t) − 1), for s = S/N and e = E/N
//
// The last two are (14) and the average of (9) in Dunkin, Allen, Smith and Hurley.
type Cut struct {
	Kind   string    `json:"kind"`
	Parts  []int     `json:"parts"` // by index from 0
	Weight exact.Rat `json:"weight"`
}

// ledger holds what is left of the span's coefficients after weighted inequalities are taken from it.
type ledger struct {
	relaxation
	count, excess map[[2]int]exact.Rat // of S and E; the pair (−1, r) is for the two ends
	bound         exact.Rat
}

func pair(r, s int) [2]int { return [2]int{min(r, s), max(r, s)} }

// byPairs is weak duality. The span is Σ c·S + E, and each call lies in two pairs, counting the ends.
func (r relaxation) byPairs(c Certificate) (exact.Rat, error) {
	if len(r.demands) == 0 || slices.Min(r.demands) == 0 {
		return exact.Rat{}, errors.New("a part has no calls")
	}
	l := ledger{r, map[[2]int]exact.Rat{}, map[[2]int]exact.Rat{}, r.value(c)}
	half := exact.Frac(1, 2)
	for v, row := range r.separations {
		l.count[pair(-1, v)] = c.Constant.Sub(c.Prices[v]).Mul(half)
		for w, separation := range row {
			l.count[pair(v, w)], l.excess[pair(v, w)] = exact.Int(separation).Sub(c.Prices[v].Add(c.Prices[w]).Mul(half)), exact.Int(1)
		}
	}
	for i, cut := range c.Cuts {
		if cut.Weight.Sign() <= 0 || len(cut.Parts) == 0 || slices.Min(cut.Parts) < 0 || slices.Max(cut.Parts) >= len(r.demands) || !l.take(cut) {
			return exact.Rat{}, fmt.Errorf("cut %d is not a valid inequality", i+1)
		}
	}
	for at, left := range l.count {
		if left.Sign() < 0 || l.excess[at].Sign() < 0 {
			return exact.Rat{}, errors.New("the prices and weights charge a pair of calls more than it costs")
		}
	}
	return l.bound, nil
}

func (l *ledger) pairsOfCalls(r, s int) exact.Rat {
	if r == s {
		return exact.Int(l.demands[r]).Mul(exact.Frac(l.demands[r]-1, 2))
	}
	return exact.Int(l.demands[r]).Mul(exact.Int(l.demands[s]))
}

// take subtracts a cut of the form Σ e·E − Σ s·S ≥ −limit, and reports whether it is a valid one.
func (l *ledger) take(cut Cut) bool {
	p, c, one := cut.Parts, l.separations, exact.Int(1)
	charge := func(r, s int, count, excess exact.Rat) {
		l.count[pair(r, s)] = l.count[pair(r, s)].Add(count.Mul(cut.Weight))
		l.excess[pair(r, s)] = l.excess[pair(r, s)].Sub(excess.Mul(cut.Weight))
	}
	var limit exact.Rat
	switch {
	case cut.Kind == "cap" && len(p) == 2:
		charge(p[0], p[1], one, exact.Rat{})
		limit = l.pairsOfCalls(p[0], p[1])
	case cut.Kind == "ends" && len(p) == 1 && len(l.demands) > 1:
		charge(-1, p[0], one, exact.Rat{})
		limit = exact.Int(l.demands[p[0]])
	case cut.Kind == "forest" && len(slices.Compact(slices.Sorted(slices.Values(p)))) == len(p):
		limit = one.Neg()
		for i, r := range p {
			for _, s := range p[i:] {
				charge(r, s, one, exact.Rat{})
			}
			limit = limit.Add(exact.Int(l.demands[r]))
		}
	case cut.Kind == "return" && len(p) == 2 && p[0] != p[1] && c[p[0]][p[0]] > 2*c[p[0]][p[1]]:
		deficit := exact.Int(c[p[0]][p[0]] - 2*c[p[0]][p[1]])
		charge(p[0], p[1], deficit, one)
		limit = deficit.Mul(exact.Int(l.demands[p[1]]))
	case cut.Kind == "path" && len(p) == 3 && p[0] != p[1] && p[1] != p[2] && (p[0] != p[2] || l.demands[p[0]] > 1):
		limit = exact.Int(max(0, c[p[0]][p[2]]-c[p[0]][p[1]]-c[p[1]][p[2]]))
		for i := range 2 {
			share := one.Quo(l.pairsOfCalls(p[i], p[i+1]))
			charge(p[i], p[i+1], limit.Mul(share), share)
		}
	default:
		return false
	}
	l.bound = l.bound.Sub(limit.Mul(cut.Weight))
	return true
}
