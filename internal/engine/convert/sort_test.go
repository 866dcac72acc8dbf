package convert

import (
	"math/big"
	"slices"
	"testing"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/polytope"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

// Entries near a few powers of two give keys that tie, nearly tie and overflow.
func TestRoughKeysKeepTheOrder(t *testing.T) {
	rng := oracle.Seeded(1)
	for _, kind := range []polytope.Kind{polytope.H, polytope.V} {
		d := Description{Kind: kind, Dim: 2}
		for range 3000 {
			entries := make([]big.Int, 3)
			for j := range entries {
				entries[j].Lsh(big.NewInt(rng.Int64N(5)-2), []uint{0, 50, 54, 70, 990, 1100}[rng.IntN(6)])
				entries[j].Add(&entries[j], big.NewInt(rng.Int64N(9)-4))
			}
			if kind == polytope.V {
				entries[0].Abs(&entries[0])
			}
			d.Rows = append(d.Rows, intvec.OfBig(entries, nil))
		}
		if err := d.sortRows(t.Context(), 2); err != nil || !slices.IsSortedFunc(d.Rows, d.Compare) {
			t.Errorf("%v: out of order, or %v", kind, err)
		}
	}
}
