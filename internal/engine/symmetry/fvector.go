package symmetry

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/internal/engine"
	"github.com/tilecover/tilecover/internal/engine/faces"
	"github.com/tilecover/tilecover/internal/engine/symmetry/perm"
	"github.com/tilecover/tilecover/internal/settings"
)

// plainOrder is the largest order of a group that does not repay a canonical image for each face.
const plainOrder = 1000

// maxFaceOrbits limits a census.
var maxFaceOrbits = 1_000_000

// FVector returns the f-vector of the polyhedron, which must not be empty, as by [faces.Trim].
func (r Result) FVector(ctx context.Context, run settings.Run) ([]exact.Rat, error) {
	c := r.cone
	if run.Checkpoint, run.Round = nil, nil; !r.onFacets.Exceeds(plainOrder) || c.rank() <= 2 {
		_, whole, err := c.whole(ctx, run)
		if err != nil {
			return nil, err
		}
		return whole.FVector(ctx, c.problem.HasGenerators)
	}
	counts, err := r.countFaces(ctx, run)
	if err != nil {
		return nil, err
	}
	if c.problem.HasGenerators {
		counts[c.rank()] = exact.Int(1)
		return faces.Trim(counts, len(c.equations)), nil
	}
	slices.Reverse(counts)
	counts[c.rank()] = exact.Int(1)
	return faces.Trim(counts, len(c.lines)), nil
}

// census meets one face from each orbit. A face is its set of tight rows, and so a face of the dual cone.
type census struct {
	cone  *Cone
	group *perm.Group
	run   settings.Run
	stop  context.CancelCauseFunc

	lock   sync.Mutex
	isMet  map[perm.Set]bool
	counts []exact.Rat // by rank in the dual
}

// countFaces counts the proper faces of the dual cone by rank, but for those of the polyhedron at infinity.
func (r Result) countFaces(ctx context.Context, run settings.Run) ([]exact.Rat, error) {
	tight, order, err := r.tightSets(ctx, run.Workers)
	if err != nil {
		return nil, err
	}
	c := &census{cone: r.cone, run: run, isMet: map[perm.Set]bool{}, counts: make([]exact.Rat, r.cone.rank()+1)}
	if c.group, err = perm.New(ctx, r.cone.rows(), r.onFacets); err != nil {
		return nil, err
	}
	ctx, c.stop = context.WithCancelCause(ctx)
	defer c.stop(nil)
	imagers := make([]*perm.Imager, run.Workers)
	for i := range imagers {
		imagers[i] = c.group.NewImager()
	}
	rank := r.cone.rank() - 1
	for done, i := range order {
		// Under constraints, the faces that are not at infinity are those at a vertex.
		isFar := !r.cone.problem.HasGenerators && r.Orbits[i].Ray.Sign(0) == 0
		if isFar || !c.meet(ctx, imagers[0], tight[i], rank) {
			continue
		}
		edges, err := c.edgesAt(ctx, tight[i])
		if err != nil {
			return nil, err
		}
		if par.For(ctx, run.Workers, len(edges), 1, func(worker, at, _ int) { c.descend(ctx, imagers[worker], edges, at, rank-1) }) != nil {
			break
		}
		run.Progress(int64(done+1), int64(len(order)), int64(len(c.isMet)))
	}
	return c.counts, context.Cause(ctx)
}

// edgesAt returns the rows that stay tight on each edge at a ray.
func (c *census) edgesAt(ctx context.Context, tight faces.Set) ([]faces.Set, error) {
	tangent := intvec.Cone{Dim: c.cone.pointed.Dim, Equations: c.cone.pointed.Equations}
	for _, row := range tight {
		tangent.Inequalities = append(tangent.Inequalities, c.cone.pointed.Inequalities[row])
	}
	all, err := engine.Rays(ctx, engine.Task{Cone: tangent}, c.run.Inner(c.run.Workers))
	if err != nil {
		return nil, err
	}
	edges := make([]faces.Set, len(all.Rays))
	var places []int
	for i := range edges {
		places = all.Tight(places[:0], i)
		slices.Sort(places)
		for _, place := range places {
			edges[i] = append(edges[i], tight[place])
		}
	}
	return edges, nil
}

// descend counts one of the facets of a face, and those of its own faces that are new.
func (c *census) descend(ctx context.Context, imager *perm.Imager, siblings []faces.Set, at, rank int) {
	if !c.meet(ctx, imager, siblings[at], rank) || rank == 1 {
		return
	}
	facets := faces.Facets(ctx, siblings, at, rank)
	for i := range facets {
		c.descend(ctx, imager, facets, i, rank-1)
	}
}

// meet counts the orbit of a face, and reports whether it is new. Generators among which there is no point are at infinity.
func (c *census) meet(ctx context.Context, imager *perm.Imager, face faces.Set, rank int) bool {
	const overhead = 64
	isPoint := func(row int32) bool { return c.cone.pointed.Inequalities[row].Sign(0) > 0 }
	if ctx.Err() != nil || c.cone.problem.HasGenerators && !slices.ContainsFunc(face, isPoint) {
		return false
	}
	name := imager.Canonical(ctx, face)
	c.lock.Lock()
	defer c.lock.Unlock()
	if ctx.Err() != nil || c.isMet[perm.Set(name)] {
		return false
	}
	c.isMet[perm.Set(name)] = true
	c.counts[rank] = c.counts[rank].Add(c.group.Order.Quo(imager.StabilizerOrder()))
	if len(c.isMet) > maxFaceOrbits {
		c.stop(fmt.Errorf("%w: the limit is %d orbits of faces", faces.ErrTooMany, maxFaceOrbits))
	}
	if c.run.MaxMemory > 0 && int64(len(c.isMet))*int64(len(name)+overhead) > c.run.MaxMemory {
		c.stop(engine.ErrMemory)
	}
	return true
}
