package reports

import (
	"context"
	"fmt"
	"image/color"
	"slices"
	"strconv"
	"strings"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/planar"
	"github.com/tilecover/tilecover/internal/text/notation"
	"github.com/tilecover/tilecover/reports/internal/page"
	"github.com/tilecover/tilecover/tiles"
)

// This file prepares the page of formulas, with its map.

// exploreAtlas explores every formula of an atlas, each on its real regions.
func exploreAtlas(atlas *tiles.Atlas) exploration {
	return func(ctx context.Context) (*explorer, error) {
		cases := make([]tiles.Case, len(atlas.Formulas))
		for i, f := range atlas.Formulas {
			cases[i] = tiles.Case{Index: i, X: f.X, Y: f.Y}
			for _, region := range f.Regions {
				cases[i].Conditions = append(cases[i].Conditions, tiles.Condition{AtLeastZero: region})
			}
		}
		return exploreFormulas(atlas, cases)(ctx)
	}
}

func exploreFormulas(atlas *tiles.Atlas, cases []tiles.Case) exploration {
	return func(context.Context) (*explorer, error) {
		form, chart := &page.Atlas{}, newChart(atlas)
		for i, value := range chart.fixed {
			p := page.Parameter{Name: parameterName(i), Fixed: value != 0}
			if p.Fixed {
				p.Value = strconv.FormatInt(value, 10)
			} else if i == chart.Unit {
				p.Value = "1"
			}
			form.Parameters = append(form.Parameters, p)
		}
		if chart.X >= 0 {
			form.Map = chart.draw(atlas, cases)
		}
		return &explorer{atlas: form, demands: cliqueDemands(atlas.Q, atlas.R, page.Exactly, nil), describe: func(row int, described *page.Row) {
			described.Formula = wholeFormula(cases[row])
			if form.Map != nil {
				described.Formula.Region = chart.path(atlas.Formulas[cases[row].Index].Regions...)
			}
		}}, nil
	}
}

// wholeForms returns forms times their common denominator, and that denominator.
func wholeForms(forms []tiles.Linear) ([]page.Form, exact.Rat) {
	var coefficients []exact.Rat
	for _, f := range forms {
		coefficients = append(coefficients, f[:]...)
	}
	coefficients, denominator := notation.Whole(coefficients)
	whole := []page.Form{}
	for f := range slices.Chunk(coefficients, 3) {
		whole = append(whole, page.Form(f))
	}
	return whole, denominator
}

func wholeFormula(c tiles.Case) *page.Formula {
	forms, denominator := wholeForms(slices.Concat(c.X, c.Y))
	f := &page.Formula{Parts: [2][]page.Form{forms[:len(c.X)], forms[len(c.X):]}, Denominator: denominator, Conditions: []page.Condition{}}
	for _, condition := range c.Conditions {
		zero, _ := wholeForms(condition.Zero)
		atLeastZero, _ := wholeForms(condition.AtLeastZero)
		f.Conditions = append(f.Conditions, page.Condition{Points: condition.Points, Zero: zero, AtLeastZero: atLeastZero})
	}
	return f
}

// chart is the plane of the free parameters. X is −1 if there are none.
type chart struct {
	page.Map
	fixed [3]int64
	far   [2]int64
}

// newChart chooses the axes, and a window in which the walls k = nu, k = ma and k = (n+1)u + (m−1)a meet.
func newChart(atlas *tiles.Atlas) *chart {
	const k, u, a, none, widest = 0, 1, 2, -1, 8
	c := &chart{fixed: [3]int64{atlas.Fixed.K, atlas.Fixed.U, atlas.Fixed.A}, far: [2]int64{2, 2}}
	q, r := int64(atlas.Q), int64(atlas.R)
	c.High = [2]float64{1.04, 1.04} // for the parameters that are at most the unit
	open := func(axis int, end int64) {
		c.Low[axis], c.High[axis], c.far[axis] = 0.75, float64(end)+0.5, widest*(end+1)
	}
	switch free := [3]bool{c.fixed[k] == 0, c.fixed[u] == 0, c.fixed[a] == 0}; {
	case free[k] && free[u]:
		c.X, c.Y, c.Unit = k, u, a
		top := max(6, r/2+3)
		open(0, max(r+2*q+6, 2*top+2))
		open(1, top)
	case free[k] && free[a]:
		c.X, c.Y, c.Unit = k, a, u
		open(0, q+r+2)
	case free[u] && free[a]:
		c.X, c.Y, c.Unit = u, a, k
	case free[k]:
		c.X, c.Y, c.Unit = k, none, u
		open(0, q+3+int64(float64(r)*float64(c.fixed[a])/float64(c.fixed[u])))
	case free[u]:
		c.X, c.Y, c.Unit = u, none, k
	case free[a]:
		c.X, c.Y, c.Unit = a, none, u
	default:
		c.X, c.Y, c.Unit = none, none, none
	}
	for axis := range c.Far {
		if c.Far[axis] = c.High[axis]; c.Low[axis] > 0 {
			c.Far[axis] = float64(c.far[axis])
		}
	}
	return c
}

