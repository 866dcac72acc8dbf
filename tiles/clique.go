// Package tiles builds the tile-cover polytope TC(G) of a nested clique, lists its vertices up to
// symmetry, and turns them into lower bounds on the span of a channel assignment.
//
// It follows J. C. M. Janssen, T. E. Wentzell and S. L. Fitzpatrick, "Lower bounds from tile covers
// for the channel assignment problem", SIAM J. Discrete Math. 18 (2005). TC(G) is the set of x ≥ 0
// with t·x ≤ cost(t) for every tile t, and each of its points gives span ≥ w·x − k for all demands w.
// A span is the highest channel minus the lowest.
package tiles

import (
	"errors"
	"fmt"
)

// Clique is a nested clique: node sets Q and R of the given sizes, where two channels must be K
// apart within a node, A apart between two nodes of R, and U apart between any other two nodes.
type Clique struct {
	K, U, A int64
	Q, R    int
}

// ErrTooLarge is wrapped by errors that refuse a request for its size alone.
var ErrTooLarge = errors.New("past the limit")

const (
	// maxPart is the largest size of Q and of R.
	maxPart = 100_000
	// maxCore is the largest dimension of the polytope that is enumerated; see [Clique.core].
	maxCore = 500
	// maxEntries bounds the numbers in one list of points or rows, at 24 bytes each.
	maxEntries = 100_000_000
)

// Validate checks that K ≥ U > A ≥ 1 and that the clique has at least one node.
func (c Clique) Validate() error {
	switch {
	case c.A < 1:
		return fmt.Errorf("a = %d, but a nested clique needs k ≥ u > a ≥ 1", c.A)
	case c.U <= c.A:
		return fmt.Errorf("u = %d is not above a = %d, but a nested clique needs k ≥ u > a ≥ 1", c.U, c.A)
	case c.K < c.U:
		return fmt.Errorf("k = %d is below u = %d, but a nested clique needs k ≥ u > a ≥ 1", c.K, c.U)
	case c.Q < 0 || c.R < 0:
		return fmt.Errorf("q = %d and r = %d, but they count nodes and cannot be negative", c.Q, c.R)
	case c.Q == 0 && c.R == 0:
		return errors.New("q and r are both 0, but a clique needs a node")
	case max(c.Q, c.R) > maxPart:
		return fmt.Errorf("%d nodes in one part are %w of %d", max(c.Q, c.R), ErrTooLarge, maxPart)
	}
	if core := c.core(); core.nodes() > maxCore {
		return fmt.Errorf("min(q, ⌈k/u⌉) + min(r, ⌈k/a⌉) = %d is %w of %d; take a smaller clique", core.nodes(), ErrTooLarge, maxCore)
	}
	return nil
}

// String returns the parameters as "(k,u,a) = (5,2,1), |Q| = 2, |R| = 6".
func (c Clique) String() string {
	return fmt.Sprintf("(k,u,a) = (%d,%d,%d), |Q| = %d, |R| = %d", c.K, c.U, c.A, c.Q, c.R)
}

func (c Clique) nodes() int { return c.Q + c.R }

// core returns the clique cut down to ⌈k/u⌉ nodes of Q and ⌈k/a⌉ of R. With coordinates in
// descending order, no tile that reaches past the core is needed: the Q tile on ⌈k/u⌉ nodes holds
// every later coordinate to at most u, which is just what one more node adds to any tile's cost.
// The same goes for R with a. So the later coordinates are bound by their order alone.
func (c Clique) core() Clique {
	c.Q = int(min(int64(c.Q), (c.K-1)/c.U+1))
	c.R = int(min(int64(c.R), (c.K-1)/c.A+1))
	return c
}

// NodeName returns "q1", "q2", …, "r1", … for the coordinate with the given index from 0.
func (c Clique) NodeName(index int) string {
	if index < c.Q {
		return fmt.Sprintf("q%d", index+1)
	}
	return fmt.Sprintf("r%d", index-c.Q+1)
}

// VariableName returns "x1", "x2", …, "y1", … for the coordinate with the given index from 0.
func (c Clique) VariableName(index int) string {
	if index < c.Q {
		return fmt.Sprintf("x%d", index+1)
	}
	return fmt.Sprintf("y%d", index-c.Q+1)
}

// Separation returns how far apart the channels of two nodes must be, by index from 0 with Q first.
func (c Clique) Separation(i, j int) int64 {
	switch {
	case i == j:
		return c.K
	case min(i, j) >= c.Q:
		return c.A
	}
	return c.U
}
