package lrs

import (
	"cmp"
	"context"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/engine/checkpoint"
	"github.com/tilecover/tilecover/internal/engine/rs"
)

// search lists the rows that the given jobs of the tree hold. With a checkpoint, it lists what that
// has found and then searches what it has left.
func (l *lister) search(ctx context.Context, file *checkpoint.File, jobs []rs.Job) error {
	journal, err := l.answer.Tree.OpenJournal(file, jobs)
	if err == nil && !l.onlySaves {
		err = journal.Replay(ctx, func(rows []intvec.Vec) error { return l.replay(ctx, rows) })
	}
	if err != nil {
		return err
	}
	if l.countOnly { // no row was kept
		l.totals.add(totals{journal.Count(1), journal.Count(2), journal.Count(3), exact.Rat{}})
	}
	l.totals.bases = l.totals.bases.Add(journal.Count(0))
	return journal.Close(rs.Search[batch]{
		Workers: l.run.Workers, MaxDepth: l.maxDepth,
		Visit: func(node *rs.Node, b *batch) { l.visit(ctx, journal, node, b) },
		Deliver: func(b *batch, remaining func() []rs.Job) error {
			t := b.totals
			return cmp.Or(journal.Add(b.noted, remaining, t.bases, t.vertices, t.integerVertices, t.others), l.deliver(b))
		},
	}.Run(ctx, l.answer.Tree, journal.Jobs()))
}

func (l *lister) rowAt(node *rs.Node) (intvec.Vec, bool) {
	if !l.allBases && !node.Canonical() {
		return intvec.Vec{}, false
	}
	return l.answer.Normalize(node.Ray(), &node.Scratch)
}

func (l *lister) visit(ctx context.Context, journal *rs.Journal, node *rs.Node, b *batch) {
	b.totals.bases = b.totals.bases.Add(one)
	if v, isRow := l.rowAt(node); isRow {
		if !l.countOnly {
			b.noted = journal.Note(b.noted, v)
		}
		if l.countOnly || !l.onlySaves {
			l.add(ctx, b, v, node)
		}
	}
	if node.Depth != l.maxDepth {
		return
	}
	b.truncated = b.truncated || node.HasChildren()
	for probe := range l.probes {
		node.Probe(ctx, l.Seed<<32+uint64(probe), func(below *rs.Node, weight exact.Rat) {
			b.estimate.bases = b.estimate.bases.Add(weight)
			if v, isRow := l.rowAt(below); isRow {
				b.estimate.count(l.answer.Kind, l.shown(l.answer.Row(nil, v)), weight)
			}
		})
	}
}

// join lists the finished searches.
func (l *lister) join(ctx context.Context) error {
	for file, err := range l.Searched {
		if err == nil && !rs.IsFinished(file) {
			err = file.Refusal(checkpoint.ErrDamaged)
		}
		if err == nil {
			err = l.search(ctx, file, nil)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
