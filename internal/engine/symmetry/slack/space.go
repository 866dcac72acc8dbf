package slack

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/engine/symmetry/perm"
)

// Space is a frame that remembers the coordinates that its cone was given in.
type Space struct {
	*Frame
	forms []intvec.Form
	// located has the coordinates as further rows.
	located *Frame
}

// New returns the space of a pointed cone. The lengths of its inequalities matter to its symmetries.
func New(ctx context.Context, cone intvec.Cone) (*Space, error) {
	columns, err := intvec.Kernel(ctx, cone.Dim, cone.Equations)
	if err != nil {
		return nil, err
	}
	rows := len(cone.Inequalities)
	forms := intvec.Forms(slices.Concat(cone.Inequalities, intvec.Units(cone.Dim)))
	var scratch intvec.Scratch
	for k, v := range columns {
		columns[k] = intvec.Apply(forms, v, &scratch)
	}
	located, err := echelon(ctx, rows+cone.Dim, columns)
	if err != nil {
		return nil, err
	}
	return &Space{located.head(rows), forms[:rows], located}, nil
}

// Scaled returns the frame in which each row is multiplied by a positive factor.
func (f *Frame) Scaled(factors []exact.Rat) *Frame {
	if !slices.ContainsFunc(factors, func(x exact.Rat) bool { return !x.Equal(factors[0]) }) {
		return f
	}
	scaled, entries := &Frame{rows: f.rows, basis: f.basis}, make([]exact.Rat, f.rows)
	for _, column := range f.columns {
		for i, factor := range factors {
			entries[i] = column.At(i).Mul(factor)
		}
		scaled.columns = append(scaled.columns, intvec.Primitive(entries))
	}
	return scaled
}

// Tight appends the rows that a vector is tight on.
func (s *Space) Tight(rows []int32, v intvec.Vec, scratch *intvec.Scratch) []int32 {
	for i := range s.forms {
		if s.forms[i].Sign(v, scratch) == 0 {
			rows = append(rows, int32(i))
		}
	}
	return rows
}

// Vector returns the primitive vector of the extreme ray that is tight on the given rows. It uses up the corner.
func (s *Space) Vector(c *Corner, tight perm.Set) (intvec.Vec, error) {
	if err := c.settle(s.located, tight, s.rows); err != nil {
		return intvec.Vec{}, err
	}
	var a arena
	return a.primitive(a.pick(c.ray, perm.Identity(s.located.rows)[s.rows:])), nil
}
