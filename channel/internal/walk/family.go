package walk

import (
	"context"
	"errors"
	"slices"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/polytope"
)

// Family returns the vertices (x, κ) of the polyhedron of all valid bounds with x ≥ 0, less those in
// which a price can be raised at the same constant. It enumerates the vertices for the walks known
// so far, and adds the walks that refute one, until none is refuted.
func (g *Graph) Family(ctx context.Context, options ...enumerate.Option) ([][]exact.Rat, error) {
	system, known := polytope.Polyhedron{Dim: g.Nodes + 1}, map[string]bool{}
	learn := func(rows ...intvec.Vec) {
		for _, row := range rows {
			if !known[row.Key()] {
				system.Rows, known[row.Key()] = append(system.Rows, row.Rats()), true
			}
		}
	}
	learn(intvec.Units(g.Nodes + 2)[1:]...)
	learn(g.coSiteRows()...)
	for valid := map[string]bool{}; ; {
		generators, err := enumerate.Convert(ctx, system, options...)
		if err != nil {
			return nil, err
		}
		vertices, rows := slices.DeleteFunc(generators.Rows, func(row polytope.Row) bool { return row[0].Sign() == 0 }), len(system.Rows)
		for _, vertex := range vertices {
			key := intvec.Primitive(vertex).Key()
			if valid[key] || len(system.Rows) > 2*rows { // a few more rows at a time keep the vertices few
				continue
			}
			walks, err := g.refute(ctx, vertex[1:])
			if err != nil {
				return nil, err
			}
			valid[key] = walks == nil
			for _, w := range walks[:min(len(walks), 2)] {
				learn(w.Row())
			}
		}
		if len(system.Rows) == rows {
			return undominated(system, vertices), nil
		}
	}
}

func (g *Graph) refute(ctx context.Context, bound []exact.Rat) ([]Walk, error) {
	prices, isExact := g.Round(bound[:g.Nodes])
	if !isExact {
		return nil, errors.New("the prices have grown too long to check; take fewer nodes")
	}
	gains, walks, err := g.Gains(ctx, prices)
	if gains != nil && exact.Frac(gains[0], prices.Scale).Cmp(bound[g.Nodes]) <= 0 {
		return nil, err
	}
	return walks, err
}

func undominated(system polytope.Polyhedron, vertices []polytope.Row) (kept [][]exact.Rat) {
	forms := intvec.Forms(intvec.Primitives(system.Rows))
	var scratch intvec.Scratch
	for _, vertex := range slices.Backward(vertices) {
		held, v := make([]bool, system.Dim-1), intvec.Primitive(vertex)
		for i, row := range system.Rows {
			if forms[i].Sign(v, &scratch) == 0 {
				for j := range held {
					held[j] = held[j] || row[1+j].Sign() < 0
				}
			}
		}
		if !slices.Contains(held, false) && intvec.Primitive(vertex[1:]).Lead() >= 0 {
			kept = append(kept, vertex[1:])
		}
	}
	return kept
}
