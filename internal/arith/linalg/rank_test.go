package linalg_test

import (
	"testing"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/linalg"
	"github.com/tilecover/tilecover/polytope"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

func TestIndependentMatchesElimination(t *testing.T) {
	for seed := range 500 {
		p := oracle.Polyhedron(oracle.Seeded(seed), polytope.H)
		chosen, err := linalg.Independent(t.Context(), p.Dim+1, intvec.Primitives(p.Rows))
		var subset []polytope.Row
		for _, i := range chosen {
			subset = append(subset, p.Rows[i])
		}
		nullity := len(oracle.Kernel(oracle.Big(p.Rows), p.Dim+1))
		if err != nil || len(chosen)+nullity != p.Dim+1 || len(oracle.Kernel(oracle.Big(subset), p.Dim+1)) != nullity {
			t.Fatalf("seed %d: chose %v, %v; the nullity is %d", seed, chosen, err, nullity)
		}
	}
}

func TestRowsThatFloatingPointCannotTellApart(t *testing.T) {
	rows := [][]exact.Rat{exact.Ints(1<<60, 1<<60+1), exact.Ints(1<<60+1, 1<<60+2)}
	if chosen, _ := linalg.Independent(t.Context(), 2, intvec.Primitives(rows)); len(chosen) != 2 {
		t.Errorf("chose %v, want both rows", chosen)
	}
}
