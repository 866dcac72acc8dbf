// Package dd is the double-description method: it turns the constraints of a polyhedral cone into
// its lines and extreme rays, exactly.
//
// It starts from a simplicial cone and cuts it by one constraint at a time. A cut keeps the rays on
// the constraint's good side and adds one ray for each edge that crosses it. Finding those edges is
// the cost of the method; edges.go, index.go and search.go are about that.
//
// A race runs a description for each of a few orders of the constraints; a description feeds its
// constraints to an engine, which does the cuts. A ray's zero set is the set of rows it is tight on.
package dd

import (
	"context"
	"math/bits"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/internal/engine/method"
	"github.com/tilecover/tilecover/internal/settings"
)

// Engine is double description, which suits any task. The order of its rays is the same on every run.
var Engine = method.Engine{Flag: "dd", Name: raceState{}.Engine(), Suits: func(method.Task) bool { return true }, Solve: solve}

func solve(ctx context.Context, task method.Task, opts settings.Run) (method.Result, error) {
	orders := [][]int{ints.Range(0, len(task.Inequalities))}
	if !task.Prepared {
		var err error
		if orders, err = promisingOrders(ctx, task.Cone); err != nil {
			return method.Result{}, err
		}
	}
	winner, err := newRace(task.Cone, opts, orders).run(ctx, task.Watch)
	if err != nil {
		return method.Result{}, err
	}
	return winner.result(), nil
}

// description is a run under way: the generators of the cone of the inequalities inserted so far.
type description struct {
	cone     intvec.Cone
	lines    []intvec.Vec
	inserted []int // the inequality behind each bit of a zero set
	pending  []int // the inequalities still to insert, in order
	engine   *engine
}

// begin returns the description of a first simplicial cone, for an order of the inequalities.
func begin(ctx context.Context, cone intvec.Cone, order []int, opts settings.Run) (*description, error) {
	start, err := simplicialStart(ctx, cone, order)
	if err != nil {
		return nil, err
	}
	rank := len(start.rays) // a simplicial cone has that many rays, and that many rows
	e := newEngine(cone.Dim, rank, len(start.chosen), opts)
	e.fillSimplex(start.rays)
	return &description{cone: cone, lines: start.lines, inserted: start.chosen, pending: start.deferred, engine: e}, nil
}

func (d *description) isFinished() bool { return len(d.pending) == 0 }

func (d *description) growth() method.Growth {
	return method.Growth{Rays: d.engine.rays, Bytes: d.engine.bytes(0), Work: d.engine.work}
}

// insertNext cuts by the next inequality. After an error the description is as it was.
func (d *description) insertNext(ctx context.Context) error {
	row := d.pending[0]
	form := intvec.NewForm(d.cone.Inequalities[row])
	didCut, err := d.engine.cut(ctx, &form)
	if err != nil {
		return err
	}
	d.pending = d.pending[1:]
	if didCut {
		d.inserted = append(d.inserted, row)
	}
	return nil
}

// result returns the present generators. Tight leaves out the inequalities that cut nothing when their
// turn came; the rest define the cone.
func (d *description) result() method.Result {
	slots := d.engine.store.ascending(d.engine.slots()) // so that a pass over the rays reads the memory in order
	rays := make([]intvec.Vec, len(slots))
	store, inserted := &d.engine.store, d.inserted
	for i, at := range slots {
		rays[i] = store.vec(at)
	}
	return method.Result{Lines: d.lines, Rays: rays, Tight: func(list []int, ray int) []int {
		for w, set := range store.zeroSet(slots[ray]) {
			for ; set != 0; set &= set - 1 {
				list = append(list, inserted[w*64+bits.TrailingZeros64(set)])
			}
		}
		return list
	}}
}

// start is a simplicial cone cut out by some of the constraints, with the lines of the whole cone.
type start struct {
	lines, rays      []intvec.Vec
	chosen, deferred []int // the inequalities used, and those still to insert
}

// simplicialStart begins with the whole space as lines. Each constraint that is independent of the
// earlier ones removes one line, which an inequality keeps as a ray. Ray i is then tight on every
// chosen inequality but the i-th.
func simplicialStart(ctx context.Context, cone intvec.Cone, order []int) (start, error) {
	s := start{lines: intvec.Units(cone.Dim)}
	var scratch intvec.Scratch
	for _, equation := range cone.Equations {
		if ctx.Err() != nil {
			return start{}, context.Cause(ctx)
		}
		form := intvec.NewForm(equation)
		s.lines, _, _ = form.Restrict(s.lines, &scratch)
	}
	for _, row := range order {
		if ctx.Err() != nil {
			return start{}, context.Cause(ctx)
		}
		form := intvec.NewForm(cone.Inequalities[row])
		lines, ray, independent := form.Restrict(s.lines, &scratch)
		if !independent {
			s.deferred = append(s.deferred, row)
			continue
		}
		form.Project(s.rays, ray, &scratch)
		s.lines = lines
		s.rays = append(s.rays, ray)
		s.chosen = append(s.chosen, row)
	}
	return s, nil
}
