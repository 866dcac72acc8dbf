// Package coordinate finds the permutations of coordinates that keep a cone, and the lexicographically
// greatest image of a vector under a group of them.
package coordinate

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/ints"
)

// Perm gives the image of each coordinate. It acts on a vector by [intvec.Vec.Pick].
type Perm = []int

// after returns g∘h.
func after(g, h Perm) Perm {
	product := make(Perm, len(h))
	for i, image := range h {
		product[i] = g[image]
	}
	return product
}

func inverse(g Perm) Perm {
	inv := make(Perm, len(g))
	for i, image := range g {
		inv[image] = i
	}
	return inv
}

// Group is a group of permutations. Its methods return early, with any result, once ctx is done.
type Group interface {
	Order() exact.Rat
	// Canonical returns the lexicographically greatest image of v.
	Canonical(ctx context.Context, v intvec.Vec) intvec.Vec
	Stabilizer(ctx context.Context, v intvec.Vec) Group
}

// NewGroup returns the group that permutations of n coordinates generate.
func NewGroup(ctx context.Context, n int, generators []Perm) Group {
	if blocks, isYoung := youngBlocks(n, generators); isYoung {
		return blocks
	}
	return newChain(ctx, n, generators)
}

type classes = ints.Classes[int]

// ranks replaces the entries of v by small integers in the same order.
func ranks(v intvec.Vec) []int64 {
	if v.Big == nil {
		return v.Small
	}
	sorted := slices.SortedFunc(slices.Values(v.Rats()), exact.Rat.Cmp)
	ranked := make([]int64, v.Len())
	for i := range ranked {
		at, _ := slices.BinarySearchFunc(sorted, v.At(i), exact.Rat.Cmp)
		ranked[i] = int64(at)
	}
	return ranked
}
