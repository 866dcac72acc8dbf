package planar

import (
	"maps"
	"slices"

	"github.com/tilecover/tilecover/exact"
)

// Segment is a piece of a line.
type Segment struct{ Line, From, To Triple }

// Outline returns the boundary of the union of polygons whose interiors are disjoint. An edge that
// two of them share runs both ways, and cancels.
func Outline(pieces []Polygon) []Segment {
	type stop struct {
		point, place Triple // place is the point, scaled to the sum 1
		change       int
	}
	lines, stops := map[string]Triple{}, map[string][]stop{}
	for _, p := range pieces {
		places := make([]Triple, len(p.Corners))
		for i, corner := range p.Corners {
			places[i] = barycentric(corner)
		}
		for i, line := range p.Sides {
			if Compare(line, Triple{}) < 0 {
				line = Neg(line)
			}
			key, next := Key(line), (i+1)%len(p.Corners)
			lines[key], stops[key] = line, append(stops[key], stop{p.Corners[i], places[i], 1}, stop{p.Corners[next], places[next], -1})
		}
	}
	var outline []Segment
	for _, key := range slices.Sorted(maps.Keys(lines)) {
		along := stops[key]
		slices.SortFunc(along, func(a, b stop) int { return Compare(a.place, b.place) })
		open := 0
		for i, s := range along[:len(along)-1] {
			if open += s.change; open != 0 && Compare(s.point, along[i+1].point) != 0 {
				outline = append(outline, Segment{lines[key], s.point, along[i+1].point})
			}
		}
	}
	return outline
}

func barycentric(point Triple) Triple {
	return Combine(exact.Int(1).Quo(point[0].Add(point[1]).Add(point[2])), point, exact.Rat{}, point)
}

// Merge returns few convex polygons, which may overlap, with the same union as pieces of a domain
// whose interiors are disjoint. A convex union comes back as one polygon.
//
// The lines of the union's boundary divide the domain into cells, each wholly inside or outside.
// A cell inside is grown by giving up one of those lines after another, as long as no cell outside
// comes in.
func Merge(domain Polygon, pieces []Polygon) []Polygon {
	var lines []Triple
	for _, segment := range Outline(pieces) {
		if len(lines) == 0 || Compare(lines[len(lines)-1], segment.Line) != 0 {
			lines = append(lines, segment.Line)
		}
	}
	var inside, outside []Triple
	for _, cell := range domain.Split(lines) {
		if point := cell.Inside(1); slices.ContainsFunc(pieces, func(p Polygon) bool { return p.Contains(point) }) {
			inside = append(inside, point)
		} else {
			outside = append(outside, point)
		}
	}
	grown := make([]Polygon, len(inside))
	for i, point := range inside {
		grown[i] = domain.Clip(grow(point, lines, outside)...)
	}
	var merged []Polygon
	for len(inside) > 0 {
		uncovered := func(p Polygon) []Triple { return slices.DeleteFunc(slices.Clone(inside), p.Contains) }
		best := slices.MinFunc(grown, func(a, b Polygon) int { return len(uncovered(a)) - len(uncovered(b)) })
		merged, inside = append(merged, best), uncovered(best)
	}
	return merged
}

// grow returns half-planes on the given lines that hold the point and keep out the points outside,
// with none to spare.
func grow(point Triple, lines, outside []Triple) []Triple {
	sides, keptOutBy := slices.Clone(lines), make([]int, len(outside))
	excluded := make([][]int, len(sides))
	for i, side := range sides {
		if Dot(side, point).Sign() < 0 {
			sides[i] = Neg(side)
		}
		for j, other := range outside {
			if Dot(sides[i], other).Sign() < 0 {
				excluded[i] = append(excluded[i], j)
				keptOutBy[j]++
			}
		}
	}
	var needed []Triple
	for i, side := range sides {
		if slices.ContainsFunc(excluded[i], func(j int) bool { return keptOutBy[j] == 1 }) {
			needed = append(needed, side)
			continue
		}
		for _, j := range excluded[i] {
			keptOutBy[j]--
		}
	}
	return needed
}
