// Package lrs does what the options of an lrs or cdd file ask for, and writes results as lrs does.
package lrs

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/checkpoint"
	"github.com/tilecover/tilecover/internal/intvec"
	"github.com/tilecover/tilecover/internal/textio"
	"github.com/tilecover/tilecover/polytope"
)

// task is the main thing to do with a file.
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
	// Searched, if not nil, yields the finished searches of all shares, to be listed in place of a new search.
	Searched iter.Seq2[*checkpoint.File, error]

	task      task
	taskName  string       // the option that set the task
	columns   []int        // to project onto or to extract, from 1
	tested    map[int]bool // rows to test for redundancy, from 0; nil for all
	objective polytope.Row
	minimize  bool

	incidence, printSlack, geometric, allBases, countOnly, volume bool
	// These are 0 when not asked for, but maxDepth is −1.
	cobasisEvery, maxOutput, maxDepth, probes int
}

// Options that are not acted on.
var (
	tuning = []string{"cache", "digits"}
	// altering options make lrs or cdd compute something else, or only part of the answer.
	altering = strings.Fields(`bound maxcobases mindepth restart truncate voronoi maxincidence minincidence testlin
		preprojection facet_listing vertex_listing strict_inequality find_interior tope_listing partial_enumeration`)
	// listingOnly options shape a list of vertices or facets.
	listingOnly = strings.Fields("incidence printcobasis printslack geometric allbases countonly maxoutput maxdepth estimates volume")
)

// NewPlan reads the options of a file for which obey returns true. With an explanation, each of the
// others gets a warning.
func NewPlan(file polytope.File, source string, obey func(option string) bool, explanation string) (*Plan, error) {
	p := &Plan{File: file, Warnings: slices.Clone(file.Warnings), maxDepth: -1}
	warn := func(option polytope.Option, why string) {
		p.Warnings = append(p.Warnings, textio.Errorf(source, option.Line, "the option %.40s is ignored: %s", option.Name, why).Error())
	}
	for _, option := range file.Options {
		switch {
		case slices.Contains(tuning, option.Name):
		case !obey(option.Name):
			if explanation != "" {
				warn(option, explanation)
			}
		default:
			err := p.apply(option)
			if why, harmless := errors.AsType[ignored](err); harmless {
				warn(option, string(why))
			} else if err != nil {
				return nil, textio.Errorf(source, option.Line, "%s %v", option.Name, err)
			}
		}
	}
	for _, option := range file.Options {
		isObjective := p.objective != nil && (option.Name == "maximize" || option.Name == "minimize")
		if p.task != enumeration && obey(option.Name) && (slices.Contains(listingOnly, option.Name) || isObjective && p.task != linearProgram) {
			warn(option, "it does not apply with "+p.taskName)
		}
	}
	if p.probes > 0 && p.maxDepth < 0 {
		p.maxDepth = 2 // as in lrs
	}
	return p, nil
}

// RemoveRedundancy makes that the task, on all rows unless the options chose some.
func (p *Plan) RemoveRedundancy() { p.task = redundancy }

// ignored says why an option has no effect on the answer.
type ignored string

func (e ignored) Error() string { return string(e) }

func (p *Plan) apply(option polytope.Option) error {
	isH := p.File.Kind == polytope.H
	switches := map[string]*bool{
		"incidence": &p.incidence, "printslack": &p.printSlack, "geometric": &p.geometric,
		"allbases": &p.allBases, "countonly": &p.countOnly, "volume": &p.volume,
	}
	counts := map[string]*int{"maxoutput": &p.maxOutput, "maxdepth": &p.maxDepth, "estimates": &p.probes, "printcobasis": &p.cobasisEvery}
	switch name := option.Name; {
	case !isH && slices.Contains([]string{"maximize", "minimize", "printslack", "geometric"}, name):
		return ignored("it applies to an H-representation only")
	case switches[name] != nil:
		*switches[name] = true
		return nil
	case counts[name] != nil:
		return setCount(counts[name], option)
	case name == "maximize", name == "minimize":
		return p.setObjective(option)
	case name == "lponly" && !isH:
		return errors.New("needs an H-representation")
	case name == "lponly":
		return p.setTask(linearProgram, name)
	case name == "redund", name == "redund_list":
		return p.setTested(option)
	case name == "project", name == "eliminate", name == "extract":
		return p.setColumns(option)
	case slices.Contains(altering, name):
		return errors.New("is not supported, and ignoring it would change the answer; remove it to get the plain conversion")
	case slices.Contains([]string{"verbose", "debug", "dualperturb", "startingcobasis"}, name):
		return ignored("the answer does not depend on it")
	}
	return ignored("it is not known")
}

