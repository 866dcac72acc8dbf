// Package lrs does what the options of an lrs or cdd file ask for, and writes results as lrs does.
package lrs

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/engine/checkpoint"
	"github.com/tilecover/tilecover/internal/text/textio"
	"github.com/tilecover/tilecover/polytope"
)

// task is the main thing to do with a file. Of two that are asked for, the later in this list is done.
type task int

const (
	enumeration task = iota
	linearProgram
	redundancy
	projection
	extraction
)

// Plan is a file and what is to be done with it.
type Plan struct {
	File     polytope.File
	Warnings []string // each as "file:line: message"
	Seed     uint64
	// Verbatim lays the output out as lrs's own, for the programs that parse it.
	Verbatim bool
	// Searched, if not nil, yields the finished searches of all shares, to be listed in place of a new search.
	Searched iter.Seq2[*checkpoint.File, error]

	questions Questions
	source    string
	task      task
	taskName  string       // the option that set the task
	columns   []int        // to project onto or to extract, from 1
	tested    map[int]bool // rows to test for redundancy, from 0; nil for all
	objective polytope.Row
	minimize  bool
	bound     *exact.Rat // on the objective at the vertices listed

	incidence, printSlack, geometric, allBases, countOnly, volume, triangulation, voronoi bool
	// These are 0 when not asked for, but maxDepth is −1.
	cobasisEvery, maxOutput, maxDepth, probes int
}

var (
	// tuning options are accepted in silence, and idle ones with a warning.
	tuning = []string{"cache", "digits"}
	idle   = strings.Fields("verbose debug dualperturb startingcobasis noredundcheck integervertices subtreesize")
	// treeBound options ask for a part of lrs's own search tree.
	treeBound = strings.Fields("maxcobases mindepth restart truncate")
	// foreign options belong to cdd or to later releases of lrs. lrs 7.1 passes over them.
	foreign = strings.Fields(`maxincidence minincidence testlin preprojection facet_listing vertex_listing
		strict_inequality find_interior tope_listing partial_enumeration`)
	// listingOnly options shape a list of vertices or facets.
	listingOnly = strings.Fields(`incidence #incidence printcobasis printslack geometric allbases countonly maxoutput maxdepth
		estimates volume triangulation voronoi bound`)
	annotating = strings.Fields("incidence #incidence printcobasis")
	// taskOf gives the task that an option asks for. The variants of lponly differ only in lrs's pivot rule.
	taskOf = map[string]task{
		"lponly": linearProgram, "lponly_b": linearProgram, "lponly_d": linearProgram, "lponly_r": linearProgram, "lponly_rd": linearProgram,
		"redund": redundancy, "redund_list": redundancy, "project": projection, "eliminate": projection, "extract": extraction,
	}
)

// NewPlan reads the options of a file for which obey returns true. With an explanation, each of the
// others gets a warning.
func NewPlan(file polytope.File, source string, obey func(option string) bool, explanation string) (*Plan, error) {
	p := &Plan{File: file, Warnings: slices.Clone(file.Warnings), source: source, maxDepth: -1}
	var obeyed []polytope.Option
	for _, option := range file.Options {
		switch {
		case slices.Contains(tuning, option.Name):
		case obey(option.Name):
			obeyed = append(obeyed, option)
		case explanation != "":
			p.ignore(option, explanation)
		}
	}
	// Whether one option applies depends on the others, wherever they stand.
	has := func(names ...string) bool {
		return slices.ContainsFunc(obeyed, func(o polytope.Option) bool { return slices.Contains(names, o.Name) })
	}
	var applied []polytope.Option
	for _, option := range obeyed {
		var err error
		if why := p.obstacle(option.Name, has); why != "" {
			err = ignored(why)
		} else {
			err = p.apply(option)
		}
		if why, harmless := errors.AsType[ignored](err); harmless {
			p.ignore(option, string(why))
		} else if err != nil {
			return nil, textio.Errorf(source, option.Line, "%s %v", option.Name, err)
		} else {
			applied = append(applied, option)
		}
	}
	p.warnOfOverruled(applied)
	if p.probes > 0 && p.maxDepth < 0 {
		p.maxDepth = 2 // as in lrs
	}
	if has("#incidence") && !p.triangulation {
		p.cobasisEvery = 1
	}
	p.volume = p.volume || p.triangulation
	return p, nil
}

func (p *Plan) warn(option polytope.Option, format string, args ...any) {
	p.Warnings = append(p.Warnings, textio.Errorf(p.source, option.Line, format, args...).Error())
}

