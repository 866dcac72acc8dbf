package tabu

import "math"

// lanes is the number of costs in a vector.
const lanes = 8

// addTentsPortable adds each arc's shape to the costs, times its weight and the sign.
func addTentsPortable(costs, shapes []int32, arcs []arc, sign int32) {
	for i := range arcs {
		a := &arcs[i]
		cells, weight := costs[a.cell:][:a.width], sign*a.weight
		for c, height := range shapes[a.shape:][:len(cells)] {
			cells[c] += weight * height
		}
	}
}

// leastButPortable returns the least cost on any channel but two, or [math.MaxInt32].
func leastButPortable(row []int32, x, y int32) int32 {
	atX, atY, least := row[x], row[y], int32(math.MaxInt32)
	row[x], row[y] = least, least
	for _, cost := range row {
		least = min(least, cost)
	}
	row[x], row[y] = atX, atY
	return least
}
