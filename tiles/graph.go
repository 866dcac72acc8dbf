package tiles

import (
	"context"
	"errors"
	"slices"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/internal/engine"
	"github.com/tilecover/tilecover/internal/engine/essential"
	"github.com/tilecover/tilecover/internal/engine/faces"
	"github.com/tilecover/tilecover/internal/engine/method"
	"github.com/tilecover/tilecover/internal/settings"
)

// EssentialGraph returns the set [Essential] as [Vertices] does, and for each member the indices of the adjacent ones, in
// order. Two are adjacent if for some descending demands they are best and no other is: one's bound takes over from the other's.
func EssentialGraph(ctx context.Context, c Clique, options ...enumerate.Option) (vertices []Vertex, adjacent [][]int, err error) {
	if err := c.Validate(); err != nil {
		return nil, nil, err
	}
	run := settings.Apply(options)
	rays, graph, err := c.essentialEdges(ctx, run)
	if err != nil {
		return nil, nil, err
	}
	// Partial sums are in the same lexicographic order as coordinates.
	order, numbers := ints.Range(0, len(rays)), make([]int, len(rays))
	order = slices.DeleteFunc(order, func(ray int) bool { return rays[ray].Len() == 0 })
	if err := par.Sort(ctx, run.Workers, order, func(i, j int) int { return intvec.CompareAffine(rays[j], rays[i]) }); err != nil {
		return nil, nil, err
	}
	sorted := make([]intvec.Vec, len(order))
	for ray := range numbers {
		numbers[ray] = -1
	}
	for number, ray := range order {
		numbers[ray], sorted[number] = number, rays[ray]
	}
	if adjacent, err = faces.Renumber(ctx, graph, numbers, len(order), run.Workers); err != nil {
		return nil, nil, err
	}
	vertices, err = c.liftEssential(ctx, coreChamber{core: c.core(), rays: sorted}, run.Workers)
	return vertices, adjacent, err
}

// essentialEdges returns the essential vertices of the core, among which there may be gaps of length 0, and their graph.
func (c Clique) essentialEdges(ctx context.Context, run settings.Run) ([]intvec.Vec, []faces.Set, error) {
	if run.Engine == settings.Auto || run.Engine == settings.EssentialWalk {
		rays, graph, err := essential.Graph(ctx, (*engine.Clique)(&c), run)
		if run.Engine != settings.Auto || !errors.Is(err, method.ErrUnsuited) {
			return rays, graph, err
		}
	}
	return c.efficientEdges(ctx, run)
}

// efficientEdges picks the essential vertices and their edges from the graph of the core's chamber.
func (c Clique) efficientEdges(ctx context.Context, run settings.Run) ([]intvec.Vec, []faces.Set, error) {
	chamber, err := c.enumerateCore(ctx, false, run)
	if err != nil {
		return nil, nil, err
	}
	whole, err := faces.New(ctx, chamber.cone, engine.Result{Rays: chamber.rays, Tight: chamber.tight}, run)
	if err != nil {
		return nil, nil, err
	}
	rays := make([]intvec.Vec, len(chamber.rays))
	err = par.For(ctx, run.Workers, len(rays), 128, func(_, lo, hi int) {
		for ray := lo; ray < hi; ray++ {
			if c.isEfficient(chamber, ray, ray) {
				rays[ray] = chamber.rays[ray]
			}
		}
	})
	if err != nil {
		return nil, nil, err
	}
	var efficient []int32
	for ray := range rays {
		if rays[ray].Len() > 0 {
			efficient = append(efficient, int32(ray))
		}
	}
	graph, err := whole.GraphAt(ctx, efficient)
	for ray := range graph {
		graph[ray] = slices.DeleteFunc(graph[ray], func(other int32) bool {
			return rays[other].Len() == 0 || !c.isEfficient(chamber, ray, int(other))
		})
	}
	return rays, graph, err
}

// isEfficient reports whether the least face of the chamber with two given vertices is optimal for some strictly
// descending demands. A part that is larger than the core goes on by its last value.
func (c Clique) isEfficient(chamber coreChamber, first, second int) bool {
	core := chamber.core
	pinsQ, pinsR := make([]bool, core.Q+2), make([]bool, core.R+2)
	others := chamber.tight(nil, second)
	for _, row := range chamber.tight(nil, first) {
		if row < len(chamber.shapes) && slices.Contains(others, row) {
			s := chamber.shapes[row]
			pinsQ[s.N], pinsQ[s.N2], pinsR[s.M], pinsR[s.M2] = true, true, true, true
		}
	}
	ends := []intvec.Vec{chamber.rays[first], chamber.rays[second]}
	return arePinned(kinks(ends, 1, core.Q, c.Q), pinsQ) && arePinned(kinks(ends, 1+core.Q, core.R, c.R), pinsR)
}

// kinks tells, by position from 0, whether a block of one part ends there in any of some rays. Position 0 counts as such.
func kinks(rays []intvec.Vec, first, core, size int) []bool {
	length := min(size, core+1)
	isKink, values := make([]bool, length+1), make([]exact.Rat, length+1)
	isKink[0] = true
	for _, ray := range rays {
		differences(values[:core], ray, first)
		repeatLast(values[:length], core)
		for p := 1; p <= length; p++ {
			isKink[p] = isKink[p] || !values[p-1].Equal(values[p])
		}
	}
	return isKink
}

// arePinned reports whether each run of positions between kinks has a pin, and each kink is a pin or next to a run.
func arePinned(isKink, isPin []bool) bool {
	for p := 1; p < len(isKink); {
		end := p + 1
		for !isKink[p] && end < len(isKink) && !isKink[end] {
			end++
		}
		isNextToRun := isKink[p] && (!isKink[p-1] || end < len(isKink) && !isKink[end])
		if !isNextToRun && !slices.Contains(isPin[p:end], true) {
			return false
		}
		p = end
	}
	return true
}
