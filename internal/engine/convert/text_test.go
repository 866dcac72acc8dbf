package convert_test

import (
	"slices"
	"testing"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/engine/convert"
	"github.com/tilecover/tilecover/polytope"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

func TestTextIsThatOfTheRow(t *testing.T) {
	for seed := range 2000 {
		rng := oracle.Seeded(seed)
		d := convert.Description{Kind: []polytope.Kind{polytope.H, polytope.V}[seed%2]}
		entries := make([]exact.Rat, 5)
		for i := range entries {
			entries[i] = oracle.Number(rng, 12, rng.IntN(2)*rng.IntN(58))
		}
		v := intvec.Primitive(entries)
		if d.Kind == polytope.V && v.Sign(0) < 0 {
			v = v.Neg()
		}
		row := d.Row(nil, v)
		hasFraction := slices.ContainsFunc(row, func(x exact.Rat) bool { return !x.IsInt() })
		if text, isIntegral := d.AppendText(nil, v.Small); string(text) != string(row.Append(nil)) || isIntegral == hasFraction {
			t.Fatalf("%v is written as %q, integral %v", row, text, isIntegral)
		}
	}
}
