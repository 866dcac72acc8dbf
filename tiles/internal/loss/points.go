// Package loss measures how much of the best bound a few points of TC(G) can miss, and chooses the few.
//
// Demands in descending order are the nonnegative sums of steps: a step puts 1 on the first nodes of a part.
// A table T keeps the share min max_T w·t / w·v of a point v, the minimum being over all demands w. That is
// a linear program in the heights of the steps. It needs only the steps that end where a block of v does:
// moving a step out to the two ends of its block keeps w·v, and raises no w·t, as partial sums are concave.
// The loss of T is 1 less the least share that it keeps of any point.
package loss

import (
	"math"
	"slices"

	"github.com/tilecover/tilecover/exact"
)

// Point has the coordinates of Q and of R, each nonnegative and in descending order.
type Point [2][]exact.Rat

// endless is the end of a step over ever more nodes, with a total of 1. It picks out the last coordinate.
const endless = math.MaxInt

// step is the demand 1 on the first nodes of a part.
type step struct{ part, end int }

// block is a run of equal coordinates.
type block struct {
	value exact.Rat
	end   int
}

// profile is a point as its blocks. The last of each part goes on for ever.
type profile [2][]block

func profileOf(p Point) (blocks profile) {
	for part, values := range p {
		for i, value := range values {
			if i+1 == len(values) {
				blocks[part] = append(blocks[part], block{value, endless})
			} else if !value.Equal(values[i+1]) {
				blocks[part] = append(blocks[part], block{value, i + 1})
			}
		}
	}
	return blocks
}

// sum returns the product of the point with a step.
func (p profile) sum(s step) (sum exact.Rat) {
	blocks, start := p[s.part], 0
	if s.end == endless {
		return blocks[len(blocks)-1].value
	}
	for _, b := range blocks {
		end := min(b.end, s.end)
		sum, start = sum.Add(b.value.Mul(exact.Int(int64(end-start)))), end
	}
	return sum
}

// steps returns those that end with a nonzero block, in a clique of the given size.
func (p profile) steps(size [2]int) (steps []step) {
	for part, blocks := range p {
		for _, b := range blocks {
			if b.value.Sign() > 0 {
				steps = append(steps, step{part, min(b.end, size[part])})
			}
		}
	}
	return steps
}

// Field is the points that a table is measured against.
type Field struct {
	length  [2]int // of the parts of a point
	size    [2]int // of the clique: the length, or endless
	points  []profile
	steps   []step      // all that some point needs
	own     [][]int     // by point, the numbers of the steps that it needs
	rough   [][]float64 // by step, its product with each point
	workers int
}

// NewField takes at least one point. If open, they stand for all larger cliques too, in which the last
// coordinate of each part repeats.
func NewField(points []Point, open bool, workers int) *Field {
	f := &Field{workers: workers, own: make([][]int, len(points))}
	for part, values := range points[0] {
		if f.length[part], f.size[part] = len(values), len(values); open {
			f.size[part] = endless
		}
	}
	numbers := map[step]int{}
	for v, p := range points {
		f.points = append(f.points, profileOf(p))
		for _, s := range f.points[v].steps(f.size) {
			if _, known := numbers[s]; !known {
				numbers[s], f.steps = len(f.steps), append(f.steps, s)
			}
			f.own[v] = append(f.own[v], numbers[s])
		}
	}
	_, f.rough = f.sums(f.points, false)
	return f
}

// sums returns, by step, its product with each of the points: roughly, and if asked exactly too.
func (f *Field) sums(points []profile, exactly bool) (sums [][]exact.Rat, rough [][]float64) {
	row := make([]exact.Rat, len(points))
	for _, s := range f.steps {
		floats := make([]float64, len(points))
		for i, p := range points {
			row[i] = p.sum(s)
			floats[i] = row[i].Num().Float64() / row[i].Denom().Float64()
			if math.IsNaN(floats[i]) || math.IsInf(floats[i], 0) {
				floats[i] = row[i].Float64()
			}
		}
		if rough = append(rough, floats); exactly {
			sums = append(sums, slices.Clone(row))
		}
	}
	return sums, rough
}
