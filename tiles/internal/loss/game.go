package loss

import (
	"math"
	"slices"
)

// tolerance is the difference below which two rough shares count as equal.
const tolerance = 1e-9

// game finds roughly the share that a table keeps of one point, by the simplex method in floating point.
// With each step scaled to give the point 1, it maximises the total height while no member gets more than 1.
// The explicit conversions rule out fused rounding, which varies by processor.
type game struct {
	cells           []float64 // a row for each member and one for the objective; the last column is the constant
	basic, nonbasic []int     // members from 0, and step j as −1−j
	work            int
}

// weighted is a step or a member of the table, and how much of it is taken.
type weighted struct {
	index  int
	weight float64
}

// outcome is a share with its proof from both sides.
type outcome struct {
	share   float64
	demands []weighted // steps at which no member gets more than that share
	mixture []weighted // members whose mean gets that share at every step
}

// play sets point v against the members of a table, whose products with the steps are in sums.
func (g *game) play(f *Field, v int, sums [][]float64, members []int) outcome {
	own := f.own[v]
	rows, width := len(members), len(own)+1
	g.cells = slices.Grow(g.cells[:0], (rows+1)*width)[:(rows+1)*width]
	g.basic, g.nonbasic = append(g.basic[:0], members...), g.nonbasic[:0]
	objective := g.cells[rows*width:]
	for j, s := range own {
		for i, t := range members {
			g.cells[i*width+j] = sums[s][t] / f.rough[s][v]
		}
		objective[j], g.nonbasic = -1, append(g.nonbasic, -1-s)
	}
	for i := range rows {
		g.cells[i*width+width-1] = 1
	}
	objective[width-1] = 0
	for range 20 * width { // far more pivots than it takes, short of a cycle
		column := slices.Index(objective, slices.Min(objective))
		if column < 0 || objective[column] > -tolerance/100 {
			break
		}
		row, least := -1, math.Inf(1)
		for i := range rows {
			if entry := g.cells[i*width+column]; entry > tolerance && g.cells[i*width+width-1]/entry < least {
				row, least = i, g.cells[i*width+width-1]/entry
			}
		}
		if row < 0 { // the table has nothing on some step
			return outcome{demands: []weighted{{own[column], 1}}}
		}
		g.pivot(row, column, width)
	}
	result := outcome{share: 1 / objective[width-1]}
	for i, variable := range g.basic {
		if height := g.cells[i*width+width-1]; variable < 0 && height > 0 {
			result.demands = append(result.demands, weighted{-1 - variable, height / f.rough[-1-variable][v]})
		}
	}
	for j, variable := range g.nonbasic {
		if variable >= 0 && objective[j] > 0 {
			result.mixture = append(result.mixture, weighted{variable, objective[j] * result.share})
		}
	}
	return result
}

func (g *game) pivot(row, column, width int) {
	lead := g.cells[row*width:][:width]
	inverse := 1 / lead[column]
	lead[column] = 1
	for j := range lead {
		lead[j] *= inverse
	}
	for at := 0; at < len(g.cells); at += width {
		other := g.cells[at:][:width]
		if factor := other[column]; at != row*width && factor != 0 {
			other[column] = 0
			for j, entry := range lead {
				other[j] -= float64(factor * entry)
			}
		}
	}
	g.basic[row], g.nonbasic[column] = g.nonbasic[column], g.basic[row]
	g.work += 3 * len(g.cells)
}
