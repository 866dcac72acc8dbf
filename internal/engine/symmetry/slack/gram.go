package slack

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/internal/engine/symmetry/perm"
)

// keptRows is the most rows for which the colours of edges are kept.
const keptRows = 2048

// Symmetries returns the group of the permutations of the rows that linear maps make, and an order of the
// rows that linearly isomorphic frames share. Anchors, which may be nil, marks rows that go only to each other.
//
// They are the automorphisms of the graph whose edge ij has the colour vᵢᵀ(Σ v vᵀ)⁻¹vⱼ. Taken modulo a
// prime, the colours can only let in more, and so if each generator is confirmed the group is exact.
func (f *Frame) Symmetries(ctx context.Context, anchors []bool) (order perm.Perm, group perm.Generated, err error) {
	unscaled := func(Field) []uint32 { return slices.Repeat([]uint32{1}, f.rows) }
	return f.label(ctx, anchors, unscaled, f.KeptBy)
}

// ScaledSymmetries returns the group of [Frame.Symmetries] for rows with factors that are known only modulo any
// prime. A factor 0 rules that prime out. Anchors must have the factor 1.
func (f *Frame) ScaledSymmetries(ctx context.Context, anchors []bool, factors func(Field) []uint32) (perm.Generated, error) {
	_, group, err := f.label(ctx, anchors, factors, func(g perm.Perm) bool { return f.KeptUpToScale(g, anchors) })
	return group, err
}

func (f *Frame) label(ctx context.Context, anchors []bool, factors func(Field) []uint32, holds func(perm.Perm) bool) (perm.Perm, perm.Generated, error) {
	isFalse := func(g perm.Perm) bool { return !keepsAnchors(g, anchors) || !holds(g) }
	for field := firstField; ctx.Err() == nil; field = field.next() {
		if g, isRegular := newGram(ctx, f, field, factors(field)); isRegular {
			g.anchors = anchors
			order, group, err := perm.Label(ctx, g)
			if err != nil || !slices.ContainsFunc(group.Generators, isFalse) {
				return order, group, err
			}
		}
	}
	return nil, perm.Generated{}, context.Cause(ctx)
}

func keepsAnchors(g perm.Perm, anchors []bool) bool {
	for i, isAnchor := range anchors {
		if anchors[g[i]] != isAnchor {
			return false
		}
	}
	return true
}

// gram is that graph modulo a prime.
type gram struct {
	Field
	anchors []bool
	// The edge ij has the colour rows[i]·duals[j].
	rows, duals [][]uint32
	edges       [][]uint32 // by row, once asked for
	room        []uint32
}

// newGram returns false if the prime will not do.
func newGram(ctx context.Context, f *Frame, field Field, factors []uint32) (*gram, bool) {
	n, rank := f.rows, f.Rank()
	g := &gram{Field: field, rows: matrix(n, rank), duals: matrix(n, rank), edges: make([][]uint32, n)}
	columns := make([][]uint32, rank)
	for k, column := range f.columns {
		columns[k] = g.Vec(column)
		for i, factor := range factors {
			columns[k][i] = g.Mul(columns[k][i], factor)
			g.rows[i][k] = columns[k][i]
		}
	}
	form := matrix(rank, rank)
	for j := 0; j < rank && ctx.Err() == nil; j++ {
		for k := range j + 1 {
			form[j][k] = g.Dot(columns[j], columns[k])
			form[k][j] = form[j][k]
		}
	}
	if slices.Contains(factors, 0) || !g.invert(form) {
		return nil, false
	}
	for i, row := range g.rows {
		for k := range rank {
			g.duals[i][k] = g.Dot(form[k], row)
		}
	}
	return g, true
}

func matrix(rows, columns int) [][]uint32 {
	m, room := make([][]uint32, rows), make([]uint32, rows*columns)
	for i := range m {
		m[i] = room[i*columns : (i+1)*columns]
	}
	return m
}

func (g *gram) Colours() []uint64 {
	colours := make([]uint64, len(g.rows))
	for i, row := range g.rows {
		if g.anchors != nil && g.anchors[i] {
			colours[i] = 1
		}
		colours[i] = perm.Mix(colours[i], uint64(g.Dot(row, g.duals[i])))
	}
	return colours
}

func (g *gram) Edges(p int32) []uint32 {
	if g.edges[p] != nil {
		return g.edges[p]
	}
	edges := g.room[:0]
	for q, dual := range g.duals {
		var colour uint32
		if g.edges[q] != nil {
			colour = g.edges[q][p]
		} else { // hashed, since sums of the colours themselves say little
			colour = uint32(perm.Mix(0, uint64(g.Dot(g.rows[p], dual))))
		}
		edges = append(edges, colour)
	}
	if g.room = edges; len(edges) <= keptRows {
		g.edges[p] = slices.Clone(edges)
	}
	return edges
}

// Digest is the value of the colours' bilinear form on two vectors that are hashes of the names.
func (g *gram) Digest(names []uint64) uint64 {
	if len(names) == 0 {
		return 0
	}
	left, right := make([]uint32, len(g.rows[0])), make([]uint32, len(g.rows[0]))
	for i, name := range names {
		g.AddMultiple(left, uint32(name), g.rows[i])
		g.AddMultiple(right, uint32(name>>32), g.duals[i])
	}
	return uint64(g.Dot(left, right))
}
