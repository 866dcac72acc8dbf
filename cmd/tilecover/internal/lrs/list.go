package lrs

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/arith/linalg"
	"github.com/tilecover/tilecover/internal/base/par"
	"github.com/tilecover/tilecover/internal/engine"
	"github.com/tilecover/tilecover/internal/engine/convert"
	"github.com/tilecover/tilecover/internal/engine/rs"
	"github.com/tilecover/tilecover/internal/settings"
	"github.com/tilecover/tilecover/polytope"
)

// lister passes the rows of a conversion on to the output. Workers prepare batches; one at a time
// is then delivered.
type lister struct {
	*Plan
	problem *convert.Problem
	answer  convert.Answer
	faces   *convert.Faces // nil unless there are questions
	result  *Result
	out     io.Writer // nil to collect the rows in result
	run     settings.Run
	forms   []intvec.Form // the cone's inequalities, if rows are annotated
	rough   linalg.Table  // the same in floating point
	lead    intvec.Vec    // a vertex that was listed ahead of the search, if any

	totals, estimate totals
	truncated        bool
	isFeasible       bool // the linear program has found a point
	onlySaves        bool // the rows go to the checkpoint and nowhere else
}

// batch is some rows: as finished text if nothing about them depends on what came before.
type batch struct {
	text             []byte
	noted            []byte // the rows as a checkpoint keeps them
	entries          []entry
	totals, estimate totals // totals leaves the entries out
	truncated        bool
	row              polytope.Row
	scratch          intvec.Scratch
	err              error
}

// errEnough ends a listing at maxoutput.
var errEnough = errors.New("enough rows")

var one = exact.Int(1)

func (p *Plan) annotates() bool { return p.incidence || p.printSlack || p.cobasisEvery > 0 }

func (p *Plan) list(ctx context.Context, problem *convert.Problem, result *Result, w io.Writer, run settings.Run) error {
	if err := p.settleEngine(&run); err != nil {
		return err
	}
	l := &lister{Plan: p, problem: problem, result: result, out: w, run: run}
	if p.annotates() || p.geometric || p.objective != nil || p.needsTree() {
		l.forms = intvec.Forms(problem.Cone.Inequalities)
		l.rough = linalg.RoundAll(problem.Cone.Dim, problem.Cone.Inequalities)
	}
	if p.volume {
		if err := l.measure(ctx); err != nil {
			return err
		}
	}
	if err := l.solve(ctx); err != nil {
		return err
	}
	if err := l.answerQuestions(ctx); err != nil {
		return err
	}
	lead, err := l.findLead(ctx)
	if err == nil {
		err = l.begin(ctx)
	}
	if err == nil && lead.Len() > 0 {
		err = l.replay(ctx, []intvec.Vec{lead})
	}
	l.lead = lead
	switch {
	case err != nil:
		return l.end(err)
	case l.answer.Tree == nil:
		return l.end(l.replay(ctx, l.answer.Rows))
	case p.Searched != nil:
		return l.end(l.join(ctx))
	}
	return l.end(l.search(ctx, run.Checkpoint, l.answer.Tree.Jobs()))
}

// begin passes on the head, the lines or equations, and the triangulation.
func (l *lister) begin(ctx context.Context) (err error) {
	var simplices []byte
	if l.triangulation {
		if simplices, err = l.triangulate(ctx); err != nil {
			return err
		}
	}
	r, head := l.result, l.answer.Description
	head.Rows = nil
	if r.Polyhedron, err = head.Polyhedron(ctx, l.run); err != nil {
		return err
	}
	r.Dim = l.File.Dim
	for i, row := range r.Rows {
		r.Rows[i] = l.shown(row)
	}
	if l.out == nil {
		return nil
	}
	count := len(r.Rows) + len(l.answer.Rows)
	if l.answer.Tree != nil || l.countOnly || l.maxOutput > 0 || l.Verbatim {
		count = -1
	}
	if err = r.writeRows(l.out, r.head(count), r.Rows); err == nil && len(simplices) > 0 {
		_, err = l.out.Write(simplices)
	}
	return err
}

