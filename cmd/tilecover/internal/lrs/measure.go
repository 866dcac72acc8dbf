package lrs

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/tilecover/tilecover/internal/engine/convert"
	"github.com/tilecover/tilecover/reports"
)

// This file has the options volume and triangulation.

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

// triangulate returns a line for each simplex, in the form of lrs's cobases. A table gets them as a fact.
func (l *lister) triangulate(ctx context.Context) (lines []byte, err error) {
	simplices, err := l.problem.Triangulate(ctx, l.run)
	if errors.Is(err, convert.ErrLine) {
		l.result.say("*No triangulation: "+err.Error(), "triangulation", "none")
		return nil, nil
	}
	var cells []string
	for i, s := range simplices {
		if l.out == nil {
			cells = append(cells, strings.TrimSpace(numbers(s.Rows, 1)))
		} else {
			lines = fmt.Appendf(lines, "F#0 B#%d h=0 vertices/rays %s I#%d det= %v in_det= %v z= 0\n", i+1, numbers(s.Rows, 1), len(l.File.Rows), s.Det, s.InputDet)
		}
	}
	l.result.Facts = append(l.result.Facts, reports.Fact{Key: "triangulation", Value: strings.Join(cells, "; ")})
	return lines, err
}
