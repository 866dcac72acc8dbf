// Package slack holds a pointed cone as the space of the values of its rows, their slacks. The cone is
// the part of that space where none is negative, an extreme ray is known by its set of tight rows,
// and a linear symmetry is a permutation of the rows that keeps the space.
package slack

import (
	"context"
	"crypto/sha256"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/engine/symmetry/perm"
)

// free stands for the basic row of a column that has none.
const free = -1

// Frame is a basis of a space of slacks. Each column is positive on its basic row, where the others are zero.
type Frame struct {
	rows    int
	columns []intvec.Vec
	basis   []int32
}

// Rows returns the number of rows.
func (f *Frame) Rows() int { return f.rows }

// Rank returns the dimension of the space.
func (f *Frame) Rank() int { return len(f.columns) }

// echelon brings independent columns to reduced echelon form, in place.
func echelon(ctx context.Context, rows int, columns []intvec.Vec) (*Frame, error) {
	f := &Frame{rows, columns, slices.Repeat([]int32{free}, len(columns))}
	var a arena
	for row, left := int32(0), len(columns); left > 0 && ctx.Err() == nil; row++ {
		if a.pivot(f.columns, f.basis, row) {
			left--
		}
	}
	return f, context.Cause(ctx)
}

// head returns the frame of the first few rows, which must include the basic ones.
func (f *Frame) head(rows int) *Frame {
	head, first := &Frame{rows: rows, basis: slices.Clone(f.basis)}, perm.Identity(rows)
	var a arena
	for _, column := range f.columns {
		if column = a.pick(column, first); column.Big == nil {
			column = a.primitive(intvec.Of(column.Small)) // with the size of these entries
		}
		head.columns = append(head.columns, column)
	}
	return head
}

// Cone returns the cone in coordinates, which are proportional to the slacks of the basic rows.
func (f *Frame) Cone() intvec.Cone {
	common := exact.Int(1) // a multiple of each column's entry on its basic row
	for k, column := range f.columns {
		common = common.Mul(common.Quo(column.At(int(f.basis[k]))).Denom())
	}
	factors := make([]exact.Rat, f.Rank())
	for k, column := range f.columns {
		factors[k] = common.Quo(column.At(int(f.basis[k])))
	}
	cone, row := intvec.Cone{Dim: f.Rank()}, make([]exact.Rat, f.Rank())
	for i := range f.rows {
		for k, column := range f.columns {
			row[k] = column.At(i).Mul(factors[k])
		}
		cone.Inequalities = append(cone.Inequalities, intvec.Primitive(row))
	}
	return cone
}

// Coordinates returns a vector of slacks in the coordinates of [Frame.Cone].
func (f *Frame) Coordinates(slacks intvec.Vec) intvec.Vec { return new(arena).pick(slacks, f.basis) }

// IsFree reports whether a row is independent of all the others.
func (f *Frame) IsFree(row int32) bool {
	k := slices.Index(f.basis, row)
	for i := 0; i < f.rows && k >= 0; i++ {
		if i != int(row) && f.columns[k].Sign(i) != 0 {
			return false
		}
	}
	return k >= 0
}

// KeptBy reports whether a linear map permutes the rows as g does.
func (f *Frame) KeptBy(g perm.Perm) bool {
	var a arena
	for _, column := range f.columns {
		a.reset()
		rest := a.pick(column, g)
		for k, row := range f.basis {
			if !isZero(&rest, row) {
				rest = a.eliminate(row, f.columns[k], rest, rest.Small)
			}
		}
		if rest.Lead() >= 0 {
			return false
		}
	}
	return true
}

// Fingerprint is the SHA-256 of the reduced echelon form of a space.
type Fingerprint [sha256.Size]byte

// Fingerprint identifies the space, with its rows taken in the given order.
func (f *Frame) Fingerprint(ctx context.Context, order perm.Perm) (Fingerprint, error) {
	var a arena
	columns := make([]intvec.Vec, f.Rank())
	for k, column := range f.columns {
		columns[k] = a.pick(column, order)
	}
	if _, err := echelon(ctx, f.rows, columns); err != nil {
		return Fingerprint{}, err
	}
	slices.SortFunc(columns, func(v, w intvec.Vec) int { return v.Lead() - w.Lead() })
	var text []byte
	for _, column := range columns {
		column = a.primitive(column)
		for i := range f.rows {
			text = append(column.At(i).Append(text), ' ')
		}
		text = append(text, '\n')
	}
	return sha256.Sum256(text), nil
}
