package tiles

import (
	"context"
	"fmt"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/linalg"
)

// Standing says where a point lies in relation to TC(G). Coordinates are indexed from 0, Q first.
type Standing struct {
	// Violated is set if the point is outside TC(G), and then nothing else is.
	Violated *Violation
	// Raisable is a coordinate that can be raised within TC(G), or −1 if the point is maximal.
	Raisable int
	// FaceDim is the dimension of the smallest face of TC(G) that holds the point: 0 at a vertex.
	FaceDim int
}

// Violation is a constraint of TC(G) that a point breaks.
type Violation struct {
	// Negative is a coordinate below zero. If it is −1, the tile is violated most of all facets:
	// the point gives it a Load above its Cost.
	Negative   int
	Tile       Tile
	Load, Cost exact.Rat
}

// Examiner locates points in relation to one clique's polytope.
type Examiner struct {
	clique Clique
	facets []Shape
}

// NewExaminer prepares to examine points of the clique's polytope.
func NewExaminer(ctx context.Context, c Clique) (*Examiner, error) {
	facets, err := Facets(ctx, c)
	if err != nil {
		return nil, err
	}
	return &Examiner{c, facets}, nil
}

// Examine locates a point, whose coordinates may be in any order within Q and within R.
func (e *Examiner) Examine(ctx context.Context, p Point) (Standing, error) {
	c := e.clique
	if len(p.X) != c.Q || len(p.Y) != c.R {
		return Standing{}, fmt.Errorf("the point has %d + %d coordinates, but the clique has %d + %d nodes", len(p.X), len(p.Y), c.Q, c.R)
	}
	if at := slices.IndexFunc(p.Coordinates(), func(x exact.Rat) bool { return x.Sign() < 0 }); at >= 0 {
		return Standing{Violated: &Violation{Negative: at}}, nil
	}
	x, y := newRanking(p.X), newRanking(p.Y)
	var tight []Shape
	var worst *Violation
	for _, s := range e.facets {
		load, cost := x.sums[s.N].Add(x.sums[s.N2]).Add(y.sums[s.M]).Add(y.sums[s.M2]), c.TileCost(s)
		if excess := load.Sub(cost); excess.Sign() == 0 {
			tight = append(tight, s)
			x.addTight(s.N, s.N2)
			y.addTight(s.M, s.M2)
		} else if excess.Sign() > 0 && (worst == nil || excess.Cmp(worst.Load.Sub(worst.Cost)) > 0) {
			sorted := c.Tile(s)
			worst = &Violation{-1, Tile{x.unsort(sorted.Q), y.unsort(sorted.R)}, load, cost}
		}
	}
	if worst != nil {
		return Standing{Violated: worst}, nil
	}
	standing := Standing{Raisable: x.raisable()}
	if at := y.raisable(); standing.Raisable < 0 && at >= 0 {
		standing.Raisable = c.Q + at
	}
	var err error
	standing.FaceDim, err = faceDim(ctx, x, y, tight)
	return standing, err
}

// ranking is one part of a point, sorted.
type ranking struct {
	part
	order  []int       // the coordinate at each rank
	sums   []exact.Rat // of the first 0, 1, … values
	blocks [][2]int    // the ranks [start, stop) of each run of equal values
}

func newRanking(coordinates []exact.Rat) *ranking {
	r := &ranking{part: part{steps: make([]bool, len(coordinates))}, sums: []exact.Rat{{}}}
	for i := range coordinates {
		r.order = append(r.order, i)
	}
	slices.SortStableFunc(r.order, func(i, j int) int { return coordinates[j].Cmp(coordinates[i]) })
	for rank, i := range r.order {
		if rank == 0 || !coordinates[i].Equal(r.values[rank-1]) {
			r.blocks = append(r.blocks, [2]int{rank, rank})
		}
		r.blocks[len(r.blocks)-1][1]++
		r.values, r.sums = append(r.values, coordinates[i]), append(r.sums, r.sums[rank].Add(coordinates[i]))
	}
	return r
}

func (r *ranking) unsort(byRank []int) []int {
	out := make([]int, len(byRank))
	for rank, i := range r.order {
		out[i] = byRank[rank]
	}
	return out
}

func (r *ranking) raisable() int {
	for _, block := range r.blocks {
		if block[0] >= r.reach {
			return r.order[block[0]]
		}
	}
	return -1
}

// faceDim counts the directions that keep every tight constraint tight. Zero coordinates cannot
// move. A block with a step inside moves as one, since the tight tile can be permuted within it;
// any other block also has the moves that keep its sum. The tight tiles constrain the block sums.
func faceDim(ctx context.Context, x, y *ranking, tight []Shape) (int, error) {
	dim, columns := 0, 0
	rows := make([][]int64, len(tight))
	for _, r := range []*ranking{x, y} {
		for _, block := range r.blocks {
			start, stop := block[0], block[1]
			if r.values[start].Sign() == 0 {
				continue
			}
			if columns++; !slices.Contains(r.steps[start:stop-1], true) {
				dim += stop - start - 1
			}
			overlap := func(n int) int64 { return int64(max(0, min(n, stop)-start)) }
			for i, s := range tight {
				if r == x {
					rows[i] = append(rows[i], overlap(s.N)+overlap(s.N2))
				} else {
					rows[i] = append(rows[i], overlap(s.M)+overlap(s.M2))
				}
			}
		}
	}
	vecs := make([]intvec.Vec, len(rows))
	for i, row := range rows {
		vecs[i] = intvec.Of(row)
	}
	independent, err := linalg.Independent(ctx, columns, vecs)
	return dim + columns - len(independent), err
}
