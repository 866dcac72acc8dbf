package lrs

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/settings"
	"github.com/tilecover/tilecover/polytope"
	"github.com/tilecover/tilecover/reports"
)

// Result is a polyhedron with what is said about it.
type Result struct {
	reports.Listing
	nonnegative   bool     // the last Dim rows are x ≥ 0, to be written as the keyword
	verbatim      bool     // see [Plan]
	hidesIntegers bool     // the totals cannot tell how many vertices are integer
	trailer       []string // the lines after "end"
}

// say adds a line after "end", and its facts, as key and value, for the other formats.
func (r *Result) say(line string, facts ...string) {
	r.trailer = append(r.trailer, line)
	for i := 0; i < len(facts); i += 2 {
		r.Facts = append(r.Facts, reports.Fact{Key: facts[i], Value: facts[i+1]})
	}
}

func (r *Result) sayInfeasible() { r.say("No feasible solution", "status", "infeasible") }

// Run carries out the plan. If w is not nil it writes the result there, as it is found, and what it
// returns may lack the rows.
func (p *Plan) Run(ctx context.Context, w io.Writer, run settings.Run) (*Result, error) {
	problem, err := p.problem()
	if err != nil {
		return nil, err
	}
	result := &Result{Listing: reports.Listing{Name: p.File.Name}, verbatim: p.Verbatim}
	switch p.task {
	case enumeration:
		return result, p.list(ctx, problem, result, w, run)
	case linearProgram:
		err = p.solveProgram(ctx, problem, result)
	case redundancy:
		err = p.removeRedundant(ctx, problem, result)
	case projection:
		err = p.project(ctx, problem, result, run)
	case extraction:
		err = p.extract(ctx, result)
	}
	switch {
	case err != nil || w == nil:
		return result, err
	case p.Verbatim && p.task == linearProgram: // lrs prints the point alone
		if err := result.writeRows(w, nil, result.Rows); err != nil {
			return result, err
		}
		return result, result.writeTrailer(w)
	}
	return result, result.Write(w)
}

// totals counts the rows of a result. They are rationals since orbits and estimates can be any size.
type totals struct{ vertices, integerVertices, others, bases exact.Rat }

func (t *totals) count(kind polytope.Kind, row polytope.Row, weight exact.Rat) {
	isVertex := kind == polytope.V && row[0].Sign() != 0
	t.countAs(isVertex, isVertex && !slices.ContainsFunc(row, func(x exact.Rat) bool { return !x.IsInt() }), weight)
}

func (t *totals) countAs(isVertex, isIntegral bool, weight exact.Rat) {
	if !isVertex {
		t.others = t.others.Add(weight)
		return
	}
	if t.vertices = t.vertices.Add(weight); isIntegral {
		t.integerVertices = t.integerVertices.Add(weight)
	}
}

func (t *totals) add(more totals) {
	*t = totals{t.vertices.Add(more.vertices), t.integerVertices.Add(more.integerVertices), t.others.Add(more.others), t.bases.Add(more.bases)}
}

// sayTotals adds a line such as "*Totals: facets=3 bases=2"; its facts get the given prefix.
func (r *Result) sayTotals(title, prefix string, t totals) {
	facts := []string{"vertices", t.vertices.String(), "rays", t.others.String(), "bases", t.bases.String(), "integer_vertices", t.integerVertices.String()}
	if r.hidesIntegers {
		facts = facts[:len(facts)-2]
	}
	sumName, gap := "vertices+rays", "  "
	if r.Kind == polytope.H {
		facts, sumName, gap = []string{"facets", t.others.String(), "bases", t.bases.String()}, "facets", " "
	}
	line := "*" + title + ":"
	for i := 0; i < len(facts); i += 2 {
		line += " " + facts[i] + "=" + facts[i+1]
		facts[i] = prefix + facts[i]
	}
	linear := len(r.Linearity)
	sum := t.vertices.Add(t.others).Add(exact.Int(int64(linear)))
	if linear > 0 {
		line += fmt.Sprintf("%slinearities=%d %s+linearities=%v", gap, linear, sumName, sum)
	} else if r.Kind == polytope.V && t.others.Sign() > 0 {
		line += fmt.Sprintf("%s%s=%v", gap, sumName, sum)
	}
	r.say(line, facts...)
}

// numbers writes row or column numbers, adding offset to each.
func numbers(indices []int, offset int) string {
	var b strings.Builder
	for _, i := range indices {
		fmt.Fprint(&b, " ", i+offset)
	}
	return b.String()
}