func (l *lister) end(err error) error {
	r := l.result
	if errors.Is(err, errEnough) {
		r.say(fmt.Sprintf("*Maximum number of output lines = %d", l.maxOutput), "incomplete", "maxoutput")
	} else if err != nil {
		return err
	}
	if l.answer.Tree == nil && len(l.answer.Rows) == 0 && r.Kind == polytope.V && !l.isFeasible {
		r.sayInfeasible()
	}
	if l.voronoi {
		r.say("*Voronoi Diagram: Voronoi vertices and rays are output", "diagram", "voronoi")
	}
	if l.truncated {
		r.say(fmt.Sprintf("*Tree truncated at depth %d", l.maxDepth), "truncated_at_depth", fmt.Sprint(l.maxDepth))
	}
	if l.allBases {
		r.say("*Note! A row is listed once for each of its bases")
	}
	if r.sayTotals("Totals", "", l.totals); l.probes > 0 {
		scaled := func(sum exact.Rat) exact.Rat {
			return sum.Quo(exact.Int(int64(l.probes))).Add(exact.Frac(1, 2)).Floor()
		}
		e := totals{scaled(l.estimate.vertices), scaled(l.estimate.integerVertices), scaled(l.estimate.others), scaled(l.estimate.bases)}
		e.add(l.totals)
		r.sayTotals("Estimates", "estimated_", e)
	}
	if l.out == nil {
		return nil
	}
	return r.writeTrailer(l.out, "end")
}

// replay lists rows that are already known.
func (l *lister) replay(ctx context.Context, rows []intvec.Vec) error {
	return par.Ordered(ctx, l.run.Workers, len(rows), 256, func(b *batch, lo, hi int) {
		*b = batch{text: b.text[:0], row: b.row}
		for _, v := range rows[lo:hi] {
			l.add(ctx, b, v, nil)
		}
	}, l.deliver)
}

// add puts a row in a batch; node is its basis, if it has come from the tree.
func (l *lister) add(ctx context.Context, b *batch, v intvec.Vec, node *rs.Node) {
	if l.lead.Len() > 0 && intvec.Compare(v, l.lead) == 0 {
		return
	}
	if l.maxOutput > 0 || !l.countOnly && (l.out == nil || l.annotates()) {
		e, err := l.newEntry(ctx, v, node, &b.scratch)
		e.bases, b.err = b.totals.bases, errors.Join(b.err, err)
		b.entries = append(b.entries, e)
		return
	}
	if v.Big == nil && !l.countOnly && !l.voronoi && !l.Verbatim { // the usual case, made quick
		var isIntegral bool
		b.text, isIntegral = l.answer.AppendText(b.text, v.Small)
		b.text = append(b.text, '\n')
		b.totals.countAs(l.answer.Kind == polytope.V && convert.IsPoint(v), isIntegral, one)
		return
	}
	b.row = l.shown(l.answer.Row(b.row[:0], v))
	if b.totals.count(l.answer.Kind, b.row, one); !l.countOnly {
		b.text = l.result.appendRow(b.text, b.row)
	}
}

func (l *lister) deliver(b *batch) error {
	if b.err != nil {
		return b.err
	}
	var stop error
	for _, e := range b.entries {
		if l.maxOutput > 0 && l.listed() == int64(l.maxOutput) {
			stop, b.totals.bases = errEnough, e.bases.Sub(exact.Int(int64(e.bases.Sign())))
			break
		}
		l.totals.count(l.answer.Kind, e.row, one)
		if l.countOnly {
			continue
		}
		if l.out != nil {
			b.text = l.result.appendRow(l.appendAnnotation(b.text, e), e.row)
		} else if err := l.keep(e); err != nil {
			return err
		}
	}
	l.totals.add(b.totals)
	l.estimate.add(b.estimate)
	l.truncated = l.truncated || b.truncated
	l.run.Progress(0, 0, l.listed())
	if l.out != nil && len(b.text) > 0 {
		if _, err := l.out.Write(b.text); err != nil {
			return err
		}
	}
	return stop
}

func (l *lister) listed() int64 {
	n, _ := l.totals.vertices.Add(l.totals.others).Int64()
	return n
}

// keep collects a row for a table.
func (l *lister) keep(e entry) error {
	r := l.result
	if l.annotates() {
		r.Incidence = append(append(r.Incidence, make([][]int, len(r.Rows)-len(r.Incidence))...), e.tight)
	}
	r.Rows = append(r.Rows, e.row)
	if l.run.MaxMemory > 0 && int64(len(r.Rows))*int64(24*len(e.row)+64) > l.run.MaxMemory {
		return engine.ErrMemory
	}
	return nil
}
