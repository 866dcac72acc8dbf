package reduce

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/linalg"
	"github.com/tilecover/tilecover/internal/engine/hull"
)

// fewRowsPerDim is the size up to which the exact simplex method is run on all rows at once.
const fewRowsPerDim = 4

// faces sorts the inequalities of a cone by what they are tight on.
type faces struct {
	facets [][]int // for each facet, those tight on just that
	hidden []int   // those tight on the whole cone
}

// findFaces is for many rows. It does not finish on a cone with at most one extreme ray, or that is beyond floating point.
func findFaces(ctx context.Context, cone intvec.Cone) (f faces, finished bool, err error) {
	if len(cone.Inequalities) <= fewRowsPerDim*cone.Dim {
		return f, false, nil
	}
	for {
		frame, err := linalg.NewFrame(ctx, cone)
		if err != nil || frame.Rank < 2 {
			return f, false, err
		}
		rows, copies, zero := distinct(frame.Rows)
		extreme, finished, err := extremeRows(ctx, frame.Rank, rows)
		if finished || err != nil {
			return faces{Pick(copies, extreme), zero}, finished, err
		}
		hidden := someHidden(ctx, frame.Rank, rows)
		if len(hidden) == 0 {
			return f, false, context.Cause(ctx)
		}
		for _, same := range Pick(copies, hidden) {
			cone.Equations = append(slices.Clip(cone.Equations), cone.Inequalities[same[0]])
		}
	}
}

// choose returns a row for each facet, and all that are not testable, hidden ones aside. If different rows give
// one facet it leaves the choice to the simplex method, so that the result does not depend on the way to it.
func (f faces) choose(cone intvec.Cone, testable func(i int) bool) (kept []int, isPlain bool) {
	for i := range cone.Inequalities {
		if _, isHidden := slices.BinarySearch(f.hidden, i); !isHidden && !testable(i) {
			kept = append(kept, i)
		}
	}
	for _, same := range f.facets {
		last := same[len(same)-1]
		switch {
		case slices.ContainsFunc(same, func(i int) bool { return !testable(i) }):
		case slices.ContainsFunc(same, func(i int) bool { return intvec.Compare(cone.Inequalities[i], cone.Inequalities[last]) != 0 }):
			return nil, false
		default:
			kept = append(kept, last)
		}
	}
	slices.Sort(kept)
	return kept, true
}

// neededByFaces is [Needed] where the order of the tests makes no difference; elsewhere it does not finish.
func neededByFaces(ctx context.Context, cone intvec.Cone, testable func(i int) bool) (kept []int, finished bool, err error) {
	f, finished, err := findFaces(ctx, cone)
	if finished {
		kept, finished = f.choose(cone, testable)
	}
	if !finished || len(f.hidden) == 0 {
		return kept, finished, err
	}
	// Only hidden equations can help to imply one. None may be spare, unless the equations alone imply it.
	cone.Inequalities = Pick(cone.Inequalities, f.hidden)
	frame, err := linalg.NewFrame(ctx, cone)
	if err != nil {
		return nil, false, err
	}
	needed, err := neededBySimplex(ctx, cone, func(at int) bool { return testable(f.hidden[at]) })
	for at, row := range frame.Rows {
		if _, isNeeded := slices.BinarySearch(needed, at); !isNeeded && row.Lead() >= 0 {
			return nil, false, err
		}
	}
	kept = append(kept, Pick(f.hidden, needed)...)
	slices.Sort(kept)
	return kept, err == nil, err
}

// distinct returns one vector for each ray that the rows are on, with the numbers of the rows on it, and those of the zero rows.
func distinct(rows []intvec.Vec) (rays []intvec.Vec, copies [][]int, zero []int) {
	places := make(map[string]int, len(rows))
	units := intvec.Forms(intvec.Units(rows[0].Len()))
	var scratch intvec.Scratch
	for i, row := range rows {
		if row.Lead() < 0 {
			zero = append(zero, i)
			continue
		}
		row = intvec.Apply(units, row, &scratch)
		key := row.Key()
		if _, isKnown := places[key]; !isKnown {
			places[key], rays, copies = len(rays), append(rays, row), append(copies, nil)
		}
		copies[places[key]] = append(copies[places[key]], i)
	}
	return rays, copies, zero
}

// extremeRows returns the rows that no others imply. Their hull tells, if it is small, as it is in low
// dimension or with most rows far inside. The sieve takes time with the square of their number.
func extremeRows(ctx context.Context, rank int, rows []intvec.Vec) (extreme []int, finished bool, err error) {
	const lowRank, mostRank = 4, 9
	if count := int64(len(rows)); rank <= mostRank {
		budget := count * count / 512 // a small part of what the sieve may take
		if rank <= lowRank {
			budget += 64 * count
		}
		if extreme, finished, err = hull.Extreme(ctx, rank, rows, budget); finished || err != nil {
			return extreme, finished, err
		}
	}
	return sift(ctx, rank, rows)
}
