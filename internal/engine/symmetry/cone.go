// Package symmetry lists the extreme rays of a polyhedron's cone up to a group: of permutations of the
// coordinates, or of affine maps. Either acts on the facets of the cone, and that is all the search needs.
package symmetry

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/engine/symmetry/perm"
	"github.com/tilecover/tilecover/internal/engine/symmetry/slack"
)

// Problem is the cone of a polyhedron, as package convert poses it.
type Problem struct {
	intvec.Cone
	// HasGenerators says that the inequalities are the polyhedron's points and rays. Otherwise they are
	// its constraints, and the cone lies in y₀ ≥ 0.
	HasGenerators bool
}

// Cone is a problem in a form on which its symmetries act row by row, however it was first written:
// independent equations, and one inequality for each facet. Until it is reduced there may be others.
type Cone struct {
	problem Problem
	// pointed has the lines among its equations.
	pointed          intvec.Cone
	equations, lines []intvec.Vec
	modulo           intvec.Subspace // the equations
	facets           map[string]int32
	// facetOf gives the facet of each of the problem's inequalities, or none.
	facetOf []int32

	space  *slack.Space // nil until it is needed
	affine *affine      // likewise
	// solution is nil until the rays are known.
	solution *solution
}

// none is the facet of a redundant row.
const none = -1

// newCone returns the cone of some of the problem's inequalities, and equations in echelon form. Of
// inequalities that say the same it keeps the last.
func newCone(ctx context.Context, problem Problem, kept intvec.Cone) (*Cone, error) {
	c := &Cone{problem: problem, equations: kept.Equations, modulo: intvec.Orthogonal(kept.Equations)}
	c.facets = make(map[string]int32, len(kept.Inequalities))
	var scratch intvec.Scratch
	keys := make([]string, len(kept.Inequalities))
	for i, row := range kept.Inequalities {
		if reduced := c.modulo.Reduce(row, &scratch); reduced.Lead() >= 0 {
			keys[i] = reduced.Key()
			c.facets[keys[i]] = int32(i)
		}
	}
	var rows []intvec.Vec
	for i, key := range keys {
		if last, isFacet := c.facets[key]; isFacet && int(last) == i {
			c.facets[key] = int32(len(rows))
			rows = append(rows, kept.Inequalities[i])
		}
	}
	if len(rows) == len(problem.Inequalities) {
		c.facetOf = perm.Identity(len(rows))
	}
	for _, row := range problem.Inequalities[len(c.facetOf):] {
		c.facetOf = append(c.facetOf, c.facet(row, &scratch))
	}
	var err error
	c.lines, err = intvec.Kernel(ctx, problem.Dim, slices.Concat(c.equations, rows))
	c.pointed = intvec.Cone{Dim: problem.Dim, Inequalities: rows, Equations: slices.Concat(c.equations, c.lines)}
	return c, err
}

// facet returns the facet that a primitive inequality stands for, or none.
func (c *Cone) facet(row intvec.Vec, scratch *intvec.Scratch) int32 {
	if facet, isFacet := c.facets[c.modulo.Reduce(row, scratch).Key()]; isFacet {
		return facet
	}
	return none
}

func (c *Cone) rows() int { return len(c.pointed.Inequalities) }

// rank is the dimension of the cone without its lines.
func (c *Cone) rank() int { return c.pointed.Dim - len(c.pointed.Equations) }

func (c *Cone) slacks(ctx context.Context) (space *slack.Space, err error) {
	if c.space == nil {
		c.space, err = slack.New(ctx, c.pointed)
	}
	return c.space, err
}
