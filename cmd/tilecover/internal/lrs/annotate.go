package lrs

import (
	"context"
	"fmt"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/linalg"
	"github.com/tilecover/tilecover/internal/engine/convert"
	"github.com/tilecover/tilecover/internal/engine/reduce"
	"github.com/tilecover/tilecover/internal/engine/rs"
	"github.com/tilecover/tilecover/polytope"
)

// entry is a row with what its annotations need. Rows of the input count from 0.
type entry struct {
	row            polytope.Row
	tight, cobasis []int
	depth          int
	bases          exact.Rat // visited in its batch so far
}

// tight returns the inequalities of the cone that v is tight on.
func (l *lister) tight(v intvec.Vec, scratch *intvec.Scratch) []int {
	var rows []int
	rough := make([]float64, v.Len())
	linalg.Round(rough, v)
	for i := range l.forms {
		if v.Bits > l.forms[i].Headroom { // the exact sign is slow
			if _, isNonzero := linalg.Filter(l.rough.Row(i), rough); isNonzero {
				continue
			}
		}
		if l.forms[i].Sign(v, scratch) == 0 {
			rows = append(rows, i)
		}
	}
	return rows
}

func (l *lister) inputRows(inequalities []int) []int {
	return slices.DeleteFunc(reduce.Pick(l.problem.InputRow, inequalities), func(row int) bool { return row < 0 })
}

// independent returns the first of the inequalities that are independent given the equations.
func (l *lister) independent(ctx context.Context, inequalities []int, scratch *intvec.Scratch) ([]int, error) {
	kernel, err := intvec.Kernel(ctx, l.problem.Cone.Dim, l.problem.Cone.Equations)
	var chosen []int
	for _, i := range inequalities {
		var smaller bool
		if kernel, _, smaller = l.forms[i].Restrict(kernel, scratch); smaller {
			chosen = append(chosen, i)
		}
	}
	return chosen, err
}

func (l *lister) newEntry(ctx context.Context, v intvec.Vec, node *rs.Node, scratch *intvec.Scratch) (e entry, err error) {
	if e.row = l.shown(l.answer.Row(nil, v)); !l.annotates() {
		return e, nil
	}
	tight := l.tight(v, scratch)
	if node != nil {
		e.cobasis, e.depth = node.Cobasis(), node.Depth
	} else {
		e.cobasis, err = l.independent(ctx, tight, scratch)
	}
	e.tight, e.cobasis = l.inputRows(tight), l.inputRows(e.cobasis)
	return e, err
}

// without returns the members of the first sorted list that are not in the second.
func without(list, others []int) []int {
	return slices.DeleteFunc(slices.Clone(list), func(i int) bool {
		_, found := slices.BinarySearch(others, i)
		return found
	})
}

// appendAnnotation appends the lines that go before a row, which the totals already count.
func (l *lister) appendAnnotation(buf []byte, e entry) []byte {
	if l.incidence || l.cobasisEvery > 0 && l.listed()%int64(l.cobasisEvery) == 0 {
		if bases := l.totals.bases.Add(e.bases); l.answer.Kind == polytope.V {
			what := map[bool]string{false: "facets", true: "data points"}[l.voronoi]
			buf = fmt.Appendf(buf, "V#%v R#%v B#%v h=%d %s ", l.totals.vertices, l.totals.others, bases, e.depth, what)
		} else {
			buf = fmt.Appendf(buf, "F#%v B#%v h=%d vertices/rays ", l.totals.others, bases, e.depth)
		}
		buf = append(buf, numbers(e.cobasis, 1)...)
		if rest := without(e.tight, e.cobasis); l.incidence && len(rest) > 0 {
			buf = append(buf, " :"+numbers(rest, 1)...)
		}
		if buf = fmt.Appendf(buf, " I#%d", len(e.tight)); l.objective != nil {
			buf = fmt.Appendf(buf, " z= %v", exact.Dot(l.objective, e.row))
		}
		buf = append(buf, '\n')
	}
	if l.printSlack {
		buf = append(buf, "slack ineq:"+numbers(without(l.problem.InputRow[1:], e.tight), 1)+"\n"...)
	}
	return buf
}

// withRaysAtVertices follows each vertex by the rays along which an edge leaves it: those with
// which it shares independent tight rows one fewer than define it.
func (l *lister) withRaysAtVertices(ctx context.Context, rows []intvec.Vec) ([]intvec.Vec, error) {
	firstRay := slices.IndexFunc(rows, func(v intvec.Vec) bool { return !convert.IsPoint(v) })
	if firstRay < 0 {
		return rows, nil
	}
	var scratch intvec.Scratch
	tight := make([][]int, len(rows))
	for i, v := range rows {
		tight[i] = l.tight(v, &scratch)
	}
	defining, err := l.independent(ctx, tight[0], &scratch)
	var listed []intvec.Vec
	for vertex := 0; vertex < firstRay && err == nil; vertex++ {
		listed, err = append(listed, rows[vertex]), context.Cause(ctx)
		for ray := firstRay; ray < len(rows) && err == nil; ray++ {
			common := without(tight[vertex], without(tight[vertex], tight[ray]))
			if len(common) < len(defining)-1 {
				continue
			}
			if common, err = l.independent(ctx, common, &scratch); len(common) == len(defining)-1 {
				listed = append(listed, rows[ray])
			}
		}
	}
	return listed, err
}
