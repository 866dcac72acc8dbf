//go:build !purego

package tabu

import "golang.org/x/sys/cpu"

// Without AVX2, each function here jumps to its portable twin.
var hasAVX2 = cpu.X86.HasAVX2 //nolint:unused // read by rows_amd64.s

// addTents works in whole vectors, and so adds zeros to up to seven costs past each shape.
//
//go:noescape
func addTents(costs, shapes []int32, arcs []arc, sign int32)

// leastBut reads up to seven costs past the row.
//
//go:noescape
func leastBut(row []int32, x, y int32) int32
