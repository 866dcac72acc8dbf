package enumerate

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/internal/base/ints"
)

// Permutation gives the image of each coordinate, or of each row, counting from 0.
type Permutation []int

// String writes the permutation as cycles on numbers that count from 1: "(1 2)(3 5 4)".
func (g Permutation) String() string {
	var b strings.Builder
	written := make([]bool, len(g))
	for start := range g {
		opening := "("
		for i := start; i >= 0 && i < len(g) && !written[i] && g[i] != i; i = g[i] {
			fmt.Fprint(&b, opening, i+1)
			written[i], opening = true, " "
		}
		if opening != "(" {
			b.WriteByte(')')
		}
	}
	if b.Len() == 0 {
		return "()"
	}
	return b.String()
}

// Blocks returns generators of all permutations within each of some sets of coordinates.
// It panics if a coordinate is not from 0 to dim − 1.
func Blocks(dim int, blocks ...[]int) []Permutation {
	generators := []Permutation{}
	for _, block := range blocks {
		for _, length := range slices.Compact([]int{min(2, len(block)), len(block)}) {
			cycle := ints.Range(0, dim)
			for i := range length {
				cycle[block[i]] = block[(i+1)%length]
			}
			if length > 1 {
				generators = append(generators, cycle)
			}
		}
	}
	return generators
}
