// Package dd is the double-description method: it turns the constraints of a polyhedral cone into
// its lines and extreme rays, exactly.
//
// It starts from a simplicial cone and cuts it by one constraint at a time. A cut keeps the rays on
// the constraint's good side and adds one ray for each edge that crosses it. Finding those edges is
// the cost of the method; index.go and search.go are about that.
package dd

import (
	"context"
	"errors"
	"math/bits"

	"github.com/tilecover/tilecover/internal/intvec"
	"github.com/tilecover/tilecover/internal/settings"
)

// Cone is the set of x in Dim-space with a·x ≥ 0 for each inequality and a·x = 0 for each equation.
type Cone struct {
	Dim                     int
	Inequalities, Equations []intvec.Vec
}

// Generators span a cone minimally. They are primitive, and their order is the same on every run.
type Generators struct {
	Lines, Rays []intvec.Vec

	inserted []int // the inequality behind each bit of a zero set
	slots    []slot
	store    *store
}

// Tight appends the inequalities that a ray is tight on. It leaves out those that cut nothing when
// their turn came; the rest define the cone.
func (g Generators) Tight(list []int, ray int) []int {
	for w, set := range g.store.zeroSet(g.slots[ray]) {
		for ; set != 0; set &= set - 1 {
			list = append(list, g.inserted[w*64+bits.TrailingZeros64(set)])
		}
	}
	return list
}

// ErrMemory says that the rays outgrew the memory limit.
var ErrMemory = errors.New("the memory limit was reached")

// Run returns the generators of cone, inserting the inequalities in the order given.
func Run(ctx context.Context, cone Cone, opts settings.Run) (Generators, error) {
	start, err := simplicialStart(ctx, cone)
	if err != nil {
		return Generators{}, err
	}
	e, err := newEngine(ctx, cone.Dim, start.rays, opts)
	if err != nil {
		return Generators{}, err
	}
	g := Generators{Lines: start.lines, inserted: start.chosen, store: &e.store}
	for i, row := range start.deferred {
		form := intvec.NewForm(cone.Inequalities[row])
		if err := e.cut(ctx, &form); err != nil {
			return Generators{}, err
		}
		if e.rows > len(g.inserted) {
			g.inserted = append(g.inserted, row)
		}
		opts.Progress(int64(i+1), int64(len(start.deferred)), int64(e.count))
	}
	g.slots = e.index.members(make([]slot, 0, e.count), e.index.rays[0])
	g.Rays = make([]intvec.Vec, len(g.slots))
	for i, at := range g.slots {
		g.Rays[i] = e.store.vec(at)
	}
	return g, nil
}

// start is a simplicial cone cut out by some of the constraints, with the lines of the whole cone.
type start struct {
	lines, rays      []intvec.Vec
	chosen, deferred []int // the inequalities used, and those still to insert
}

// simplicialStart begins with the whole space as lines. Each constraint that is independent of the
// earlier ones removes one line, which an inequality keeps as a ray. Ray i is then tight on every
// chosen inequality but the i-th.
func simplicialStart(ctx context.Context, cone Cone) (start, error) {
	var s start
	var scratch intvec.Scratch
	for i := range cone.Dim {
		s.lines = append(s.lines, intvec.Unit(cone.Dim, i))
	}
	for i := range len(cone.Equations) + len(cone.Inequalities) {
		if ctx.Err() != nil {
			return start{}, context.Cause(ctx)
		}
		if i < len(cone.Equations) {
			form := intvec.NewForm(cone.Equations[i])
			s.lines, _, _ = form.Restrict(s.lines, &scratch)
			continue
		}
		row := i - len(cone.Equations)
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
