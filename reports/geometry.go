package reports

import (
	"math"
)

// moments returns twice the signed area of a polygon, and its centre of mass.
func moments(corners []point) (area float64, centre point) {
	for i, p := range corners {
		q := corners[(i+1)%len(corners)]
		cross := p.x*q.y - q.x*p.y
		area, centre = area+cross, point{centre.x + (p.x+q.x)*cross, centre.y + (p.y+q.y)*cross}
	}
	return area, point{centre.x / (3 * area), centre.y / (3 * area)}
}

func centroid(corners []point) point {
	_, centre := moments(corners)
	return centre
}

// inradius estimates, in typographic points, the radius of the largest disc in a convex polygon.
func (p pen) inradius(corners []point) float64 {
	onPage, perimeter := make([]point, len(corners)), 0.0
	for i, at := range p.at(corners...) {
		onPage[i] = point{float64(at.X), float64(at.Y)}
	}
	for i, a := range onPage {
		b := onPage[(i+1)%len(onPage)]
		perimeter += math.Hypot(a.x-b.x, a.y-b.y)
	}
	area, _ := moments(onPage)
	return math.Abs(area) / (perimeter + 1e-9)
}
