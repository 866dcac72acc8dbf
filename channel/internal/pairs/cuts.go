package pairs

import (
	"slices"

	"github.com/tilecover/tilecover/channel/verify"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
)

type term struct {
	variable    int
	coefficient exact.Rat
}

// separation is one look at a point for violated inequalities.
type separation struct {
	*Model
	point []exact.Rat
	rows  []intvec.Vec
}

var minusOne = exact.Int(-1)

// require adds constant + Σ terms ≥ 0 if the point violates it.
func (s *separation) require(kind string, parts []int, constant exact.Rat, terms ...term) {
	value := constant
	for _, t := range terms {
		value = value.Add(t.coefficient.Mul(s.point[t.variable]))
	}
	if value.Sign() >= 0 || len(s.rows) >= 2*len(s.demands) {
		return
	}
	row := make([]exact.Rat, 1+s.dim)
	row[0] = constant
	for _, t := range terms {
		row[1+t.variable] = row[1+t.variable].Add(t.coefficient)
	}
	primitive := intvec.Primitive(row)
	lead := primitive.Lead()
	s.rows, s.added = append(s.rows, primitive), append(s.added, verify.Cut{Kind: kind, Parts: parts, Weight: primitive.At(lead).Quo(row[lead])})
}

func (m *Model) callPairs(r, s int) exact.Rat {
	if r == s {
		return exact.Int(m.demands[r]).Mul(exact.Int(m.demands[r] - 1)).Quo(exact.Int(2))
	}
	return exact.Int(m.demands[r]).Mul(exact.Int(m.demands[s]))
}

func (m *Model) separate(point []exact.Rat) []intvec.Vec {
	s := &separation{Model: m, point: point}
	for r, row := range m.separations {
		if m.cuts.Caps && len(m.demands) > 1 {
			s.require("ends", []int{r}, exact.Int(m.demands[r]), term{m.ends(r), minusOne})
		}
		for t, separation := range row {
			if point[m.count(r, t)].Sign() == 0 {
				continue
			}
			if m.cuts.Caps && t <= r {
				s.require("cap", []int{r, t}, m.callPairs(r, t), term{m.count(r, t), minusOne})
			}
			if deficit := exact.Int(row[r] - 2*separation); m.cuts.Returns && t != r && deficit.Sign() > 0 {
				s.require("return", []int{r, t}, deficit.Mul(exact.Int(m.demands[t])), term{m.count(r, t), deficit.Neg()}, term{m.excess(r, t), exact.Int(1)})
			}
			if m.cuts.Paths && t != r {
				s.paths(r, t)
			}
		}
	}
	if m.cuts.Forests {
		s.forests()
	}
	return s.rows
}

// paths looks at the paths of two edges that start with r, middle.
func (s *separation) paths(r, middle int) {
	for t := range r + 1 {
		deficit := exact.Int(s.separations[r][t] - s.separations[r][middle] - s.separations[middle][t])
		if t == middle || deficit.Sign() <= 0 || t == r && s.demands[r] == 1 || s.point[s.count(middle, t)].Sign() == 0 {
			continue
		}
		var terms []term
		for _, end := range []int{r, t} {
			share := exact.Int(1).Quo(s.callPairs(end, middle))
			terms = append(terms, term{s.count(end, middle), deficit.Mul(share).Neg()}, term{s.excess(end, middle), share})
		}
		s.require("path", []int{r, middle, t}, deficit, terms...)
	}
}

// forests looks at each connected component of the pairs in use, which is all that an integer
// point can violate.
func (s *separation) forests() {
	seen := make([]bool, len(s.demands))
	for first := range seen {
		if seen[first] {
			continue
		}
		component, calls := []int{first}, int64(0)
		var terms []term
		for i := 0; i < len(component); i++ {
			r := component[i]
			seen[r], calls = true, calls+s.demands[r]
			for t := range seen {
				if s.point[s.count(r, t)].Sign() > 0 && !slices.Contains(component, t) {
					component = append(component, t)
				}
			}
			for _, t := range component[:i+1] {
				terms = append(terms, term{s.count(r, t), minusOne})
			}
		}
		s.require("forest", component, exact.Int(calls-1), terms...)
	}
}