// side returns a form in k, u and a as one in x, y and 1.
func (c *chart) side(f tiles.Linear) (side planar.Triple) {
	for i, coefficient := range f {
		switch i {
		case c.X:
			side[0] = coefficient
		case c.Y:
			side[1] = coefficient
		case c.Unit:
			side[2] = side[2].Add(coefficient)
		default:
			side[2] = side[2].Add(coefficient.Mul(exact.Frac(c.fixed[i], c.fixed[c.Unit])))
		}
	}
	return side
}

// path returns the outlines of regions, as far as the map goes.
func (c *chart) path(regions ...tiles.Region) (path string) {
	whole := [][3]exact.Rat{planar.Of(0, -1, 1), planar.Of(c.far[0], -1, 1), planar.Of(c.far[0], c.far[1], 1), planar.Of(0, c.far[1], 1)}
	for _, region := range regions {
		var sides []planar.Triple
		for _, f := range region {
			sides = append(sides, c.side(f))
		}
		path += polygonPath(visible(whole, sides))
	}
	return path
}

// clipped returns the path of a polygon or a segment whose corners are directions (k,u,a).
func (c *chart) clipped(corners [][3]exact.Rat) string {
	var turned [][3]exact.Rat
	for _, corner := range corners {
		turned = append(turned, planar.Triple{corner[c.X], corner[c.Y], corner[c.Unit]})
	}
	return polygonPath(visible(turned, []planar.Triple{planar.Of(-1, 0, c.far[0]), planar.Of(0, -1, c.far[1])}))
}

// polygonPath returns a closed path with y upwards.
func polygonPath(corners []point) string {
	if len(corners) == 0 {
		return ""
	}
	var b strings.Builder
	for i, p := range corners {
		fmt.Fprintf(&b, "%c%.5g %.5g", "ML"[min(i, 1)], p.x, -p.y)
	}
	return b.String() + "Z"
}

func hexColor(c color.Color) string {
	rgb := color.NRGBAModel.Convert(c).(color.NRGBA)
	return fmt.Sprintf("#%02x%02x%02x", rgb.R, rgb.G, rgb.B)
}

func (c *chart) draw(atlas *tiles.Atlas, cases []tiles.Case) *page.Map {
	m := c.Map
	m.ViewBox = fmt.Sprint(m.Low[0], -m.High[1], m.High[0]-m.Low[0], m.High[1]-m.Low[1])
	for axis, parameter := range []int{m.X, m.Y} {
		if parameter >= 0 {
			m.Axes[axis], m.Ticks[axis] = parameterName(parameter), c.ticks(axis)
		}
	}
	var walls strings.Builder
	if m.Y < 0 || len(atlas.Zones) == 0 {
		m.Zones = []page.Shape{{Path: c.path(atlas.Domain), Fill: hexColor(shade(0.3))}}
		for _, shown := range cases {
			walls.WriteString(c.path(atlas.Formulas[shown.Index].Regions...))
		}
		m.Walls, m.Legend = walls.String(), "Lines mark where the regions of the formulas end."
		return &m
	}
	fewest, most := boundsRange(atlas.Zones)
	for _, zone := range atlas.Zones {
		shape := page.Shape{Fill: hexColor(shade(float64(zone.Bounds-fewest) / float64(max(1, most-fewest))))}
		for _, piece := range zone.Pieces {
			shape.Path += c.clipped(piece)
		}
		for _, segment := range zone.Outline {
			walls.WriteString(c.clipped(segment[:]))
		}
		m.Zones = append(m.Zones, shape)
	}
	m.Walls = walls.String()
	if m.Legend = "Within a zone the same bounds are essential."; fewest < most {
		m.Legend += fmt.Sprintf(" They number from %d (yellow) to %d (blue).", fewest, most)
	}
	if c.fixed[m.Unit] == 0 {
		m.Legend += " The map is for the a above; another a only scales it."
	}
	return &m
}

// ticks returns the numbers on an axis, before the script moves them.
func (c *chart) ticks(axis int) (ticks []page.Tick) {
	unit := float64(max(1, c.fixed[c.Unit]))
	low, high := c.Low[axis]*unit, min(c.High[axis]*unit, 9e18)
	for _, tick := range wholeTicks(low, high) {
		share := (tick.Value/unit - c.Low[axis]) / (c.High[axis] - c.Low[axis])
		if axis == 1 {
			share = 1 - share
		}
		ticks = append(ticks, page.Tick{At: fmt.Sprintf("%.2f%%", 100*share), Label: tick.Label})
	}
	return ticks
}
