package fold

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/tiles/internal/poly"
)

// point gives a value to each index.
type point [poly.Variables]int

func (p point) dot(q point) int { return p[0]*q[0] + p[1]*q[1] + p[2]*q[2] }

// step says how far each place of a pattern moves when an index grows by one.
type step []int

// sheet is a pattern with a step for each index, and the essential vertices that it reaches from its own.
type sheet struct {
	*pattern
	steps   []step
	members []member
	price   int // of the last row that was written on it
}

type member struct {
	point
	vertex int
}

// maxSteps bounds the steps of one pattern that are combined into sheets.
const maxSteps = 6

func (s *sheet) positionsAt(indices point) []int {
	at := s.positions()
	for i, move := range s.steps {
		for j, distance := range move {
			at[j] += indices[i] * distance
		}
	}
	return at
}

// find returns the number of the essential vertex at the given indices, or −1.
func (f *folder) find(s *sheet, indices point) int {
	at := s.positionsAt(indices)
	var key []byte
	for _, position := range at {
		key = binary.AppendVarint(key, int64(position))
	}
	number, isKnown := s.found[string(key)]
	if isKnown {
		return number
	}
	v, ok := s.solve(at)
	if number, isKnown = f.numbers[v.key()]; !ok || !isKnown {
		number = -1
	}
	s.found[string(key)] = number
	return number
}

// strides lists how places of Q and of R move together: alone, or along the line nu + ma = k + a − u
// on which a mixed tile costs just k.
func (c *Clique) strides() [][parts]int {
	slope := c.separation(partQ).Quo(c.separation(partR))
	whole := func(x exact.Rat) int {
		n, _ := exact.Min(x, exact.Int(int64(c.Size[partQ]+c.Size[partR]))).Int64()
		return int(n)
	}
	return slices.Compact([][parts]int{
		{0, 1}, {1, -whole(slope.Floor())}, {1, -whole(slope.Ceil())}, {whole(slope.Denom()), -whole(slope.Num())},
	})
}

// stepsOf returns the simplest steps that take a pattern to other essential vertices, each to another.
func (f *folder) stepsOf(p *pattern, own int) (steps []step) {
	var movable []int
	for i, pl := range p.places {
		if pl.movable {
			movable = append(movable, i)
		}
	}
	subsets := make([]uint, 1<<len(movable))
	for i := range subsets {
		subsets[i] = uint(i)
	}
	slices.SortStableFunc(subsets, func(a, b uint) int { return bits.OnesCount(a) - bits.OnesCount(b) })
	reached, tried := [][2]int{{own, own}, {-1, -1}, {own, -1}, {-1, own}}, []step{}
	for _, subset := range subsets[1:] {
		for _, stride := range f.strides() {
			move := make(step, len(p.places))
			for bit, i := range movable {
				move[i] = int(subset>>bit&1) * stride[p.places[i].part]
			}
			if slices.ContainsFunc(tried, func(s step) bool { return slices.Equal(s, move) }) {
				continue
			}
			tried = append(tried, move)
			line := &sheet{pattern: p, steps: []step{move}}
			if ends := [2]int{f.find(line, point{1}), f.find(line, point{-1})}; !slices.Contains(reached, ends) {
				if steps, reached = append(steps, move), append(reached, ends); len(steps) == maxSteps {
					return steps
				}
			}
		}
	}
	return steps
}

// sheetsOf returns a sheet for each independent choice among the steps of a pattern.
func (f *folder) sheetsOf(p *pattern, own int) (sheets []*sheet) {
	p.found = map[string]int{}
	defer func() { p.found = nil }()
	steps := f.stepsOf(p, own)
	for subset := uint(1); subset < 1<<len(steps); subset++ {
		s := &sheet{pattern: p, price: rowPrice}
		var rows [][]exact.Rat
		for i, move := range steps {
			if subset>>i&1 != 0 {
				s.steps, rows = append(s.steps, move), append(rows, rats(move))
			}
		}
		if len(s.steps) <= poly.Variables && eliminate(rows, len(p.places)) == len(rows) {
			s.simplifySteps()
			if f.spread(s, own); dimension(pointsOf(s.members)) == len(s.steps) {
				sheets = append(sheets, s)
			}
		}
	}
	return sheets
}

// simplifySteps subtracts steps from each other while that makes them move fewer places. The lattice stays the same.
func (s *sheet) simplifySteps() {
	moved := func(move step) int {
		return len(slices.DeleteFunc(slices.Clone(move), func(distance int) bool { return distance == 0 }))
	}
	for again := true; again; {
		again = false
		for i := range s.steps {
			for j, other := range s.steps {
				difference := slices.Clone(s.steps[i])
				for place, distance := range other {
					difference[place] -= distance
				}
				if i != j && moved(difference) < moved(s.steps[i]) {
					s.steps[i], again = difference, true
				}
			}
		}
	}
}

func pointsOf(members []member) []point {
	points := make([]point, len(members))
	for i, m := range members {
		points[i] = m.point
	}
	return points
}

// dimension returns that of the affine hull of some points.
func dimension(points []point) int {
	rows := make([][]exact.Rat, len(points))
	for i, p := range points {
		rows[i] = rats([]int{p[0] - points[0][0], p[1] - points[0][1], p[2] - points[0][2]})
	}
	return eliminate(rows, poly.Variables)
}

func rats(values []int) []exact.Rat {
	row := make([]exact.Rat, len(values))
	for i, value := range values {
		row[i] = exact.Int(int64(value))
	}
	return row
}

// spread finds the members of a sheet by going from neighbour to neighbour. A vertex counts only
// where it is first met.
func (f *folder) spread(s *sheet, own int) {
	s.members = []member{{vertex: own}}
	visited, met := map[point]bool{{}: true}, map[int]bool{own: true, -1: true}
	offsets := directions(len(s.steps), 1)
	for next := 0; next < len(s.members); next++ {
		for _, offset := range offsets {
			at := s.members[next].point
			for i := range at {
				at[i] += offset[i]
			}
			if visited[at] {
				continue
			}
			visited[at] = true
			if number := f.find(s, at); !met[number] {
				s.members, met[number] = append(s.members, member{at, number}), true
			}
		}
	}
}

// directions returns the primitive vectors in the first dimensions with entries up to a size, shortest first.
func directions(dimensions, size int) (all []point) {
	box := region{dimensions: dimensions}
	for i := range dimensions {
		box.low[i], box.high[i] = -size, size
	}
	for p := range box.points() {
		if gcd(p[0], gcd(p[1], p[2])) == 1 {
			all = append(all, p)
		}
	}
	slices.SortStableFunc(all, func(p, q point) int { return p.dot(p) - q.dot(q) })
	return all
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}
