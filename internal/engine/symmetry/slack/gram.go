package slack

import (
	"context"
	"math/big"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/engine/symmetry/perm"
)

const (
	// firstPrime is below 2²⁸, so that termsPerSum products of residues fit a word.
	firstPrime  = 1<<28 - 57
	termsPerSum = 255
	// keptRows is the most rows for which the colours of edges are kept.
	keptRows = 2048
)

// Symmetries returns the group of the permutations of the rows that linear maps make, and an order of the
// rows that linearly isomorphic frames share. Rows go only to rows of the same kind; kinds may be nil.
//
// They are the automorphisms of the graph whose edge ij has the colour vᵢᵀ(Σ v vᵀ)⁻¹vⱼ. Taken modulo a
// prime, the colours can only let in more, and so if each generator is confirmed the group is exact.
func (f *Frame) Symmetries(ctx context.Context, kinds []uint64) (order perm.Perm, group perm.Generated, err error) {
	for prime := uint64(firstPrime); ctx.Err() == nil; prime = previousPrime(prime) {
		g, isRegular := newGram(ctx, f, prime, kinds)
		if !isRegular {
			continue
		}
		order, group, err = perm.Label(ctx, g)
		if err != nil || !slices.ContainsFunc(group.Generators, func(p perm.Perm) bool { return !f.KeptBy(p) || !keepsKinds(p, kinds) }) {
			return order, group, err
		}
	}
	return nil, group, context.Cause(ctx)
}

func keepsKinds(g perm.Perm, kinds []uint64) bool {
	for i, kind := range kinds {
		if kinds[g[i]] != kind {
			return false
		}
	}
	return true
}

func previousPrime(p uint64) uint64 {
	for {
		if p -= 2; new(big.Int).SetUint64(p).ProbablyPrime(0) { // exact below 2⁶⁴
			return p
		}
	}
}

// gram is that graph modulo a prime.
type gram struct {
	prime uint64
	kinds []uint64
	// The edge ij has the colour rows[i]·duals[j].
	rows, duals [][]uint32
	edges       [][]uint32 // by row, once asked for
	room        []uint32
}

// newGram returns false if Σ v vᵀ is singular modulo the prime.
func newGram(ctx context.Context, f *Frame, prime uint64, kinds []uint64) (*gram, bool) {
	n, rank := f.rows, f.Rank()
	g := &gram{prime: prime, kinds: kinds, rows: matrix(n, rank), duals: matrix(n, rank), edges: make([][]uint32, n)}
	columns := matrix(rank, n)
	for k, column := range f.columns {
		for i := range n {
			columns[k][i] = residue(column, i, prime)
			g.rows[i][k] = columns[k][i]
		}
	}
	form := matrix(rank, rank)
	for j := 0; j < rank && ctx.Err() == nil; j++ {
		for k := range j + 1 {
			form[j][k] = g.dot(columns[j], columns[k])
			form[k][j] = form[j][k]
		}
	}
	if !g.invert(ctx, form) {
		return nil, false
	}
	for i, row := range g.rows {
		for k := range rank {
			g.duals[i][k] = g.dot(form[k], row)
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

func residue(v intvec.Vec, i int, prime uint64) uint32 {
	p := int64(prime)
	if v.Big != nil {
		return uint32(new(big.Int).Mod(&v.Big[i], big.NewInt(p)).Uint64())
	}
	x := v.Small[i] % p
	return uint32(x + x>>63&p)
}

func (g *gram) dot(x, y []uint32) uint32 {
	var sum uint64
	for len(x) > 0 {
		terms := min(len(x), termsPerSum)
		for i, entry := range y[:terms] {
			sum += uint64(entry) * uint64(x[i])
		}
		x, y, sum = x[terms:], y[terms:], sum%g.prime
	}
	return uint32(sum)
}

// invert inverts a matrix in place. It returns false if a leading minor vanishes, which over the
// rationals none does for a positive definite one.
func (g *gram) invert(ctx context.Context, m [][]uint32) bool {
	for k, pivotRow := range m {
		if pivotRow[k] == 0 || ctx.Err() != nil {
			return false
		}
		reciprocal := g.reciprocal(uint64(pivotRow[k]))
		pivotRow[k] = 1
		for j, x := range pivotRow {
			pivotRow[j] = uint32(uint64(x) * reciprocal % g.prime)
		}
		for i, row := range m {
			if i == k || row[k] == 0 {
				continue
			}
			factor := g.prime - uint64(row[k])
			row[k] = 0
			for j, x := range pivotRow {
				row[j] = uint32((uint64(row[j]) + factor*uint64(x)) % g.prime)
			}
		}
	}
	return true
}

// reciprocal is by Fermat's little theorem.
func (g *gram) reciprocal(x uint64) uint64 {
	power := uint64(1)
	for exponent := g.prime - 2; exponent > 0; exponent, x = exponent>>1, x*x%g.prime {
		if exponent&1 == 1 {
			power = power * x % g.prime
		}
	}
	return power
}

func (g *gram) Colours() []uint64 {
	colours := make([]uint64, len(g.rows))
	copy(colours, g.kinds)
	for i, row := range g.rows {
		colours[i] = perm.Mix(colours[i], uint64(g.dot(row, g.duals[i])))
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
			colour = uint32(perm.Mix(0, uint64(g.dot(g.rows[p], dual))))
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
	combine := func(vectors [][]uint32, salt uint64) []uint32 {
		sum := make([]uint32, len(vectors[0]))
		for i, v := range vectors {
			weight := perm.Mix(names[i], salt) >> 32
			for k, x := range v {
				sum[k] = uint32((uint64(sum[k]) + weight*uint64(x)) % g.prime)
			}
		}
		return sum
	}
	if len(names) == 0 {
		return 0
	}
	return uint64(g.dot(combine(g.rows, 0), combine(g.duals, 1)))
}
