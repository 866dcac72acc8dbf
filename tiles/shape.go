package tiles

import (
	"errors"
	"fmt"
	"iter"

	"github.com/tilecover/tilecover/exact"
)

// Kind is one of the four kinds of tile and of patch.
type Kind int

// The kinds.
const (
	KindQ   Kind = iota // nodes of Q only
	KindR               // nodes of R only
	KindQR              // nodes of both, each once
	KindBig             // nodes of both, some of each twice
)

// String returns "Q", "R", "QR" or "big".
func (k Kind) String() string { return [...]string{"Q", "R", "QR", "big"}[k] }

// Shape is a tile or a patch up to symmetry: it has N nodes of Q and M of R, of which N2 and M2
// count twice. N2 and M2 are both zero or both positive.
type Shape struct{ N, M, N2, M2 int }

// Kind returns the kind of the shape.
func (s Shape) Kind() Kind {
	switch {
	case s.N2 > 0:
		return KindBig
	case s.M == 0:
		return KindQ
	case s.N == 0:
		return KindR
	}
	return KindQR
}

func times(count int, separation int64) exact.Rat {
	return exact.Int(int64(count)).Mul(exact.Int(separation))
}

// TileCost returns the cost of a tile: the channels it takes when repeated (the paper's Table 1).
func (c Clique) TileCost(s Shape) exact.Rat {
	k, crossing := exact.Int(c.K), exact.Int(c.U-c.A)
	inQ, inR := times(s.N, c.U), times(s.M, c.A)
	switch s.Kind() {
	case KindQR:
		return exact.Max(k, inQ.Add(inR).Add(crossing))
	case KindBig:
		return exact.Max(k, inQ).Add(exact.Max(k, inR)).Add(times(s.N2, c.U)).Add(times(s.M2, c.A)).Add(crossing)
	default:
		return exact.Max(k, inQ.Add(inR))
	}
}

// PatchCost returns the cost of a patch, which ends an assignment and so needs no link to a next
// tile (the paper's Table 2).
func (c Clique) PatchCost(s Shape) exact.Rat {
	switch s.Kind() {
	case KindQ:
		return times(s.N-1, c.U)
	case KindBig:
		return times(s.N+s.N2, c.U).Add(times(s.M2-1, c.A)).Add(exact.Max(exact.Int(c.K), times(s.M, c.A)))
	default:
		return times(s.N, c.U).Add(times(s.M-1, c.A))
	}
}

// Shapes yields every shape that fits the clique, kind by kind.
func (c Clique) Shapes() iter.Seq[Shape] {
	return func(yield func(Shape) bool) {
		for s := range c.plainShapes() {
			if !yield(s) {
				return
			}
		}
		for n := 1; n <= c.Q; n++ {
			for m := 1; m <= c.R; m++ {
				for i := range n * m {
					if !yield(Shape{n, m, 1 + i/m, 1 + i%m}) {
						return
					}
				}
			}
		}
	}
}

// plainShapes yields the shapes that are not big.
func (c Clique) plainShapes() iter.Seq[Shape] {
	return func(yield func(Shape) bool) {
		for i := range c.nodes() + c.Q*c.R {
			var s Shape
			switch mixed := i - c.nodes(); {
			case i < c.Q:
				s.N = i + 1
			case mixed < 0:
				s.M = i - c.Q + 1
			default:
				s.N, s.M = 1+mixed/c.R, 1+mixed%c.R
			}
			if !yield(s) {
				return
			}
		}
	}
}

// Tile says how often each node of Q and of R is covered: 0, 1 or 2 times.
type Tile struct{ Q, R []int }

// Tile returns the tile of the given shape on the first nodes of each part.
func (c Clique) Tile(s Shape) Tile { return Tile{staircase(c.Q, s.N, s.N2), staircase(c.R, s.M, s.M2)} }

func staircase(size, once, twice int) []int {
	counts := make([]int, size)
	for i := range once {
		counts[i] = 1
		if i < twice {
			counts[i] = 2
		}
	}
	return counts
}

// Shape returns the shape of t, or an error if t is of none of the four kinds.
func (t Tile) Shape() (Shape, error) {
	var tally [2][3]int
	for part, counts := range [][]int{t.Q, t.R} {
		for _, count := range counts {
			if count < 0 || count > 2 {
				return Shape{}, fmt.Errorf("a tile covers a node 0, 1 or 2 times, not %d", count)
			}
			tally[part][count]++
		}
	}
	s := Shape{N: tally[0][1] + tally[0][2], M: tally[1][1] + tally[1][2], N2: tally[0][2], M2: tally[1][2]}
	switch {
	case s.N+s.M == 0:
		return Shape{}, errors.New("a tile covers at least one node")
	case (s.N2 == 0) != (s.M2 == 0):
		return Shape{}, errors.New("a big tile counts nodes twice in both Q and R")
	}
	return s, nil
}
