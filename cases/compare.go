package cases

import (
	"context"
	"fmt"
	"slices"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/tiles"
)

// Verdict says how a point relates to a computed set of vertices.
type Verdict string

// The verdicts. A listed point gets the first that applies.
const (
	Matched    Verdict = "matched"      // it is in the set
	Infeasible Verdict = "infeasible"   // it is outside TC(G)
	Dominated  Verdict = "dominated"    // a coordinate can be raised, and the set has only maximal points
	NotAVertex Verdict = "not a vertex" // it lies between vertices
	Missing    Verdict = "missing"      // it is in the set but not in the list
)

// ListedPoint is a point and the line of the file that it came from.
type ListedPoint struct {
	tiles.Point
	Line int
}

// Placement is the verdict on one point. A missing point has line 0.
type Placement struct {
	ListedPoint
	Verdict Verdict
	Witness string
}

// Compare sorts listed points by their relation to a set of vertices, and appends the members of
// the set that the list lacks. Except for the set All, a point matches in any order of its
// coordinates within Q and within R.
func Compare(ctx context.Context, c tiles.Clique, set tiles.Set, list []ListedPoint, options ...enumerate.Option) ([]Placement, error) {
	vertices, err := tiles.Vertices(ctx, c, set, options...)
	if err != nil {
		return nil, err
	}
	return place(ctx, c, set, vertices, list)
}

func place(ctx context.Context, c tiles.Clique, set tiles.Set, vertices []tiles.Vertex, list []ListedPoint) ([]Placement, error) {
	examiner, err := tiles.NewExaminer(ctx, c)
	if err != nil {
		return nil, err
	}
	unmatched := make(map[string]bool, len(vertices))
	for _, v := range vertices {
		unmatched[v.String()] = true
	}
	firstLine := map[string]int{}
	placements := make([]Placement, 0, len(list))
	for _, listed := range list {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		key := listed.Point
		if set != tiles.All {
			key = key.Sorted()
		}
		placement := Placement{ListedPoint: listed, Verdict: Matched}
		if line, repeats := firstLine[key.String()]; repeats {
			placement.Witness = fmt.Sprintf("repeats line %d", line)
		} else if unmatched[key.String()] {
			firstLine[key.String()] = listed.Line
			delete(unmatched, key.String())
		} else {
			standing, err := examiner.Examine(ctx, listed.Point)
			if err != nil {
				return nil, err
			}
			placement.Verdict, placement.Witness = judge(c, set, standing)
		}
		placements = append(placements, placement)
	}
	for _, v := range vertices {
		if unmatched[v.String()] {
			placements = append(placements, Placement{ListedPoint: ListedPoint{Point: v.Point}, Verdict: Missing})
		}
	}
	order := Verdicts()
	slices.SortStableFunc(placements, func(a, b Placement) int { return slices.Index(order, a.Verdict) - slices.Index(order, b.Verdict) })
	return placements, nil
}

// Verdicts returns the verdicts in the order in which [Compare] groups them.
func Verdicts() []Verdict { return []Verdict{Matched, Missing, Dominated, NotAVertex, Infeasible} }

// judge says why a point is not in the set.
func judge(c tiles.Clique, set tiles.Set, standing tiles.Standing) (Verdict, string) {
	face := fmt.Sprintf("lies inside a face of TC(G) of dimension %d", standing.FaceDim)
	if standing.FaceDim == c.Q+c.R {
		face = "lies in the interior of TC(G)"
	}
	switch {
	case standing.Violated != nil:
		return Infeasible, describeViolation(c, standing.Violated)
	case standing.Raisable < 0 || set != tiles.Essential && set != tiles.Maximal:
		return NotAVertex, face
	case standing.FaceDim > 0:
		return Dominated, c.VariableName(standing.Raisable) + " can be raised; the point also " + face
	}
	return Dominated, c.VariableName(standing.Raisable) + " can be raised"
}
