package lattice

import (
	"cmp"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/planar"
)

// Description picks out points of a domain: those at which each of Zero is 0 and each of AtLeastZero holds.
type Description struct{ Zero, AtLeastZero []Form }

// Within returns the points that d picks out.
func (d Description) Within(domain Set) Set { return domain.Where(d.Zero...).And(d.AtLeastZero...) }

// Points returns the points of s in lexicographic order, or nil if they are more than the limit.
func (s Set) Points(limit int) (points []Point) {
	for p, found := s.Find(); found; p, found = s.And(Form{one, {}, p[0].Add(one).Neg()}).Find() {
		for ; s.Contains(p); p[1] = p[1].Add(one) {
			if points = append(points, p); len(points) > limit {
				return nil
			}
		}
	}
	return points
}

// Describe returns short descriptions that together pick out exactly the points of some subsets of a domain.
func Describe(domain Set, sets []Set) []Description {
	sets = slices.Clone(sets)
	for i := len(sets) - 1; i >= 0; i-- {
		if sets[i].Without(slices.Concat(sets[:i], sets[i+1:])...) == nil {
			sets = slices.Delete(sets, i, i+1)
		}
	}
	if len(sets) > 1 {
		if hull := supports(sets); domain.And(hull...).Without(sets...) == nil {
			return []Description{shorten(domain, hull)}
		}
	}
	var descriptions []Description
	for i := range sets {
		descriptions = append(descriptions, shorten(domain, supports(sets[i:i+1])))
	}
	return descriptions
}

// supports returns the tightest conditions that hold on all the sets, none of which is empty, in the
// directions of their own conditions and in the simple ones near those. The simplest come first.
func supports(sets []Set) (hull Set) {
	directions := []Form{planar.Of(0, 1, 0), planar.Of(1, 0, 0)}
	for _, f := range slices.Concat(sets...) {
		if f[0].Sign() != 0 {
			slope := f[1].Quo(f[0])
			directions = append(directions, Form{one, slope}.direction(), Form{one, slope.Floor()}, Form{one, slope.Ceil()})
		}
	}
	slices.SortFunc(directions, func(f, g Form) int {
		return cmp.Or(f[0].Cmp(g[0]), f[1].Abs().Cmp(g[1].Abs()), f[1].Cmp(g[1]))
	})
	for _, direction := range slices.CompactFunc(directions, func(f, g Form) bool { return planar.Compare(f, g) == 0 }) {
		for _, f := range []Form{direction, direction.Neg()} {
			var values []exact.Rat
			for _, s := range sets {
				if value, bounded := s.Least(f); bounded {
					values = append(values, value)
				}
			}
			if len(values) == len(sets) {
				hull = append(hull, f.Minus(slices.MinFunc(values, exact.Rat.Cmp)))
			}
		}
	}
	return hull
}

// shorten finds the equations among supports, and drops the conditions that follow from the others.
func shorten(domain, hull Set) (d Description) {
	for i := 1; i < len(hull); i++ {
		if planar.Compare(hull[i-1], hull[i].Neg()) == 0 && domain.Where(d.Zero...).Without(Set{}.Where(hull[i])) != nil {
			d.Zero = append(d.Zero, hull[i-1])
		}
	}
	// Dropping the least simple first keeps simple conditions, but the other way may keep fewer.
	domain = domain.Where(d.Zero...)
	d.AtLeastZero = irredundant(domain, hull)
	slices.Reverse(hull)
	if other := irredundant(domain, hull); len(other) < len(d.AtLeastZero) {
		d.AtLeastZero = other
	}
	return d
}

// irredundant drops, from the back, each condition that the others imply within the domain.
func irredundant(domain, conditions Set) Set {
	conditions = slices.Clone(conditions)
	for i := len(conditions) - 1; i >= 0; i-- {
		if slices.Concat(domain, conditions[:i], conditions[i+1:], Set{conditions[i].Not()}).IsEmpty() {
			conditions = slices.Delete(conditions, i, i+1)
		}
	}
	return conditions
}
