// Package enumerate converts between the two descriptions of a convex polyhedron, exactly: from
// constraints to vertices, rays and lines, and from those to facets and equations. It also removes
// redundant rows, projects, measures volume, and enumerates up to symmetry.
package enumerate

import (
	"context"
	"errors"
	"iter"

	"github.com/tilecover/tilecover/internal/engine/convert"
	"github.com/tilecover/tilecover/internal/settings"
	"github.com/tilecover/tilecover/polytope"
)

// Convert returns the minimal description of p of the other kind.
//
// The result depends only on the set that p describes. Lines or equations come first, in reduced
// echelon form, and the other rows are zero in their leading columns. Those rows are sorted, points
// before rays. Points start with 1; every other row consists of coprime integers. The empty set has
// no generators, and the one constraint −1 ≥ 0. Generators that include no point are taken as a
// cone at the origin.
func Convert(ctx context.Context, p polytope.Polyhedron, options ...Option) (polytope.Polyhedron, error) {
	return convert.Convert(ctx, p, settings.Apply(options))
}

// Item is a row of a result.
type Item struct {
	Row polytope.Row
	// Linear says that the row is a line or an equation.
	Linear bool
}

// errBreak ends a search whose consumer has left the loop.
var errBreak = errors.New("break")

// Stream yields the rows of [Convert] as reverse search finds them, in memory that does not grow
// with their number. Lines or equations come first, and a vertex before any ray; the order of the
// rest may vary with the threads. An error is the last thing yielded. [WithEngine] has no effect.
func Stream(ctx context.Context, p polytope.Polyhedron, options ...Option) iter.Seq2[Item, error] {
	return func(yield func(Item, error) bool) {
		err := convert.Stream(ctx, p, settings.Apply(options), func(row polytope.Row, isLinear bool) error {
			if !yield(Item{row, isLinear}, nil) {
				return errBreak
			}
			return nil
		})
		if err != nil && !errors.Is(err, errBreak) {
			yield(Item{}, err)
		}
	}
}
