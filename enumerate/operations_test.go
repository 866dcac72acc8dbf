package enumerate_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/polytope"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

func TestIrredundantKeepsTheSetAndNothingMore(t *testing.T) {
	for seed := range 1500 {
		p := oracle.Polyhedron(oracle.Seeded(seed), polytope.Kind(seed%2))
		for more := seed; seed%5 < 2 && len(p.Rows) < 5*(p.Dim+1); more += 7919 { // enough rows for a shortlist
			extra := oracle.Polyhedron(oracle.Seeded(more), p.Kind)
			for _, row := range extra.Rows {
				if extra.Dim == p.Dim && (row[0].Sign() >= 0 || seed%7 == 0) {
					p.Rows = append(p.Rows, row)
				}
			}
		}
		want := fmt.Sprint(convert(t, p))
		got, err := enumerate.Irredundant(t.Context(), p)
		if err != nil || fmt.Sprint(convert(t, got)) != want {
			t.Fatalf("seed %d: %v became %v, %v", seed, p, got, err)
		}
		for i := len(got.Linearity); i < len(got.Rows); i++ {
			fewer := got
			fewer.Rows = slices.Delete(slices.Clone(got.Rows), i, i+1)
			// Without its one point, a list of generators has the origin put in.
			if isPoint := p.Kind == polytope.V && got.Rows[i][0].Sign() > 0; !isPoint && fmt.Sprint(convert(t, fewer)) == want {
				t.Fatalf("seed %d: row %d of %v is redundant", seed, i, got)
			}
		}
	}
}

func TestProjectionCommutesWithConversion(t *testing.T) {
	for seed := range 1000 {
		rng := oracle.Seeded(seed)
		p := oracle.Polyhedron(rng, polytope.H)
		coordinates := rng.Perm(p.Dim)[:rng.IntN(p.Dim+1)]
		constraints, err1 := enumerate.Project(t.Context(), p, coordinates)
		generators, err2 := enumerate.Project(t.Context(), convert(t, p), coordinates)
		if err1 != nil || err2 != nil || fmt.Sprint(convert(t, constraints)) != fmt.Sprint(generators) || fmt.Sprint(convert(t, generators)) != fmt.Sprint(constraints) {
			t.Fatalf("seed %d: %v and %v: %v, %v", seed, constraints, generators, err1, err2)
		}
	}
}

func TestVolume(t *testing.T) {
	// A sheared and stretched cube keeps the product of the stretches as its volume.
	for seed := range 40 {
		rng := oracle.Seeded(seed)
		p, want := convert(t, cube(1+seed%5)), exact.Int(1)
		for j := 1; j <= p.Dim; j++ {
			stretch, shear := exact.Frac(1+rng.Int64N(9), 1+rng.Int64N(9)), oracle.Number(rng, 3, 64*(seed%2))
			want = want.Mul(stretch).Mul(exact.Int(2))
			for _, row := range p.Rows {
				row[j] = row[j].Mul(stretch).Add(row[j-1].Mul(shear))
			}
		}
		p.Rows = append(p.Rows, p.Rows[0])
		for _, description := range []polytope.Polyhedron{p, convert(t, p)} {
			if got, err := enumerate.Volume(t.Context(), description); err != nil || !got.Equal(want) {
				t.Fatalf("seed %d: got %v, %v; want %v", seed, got, err, want)
			}
		}
	}
	segment := polytope.Polyhedron{Kind: polytope.V, Dim: 2, Rows: []polytope.Row{exact.Ints(1, 0, 0), exact.Ints(1, 2, 2)}}
	if got, err := enumerate.Volume(t.Context(), segment); err != nil || got.Sign() != 0 {
		t.Errorf("a segment in the plane: %v, %v", got, err)
	}
	segment.Rows[1][0] = exact.Rat{}
	if _, err := enumerate.Volume(t.Context(), segment); err == nil {
		t.Error("a ray has a volume")
	}
}
