package lrs

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/tilecover/tilecover/internal/engine/rs"
	"github.com/tilecover/tilecover/internal/settings"
	"github.com/tilecover/tilecover/polytope"
)

// This file has what it takes to run a plan in pieces: over several runs, or as shares of its tree.

func (p *Plan) checkWholeListing() error {
	const remedy = "remove it, or add --ignore-options"
	switch {
	case p.task != enumeration:
		return fmt.Errorf("the option %s asks for something other than an enumeration; %s", p.taskName, remedy)
	case p.allBases || p.maxDepth >= 0 || p.maxOutput > 0:
		return fmt.Errorf("an option such as allbases, maxdepth, estimates or maxoutput needs one unbroken run; %s", remedy)
	}
	return nil
}

// CheckResumable reports whether a checkpoint can hold the plan's work.
func (p *Plan) CheckResumable(warn func(string)) error {
	err := p.checkWholeListing()
	if err == nil && p.volume {
		warn("a volume or triangulation is worked out first, and anew on every resume")
	}
	return err
}

// Spell writes the polyhedron and the options that shape its list, as a file. It is the same for
// files that differ only in name, comments and layout.
func (p *Plan) Spell() string {
	var text strings.Builder
	_ = polytope.Write(&text, "", p.File.Polyhedron) // it has been read, and so is valid
	for i, isSet := range []bool{p.countOnly, p.incidence, p.printSlack, p.geometric, p.voronoi} {
		if isSet {
			fmt.Fprintln(&text, []string{"countonly", "incidence", "printslack", "geometric", "voronoi"}[i])
		}
	}
	if p.cobasisEvery > 0 {
		fmt.Fprintln(&text, "printcobasis", p.cobasisEvery)
	}
	if p.objective != nil {
		fmt.Fprintf(&text, "%s%s\n", map[bool]string{false: "maximize", true: "minimize"}[p.minimize], p.objective.Append(nil))
	}
	if p.bound != nil {
		fmt.Fprintln(&text, "bound", *p.bound)
	}
	return text.String()
}

// sharer returns a lister with the plan's tree.
func (p *Plan) sharer(ctx context.Context, run settings.Run) (*lister, error) {
	problem, err := p.problem()
	if err != nil {
		return nil, err
	}
	run.Engine = settings.ReverseSearch
	l := &lister{Plan: p, problem: problem, result: &Result{}, run: run, onlySaves: true}
	if l.answer, err = problem.Solve(ctx, run, nil); err == nil && l.answer.Tree == nil {
		err = errors.New("the polyhedron is empty, so there is nothing to divide")
	}
	return l, err
}

// Divide cuts the plan's tree into shares. It drops, with a warning, the options that need the whole list at once.
func (p *Plan) Divide(ctx context.Context, shares int, run settings.Run) (rs.Root, []rs.Share, error) {
	if err := p.checkWholeListing(); err != nil {
		return rs.Root{}, nil, err
	}
	if p.bound != nil {
		return rs.Root{}, nil, errors.New("the option bound cannot be split into jobs; write it as a row of the polyhedron, or add --ignore-options")
	}
	if p.volume || p.geometric || p.objective != nil {
		run.Notice("jobs give the plain list: the options volume, triangulation, geometric, maximize and minimize are ignored")
		p.volume, p.triangulation, p.geometric, p.objective = false, false, false, nil
	}
	l, err := p.sharer(ctx, run)
	if err != nil {
		return rs.Root{}, nil, err
	}
	divided, err := l.answer.Tree.Divide(ctx, shares, run.Workers)
	return l.answer.Tree.Root(), divided, err
}

// SearchShare searches some jobs of the tree with the given root into the checkpoint of run.
func (p *Plan) SearchShare(ctx context.Context, root rs.Root, jobs []rs.Job, run settings.Run) error {
	l, err := p.sharer(ctx, run)
	if err == nil {
		err = l.answer.Tree.MoveRoot(root)
	}
	if err != nil {
		return err
	}
	return l.search(ctx, run.Checkpoint, jobs)
}
