package convert

import (
	"context"
	"math"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/linalg"
	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/polytope"
)

// keyedRow is a row's number, with roughly the value that it is first compared by.
type keyedRow struct {
	key float64
	row int
}

// sortRows puts the rows in order. Long numbers seldom tie, and are slow to reach and to compare, so
// those are told apart by rough keys where that is sure.
func (d *Description) sortRows(ctx context.Context, workers int) error {
	const longBits = 32
	if d.Dim == 0 || !slices.ContainsFunc(d.Rows, func(v intvec.Vec) bool { return v.Bits > longBits }) {
		return par.Sort(ctx, workers, d.Rows, d.Compare)
	}
	keyed, rough := make([]keyedRow, len(d.Rows)), make([]float64, d.Dim+1)
	for i, v := range d.Rows {
		keyed[i] = keyedRow{d.key(v, rough), i}
	}
	err := par.Sort(ctx, workers, keyed, func(a, b keyedRow) int {
		margin := 0x1p-48 * (math.Abs(a.key) + math.Abs(b.key))
		switch gap := a.key - b.key; {
		case gap > margin:
			return 1
		case gap < -margin:
			return -1
		}
		return d.Compare(d.Rows[a.row], d.Rows[b.row])
	})
	sorted := make([]intvec.Vec, len(keyed))
	for i, k := range keyed {
		sorted[i] = d.Rows[k.row]
	}
	d.Rows = sorted
	return err
}

// key returns the constant of an inequality, or the first coordinate of a point, to within 2⁻⁵⁰ of
// itself. It is NaN, which decides nothing, for a ray and for a row so long that an entry could underflow.
func (d *Description) key(v intvec.Vec, rough []float64) float64 {
	const mostBits = 1000
	linalg.Round(rough, v)
	switch {
	case v.Bits > mostBits || d.Kind == polytope.V && !IsPoint(v):
		return math.NaN()
	case d.Kind == polytope.V:
		return rough[1] / rough[0]
	}
	return math.Ldexp(rough[0], v.Bits)
}
