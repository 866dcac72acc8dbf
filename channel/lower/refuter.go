package lower

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/verify"
)

// Refuter is the method "refutation" in instalments, to run beside a search for assignments.
type Refuter struct {
	study *study
	climb *climb
}

// NewRefuter prepares the refutations of a network.
func NewRefuter(n *channel.Network) (*Refuter, error) {
	s, err := newStudy(n, Options{Threads: 1})
	return &Refuter{study: s}, err
}

// CanRaise reports whether further work might raise the best known bound of the network.
func (r *Refuter) CanRaise(known Result) bool {
	if r.climb == nil || known.Bound > r.climb.bound {
		bottleneck, _ := r.study.net.Indices(slices.Concat(known.Certificate.Parts...))
		bottleneck = slices.DeleteFunc(bottleneck, func(v int) bool { return !r.study.isActive[v] })
		r.climb = r.study.newClimb(bottleneck, known.Bound)
	}
	return !r.climb.isOver
}

// Focus matters for a network that is too large to refute as a whole. It turns the work to the part
// around a node, given by index, unless that is where the conflicts are already.
func (r *Refuter) Focus(known Result, node int) {
	const contested = 30
	if node < 0 || node >= len(r.study.isActive) || !r.study.isActive[node] {
		return
	}
	canRaise := r.CanRaise(known)
	nodes := r.climb.nodes
	if len(nodes) < len(r.study.active) && (!canRaise || !slices.Contains(nodes[:min(contested, len(nodes))], node)) {
		r.climb = r.study.newClimb([]int{node}, known.Bound)
	}
}

// Raise works for about the given number of steps, of which a second has some 170 million. It returns
// the known bound, or a higher one whose certificate [verify.Lower] has accepted.
func (r *Refuter) Raise(ctx context.Context, known Result, steps int64) (Result, error) {
	if !r.CanRaise(known) {
		return known, nil
	}
	raised := r.climb.advance(ctx, steps)
	if raised.proof == nil {
		return known, nil
	}
	result, err := r.study.conclude(ctx, []method{refutation{}}, []outcome{raised}, []error{nil})
	if err != nil || result.Bound <= known.Bound {
		return known, err
	}
	return result, nil
}

// Assignment returns valid channels for the whole network whose span is the bound, if the search has met some.
func (r *Refuter) Assignment() channel.Assignment {
	if r.climb == nil || r.climb.fitted == nil {
		return nil
	}
	a, rest := make(channel.Assignment, r.study.net.Len()), r.climb.fitted
	for _, v := range r.climb.nodes {
		for _, steps := range rest[:r.study.demand(v)] {
			a[v] = append(a[v], steps*int64(r.study.step))
		}
		rest = rest[r.study.demand(v):]
	}
	// Nodes may be missing, and a co-site separation of 0 lets calls share a channel in a bound only.
	for range verify.Violations(r.study.net, a) {
		return nil
	}
	return a
}
