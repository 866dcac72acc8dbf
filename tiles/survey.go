package tiles

import (
	"context"
	"fmt"
	"strings"
	"sync"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/planar"
	"github.com/tilecover/tilecover/internal/settings"
)

// surveyor divides the parameters into plots, on each of which one list of formulas is complete.
//
// Within a cell of the cost walls every cost is linear. At a point of the cell, the tight rows of an
// essential vertex determine it as a linear function of the parameters. Wherever those functions
// all stay feasible, each stays optimal for the demands that it was optimal for, so together they
// are still optimal for all demands. That set of parameters is a convex plot; the rest of the cell
// is then surveyed in the same way. The point only selects the tight rows: nothing is fitted.
type surveyor struct {
	space
	fixed Fixed
	size  Clique // only Q and R are set
	cells []planar.Polygon
	plots [][]*plot // of each cell

	lock     sync.Mutex
	formulas map[string]*surveyed
}

type plot struct {
	polygon  planar.Polygon
	formulas []*surveyed
}

// surveyed is a formula that some plots have.
type surveyed struct {
	key   string
	forms []Linear
	// pieces has, for each cell where the formula is essential, the polygon in which it is.
	pieces []planar.Polygon
	index  int // in the atlas, once that is assembled
}

// costTerms returns the cost of a tile as max(k, f) for each of the given forms, plus a rest.
func costTerms(s Shape) (atLeastK []Linear, rest Linear) {
	n, m := int64(s.N), int64(s.M)
	switch s.Kind() {
	case KindQR:
		return []Linear{planar.Of(0, n+1, m-1)}, rest
	case KindBig:
		return []Linear{planar.Of(0, n, 0), planar.Of(0, 0, m)}, planar.Of(0, int64(s.N2)+1, int64(s.M2)-1)
	default:
		return []Linear{planar.Of(0, n, m)}, rest
	}
}

// costWalls returns the lines along which some cost changes its formula.
func (s *surveyor) costWalls() []planar.Triple {
	var walls []planar.Triple
	for shape := range s.size.plainShapes() {
		terms, _ := costTerms(shape)
		walls = append(walls, s.restrict(terms[0].plus(planar.Of(-1, 0, 0))))
	}
	return walls
}

// symbolicRows returns the rows of [Clique.sumRows] with the constant replaced by three columns:
// the cost as the form in k, u and a that it is around c.
func (s *surveyor) symbolicRows(c Clique) []intvec.Vec {
	core, shapes := c.core(), c.candidates()
	rows := core.sumRows(shapes)
	for i, row := range rows {
		var cost Linear
		if i >= core.nodes() {
			shape := shapes[i-core.nodes()]
			var terms []Linear
			terms, cost = costTerms(shape)
			for _, term := range terms {
				if term.At(c.K, c.U, c.A).Cmp(exact.Int(c.K)) < 0 {
					term = planar.Of(1, 0, 0)
				}
				cost = cost.plus(term)
			}
			scale := row.At(0).Quo(c.TileCost(shape)) // the row was made primitive
			cost = s.restrict(planar.Combine(scale, cost, exact.Rat{}, cost))
		}
		rows[i] = intvec.Primitive(append(cost[:], row.Rats()[1:]...))
	}
	return rows
}

func (s *surveyor) survey(ctx context.Context, cell planar.Polygon, run settings.Run) ([]*plot, error) {
	var plots []*plot
	within := cellSurvey{surveyor: s, cell: cell, solved: map[string]*solution{}}
	for open := []planar.Polygon{cell}; len(open) > 0; open = open[1:] {
		var p plot
		for attempt, onWall := int64(1), true; onWall; attempt++ {
			var err error
			if p, onWall, err = within.plotAround(ctx, open[0], open[0].Inside(attempt), run); err != nil {
				return nil, err
			}
		}
		plots, open = append(plots, &p), append(open, open[0].Without(p.polygon)...)
	}
	return plots, nil
}

// cliqueAt returns the clique with the given whole parameters.
func (s *surveyor) cliqueAt(point planar.Triple) (Clique, error) {
	c := s.size
	for i, parameter := range []*int64{&c.K, &c.U, &c.A} {
		var fits bool
		if *parameter, fits = point[i].Int64(); !fits {
			return c, fmt.Errorf("the fixed parameters are %w for formulas; leave them free", ErrTooLarge)
		}
	}
	return c, nil
}

// register adds a piece to the one record of a formula, and returns that.
func (s *surveyor) register(piece planar.Polygon, forms []Linear) *surveyed {
	var key strings.Builder
	for _, form := range forms {
		key.WriteString(planar.Key(form))
	}
	s.lock.Lock()
	defer s.lock.Unlock()
	f := s.formulas[key.String()]
	if f == nil {
		f = &surveyed{key: key.String(), forms: forms}
		s.formulas[f.key] = f
	}
	f.pieces = append(f.pieces, piece)
	return f
}
