package lrs

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/polytope"
)

// Questions are what may be asked about the faces, besides the list.
type Questions struct{ Adjacency, FVector bool }

// Any reports whether anything is asked.
func (q Questions) Any() bool { return q.Adjacency || q.FVector }

// Ask adds questions to the plan, unless an option of the file rules them out.
func (p *Plan) Ask(q Questions) error {
	if p.questions = q; !q.Any() {
		return nil
	}
	flag := "--f-vector"
	if q.Adjacency {
		flag = "--adjacency"
	}
	const once = "needs every row, and each once"
	for _, conflict := range []struct {
		arises            bool
		flag, why, option string
	}{
		{p.task != enumeration, flag, "is for a conversion", p.taskName},
		{p.allBases, flag, once, "allbases"},
		{p.probes > 0, flag, once, "estimates"},
		{p.maxDepth >= 0, flag, once, "maxdepth"},
		{p.maxOutput > 0, flag, once, "maxoutput"},
		{p.bound != nil, flag, once, "bound"},
		{p.geometric, flag, once, "geometric"},
		{p.countOnly && q.Adjacency, flag, once, "countonly"},
		{p.voronoi && q.FVector, "--f-vector", "is for a polyhedron, not a diagram", "voronoi"},
	} {
		if conflict.arises {
			return fmt.Errorf("%s %s, so it cannot be combined with the option %s; remove that, or add --ignore-options", conflict.flag, conflict.why, conflict.option)
		}
	}
	return nil
}

// Subject identifies the plan to a checkpoint. Under questions a search saves its rays, and not the rows listed.
func (p *Plan) Subject() string {
	if p.questions.Any() {
		return p.Spell() + "faces\n"
	}
	return p.Spell()
}

// answerQuestions is for rows that have their final order.
func (l *lister) answerQuestions(ctx context.Context) (err error) {
	if l.questions.FVector {
		l.result.FVector, err = l.faces.FVector(ctx)
		l.result.sayFVector()
	}
	if errors.Is(err, enumerate.ErrTooManyFaces) {
		return fmt.Errorf("%w; if the polyhedron has many symmetries, add --symmetry=linear", err)
	}
	if l.questions.Adjacency && err == nil {
		l.result.Adjacent, err = l.faces.Graph(ctx, &l.answer.Description)
	}
	return err
}

// OrbitOptions puts the questions to a search for orbits.
func (p *Plan) OrbitOptions() (options []enumerate.Option) {
	if p.questions.Adjacency {
		options = append(options, enumerate.WithOrbitAdjacency())
	}
	if p.questions.FVector {
		options = append(options, enumerate.WithOrbitFVector())
	}
	return options
}

// sayFVector adds the line of the f-vector, if there is one.
func (r *Result) sayFVector() {
	if r.FVector != nil {
		r.say("*f-vector:" + string(polytope.Row(r.FVector).Append(nil)))
	}
}

// writeAdjacency writes the graph, if there is one, as comments that have the lines of cddlib's .ead files.
func (r *Result) writeAdjacency(w io.Writer) error {
	const chunk = 64 << 10
	if r.Adjacent == nil {
		return nil
	}
	text := []byte("*Adjacency: each row, how many it is adjacent to, and which\n")
	for row, neighbours := range r.Adjacent {
		text = append(appendNumber(appendNumber(append(text, '*'), row+1), len(neighbours)), " :"...)
		for _, other := range neighbours {
			text = appendNumber(text, other+1)
		}
		if text = append(text, '\n'); len(text) > chunk {
			if _, err := w.Write(text); err != nil {
				return err
			}
			text = text[:0]
		}
	}
	_, err := w.Write(text)
	return err
}

func appendNumber(text []byte, n int) []byte {
	return strconv.AppendInt(append(text, ' '), int64(n), 10)
}
