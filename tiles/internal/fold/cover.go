package fold

import (
	"cmp"
	"context"
	"slices"

	"github.com/tilecover/tilecover/internal/base/par"
)

const (
	// A row is chosen for the vertices that it gives for its price: the length of its expressions,
	// and rowPrice for being a row. So a long formula must earn its place.
	rowPrice = 80
	// maxLength is the length of the longest value that a row may have.
	maxLength = 44
)

// leastVertices is what a row must give, by its number of indices. With fewer, a list reads better.
var leastVertices = [...]int{1: 2, 2: 5, 3: 16}

// offer is a sheet with the best row that it may still give.
type offer struct {
	*sheet
	// row gives the vertices inside, which are gain many. While those are nil, gain is only a hope.
	gain   int
	row    Row
	inside []member
}

func compareOffers(a, b *offer) int {
	return cmp.Or(a.gain*b.price-b.gain*a.price, len(b.steps)-len(a.steps))
}

// normals returns the directions in which a sheet's regions may be cut, the simplest first.
func (s *sheet) normals() []point {
	normals := directions(len(s.steps), [...]int{1: 1, 2: 4, 3: 2}[len(s.steps)])
	for _, count := range s.countForms() {
		if n := count.normal; gcd(n[0], gcd(n[1], n[2])) == 1 && !slices.Contains(normals, n) {
			normals = append(normals, n)
		}
	}
	return normals
}

func (o *offer) stands(covered []bool) bool {
	return o.inside != nil && !slices.ContainsFunc(o.inside, func(m member) bool { return covered[m.vertex] })
}

// renew brings an offer nearer to the truth: by counting what is left of its sheet and, if that
// changes nothing, by finding its row.
func (o *offer) renew(covered []bool) {
	if o.stands(covered) {
		return
	}
	open := slices.DeleteFunc(slices.Clone(o.members), func(m member) bool { return covered[m.vertex] })
	if o.inside = nil; len(open) < o.gain {
		o.gain = len(open)
		return
	}
	region, points := fit(len(o.steps), pointsOf(open), o.normals())
	if o.gain = len(points); o.gain < leastVertices[len(o.steps)] || dimension(points) < len(o.steps) {
		o.gain = 0
		return
	}
	o.inside = slices.DeleteFunc(open, func(m member) bool { return !region.contains(m.point) })
	o.row = o.rowOn(region, points[len(points)/2])
	if o.price = rowPrice + o.row.length(); !o.row.isReadable() {
		o.gain = 0
	}
}

// cover keeps taking the best row that has only vertices which no earlier row gave.
func (f *folder) cover(ctx context.Context, workers int) (rows []Row, err error) {
	covered := make([]bool, len(f.vertices))
	var offers []*offer
	for _, s := range f.sheets {
		offers = append(offers, &offer{sheet: s, gain: len(s.members)})
	}
	slices.SortStableFunc(offers, compareOffers)
	for len(offers) > 0 {
		if best := offers[len(offers)-1]; best.stands(covered) {
			for _, m := range best.inside {
				covered[m.vertex], best.row.vertices = true, append(best.row.vertices, m.vertex)
			}
			rows = append(rows, best.row)
		}
		rest := max(0, len(offers)-batch)
		leaders := slices.Clone(offers[rest:])
		if err := par.For(ctx, workers, len(leaders), 1, func(_, i, _ int) { leaders[i].renew(covered) }); err != nil {
			return nil, err
		}
		offers = offers[:rest]
		for _, o := range leaders {
			if o.gain >= leastVertices[len(o.steps)] {
				at, _ := slices.BinarySearchFunc(offers, o, compareOffers)
				offers = slices.Insert(offers, at, o)
			}
		}
	}
	for i, v := range f.vertices {
		if !covered[i] {
			rows = append(rows, singleRow(v, i))
		}
	}
	return rows, nil
}
