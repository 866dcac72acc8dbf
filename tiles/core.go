package tiles

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/internal/base/word"
	"github.com/tilecover/tilecover/internal/engine"
	"github.com/tilecover/tilecover/internal/settings"
)

// coreVertex is a vertex of the core's chamber.
type coreVertex struct{ x, y part }

// coreChamber is the enumerated chamber of a clique's core.
type coreChamber struct {
	core   Clique
	shapes []Shape // the first rows of the cone; the order rows follow
	rays   []intvec.Vec
	// tight appends the rows that a ray is tight on: at least those of a system that defines the cone.
	tight func(list []int, ray int) []int
	// isEssential says that the rays are only the essential vertices. There is then no tight.
	isEssential bool
	cone        intvec.Cone
}

// enumerateCore enumerates the chamber of the core, as a cone in partial sums. If only the essential
// vertices are wanted, the engine may leave out the others.
//
// The rows go in the order that proved fastest, by a factor of 5 to 50. The tile rows come first:
// without the order rows they have few vertices. The order rows follow from the last coordinates
// to the first, Q and R in step. The number of rays then only grows towards its final value.
func (c Clique) enumerateCore(ctx context.Context, onlyEssential bool, run settings.Run) (coreChamber, error) {
	core, shapes := c.core(), c.candidates()
	slices.SortStableFunc(shapes, func(a, b Shape) int {
		return cmp.Or(min(a.N2, 1)-min(b.N2, 1), a.N-b.N, a.M-b.M)
	})
	rows := core.sumRows(shapes)
	ordered := slices.Clone(rows[core.nodes():])
	for i, j := core.Q-1, core.R-1; i >= 0 || j >= 0; {
		if j < 0 || i >= 0 && word.CompareProducts(int64(i), c.U, int64(j), c.A) >= 0 {
			ordered, i = append(ordered, rows[i]), i-1
		} else {
			ordered, j = append(ordered, rows[core.Q+j]), j-1
		}
	}
	cone := intvec.Cone{Dim: 1 + core.nodes(), Inequalities: ordered}
	task := engine.Task{Cone: cone, Affine: true, Prepared: true}
	if onlyEssential {
		task.Clique = (*engine.Clique)(&c)
	}
	result, err := engine.Rays(ctx, task, run)
	return coreChamber{core, shapes, result.Rays, result.Tight, result.IsEssential, cone}, err
}

// each visits every vertex, in batches that each get their own visit function. A vertex is valid
// during its visit only.
func (ch coreChamber) each(ctx context.Context, workers int, newVisit func(batchSize int) (visit func(ray int, v *coreVertex))) error {
	return par.For(ctx, workers, len(ch.rays), 128, func(_, lo, hi int) {
		q, visit := ch.core.Q, newVisit(hi-lo)
		values, steps := make([]exact.Rat, ch.core.nodes()), make([]bool, ch.core.nodes())
		var tight []int
		var v coreVertex
		for ray := lo; ray < hi; ray++ {
			clear(steps)
			v = coreVertex{part{values: values[:q], steps: steps[:q]}, part{values: values[q:], steps: steps[q:]}}
			differences(v.x.values, ch.rays[ray], 1)
			differences(v.y.values, ch.rays[ray], 1+q)
			tight = ch.tight(tight[:0], ray)
			for _, row := range tight {
				if row < len(ch.shapes) {
					s := ch.shapes[row]
					v.x.addTight(s.N, s.N2)
					v.y.addTight(s.M, s.M2)
				}
			}
			visit(ray, &v)
		}
	})
}

// differences recovers coordinates from the partial sums that start at ray[first], over ray[0].
func differences(coordinates []exact.Rat, ray intvec.Vec, first int) {
	var value exact.Rat
	if ray.Big != nil {
		for i := range coordinates {
			next := ray.At(first + i).Quo(ray.At(0))
			coordinates[i], value = next.Sub(value), next
		}
		return
	}
	var sum, previous int64
	for i, next := range ray.Small[first:][:len(coordinates)] {
		if next-sum != previous {
			previous, value = next-sum, exact.Frac(next-sum, ray.Small[0])
		}
		coordinates[i], sum = value, next
	}
}

// coreVertices returns the vertices of the core that have members in the set, with their tails,
// in descending lexicographic order.
func (c Clique) coreVertices(ctx context.Context, chamber coreChamber, set Set, workers int) ([]*coreVertex, error) {
	ctx, refuse := context.WithCancelCause(ctx)
	defer refuse(nil)
	limit := int64(c.listLimit(maxEntries))
	var members atomic.Int64
	vertices := make([]*coreVertex, len(chamber.rays))
	err := chamber.each(ctx, workers, func(batchSize int) func(int, *coreVertex) {
		var values []exact.Rat
		var tails []tail
		if set == Chamber {
			values, tails = make([]exact.Rat, 0, batchSize*chamber.core.nodes()), make([]tail, 0, 4*batchSize)
		}
		return func(ray int, v *coreVertex) {
			room := v.y.setTails(ctx, c.R, set, v.x.setTails(ctx, c.Q, set, tails))
			count := int64(len(v.x.tails)) * int64(len(v.y.tails))
			if count == 0 {
				tails = room[:len(tails)]
				return
			}
			if members.Add(count) > limit {
				refuse(fmt.Errorf("the set %v is %w of %d points for this many nodes; take the set essential or a smaller clique",
					set, ErrTooLarge, limit))
			}
			kept := &coreVertex{part{tails: v.x.tails}, part{tails: v.y.tails}}
			values = append(append(values[len(values):], v.x.values...), v.y.values...)
			kept.x.values, kept.y.values = values[:len(v.x.values)], values[len(v.x.values):]
			vertices[ray], tails = kept, room[len(room):]
		}
	})
	if err != nil {
		return nil, err
	}
	vertices = slices.DeleteFunc(vertices, func(v *coreVertex) bool { return v == nil })
	return vertices, par.Sort(ctx, workers, vertices, func(a, b *coreVertex) int {
		return Point{b.x.values, b.y.values}.Compare(Point{a.x.values, a.y.values})
	})
}
