package ints

// Classes is a partition of points, as a union-find structure. The identity has each point alone.
type Classes[P int | int32] []P

// Find returns the least point in the class of p.
func (c Classes[P]) Find(p P) P {
	for c[p] != p {
		c[p] = c[c[p]]
		p = c[p]
	}
	return p
}

// Join unites two classes, and reports whether they were apart.
func (c Classes[P]) Join(p, q P) bool {
	p, q = c.Find(p), c.Find(q)
	c[max(p, q)] = min(p, q)
	return p != q
}

// JoinCycles unites each point with its image under a permutation.
func (c Classes[P]) JoinCycles(images []P) {
	for p, image := range images {
		if P(p) != image {
			c.Join(P(p), image)
		}
	}
}

// Leaders returns the least point of each class.
func (c Classes[P]) Leaders() []P {
	leaders := []P{}
	for p, parent := range c {
		if P(p) == parent {
			leaders = append(leaders, parent)
		}
	}
	return leaders
}