func (p *Plan) ignore(option polytope.Option, why string) {
	p.warn(option, "the option %.40s is ignored: %s", option.Name, why)
}

// warnOfOverruled names the options that lost to another task, or to a later one of their own kind.
func (p *Plan) warnOfOverruled(applied []polytope.Option) {
	for i, option := range applied {
		t, isTask := taskOf[option.Name]
		overrules := func(later polytope.Option) bool {
			isSame := later.Name == option.Name
			return isSame && !slices.Equal(later.Args, option.Args) || !isSame && t == redundancy && taskOf[later.Name] == t
		}
		isObjective := option.Name == "maximize" || option.Name == "minimize"
		if p.task != enumeration && (slices.Contains(listingOnly, option.Name) || isObjective && p.task != linearProgram || isTask && t != p.task) {
			p.ignore(option, "it does not apply with "+p.taskName)
		} else if at := slices.IndexFunc(applied[i+1:], overrules); at >= 0 {
			later := applied[i+1+at]
			p.ignore(option, fmt.Sprintf("as in lrs, the later %s on line %d takes its place", later.Name, later.Line))
		}
	}
}

// RemoveRedundancy makes that the task, on all rows unless the options chose some.
func (p *Plan) RemoveRedundancy() { p.task = max(p.task, redundancy) }

// ignored says why an option has no effect on the answer.
type ignored string

func (e ignored) Error() string { return string(e) }

// obstacle says why an option does not apply to this file, given which others it has.
func (p *Plan) obstacle(name string, has func(names ...string) bool) string {
	isH := p.File.Kind == polytope.H
	isDiagram := !isH && has("voronoi")
	switch {
	case !isH && (name == "maximize" || name == "minimize" || name == "bound" || taskOf[name] == linearProgram),
		!isH && !isDiagram && (name == "printslack" || name == "geometric"):
		return "it applies to an H-representation only"
	case isH && (name == "triangulation" || name == "voronoi"):
		return "it applies to a V-representation only"
	case isDiagram && (name == "volume" || name == "triangulation"):
		return "it does not apply with voronoi"
	case !isH && !isDiagram && has("triangulation") && slices.Contains(annotating, name):
		return "with triangulation, the F# lines are the simplices"
	case name == "bound" && !has("maximize", "minimize"):
		return "it needs maximize or minimize"
	case slices.Contains(idle, name):
		return "the answer does not depend on it"
	case slices.Contains(foreign, name):
		return "as in lrs 7.1, though cdd or a later lrs would give another answer"
	case name == "seed":
		return "--seed varies the estimates"
	}
	return ""
}

func (p *Plan) apply(option polytope.Option) error {
	switches := map[string]*bool{
		"incidence": &p.incidence, "#incidence": new(bool), "printslack": &p.printSlack, "geometric": &p.geometric,
		"allbases": &p.allBases, "countonly": &p.countOnly, "volume": &p.volume, "triangulation": &p.triangulation,
	}
	counts := map[string]*int{"maxoutput": &p.maxOutput, "maxdepth": &p.maxDepth, "estimates": &p.probes, "printcobasis": &p.cobasisEvery}
	name := option.Name
	if len(option.Args) > 0 && (switches[name] != nil || taskOf[name] == linearProgram || name == "voronoi") {
		p.warn(option, "%s takes no numbers; those after it are ignored", name)
	}
	switch {
	case switches[name] != nil:
		*switches[name] = true
		return nil
	case counts[name] != nil:
		return setCount(counts[name], option)
	case name == "maximize", name == "minimize":
		return p.setObjective(option)
	case name == "bound":
		return p.setBound(option)
	case name == "voronoi":
		return p.setVoronoi()
	case taskOf[name] == linearProgram:
		return p.setTask(linearProgram, name)
	case taskOf[name] == redundancy:
		return p.setTested(option)
	case taskOf[name] != enumeration:
		return p.setColumns(option)
	case slices.Contains(treeBound, name):
		return errors.New("is not supported, as it names a part of lrs's own search tree; remove it to get the whole conversion")
	}
	return ignored("it is not known")
}

// setTask keeps the task that lrs would do. It has no rule for a projection with any but redund.
func (p *Plan) setTask(t task, name string) error {
	if lower, higher := min(t, p.task), max(t, p.task); lower >= projection || higher == projection && lower == linearProgram {
		return fmt.Errorf("cannot be combined with %s", p.taskName)
	}
	if t >= p.task {
		p.task, p.taskName = t, name
	}
	return nil
}
