package enumerate

import (
	"context"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/engine/convert"
	"github.com/tilecover/tilecover/internal/engine/faces"
	"github.com/tilecover/tilecover/internal/engine/symmetry"
	"github.com/tilecover/tilecover/internal/settings"
	"github.com/tilecover/tilecover/polytope"
)

// ErrTooManyFaces is wrapped by the error of an f-vector that is past its limit.
var ErrTooManyFaces = faces.ErrTooMany

// Adjacency returns the result of [Convert], and for each of its rows the indices of the adjacent ones, in order.
//
// Two vertices are adjacent if an edge joins them, a vertex and a ray if an edge leaves the one along the other,
// and two facets if they share a ridge. As in cddlib, faces at infinity count too: two rays are adjacent if they span a
// face of the recession cone, and so are two facets that have a ridge there. Lines and equations have no neighbours.
func Adjacency(ctx context.Context, p polytope.Polyhedron, options ...Option) (polytope.Polyhedron, [][]int, error) {
	run := settings.Apply(options)
	description, solved, err := solveFaces(ctx, p, run)
	if err != nil {
		return polytope.Polyhedron{}, nil, err
	}
	adjacent, err := solved.Graph(ctx, &description)
	if err != nil {
		return polytope.Polyhedron{}, nil, err
	}
	result, err := description.Polyhedron(ctx, run)
	return result, adjacent, err
}

// FVector returns the number of faces of p of each dimension, from its vertices up to its facets, whichever way p
// is described. Unbounded faces count, and those at infinity do not. With lines, the first entries are 0. A single
// point has the f-vector (1), and the empty set has one without entries.
//
// It gives up with [ErrTooManyFaces] after 200,000,000 steps. A step counts one face or more, and a simple
// or simplicial polytope takes only one for each vertex or facet.
func FVector(ctx context.Context, p polytope.Polyhedron, options ...Option) ([]exact.Rat, error) {
	_, solved, err := solveFaces(ctx, p, settings.Apply(options))
	if err != nil {
		return nil, err
	}
	return solved.FVector(ctx)
}

func solveFaces(ctx context.Context, p polytope.Polyhedron, run settings.Run) (convert.Description, *convert.Faces, error) {
	problem, err := convert.New(p)
	if err != nil {
		return convert.Description{}, nil, err
	}
	return problem.SolveFaces(ctx, run)
}

// WithOrbitAdjacency has [Orbits] and [LinearOrbits] fill in [OrbitList.Adjacent].
func WithOrbitAdjacency() Option { return func(r *settings.Run) { r.OrbitAdjacency = true } }

// WithOrbitFVector has [Orbits] and [LinearOrbits] fill in [OrbitList.FVector]. Under a group of more than
// 1,000 members they meet one face from each orbit, and the limit is 1,000,000 of those.
func WithOrbitFVector() Option { return func(r *settings.Run) { r.OrbitFVector = true } }

// addFaces fills in what the options ask for. The description has the list's rows.
func (list *OrbitList) addFaces(ctx context.Context, result symmetry.Result, description *convert.Description, isEmpty bool, run settings.Run) (err error) {
	if run.OrbitFVector {
		if list.FVector = []exact.Rat{}; !isEmpty {
			list.FVector, err = result.FVector(ctx, run)
		}
	}
	if !run.OrbitAdjacency || err != nil {
		return err
	}
	if isEmpty {
		list.Adjacent = make([][]int, len(description.Rows))
		return nil
	}
	graph, err := result.Graph(ctx, run)
	if err != nil {
		return err
	}
	rays := make([]intvec.Vec, len(graph))
	for i, orbit := range result.Orbits {
		rays[i] = orbit.Ray
	}
	list.Adjacent, err = description.Renumber(ctx, rays, graph, run.Workers)
	return err
}
