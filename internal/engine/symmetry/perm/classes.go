package perm

import "github.com/tilecover/tilecover/internal/base/ints"

// Classes is a partition of points.
type Classes = ints.Classes[int32]

// NewClasses returns the orbits of n points under some permutations.
func NewClasses(n int, generators ...Perm) Classes {
	c := Classes(Identity(n))
	for _, g := range generators {
		c.JoinCycles(g)
	}
	return c
}

// classSizes returns the size of each point's class.
func classSizes(c Classes) []int32 {
	sizes := make([]int32, len(c))
	for p := range c {
		sizes[c.Find(int32(p))]++
	}
	for p := range c {
		sizes[p] = sizes[c.Find(int32(p))]
	}
	return sizes
}
