package tiles

import (
	"cmp"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/planar"
	"github.com/tilecover/tilecover/tiles/internal/lattice"
)

// fewPoints is the most points that a condition may list.
const fewPoints = 6

// Condition picks out some of the parameters that an atlas is for. If Points is set, it holds at just
// these (k,u,a). Otherwise it holds where each of Zero is 0 and each of AtLeastZero is at least 0.
type Condition struct {
	Points      [][3]exact.Rat
	Zero        []Linear
	AtLeastZero Region
}

// Holds reports whether the condition picks out the parameters.
func (c Condition) Holds(k, u, a int64) bool {
	if c.Points != nil {
		return slices.ContainsFunc(c.Points, func(p planar.Triple) bool { return planar.Compare(p, planar.Of(k, u, a)) == 0 })
	}
	return c.AtLeastZero.Holds(k, u, a) && !slices.ContainsFunc(c.Zero, func(f Linear) bool { return f.At(k, u, a).Sign() != 0 })
}

// restate simplifies a formula and its regions over the integers.
func (a *Atlas) restate(index int) Case {
	f := a.Formulas[index]
	c := Case{Index: index, X: f.X, Y: f.Y}
	if a.Fixed == (Fixed{}) { // the integer points of a cone need each of its sides
		for _, region := range f.Regions {
			c.Conditions = append(c.Conditions, Condition{AtLeastZero: slices.DeleteFunc(slices.Clone(region), func(side Linear) bool {
				return slices.ContainsFunc(a.Domain, func(given Linear) bool { return planar.Compare(side, given) == 0 })
			})})
		}
		return c
	}
	plane := newIntegerPlane(a.Fixed)
	descriptions := lattice.Describe(plane.all, plane.sets(f))
	c.Sporadic = true
	for _, d := range descriptions {
		var condition Condition
		set := d.Within(plane.all)
		points := set.Points(fewPoints)
		// Points are listed where that is no longer than the description, or spares the reader a division.
		forms := slices.Concat(d.Zero, d.AtLeastZero)
		divides := slices.ContainsFunc(forms, func(g lattice.Form) bool { return g[0].Abs().Cmp(exact.Int(1)) > 0 })
		if points != nil && (len(points) <= len(forms) || divides) && len(plane.free) == 2 {
			for _, p := range points {
				condition.Points = append(condition.Points, plane.triple(p))
			}
		} else {
			condition.Zero, condition.AtLeastZero = plane.linears(d.Zero), plane.linears(d.AtLeastZero)
		}
		c.Conditions = append(c.Conditions, condition)
		c.Sporadic = c.Sporadic && len(plane.free) > 0 && (points != nil || a.Fixed.K == 0 && set.IsFinite())
	}
	if len(descriptions) == 1 {
		c.X, c.Y = plane.eliminate(f.X, descriptions[0].Zero), plane.eliminate(f.Y, descriptions[0].Zero)
	}
	return c
}

// sets returns the whole parameters in each region of a formula.
func (p integerPlane) sets(f Formula) (sets []lattice.Set) {
	for _, region := range f.Regions {
		sets = append(sets, p.points(region))
	}
	return sets
}

func (p integerPlane) linears(forms []lattice.Form) (linears []Linear) {
	for _, g := range forms {
		linears = append(linears, p.linear(g))
	}
	return linears
}

// eliminate rewrites forms without the first variable of each equation, where its coefficient is 1.
func (p integerPlane) eliminate(forms []Linear, equations []lattice.Form) []Linear {
	forms = slices.Clone(forms)
	for _, equation := range slices.Backward(equations) {
		axis := slices.IndexFunc(equation[:2], func(c exact.Rat) bool { return c.Sign() != 0 })
		for i := 0; i < len(forms) && equation[axis].Equal(exact.Int(1)); i++ {
			g := p.form(forms[i])
			forms[i] = p.linear(planar.Combine(exact.Int(1), g, g[axis].Neg(), equation))
		}
	}
	return forms
}

// sortByRegion puts wide regions first, then strips, then the sporadic cases. Regions go by the limits
// that they set to the first free parameter when the next is large. Equal conditions come together.
func (a *Atlas) sortByRegion(cases []Case) {
	keys := map[int][]exact.Rat{}
	for _, c := range cases {
		keys[c.Index] = a.regionKey(c)
	}
	slices.SortFunc(cases, func(c, d Case) int {
		return cmp.Or(slices.CompareFunc(keys[c.Index], keys[d.Index], exact.Rat.Cmp), c.Index-d.Index)
	})
}

func (a *Atlas) regionKey(c Case) (key []exact.Rat) {
	const wide, strip, sporadic, listed, never = 0, 1, 2, 3, 4
	rank := never
	for _, condition := range c.Conditions {
		low, high := a.limits(condition)
		switch {
		case c.Sporadic && condition.Points != nil:
			rank = min(rank, listed)
		case c.Sporadic:
			rank = min(rank, sporadic)
		case len(condition.Zero)+len(condition.Points) > 0 || a.Fixed != (Fixed{}) && low != nil && high != nil && high[0].Equal(low[0]):
			rank = min(rank, strip)
		default:
			rank = wide
		}
		key = slices.Concat(key, low, exact.Ints(int64(-len(high))), high, exact.Ints(int64(-len(condition.Points)), int64(len(condition.Zero)+len(condition.AtLeastZero))))
		for _, p := range condition.Points {
			key = append(key, p[:]...)
		}
		for _, f := range slices.Concat(condition.Zero, condition.AtLeastZero) {
			key = append(key, f[:]...)
		}
	}
	return append(exact.Ints(int64(rank)), key...)
}

// limits returns the greatest lower and the least upper limit, or nil, that a condition and the domain set
// to the first free parameter. Each has the coefficients of the other two, a free one first.
func (a *Atlas) limits(c Condition) (low, high []exact.Rat) {
	order, values := []int{0, 1, 2}, a.Fixed.values()
	slices.SortStableFunc(order, func(i, j int) int { return int(min(values[i], 1) - min(values[j], 1)) })
	sides := slices.Concat(a.Domain, c.AtLeastZero, c.Zero)
	for _, f := range c.Zero {
		sides = append(sides, planar.Neg(f))
	}
	for _, f := range sides {
		lead := f[order[0]]
		if lead.Sign() == 0 || c.Points != nil {
			continue
		}
		limit := []exact.Rat{f[order[1]].Quo(lead).Neg(), f[order[2]].Quo(lead).Neg()}
		if lead.Sign() > 0 && (low == nil || slices.CompareFunc(limit, low, exact.Rat.Cmp) > 0) {
			low = limit
		} else if lead.Sign() < 0 && (high == nil || slices.CompareFunc(limit, high, exact.Rat.Cmp) < 0) {
			high = limit
		}
	}
	return low, high
}
