package coordinate

import (
	"cmp"
	"context"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/ints"
)

// young is the group of all permutations within each of some blocks, where everything is sorting.
type young [][]int

// youngBlocks recognises such a group. The transpositions among the generators, with all their
// conjugates, generate one; it is the whole group if every generator keeps its blocks.
func youngBlocks(n int, generators []Perm) (young, bool) {
	var swaps [][2]int
	for _, g := range generators {
		if moved := slices.DeleteFunc(ints.Range(0, n), func(i int) bool { return g[i] == i }); len(moved) == 2 {
			swaps = append(swaps, [2]int(moved))
		}
	}
	blockOf := classes(ints.Range(0, n))
	for ; len(swaps) > 0; swaps = swaps[1:] {
		if i, j := swaps[0][0], swaps[0][1]; blockOf.Join(i, j) {
			for _, g := range generators {
				swaps = append(swaps, [2]int{g[i], g[j]})
			}
		}
	}
	blocks := make(young, n)
	for i := range n {
		if slices.ContainsFunc(generators, func(g Perm) bool { return blockOf.Find(g[i]) != blockOf.Find(i) }) {
			return nil, false
		}
		blocks[blockOf.Find(i)] = append(blocks[blockOf.Find(i)], i)
	}
	return slices.DeleteFunc(blocks, func(block []int) bool { return len(block) < 2 }), true
}

func (y young) Order() exact.Rat {
	order := exact.Int(1)
	for _, block := range y {
		for i := range block {
			order = order.Mul(exact.Int(int64(i + 1)))
		}
	}
	return order
}

func descending(block []int, values []int64) []int {
	sorted := slices.Clone(block)
	slices.SortStableFunc(sorted, func(i, j int) int { return cmp.Compare(values[j], values[i]) })
	return sorted
}

func (y young) Canonical(_ context.Context, v intvec.Vec) intvec.Vec {
	g, values := ints.Range(0, v.Len()), ranks(v)
	for _, block := range y {
		for i, from := range descending(block, values) {
			g[block[i]] = from
		}
	}
	return v.Pick(g)
}

func (y young) Stabilizer(_ context.Context, v intvec.Vec) Group {
	var finer young
	values := ranks(v)
	for _, block := range y {
		for sorted := descending(block, values); len(sorted) > 0; {
			size := 1
			for size < len(sorted) && values[sorted[size]] == values[sorted[0]] {
				size++
			}
			finer, sorted = append(finer, sorted[:size]), sorted[size:]
		}
	}
	return finer
}
