package reduce

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/lp"
	"github.com/tilecover/tilecover/internal/base/ints"
)

// sieve finds the needed rows in floating point, and proves each finding. A row is dropped once exact
// arithmetic has derived it from a few others, and kept once a vector is known that only it rules out.
// What stays in doubt goes to the exact simplex method.
type sieve struct {
	chart
	rows   []intvec.Vec
	search *nearest
	// directions has, for some rows, one in which the row's point seemed to be the farthest.
	directions [][]float64
}

// sift returns, in increasing order, the rows that no others imply. The rows must span the space, with no
// two along one ray. It does not finish if the cone has no interior, or floating point proves of little use.
func sift(ctx context.Context, rank int, rows []intvec.Vec) (needed []int, finished bool, err error) {
	c, found := newChart(rank, rows)
	if !found {
		return nil, false, nil
	}
	s := &sieve{c, rows, newNearest(rank), make([][]float64, len(rows))}
	gathered, finished := s.gather(ctx)
	if !finished {
		return nil, false, context.Cause(ctx)
	}
	kept, doubtful := s.confirm(ctx, gathered)
	if len(doubtful) > 0 && ctx.Err() == nil {
		cone := intvec.Cone{Dim: rank, Inequalities: Pick(rows, kept)}
		positions, err := irredundant(ctx, cone, intvec.Sum(rank, cone.Inequalities), func(at int) bool { return doubtful[kept[at]] })
		return Pick(kept, positions), err == nil, err
	}
	return kept, ctx.Err() == nil, context.Cause(ctx)
}

// gather returns rows that imply all others. Each is tested against those gathered so far, and while it
// is outside them, the row that is farthest in its direction is gathered.
func (s *sieve) gather(ctx context.Context) (gathered []int, finished bool) {
	const doubtsAllowed, gatheredPerDoubt = 16, 2
	open, doubts := ints.Range(0, len(s.rows)), 0
	for isAimed := false; len(open) > 0; {
		if ctx.Err() != nil || doubts > doubtsAllowed+len(gathered)/gatheredPerDoubt {
			return nil, false
		}
		last := len(open) - 1
		if !isAimed {
			s.search.aim(s.points.Row(open[last]))
		}
		at := last
		switch verdict := s.search.approach(s.points, gathered); {
		case verdict == outside:
			if farthest, _ := highest(s.points, open, s.search.residual); farthest >= 0 {
				at = farthest
			}
			gathered, s.directions[open[at]] = append(gathered, open[at]), slices.Clone(s.search.residual)
		case verdict == unclear || !s.followsFromSupport(ctx, open[at]):
			gathered, doubts = append(gathered, open[at]), doubts+1
		}
		open, isAimed = slices.Delete(open, at, at+1), at != last
	}
	slices.Sort(gathered)
	return gathered, true
}

// confirm tests each gathered row against the others. It returns those that may be needed, and which of them are in doubt.
func (s *sieve) confirm(ctx context.Context, gathered []int) (kept []int, doubtful map[int]bool) {
	kept, doubtful = slices.Clone(gathered), map[int]bool{}
	var others []int
	for _, row := range gathered {
		if ctx.Err() != nil {
			break
		}
		at, _ := slices.BinarySearch(kept, row)
		others = append(append(others[:0], kept[:at]...), kept[at+1:]...)
		if s.directions[row] != nil && s.isolates(s.directions[row], row, others) {
			continue
		}
		s.search.aim(s.points.Row(row))
		switch verdict := s.search.approach(s.points, others); {
		case verdict == outside && s.isolates(s.search.residual, row, others):
		case verdict == inside && s.followsFromSupport(ctx, row):
			kept = slices.Delete(kept, at, at+1)
		default:
			doubtful[row] = true
		}
	}
	return kept, doubtful
}

// followsFromSupport reports whether the rows that the search ended on imply a row, exactly.
func (s *sieve) followsFromSupport(ctx context.Context, row int) bool {
	return lp.Spans(ctx, Pick(s.rows, s.search.support), s.rows[row])
}
