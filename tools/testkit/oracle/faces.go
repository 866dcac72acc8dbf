package oracle

import (
	"math/big"
	"slices"
)

// Adjacent reports whether two extreme rays of a cone with some lines span a face: whether the rows that are
// zero on both leave nothing else. The rows are the cone's inequalities and equations.
func Adjacent(rows Matrix, lines int, first, second []*big.Rat) bool {
	tight := slices.DeleteFunc(slices.Clone(rows), func(row []*big.Rat) bool {
		return Dot(row, first).Sign() != 0 || Dot(row, second).Sign() != 0
	})
	return len(Kernel(tight, len(first))) == lines+2
}

// CountFaces returns the number of faces of each dimension, up to its own, of the polyhedron that has both the
// given generators and the given constraints. It cuts each face with each constraint.
func CountFaces(generators, constraints Matrix) []int64 {
	isTight := make([][]bool, len(constraints))
	for i, row := range constraints {
		for _, generator := range generators {
			isTight[i] = append(isTight[i], Dot(row, generator).Sign() == 0)
		}
	}
	var counts []int64
	isMet := map[string]bool{}
	var visit func(face []byte)
	visit = func(face []byte) {
		if isMet[string(face)] {
			return
		}
		isMet[string(face)] = true
		var members Matrix
		for i, generator := range generators {
			if face[i] == 1 {
				members = append(members, generator)
			}
		}
		if !slices.ContainsFunc(members, func(generator []*big.Rat) bool { return generator[0].Sign() > 0 }) {
			return
		}
		dim := len(members[0]) - 1 - len(Kernel(members, len(members[0])))
		if counts == nil {
			counts = make([]int64, dim+1)
		}
		counts[dim]++
		for _, isOn := range isTight {
			part := slices.Clone(face)
			for i := range part {
				if !isOn[i] {
					part[i] = 0
				}
			}
			visit(part)
		}
	}
	visit(slices.Repeat([]byte{1}, len(generators)))
	return counts
}
