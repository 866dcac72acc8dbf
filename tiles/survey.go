package tiles

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/planar"
	"github.com/tilecover/tilecover/internal/base/ints"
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

// cellSurvey is the survey of one cell. Its plots share their rows, and most of their formulas.
type cellSurvey struct {
	*surveyor
	cell   planar.Polygon
	rows   []intvec.Vec
	forms  []intvec.Form
	solved map[string]*solution // by the rows that are tight
	zones  []cellZone
}

// solution is a formula within a cell. It is essential inside the polygon where it is feasible.
type solution struct {
	formula  *surveyed
	sides    []planar.Triple // the conditions for that which some of the cell fails
	feasible planar.Polygon
}

// cellZone is the part of a cell in which some solutions are the essential vertices.
type cellZone struct {
	polygon   planar.Polygon
	solutions []*solution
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
			if p, onWall, err = within.plotAround(ctx, open[0], s.parameters(open[0].Inside(attempt)), run); err != nil {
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

// plotAround returns the plot within a polygon around an interior point, unless that is on a wall.
func (s *cellSurvey) plotAround(ctx context.Context, polygon planar.Polygon, point planar.Triple, run settings.Run) (p plot, onWall bool, err error) {
	zone, err := s.zoneAround(ctx, point, run)
	if zone == nil {
		return p, err == nil, err
	}
	p.polygon = polygon
	for _, found := range zone.solutions {
		if slices.ContainsFunc(found.feasible.Sides, p.polygon.IsCutBy) {
			p.polygon = p.polygon.Clip(found.sides...)
		}
		p.formulas = append(p.formulas, found.formula)
	}
	return p, false, nil
}

// zoneAround returns the zone that a point is inside, or nil on a wall.
func (s *cellSurvey) zoneAround(ctx context.Context, point planar.Triple, run settings.Run) (*cellZone, error) {
	for i := range s.zones {
		if s.zones[i].polygon.Surrounds(point) {
			return &s.zones[i], nil
		}
	}
	c, err := s.cliqueAt(point)
	if err != nil {
		return nil, err
	}
	vertices, err := c.coreVertices(ctx, Essential, run.Inner(1))
	if err != nil {
		return nil, err
	}
	if s.rows == nil {
		s.rows = s.symbolicRows(c)
		s.forms = intvec.Forms(s.rows)
	}
	zone := cellZone{polygon: s.cell}
	for _, v := range vertices {
		found, err := s.solve(ctx, point, v)
		if found == nil {
			return nil, err
		}
		zone.polygon, zone.solutions = zone.polygon.Clip(found.feasible.Sides...), append(zone.solutions, found)
	}
	s.zones = append(s.zones, zone)
	return &zone, nil
}

// solve returns the formula that keeps tight the rows that a vertex at the given parameters is tight on,
// or nil on a wall.
func (s *cellSurvey) solve(ctx context.Context, point planar.Triple, v *coreVertex) (*solution, error) {
	at := intvec.Primitive(slices.Concat(point[:], partialSums(v.x.values), partialSums(v.y.values)))
	var scratch intvec.Scratch
	var tight []intvec.Vec
	isTight := make([]byte, len(s.rows))
	for i := range s.forms {
		if s.forms[i].Sign(at, &scratch) == 0 {
			tight, isTight[i] = append(tight, s.rows[i]), 1
		}
	}
	if found := s.solved[string(isTight)]; found != nil {
		return found, nil
	}
	sums, err := solveTight(ctx, at.Len(), tight)
	if sums == nil {
		return nil, err
	}
	found := &solution{}
	for i, row := range s.rows {
		if isTight[i] == 0 {
			if side := slack(row, sums); s.cell.IsCutBy(side) {
				found.sides = append(found.sides, side)
			}
		}
	}
	found.feasible = s.cell.Clip(found.sides...)
	found.formula = s.register(found.feasible, append(spreadForms(s.size.Q, sums[:len(v.x.values)]), spreadForms(s.size.R, sums[len(v.x.values):])...))
	s.solved[string(isTight)] = found
	return found, nil
}

func partialSums(values []exact.Rat) []exact.Rat {
	sums := slices.Clone(values)
	for i := 1; i < len(sums); i++ {
		sums[i] = sums[i].Add(sums[i-1])
	}
	return sums
}

// solveTight returns the partial sums, as forms, that keep some rows of length n tight. It returns
// nil if that ties the parameters, as it does on a wall.
func solveTight(ctx context.Context, n int, tight []intvec.Vec) ([]Linear, error) {
	kernel, err := intvec.Kernel(ctx, n, tight)
	if err != nil || len(kernel) < 3 {
		return nil, err
	}
	sums := make([]Linear, n-3)
	for parameter, direction := range intvec.Echelon(kernel, ints.Range(0, 3)).Basis {
		for j := range sums {
			sums[j][parameter] = direction.At(3 + j).Quo(direction.At(parameter))
		}
	}
	return sums, nil
}

func slack(row intvec.Vec, sums []Linear) planar.Triple {
	form := planar.Triple{row.At(0), row.At(1), row.At(2)}
	for j, sum := range sums {
		if row.Sign(3+j) != 0 {
			form = planar.Combine(exact.Int(1), form, row.At(3+j), sum)
		}
	}
	return form
}

// spreadForms is [spread] for forms.
func spreadForms(size int, sums []Linear) []Linear {
	forms := make([]Linear, size)
	for parameter := range 3 {
		column, coordinates := make([]exact.Rat, len(sums)), make([]exact.Rat, size)
		for j, sum := range sums {
			column[j] = sum[parameter]
		}
		spread(coordinates, column)
		for j, value := range coordinates {
			forms[j][parameter] = value
		}
	}
	return forms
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
