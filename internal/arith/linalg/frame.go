package linalg

import (
	"context"
	"math/big"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/ints"
)

// Frame is a cone in coordinates where it has neither equations nor lines, so that its rows span the space.
type Frame struct {
	Rank int
	// Rows are the inequalities, in their order. One that follows from the equations is zero.
	Rows  []intvec.Vec
	Lines []intvec.Vec // of the original cone
	lift  []intvec.Form
}

// NewFrame returns the frame of a cone. It keeps the first coordinate if no equation involves that.
func NewFrame(ctx context.Context, cone intvec.Cone) (Frame, error) {
	lines, err := intvec.Kernel(ctx, cone.Dim, slices.Concat(cone.Equations, cone.Inequalities))
	if err != nil {
		return Frame{}, err
	}
	lastFirst := ints.Range(0, cone.Dim)
	slices.Reverse(lastFirst)
	vanishing := slices.Clone(cone.Equations)
	for _, lead := range intvec.Echelon(lines, lastFirst).Leads {
		vanishing = append(vanishing, intvec.Unit(cone.Dim, lead))
	}
	basis, err := intvec.Kernel(ctx, cone.Dim, vanishing)
	if err != nil {
		return Frame{}, err
	}
	f := Frame{Rank: len(basis), Rows: cone.Inequalities, Lines: lines, lift: intvec.Forms(transpose(basis, cone.Dim))}
	if f.Rank < cone.Dim {
		f.Rows = make([]intvec.Vec, len(f.Rows))
		forms := intvec.Forms(basis)
		var scratch intvec.Scratch
		for i := 0; i < len(f.Rows) && ctx.Err() == nil; i++ {
			f.Rows[i] = intvec.Apply(forms, cone.Inequalities[i], &scratch)
		}
	}
	return f, context.Cause(ctx)
}

// Lift returns the primitive vector of the original cone along a vector of the frame.
func (f *Frame) Lift(v intvec.Vec, scratch *intvec.Scratch) intvec.Vec {
	return intvec.Apply(f.lift, v, scratch)
}

func transpose(rows []intvec.Vec, width int) []intvec.Vec {
	columns, entries := make([]intvec.Vec, width), make([]big.Int, len(rows))
	for j := range columns {
		for i, row := range rows {
			entries[i].Set(row.Entry(j, &entries[i]))
		}
		columns[j] = intvec.OfBig(entries, nil)
	}
	return columns
}
