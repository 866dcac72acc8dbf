package lrs

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/convert"
	"github.com/tilecover/tilecover/internal/dd"
	"github.com/tilecover/tilecover/internal/intvec"
	"github.com/tilecover/tilecover/internal/lp"
	"github.com/tilecover/tilecover/internal/par"
	"github.com/tilecover/tilecover/internal/rs"
	"github.com/tilecover/tilecover/internal/settings"
	"github.com/tilecover/tilecover/polytope"
)

// lister passes the rows of a conversion on to the output. Workers prepare batches; one at a time
// is then delivered.
type lister struct {
	*Plan
	problem *convert.Problem
	answer  convert.Answer
	result  *Result
	out     io.Writer // nil to collect the rows in result
	run     settings.Run
	forms   []intvec.Form // the cone's inequalities, if rows are annotated

	totals, estimate totals
	truncated        bool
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

// settleEngine moves to reverse search for the options that speak of its tree.
func (p *Plan) settleEngine(run *settings.Run) error {
	needsTree := p.allBases || p.maxDepth >= 0
	switch {
	case needsTree && run.Engine == settings.DoubleDescription:
		return errors.New("allbases, maxdepth and estimates need reverse search; leave out --engine dd")
	case needsTree && p.geometric:
		return errors.New("geometric needs all vertices, once each, and cannot be combined with allbases, maxdepth or estimates")
	case needsTree, p.Searched != nil, p.maxOutput > 0 && run.Engine == settings.Auto && !p.geometric:
		run.Engine = settings.ReverseSearch
	}
	if p.maxOutput > 0 {
		run.Workers = 1 // so that the same rows come first on every run
	}
	return nil
}

func (p *Plan) list(ctx context.Context, problem *convert.Problem, result *Result, w io.Writer, run settings.Run) error {
	if err := p.settleEngine(&run); err != nil {
		return err
	}
	l := &lister{Plan: p, problem: problem, result: result, out: w, run: run}
	if p.annotates() || p.geometric || p.objective != nil {
		l.forms = intvec.Forms(problem.Cone.Inequalities)
	}
	if p.volume {
		if err := l.measure(ctx); err != nil {
			return err
		}
	}
	if err := l.solve(ctx); err != nil {
		return err
	}
	if err := l.begin(ctx); err != nil {
		return err
	}
	switch {
	case l.answer.Tree == nil:
		return l.end(l.replay(ctx, l.answer.Rows))
	case p.Searched != nil:
		return l.end(l.join(ctx))
	}
	return l.end(l.search(ctx, run.Checkpoint, l.answer.Tree.Jobs()))
}

func (l *lister) measure(ctx context.Context) error {
	unsaved := l.run
	unsaved.Checkpoint = nil
	volume, coordinates, err := convert.Volume(ctx, l.File.Polyhedron, unsaved)
	if errors.Is(err, convert.ErrUnbounded) {
		l.result.say("*No volume: the polyhedron is unbounded", "volume", "unbounded")
		return nil
	}
	if len(coordinates) == l.File.Dim {
		l.result.say("*Volume="+volume.String(), "volume", volume.String())
		return err
	}
	l.result.say(fmt.Sprintf("*The polytope has dimension %d; the volume is that of its projection onto the columns%s\n*Volume=%v",
		len(coordinates), numbers(coordinates, 0), volume), "volume", "0", "projected_volume", volume.String(), "projected_columns", strings.TrimSpace(numbers(coordinates, 0)))
	return err
}

// solve finds the answer or its tree, with an optimal vertex first if there is an objective.
func (l *lister) solve(ctx context.Context) error {
	var optimum intvec.Vec
	var rootTight []int
	if l.objective != nil {
		solution, err := l.optimize(ctx, l.problem)
		if err != nil {
			return err
		}
		if solution.Status != lp.Infeasible {
			l.result.sayOptimum(solution)
		}
		if solution.Status == lp.Optimal {
			optimum = intvec.Primitive(append(exact.Ints(1), solution.Point...))
			rootTight = l.tight(optimum, new(intvec.Scratch))
		}
	}
	var err error
	if l.answer, err = l.problem.Solve(ctx, l.run, rootTight); err == nil && l.geometric {
		err = l.answer.Complete(ctx, l.run)
	}
	if err != nil {
		return err
	}
	rows := l.answer.Rows
	if optimum.Len() > 0 && l.answer.Tree == nil {
		optimum, _ = l.answer.Normalize(optimum, new(intvec.Scratch))
		at := slices.IndexFunc(rows, func(v intvec.Vec) bool { return intvec.Compare(v, optimum) == 0 })
		copy(rows[1:], rows[:at])
		rows[0] = optimum
	}
	if l.geometric {
		l.answer.Rows, err = l.withRaysAtVertices(ctx, rows)
	}
	return err
}

// begin passes on the head and the lines or equations.
func (l *lister) begin(ctx context.Context) error {
	head := l.answer.Description
	head.Rows = nil
	var err error
	if l.result.Polyhedron, err = head.Polyhedron(ctx, l.run); err != nil || l.out == nil {
		return err
	}
	count := len(l.result.Rows) + len(l.answer.Rows)
	if l.answer.Tree != nil || l.countOnly || l.maxOutput > 0 {
		count = -1
	}
	_, err = l.out.Write(polytope.AppendHead(nil, l.File.Name, l.result.Polyhedron, count))
	return err
}

func (l *lister) end(err error) error {
	r := l.result
	if errors.Is(err, errEnough) {
		r.say(fmt.Sprintf("*Maximum number of output lines = %d", l.maxOutput), "incomplete", "maxoutput")
	} else if err != nil {
		return err
	}
	if l.answer.Tree == nil && len(l.answer.Rows) == 0 && r.Kind == polytope.V {
		r.sayInfeasible()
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
	if _, err := io.WriteString(l.out, "end\n"); err != nil {
		return err
	}
	return r.writeTrailer(l.out)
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
	if l.maxOutput > 0 || !l.countOnly && (l.out == nil || l.annotates()) {
		e, err := l.newEntry(ctx, v, node, &b.scratch)
		e.bases, b.err = b.totals.bases, errors.Join(b.err, err)
		b.entries = append(b.entries, e)
		return
	}
	b.row = l.answer.Row(b.row[:0], v)
	if b.totals.count(l.answer.Kind, b.row, one); !l.countOnly {
		b.text = append(b.row.Append(b.text), '\n')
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
			b.text = append(e.row.Append(l.appendAnnotation(b.text, e)), '\n')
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
		return dd.ErrMemory
	}
	return nil
}
