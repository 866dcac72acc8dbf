package slack

import (
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/engine/symmetry/perm"
)

// KeptUpToScale reports whether a linear map takes each row to a positive multiple of its image under g,
// and each anchor to another anchor exactly.
//
// The factors must turn the echelon form of the permuted rows into the frame's, entry by entry. One
// factor settles all that are linked to it by entries that are not zero.
func (f *Frame) KeptUpToScale(g perm.Perm, anchors []bool) bool {
	moved, isBasis := f.permuted(g)
	if !isBasis || !keepsAnchors(g, anchors) {
		return false
	}
	type link struct {
		row   int
		ratio exact.Rat // of the factor there to the one here
	}
	links := make([][]link, f.rows)
	for k, column := range f.columns {
		basic := int(f.basis[k])
		for i := range f.rows {
			if column.Sign(i) != moved[k].Sign(i) {
				return false
			}
			if column.Sign(i) != 0 {
				ratio := column.At(i).Quo(column.At(basic)).Quo(moved[k].At(i).Quo(moved[k].At(basic)))
				links[basic], links[i] = append(links[basic], link{i, ratio}), append(links[i], link{basic, exact.Int(1).Quo(ratio)})
			}
		}
	}
	factors := make([]exact.Rat, f.rows)
	var settle func(row int, factor exact.Rat) bool
	settle = func(row int, factor exact.Rat) bool {
		if factors[row].Sign() != 0 {
			return factors[row].Equal(factor)
		}
		factors[row] = factor
		return !slices.ContainsFunc(links[row], func(l link) bool { return !settle(l.row, factor.Mul(l.ratio)) })
	}
	for row, isAnchor := range anchors {
		if isAnchor && !settle(row, exact.Int(1)) {
			return false
		}
	}
	for row := range f.rows {
		if factors[row].Sign() == 0 && !settle(row, exact.Int(1)) {
			return false
		}
	}
	return true
}

// permuted returns the columns of the frame whose row i is row g(i), on the same basic rows if those are independent.
func (f *Frame) permuted(g perm.Perm) (columns []intvec.Vec, isBasis bool) {
	var a arena
	basis := slices.Repeat([]int32{free}, f.Rank())
	for _, column := range f.columns {
		columns = append(columns, a.pick(column, g))
	}
	for k, row := range f.basis {
		if !a.pivot(columns, basis, row) {
			return nil, false
		}
		at := slices.Index(basis, row)
		columns[k], columns[at], basis[k], basis[at] = columns[at], columns[k], basis[at], basis[k]
	}
	return columns, true
}
