package tiles

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/internal/settings"
	"github.com/tilecover/tilecover/tiles/internal/hitting"
)

// Selection is a few formulas of an atlas that are enough for whole parameters. At all integers
// k ≥ u > a ≥ 1 that agree with Fixed, the cases that hold give every essential vertex.
type Selection struct {
	*Atlas
	// Cases are ordered by region, the sporadic ones last. None can be left out.
	Cases []Case
	// Smallest says that the search was exhaustive: no fewer of the atlas's formulas are enough.
	Smallest bool
}

// Case is a formula of an atlas, restated for whole parameters.
type Case struct {
	Index int // in Atlas.Formulas
	// X and Y are the formula's, less any parameter that the condition gives in terms of the others.
	X, Y []Linear
	// Conditions are alternatives. At whole parameters, one of them holds exactly if the formula does.
	Conditions []Condition
	// Sporadic says that the case holds at only finitely many parameters, or, if k is fixed, at only a few.
	Sporadic bool
	Origin   Origin
}

// At returns the point for parameters at which the case holds.
func (c Case) At(k, u, a int64) Point { return Formula{X: c.X, Y: c.Y}.At(k, u, a) }

// Holds reports whether one of the conditions does, for parameters that the atlas is for.
func (c Case) Holds(k, u, a int64) bool {
	return slices.ContainsFunc(c.Conditions, func(condition Condition) bool { return condition.Holds(k, u, a) })
}

// Fewest derives the atlas as [Formulas] does, and selects as few of its formulas as it can.
func Fewest(ctx context.Context, q, r int, fixed Fixed, options ...enumerate.Option) (*Selection, error) {
	run := settings.Apply(options)
	s, atlas, err := deriveAtlas(ctx, q, r, fixed, run)
	if err != nil {
		return nil, err
	}
	choices, err := s.choices(ctx, run)
	if err != nil {
		return nil, err
	}
	chosen, smallest, err := hitting.Smallest(ctx, choices)
	if err != nil {
		return nil, err
	}
	cases, err := atlas.cases(ctx, chosen, run.Workers)
	if err != nil {
		return nil, err
	}
	return &Selection{atlas, cases, smallest}, nil
}

// Rest returns the formulas that were not selected, as cases in the same kind of order.
func (s *Selection) Rest(ctx context.Context, options ...enumerate.Option) ([]Case, error) {
	var rest []int
	for i, needed := range s.Needed() {
		if !needed {
			rest = append(rest, i)
		}
	}
	return s.cases(ctx, rest, settings.Apply(options).Workers)
}

// Needed says of each formula of the atlas whether it was selected.
func (s *Selection) Needed() []bool {
	needed := make([]bool, len(s.Formulas))
	for _, c := range s.Cases {
		needed[c.Index] = true
	}
	return needed
}

// cases restates and orders the formulas with the given indices.
func (a *Atlas) cases(ctx context.Context, indices []int, workers int) ([]Case, error) {
	cases := make([]Case, len(indices))
	err := par.For(ctx, workers, len(indices), 8, func(_, lo, hi int) {
		for i := lo; i < hi; i++ {
			cases[i] = a.restate(indices[i])
			cases[i].Origin = a.origin(a.Formulas[indices[i]])
		}
	})
	if err != nil {
		return nil, err
	}
	a.sortByRegion(cases)
	return cases, nil
}
