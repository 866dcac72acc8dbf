// Package dd is the double-description method: it turns the constraints of a polyhedral cone into
// its lines and extreme rays, exactly.
//
// It starts from a simplicial cone and cuts it by one constraint at a time. A cut keeps the rays on
// the constraint's good side and adds one ray for each edge that crosses it. Finding those edges is
// the cost of the method; index.go and search.go are about that.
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
		orders = promisingOrders(task.Cone)
	}
	for race := newRace(task.Cone, opts, orders...); ; {
		d, err := race.Step(ctx)
		if err == nil && d.Remaining() == 0 {
			return d.result(), nil
		}
		if err == nil && task.Watch != nil {
			err = task.Watch(method.Growth{Rays: d.Rays(), Bytes: d.Bytes(), Work: d.Work()})
		}
		if err != nil {
			return method.Result{}, err
		}
	}
}

// Description is a run under way: the generators of the cone of the inequalities inserted so far.
type Description struct {
	cone     intvec.Cone
	lines    []intvec.Vec
	inserted []int // the inequality behind each bit of a zero set
	pending  []int
	engine   *engine
}

// begin returns the description of a first simplicial cone, for an order of the inequalities.
func begin(ctx context.Context, cone intvec.Cone, order []int, opts settings.Run) (*Description, error) {
	start, err := simplicialStart(ctx, cone, order)
	if err != nil {
		return nil, err
	}
	e := newEngine(cone.Dim, len(start.rays), len(start.rays), opts)
	if err := e.fillSimplex(ctx, start.rays); err != nil {
		return nil, err
	}
	return &Description{cone, start.lines, start.chosen, start.deferred, e}, nil
}

// Remaining returns the number of inequalities still to insert.
func (d *Description) Remaining() int { return len(d.pending) }

// Rays returns the number of rays at present.
func (d *Description) Rays() int { return d.engine.count }

// Work measures the effort so far, in about the cost of creating one ray. Unlike time, it is the
// same on every run.
func (d *Description) Work() int64 { return d.engine.work }

// Bytes estimates the memory in use.
func (d *Description) Bytes() int64 { return d.engine.bytes(0) }

// step inserts the next inequality. After an error the description is good for saving at most.
func (d *Description) step(ctx context.Context) error {
	row := d.pending[0]
	form := intvec.NewForm(d.cone.Inequalities[row])
	if err := d.engine.cut(ctx, &form); err != nil {
		return err
	}
	if d.pending = d.pending[1:]; d.engine.rows > len(d.inserted) {
		d.inserted = append(d.inserted, row)
	}
	total := len(d.cone.Inequalities)
	d.engine.opts.Progress(int64(total-len(d.pending)), int64(total), int64(d.Rays()))
	return nil
}

// result returns the present generators. Tight leaves out the inequalities that cut nothing when their
// turn came; the rest define the cone.
func (d *Description) result() method.Result {
	rays, slots := make([]intvec.Vec, d.Rays()), d.engine.slots()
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
	for i := range len(cone.Equations) + len(cone.Inequalities) {
		if ctx.Err() != nil {
			return start{}, context.Cause(ctx)
		}
		if i < len(cone.Equations) {
			form := intvec.NewForm(cone.Equations[i])
			s.lines, _, _ = form.Restrict(s.lines, &scratch)
			continue
		}
		row := order[i-len(cone.Equations)]
		form := intvec.NewForm(cone.Inequalities[row])
		lines, ray, independent := form.Restrict(s.lines, &scratch)
		if !independent {
			s.deferred = append(s.deferred, row)
			continue
		}
		form.Project(s.rays, ray, &scratch)
		s.lines, s.rays, s.chosen = lines, append(s.rays, ray), append(s.chosen, row)
	}
	return s, nil
}
