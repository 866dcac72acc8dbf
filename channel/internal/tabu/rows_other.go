//go:build !amd64 || purego

package tabu

func addTents(costs, shapes []int32, arcs []arc, sign int32) {
	addTentsPortable(costs, shapes, arcs, sign)
}

func leastBut(row []int32, x, y int32) int32 { return leastButPortable(row, x, y) }
