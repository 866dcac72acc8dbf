package perm

import "slices"

// Classes is a partition of points, as a union-find structure.
type Classes []int32

// NewClasses returns the orbits of n points under some permutations.
func NewClasses(n int, generators ...Perm) Classes {
	c := Classes(Identity(n))
	for _, g := range generators {
		c.JoinCycles(g)
	}
	return c
}

// Find returns the least point in the class of p.
func (c Classes) Find(p int32) int32 {
	for c[p] != p {
		c[p] = c[c[p]]
		p = c[p]
	}
	return p
}

// Join unites two classes, and reports whether they were apart.
func (c Classes) Join(p, q int32) bool {
	p, q = c.Find(p), c.Find(q)
	c[max(p, q)] = min(p, q)
	return p != q
}

// JoinCycles unites each point with its image.
func (c Classes) JoinCycles(g Perm) {
	for p, image := range g {
		if int32(p) != image {
			c.Join(int32(p), image)
		}
	}
}

// Leaders returns the least point of each class.
func (c Classes) Leaders() []int32 {
	return slices.DeleteFunc(Identity(len(c)), func(p int32) bool { return c[p] != p })
}

// sizes returns the size of each point's class.
func (c Classes) sizes() []int32 {
	sizes := make([]int32, len(c))
	for p := range c {
		sizes[c.Find(int32(p))]++
	}
	for p := range c {
		sizes[p] = sizes[c.Find(int32(p))]
	}
	return sizes
}
