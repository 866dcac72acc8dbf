package symmetry

import (
	"context"
	"encoding/binary"
	"slices"
	"sync/atomic"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/internal/engine"
	"github.com/tilecover/tilecover/internal/engine/faces"
	"github.com/tilecover/tilecover/internal/engine/symmetry/perm"
	"github.com/tilecover/tilecover/internal/settings"
)

// Graph returns, for each orbit, those that have a ray adjacent to one of its own. It may be among them.
func (r Result) Graph(ctx context.Context, run settings.Run) (graph []faces.Set, err error) {
	run.Checkpoint, run.Round = nil, nil
	if r.onFacets.Exceeds(smallOrder) && r.cone.rank() > 2 {
		graph, err = r.graphBySearch(ctx, run)
	} else {
		graph, err = r.graphOfAllRays(ctx, run)
	}
	for i := range graph {
		slices.Sort(graph[i])
		graph[i] = slices.Compact(graph[i])
	}
	return graph, err
}

// whole converts the cone without its group.
func (c *Cone) whole(ctx context.Context, run settings.Run) (engine.Result, *faces.Cone, error) {
	cone := intvec.Cone{Dim: c.pointed.Dim, Inequalities: c.pointed.Inequalities, Equations: c.equations}
	all, err := engine.Rays(ctx, engine.Task{Cone: cone, Affine: !c.problem.HasGenerators}, run)
	if err != nil {
		return all, nil, err
	}
	whole, err := faces.New(ctx, cone, all, run)
	return all, whole, err
}

// graphOfAllRays finds the whole graph, and joins the rays of each orbit.
func (r Result) graphOfAllRays(ctx context.Context, run settings.Run) ([]faces.Set, error) {
	all, whole, err := r.cone.whole(ctx, run)
	if err != nil {
		return nil, err
	}
	edges, err := whole.Graph(ctx)
	if err != nil {
		return nil, err
	}
	rayOf, lines := make(map[string]int32, len(all.Rays)), intvec.Orthogonal(r.Lines)
	var scratch intvec.Scratch
	for i, ray := range all.Rays {
		rayOf[lines.Reduce(ray, &scratch).Key()] = int32(i)
	}
	alike, err := r.rayClasses(ctx, all)
	if err != nil {
		return nil, err
	}
	orbitOf, graph := make([]int32, len(all.Rays)), make([]faces.Set, len(r.Orbits))
	for i, orbit := range r.Orbits {
		ray := rayOf[orbit.Ray.Key()]
		orbitOf[alike.Find(ray)], graph[i] = int32(i), edges[ray]
	}
	for _, neighbours := range graph {
		for j, ray := range neighbours {
			neighbours[j] = orbitOf[alike.Find(ray)]
		}
	}
	return graph, nil
}

// rayClasses sorts all the rays into orbits, by where the generators take their sets of rows.
func (r Result) rayClasses(ctx context.Context, all engine.Result) (perm.Classes, error) {
	sets, rayOf := make([]faces.Set, len(all.Rays)), make(map[string]int32, len(all.Rays))
	var listed []int
	for ray := range sets {
		listed = all.Tight(listed[:0], ray)
		for _, row := range listed {
			sets[ray] = append(sets[ray], int32(row))
		}
		rayOf[keyOf(sets[ray])] = int32(ray)
	}
	alike := perm.NewClasses(len(sets))
	var image []int32
	for _, g := range r.onFacets.Generators {
		for ray := 0; ray < len(sets) && ctx.Err() == nil; ray++ {
			image = g.Map(image, sets[ray])
			alike.Join(int32(ray), rayOf[keyOf(image)])
		}
	}
	return alike, context.Cause(ctx)
}

// keyOf sorts some rows, and returns a string that only they have.
func keyOf(rows []int32) string {
	slices.Sort(rows)
	key := make([]byte, 0, 2*len(rows))
	for _, row := range rows {
		key = binary.AppendUvarint(key, uint64(row))
	}
	return string(key)
}

// tightSets returns the rows that each orbit's ray is tight on, and the orbits in order of their number.
func (r Result) tightSets(ctx context.Context, workers int) (sets []faces.Set, order []int, err error) {
	sets, forms := make([]faces.Set, len(r.Orbits)), intvec.Forms(r.cone.pointed.Inequalities)
	err = par.For(ctx, workers, len(sets), 64, func(_, lo, hi int) {
		for i := lo; i < hi; i++ {
			sets[i] = zeros(forms, r.Orbits[i].Ray)
		}
	})
	order = ints.Range(0, len(sets))
	slices.SortStableFunc(order, func(i, j int) int { return len(sets[i]) - len(sets[j]) })
	return sets, order, err
}

