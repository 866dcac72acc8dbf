package rs

import (
	"math/big"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/tableau"
)

// Node is a basis during its visit.
type Node struct {
	Depth   int
	Scratch intvec.Scratch // free for the visitor's use

	tree  *Tree
	t     *tableau.Tableau
	rows  []int
	small []int64
	wide  []big.Int
}

// Canonical reports whether this is the one basis at which its ray is to be reported: the one that
// no pivot at the same vertex can give an earlier basic variable.
func (n *Node) Canonical() bool {
	t := n.t
	for i := 1; i < t.Rows(); i++ {
		if t.Sign(i, 0) != 0 {
			continue
		}
		for j := 1; j < t.Cols(); j++ {
			if t.Nonbasic[j] < t.Basic[i] && t.Sign(i, j) != 0 {
				return false
			}
		}
	}
	return true
}

// Ray returns the primitive extreme ray of the basis.
func (n *Node) Ray() intvec.Vec {
	t := n.t
	if n.small == nil {
		n.rows, n.small, n.wide = make([]int, t.Cols()-1), make([]int64, t.Cols()), make([]big.Int, t.Cols())
	}
	for j := range n.rows {
		n.rows[j] = -1
	}
	for i := 1; i < t.Rows(); i++ {
		if j := n.tree.slack[t.Basic[i]]; j >= 0 {
			n.rows[j] = i
		}
	}
	return intvec.Apply(n.tree.coordinates, t.Values(n.rows, n.small, n.wide), &n.Scratch)
}

// Cobasis returns the inequalities that define the basis, in increasing order.
func (n *Node) Cobasis() []int {
	cobasis := make([]int, n.t.Cols()-1)
	for j, variable := range n.t.Nonbasic[1:] {
		cobasis[j] = n.tree.inequality[variable]
	}
	slices.Sort(cobasis)
	return cobasis
}

// Det returns the magnitude of the determinant of the cobasis, the equations and the slice's
// normal, for a cone without lines or dependent equations.
func (n *Node) Det() exact.Rat { return exact.FromBigInt(n.t.Det(new(big.Int))).Mul(n.tree.divisor) }

// Size returns the number of entries of the dictionary, and their width in machine words.
func (n *Node) Size() (entries, limbs int) { return n.t.Rows() * n.t.Cols(), n.t.Limbs() }

// columnOrder lists the columns of t by increasing variable, in room.
func columnOrder(t *tableau.Tableau, room []int) []int {
	room = room[:0]
	for j := 1; j < t.Cols(); j++ {
		at := len(room)
		for room = append(room, j); at > 0 && t.Nonbasic[room[at-1]] > t.Nonbasic[j]; at-- {
			room[at] = room[at-1]
		}
		room[at] = j
	}
	return room
}

// childRow returns the row of the pivot in column s that leads to a child, or −1 if none does.
// The pivot must lower the objective, and Bland's rule must undo it: afterwards no earlier
// variable than the one that left may raise the objective.
func childRow(t *tableau.Tableau, s int, order []int) int {
	if t.Sign(0, s) >= 0 {
		return -1
	}
	r := t.LexLeaving(s, 1, order)
	for _, j := range order {
		if t.Nonbasic[j] > t.Basic[r] {
			break
		}
		if j != s && t.Minor(0, r, j, s) < 0 {
			return -1
		}
	}
	return r
}

// HasChildren reports whether the tree goes on below the basis.
func (n *Node) HasChildren() bool {
	order := columnOrder(n.t, nil)
	return slices.ContainsFunc(order, func(s int) bool { return childRow(n.t, s, order) >= 0 })
}