func (p *Plan) setTask(t task, name string) error {
	switch {
	case t == redundancy && p.task == projection: // a projection has no redundant rows anyway
		return nil
	case p.task == enumeration, p.task == redundancy && t == projection:
	case p.task != t || t == projection || t == extraction:
		return fmt.Errorf("cannot be combined with %s", p.taskName)
	}
	p.task, p.taskName = t, name
	return nil
}

func integers(args []string) ([]int, error) {
	values := make([]int, len(args))
	for i, arg := range args {
		var err error
		if values[i], err = strconv.Atoi(arg); err != nil || values[i] < 0 {
			return nil, fmt.Errorf("takes whole numbers from 0 up, not %.40q", arg)
		}
	}
	return values, nil
}

func setCount(count *int, option polytope.Option) error {
	values, err := integers(option.Args)
	if option.Name == "printcobasis" && err == nil {
		values = []int{max(1, append(values, 1)[0])}
	}
	if err == nil && len(values) != 1 {
		err = errors.New("takes one number")
	}
	if err == nil {
		*count = values[0]
	}
	return err
}

func (p *Plan) setObjective(option polytope.Option) error {
	if p.objective != nil {
		return errors.New("gives a second objective")
	}
	if len(option.Args) != p.File.Dim+1 {
		return fmt.Errorf("takes %d numbers, a constant and the coefficients, not %d", p.File.Dim+1, len(option.Args))
	}
	for _, arg := range option.Args {
		value, err := exact.Parse(arg)
		if err != nil {
			return fmt.Errorf("has a bad coefficient: %w", err)
		}
		p.objective = append(p.objective, value)
	}
	p.minimize = option.Name == "minimize"
	return nil
}

// countedList reads "k i₁ … i_k" with different entries from 1 to most.
func countedList(args []string, most int, what string) ([]int, error) {
	values, err := integers(args)
	if err != nil {
		return nil, err
	}
	if len(values) == 0 || values[0] != len(values)-1 {
		return nil, fmt.Errorf("takes a count and then that many %s", what)
	}
	for i, value := range values[1:] {
		if value < 1 || value > most || slices.Contains(values[1:1+i], value) {
			return nil, fmt.Errorf("names %d, but the %s must be different and from 1 to %d", value, what, most)
		}
	}
	return values[1:], nil
}

// writtenRows returns the number of rows in the file, without those that "nonnegative" implies.
func (p *Plan) writtenRows() int {
	if p.File.Nonnegative {
		return len(p.File.Rows) - p.File.Dim
	}
	return len(p.File.Rows)
}

func (p *Plan) setTested(option polytope.Option) error {
	rows, err := countedList(option.Args, p.writtenRows(), "rows")
	if option.Name == "redund" {
		if rows, err = integers(option.Args); len(rows) == 0 {
			rows = []int{0, 0}
		}
		if err != nil || len(rows) != 2 || rows[1] > 0 && rows[0] > rows[1] {
			return errors.New("takes a first and a last row, or 0 0 for all")
		}
		if rows[1] == 0 || rows[1] > p.writtenRows() {
			rows[1] = p.writtenRows()
		}
		rows = intvec.Span(max(1, rows[0]), rows[1]+1)
	}
	if err != nil {
		return err
	}
	if p.tested == nil {
		p.tested = map[int]bool{}
	}
	for _, row := range rows {
		p.tested[row-1] = true
	}
	return p.setTask(redundancy, option.Name)
}

func (p *Plan) setColumns(option polytope.Option) (err error) {
	if option.Name == "extract" && len(option.Args) == 0 {
		option.Args = []string{"0"}
	}
	if p.columns, err = countedList(option.Args, p.File.Dim, "columns"); err != nil {
		return err
	}
	if option.Name == "extract" {
		return p.setTask(extraction, option.Name)
	}
	named := p.columns
	p.columns = slices.DeleteFunc(intvec.Span(1, p.File.Dim+1), func(j int) bool { return slices.Contains(named, j) == (option.Name == "eliminate") })
	return p.setTask(projection, option.Name)
}
