package convert

import (
	"context"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/engine/rs"
	"github.com/tilecover/tilecover/internal/settings"
	"github.com/tilecover/tilecover/polytope"
)

// Stream passes on the rows of the answer as reverse search finds them, lines or equations first.
func Stream(ctx context.Context, p polytope.Polyhedron, run settings.Run, emit func(row polytope.Row, isLinear bool) error) error {
	run.Engine = settings.ReverseSearch
	problem, err := New(p)
	if err != nil {
		return err
	}
	answer, err := problem.Solve(ctx, run, nil)
	if err != nil {
		return err
	}
	head, err := answer.Polyhedron(ctx, run)
	for i := 0; i < len(head.Rows) && err == nil; i++ {
		err = emit(head.Rows[i], i < len(head.Linearity))
	}
	if err != nil || answer.Tree == nil {
		return err
	}
	var found int64
	lead, err := problem.Lead(ctx, answer)
	if err == nil && lead.Len() > 0 {
		found, err = 1, emit(answer.Row(nil, lead), false)
	}
	if err != nil {
		return err
	}
	return rs.Search[[]polytope.Row]{
		Workers: run.Workers, MaxDepth: -1,
		Visit: func(node *rs.Node, batch *[]polytope.Row) {
			if !node.Canonical() {
				return
			}
			if v, isRow := answer.Normalize(node.Ray(), &node.Scratch); isRow && (lead.Len() == 0 || intvec.Compare(v, lead) != 0) {
				*batch = append(*batch, answer.Row(make(polytope.Row, 0, v.Len()), v))
			}
		},
		Deliver: func(batch *[]polytope.Row, _ func() []rs.Job) error {
			for _, row := range *batch {
				if err := emit(row, false); err != nil {
					return err
				}
			}
			found += int64(len(*batch))
			run.Progress(0, 0, found)
			return nil
		},
	}.Run(ctx, answer.Tree, answer.Tree.Jobs())
}
