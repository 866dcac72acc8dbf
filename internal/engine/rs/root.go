package rs

import (
	"math/big"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/tableau"
	"github.com/tilecover/tilecover/internal/base/ints"
)

// Root determines a tree of a cone. Stored jobs come with theirs, as the simplex method need not
// find the same root on another processor or in another release.
type Root struct {
	Normal []exact.Rat `json:"normal"`
	// Order lists the inequality of each variable: those that are basic at the root, then the others.
	Order []int `json:"order"`
}

// Root returns the tree's root.
func (tree *Tree) Root() Root { return Root{tree.Normal.Rats(), tree.inequality} }

// MoveRoot makes this the tree that grows from another root of the same cone. No search may be under way.
func (tree *Tree) MoveRoot(root Root) error {
	sorted := func(list []int) []int { return slices.Sorted(slices.Values(list)) }
	if !slices.EqualFunc(root.Normal, tree.Normal.Rats(), exact.Rat.Equal) || !slices.Equal(sorted(root.Order), sorted(tree.inequality)) {
		return errForeignJob
	}
	if slices.Equal(root.Order, tree.inequality) {
		return nil
	}
	variableOf := make([]int, len(tree.cone.Inequalities))
	for variable, inequality := range tree.inequality {
		variableOf[inequality] = variable
	}
	variables := make([]int, len(root.Order))
	for i, inequality := range root.Order {
		variables[i] = variableOf[inequality]
	}
	w, basic := tree.newWalker(-1), tree.root.Rows()-1
	if err := w.moveTo(variables[basic:]); err != nil {
		return err
	}
	t, rows, cols, slack := w.path[0], []int(nil), []int{0}, make([]int, len(variables))
	for i, variable := range variables {
		if slack[i] = tree.slack[variable]; i < basic {
			rows = append(rows, 1+slices.Index(t.Basic[1:], variable))
		} else {
			cols = append(cols, 1+slices.Index(t.Nonbasic[1:], variable))
		}
	}
	tree.root, tree.inequality, tree.slack = rooted(t, rows, cols), root.Order, slack
	return nil
}

// rooted returns the given rows and columns of a dictionary under an objective that only its basis
// maximises, with the variables numbered in that order.
func rooted(t *tableau.Tableau, rows, cols []int) *tableau.Tableau {
	objective := make([]big.Int, len(cols))
	for j := 1; j < len(cols); j++ {
		objective[j].Neg(t.Det(&objective[j]))
	}
	t.AppendRow(-1, intvec.OfBig(objective, nil))
	root := t.Select(append([]int{t.Rows() - 1}, rows...), cols)
	copy(root.Basic[1:], ints.Range(0, len(rows)))
	copy(root.Nonbasic[1:], ints.Range(len(rows), len(rows)+len(cols)-1))
	return root
}