func zeros(forms []intvec.Form, v intvec.Vec) (rows faces.Set) {
	var scratch intvec.Scratch
	for row := range forms {
		if forms[row].Sign(v, &scratch) == 0 {
			rows = append(rows, int32(row))
		}
	}
	return rows
}

// graphBySearch follows the edges at one ray of each orbit. The most degenerate orbits are the hardest, and as
// a rule small. They learn of the other orbits from those, and of each other by trying every member.
func (r Result) graphBySearch(ctx context.Context, run settings.Run) ([]faces.Set, error) {
	tight, order, err := r.tightSets(ctx, run.Workers)
	if err != nil {
		return nil, err
	}
	s, _, err := r.cone.NewSearch(ctx, r.Group, run.Inner(run.Workers))
	if err != nil {
		return nil, err
	}
	chain, err := perm.New(ctx, r.cone.rows(), r.onFacets)
	if err != nil {
		return nil, err
	}
	names, orbitOf, imager := make([]perm.Set, len(tight)), map[perm.Set]int32{}, chain.NewImager()
	for i := range tight {
		names[i] = perm.Set(imager.Canonical(ctx, tight[i]))
		orbitOf[names[i]] = int32(i)
	}
	searched, tried := r.divide(order)
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	graph := make([]faces.Set, len(tight))
	var done atomic.Int64
	err = par.For(ctx, run.Workers, len(searched), 1, func(worker, at, _ int) {
		neighbours, err := s.Neighbours(ctx, names[searched[at]])
		if err != nil {
			fail(err)
		}
		for _, name := range neighbours {
			graph[searched[at]] = append(graph[searched[at]], orbitOf[name])
		}
		if count := done.Add(1); worker == 0 {
			run.Progress(count, int64(len(graph)), int64(len(graph)))
		}
	})
	if err != nil {
		return nil, err
	}
	for _, i := range searched {
		for _, j := range graph[i] {
			if slices.Contains(tried, int(j)) {
				graph[j] = append(graph[j], int32(i))
			}
		}
	}
	return graph, r.joinByTrial(ctx, graph, names, tried)
}

// maxTried is the most rays in the orbits that are not searched.
const maxTried = 10_000

// divide splits the orbits, which are in order of degeneracy, into those to search and those to try.
func (r Result) divide(order []int) (searched, tried []int) {
	const most = 16
	first, room := len(order), int64(maxTried)
	for ; first > 0 && len(order)-first < most; first-- {
		size, fits := r.Orbits[order[first-1]].Size.Int64()
		if !fits || size > room {
			break
		}
		room -= size
	}
	return order[:first], order[first:]
}

// joinByTrial adds the edges among some small orbits.
func (r Result) joinByTrial(ctx context.Context, graph []faces.Set, names []perm.Set, orbits []int) error {
	forms := intvec.Forms(r.cone.pointed.Inequalities)
	space, err := intvec.Kernel(ctx, r.cone.pointed.Dim, r.cone.pointed.Equations)
	for at, i := range orbits {
		members := perm.Orbit(r.onFacets.Generators, names[i])
		for _, j := range orbits[:at+1] {
			own := names[j].Members(nil)
			isAdjacent := func(other perm.Set) bool {
				shared := slices.DeleteFunc(slices.Clone(own), func(row int32) bool { return !other.Has(row) })
				return other != names[j] && ctx.Err() == nil && leavePlane(forms, shared, space)
			}
			if slices.ContainsFunc(members, isAdjacent) {
				graph[i], graph[j] = append(graph[i], int32(j)), append(graph[j], int32(i))
			}
		}
	}
	if err != nil {
		return err
	}
	return context.Cause(ctx)
}

// leavePlane reports whether some rows, which are zero on a plane within a space, are all zero on no more of it.
func leavePlane(forms []intvec.Form, rows faces.Set, space []intvec.Vec) bool {
	const plane = 2
	var scratch intvec.Scratch
	space = slices.Clone(space)
	for ; len(space) > plane && len(space)-len(rows) <= plane; rows = rows[1:] {
		space, _, _ = forms[rows[0]].Restrict(space, &scratch)
	}
	return len(space) == plane
}
