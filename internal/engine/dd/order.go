package dd

import (
	"context"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/ints"
)

// promisingOrders returns the orders of the inequalities that are worth a trial, no two the same.
func promisingOrders(ctx context.Context, cone intvec.Cone) ([][]int, error) {
	rows := cone.Inequalities
	ascending, descending, given := ints.Range(0, len(rows)), ints.Range(0, len(rows)), ints.Range(0, len(rows))
	slices.SortFunc(ascending, func(a, b int) int { return intvec.Compare(rows[a], rows[b]) })
	rotate := append(ints.Range(1, cone.Dim), 0) // the constant decides last
	keys := make([]intvec.Vec, len(rows))
	for i, row := range rows {
		keys[i] = row.Pick(rotate)
	}
	slices.SortFunc(descending, func(a, b int) int { return intvec.Compare(keys[b], keys[a]) })
	var orders [][]int
	add := func(order []int) {
		if !slices.ContainsFunc(orders, func(other []int) bool { return slices.Equal(order, other) }) {
			orders = append(orders, order)
		}
	}
	if len(rows) <= 3*cone.Dim {
		first, err := simplicialStart(ctx, cone, homogenizerFirst(cone, ascending))
		if err != nil {
			return nil, err
		}
		if compact := compactOrder(cone, first); compact != nil {
			add(compact)
		}
	}
	add(ascending)
	add(descending)
	add(given)
	if len(rows) > 16*cone.Dim { // in low dimension a random order is best for rows in general position
		add(rand.New(rand.NewPCG(1, 1)).Perm(len(rows)))
	}
	return orders, nil
}

// homogenizerFirst moves y₀ ≥ 0, if it is a row, to the front. The first simplex then has one vertex, and
// its other rays are directions.
func homogenizerFirst(cone intvec.Cone, order []int) []int {
	at := slices.IndexFunc(order, func(row int) bool { return intvec.Compare(cone.Inequalities[row], intvec.Unit(cone.Dim, 0)) == 0 })
	if at < 0 {
		return order
	}
	return slices.Concat(order[at:at+1], order[:at], order[at+1:])
}

// compactOrder is for rows that each involve few rays of the first simplex, such as the sums of a
// table's rows and columns. Rows that involve different rays make a product of cones, whose size is the
// product of theirs. So it takes next the row that brings in the fewest rays not yet involved. It returns
// nil if most rows involve over a third of the rays.
func compactOrder(cone intvec.Cone, first start) []int {
	var scratch intvec.Scratch
	fresh := make(map[int]*big.Int) // by row: the set of rays that it would bring in
	dense := 0
	for _, row := range first.deferred {
		form, rays := intvec.NewForm(cone.Inequalities[row]), new(big.Int)
		for i, ray := range first.rays {
			rays.SetBit(rays, i, uint(form.Sign(ray, &scratch)&1))
		}
		if fresh[row] = rays; 3*sizeOf(rays) > len(first.rays) {
			dense++
		}
	}
	if 2*dense >= len(first.deferred) {
		return nil
	}
	order, rest := slices.Clone(first.chosen), slices.Clone(first.deferred)
	for len(rest) > 0 {
		next := slices.MinFunc(rest, func(a, b int) int { return sizeOf(fresh[a]) - sizeOf(fresh[b]) })
		order, rest = append(order, next), slices.DeleteFunc(rest, func(row int) bool { return row == next })
		for _, row := range rest {
			fresh[row].AndNot(fresh[row], fresh[next])
		}
	}
	return order
}

func sizeOf(set *big.Int) (size int) {
	for _, word := range set.Bits() {
		size += bits.OnesCount(uint(word))
	}
	return size
}
