package essential

import "slices"

// manyStairs is the number of tight mixed tiles from which a cone is solved in pieces.
const manyStairs = 8

// explorer finds the edges at one vertex after another.
type explorer struct {
	*shape
	point        point
	vertex, edge face
	plateaus     [parts]span
	tight        []tile
	allRows      []row
	// rows are those of the cone in hand.
	rows    []row
	columns []column
	free    int // the number of columns, at the front, whose weight may be negative
	groups  []group
	pinRoom []int
	cone    cone
	mover   mover
}

func newExplorer(s *shape) *explorer {
	return &explorer{shape: s, point: point{sums: s.newSums()}, mover: mover{direction: s.newSums()}}
}

// explore reports whether the point with a given key is an essential vertex. If so, it visits the far end
// of each efficient edge that leads to a lexicographically smaller point, and maybe some other points.
func (e *explorer) explore(key string, visit func(key []byte)) (isEssential bool, err error) {
	e.point.decode(key)
	e.vertex.setVertex(&e.point)
	e.plateaus = [parts]span{e.plateau(&e.point, partQ), e.plateau(&e.point, partR)}
	e.tight, e.allRows = e.appendTight(e.tight[:0], &e.point), e.allRows[:0]
	for _, t := range e.tight {
		e.allRows = append(e.allRows, e.row(t, &e.plateaus))
	}
	switch isEfficient := e.pose(e.allRows); {
	case isEfficient && e.cone.hasOverflown:
		return false, errOverflow
	case !isEfficient || len(e.cone.lines) > 0:
		return false, nil
	}
	stairs := slices.IndexFunc(e.tight, func(t tile) bool { return !t.isMixed() })
	if stairs < 0 {
		stairs = len(e.tight)
	}
	if stairs < manyStairs {
		return true, e.followRays(0, visit)
	}
	// The mixed tiles form a staircase, and most rays leave all but one or two of them. So the edges are sorted
	// by the first stair that they keep to. The earlier ones then pin nothing, and move tests them in the end.
	for first := 0; first <= stairs && err == nil; first++ {
		if e.pose(e.allRows[first:]) {
			err = e.followRays(min(1, stairs-first), visit)
		}
	}
	return true, err
}

// pose sets up the cone of some rows and removes its lines, if they show the vertex to be efficient.
func (e *explorer) pose(rows []row) (isEfficient bool) {
	e.rows = rows
	if e.vertex.pin(rows, nil, &e.plateaus); !e.vertex.isEfficient() {
		return false
	}
	e.poseCone()
	e.cone.removeLines()
	return true
}

// followRays visits the ends of the efficient edges that fall, and keep to the first few rows.
func (e *explorer) followRays(equations int, visit func(key []byte)) error {
	if e.cone.solve(equations); e.cone.hasOverflown {
		return errOverflow
	}
	for _, ray := range e.cone.rays {
		e.edge.set(&e.vertex)
		for i, weight := range e.cone.entriesOf(ray)[:e.free] {
			e.edge.add(&e.columns[i], weight)
		}
		for _, t := range e.cone.termsOf(ray) {
			e.edge.add(&e.columns[t.column], t.weight)
		}
		if !e.edge.falls() {
			continue
		}
		if e.edge.pin(e.rows, e.cone.slacks(ray), &e.plateaus); !e.edge.isEfficient() {
			continue
		}
		end, err := e.mover.move(e.shape, &e.point, &e.edge)
		if err != nil {
			return err
		}
		if end != nil {
			visit(end)
		}
	}
	return nil
}
