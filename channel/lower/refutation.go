package lower

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/tilecover/tilecover/channel/internal/refute"
	"github.com/tilecover/tilecover/channel/verify"
)

// Tuning of the refutations. Work is in the units of [refute.Solver.Work], some 170 million to a second.
const (
	refutationWork = 400_000_000
	// probeWork shows which node is the most contested, and whether a leap of several channels is easy.
	probeWork = 4_000_000
	// The calls, and the calls times the channels, that one search may have.
	mostRefutedCalls, mostRefutedCells = 400, 300_000
	// Past this many calls to a node, on average, the walks do better.
	mostCallsPerNode = 3
	// mostLogged bounds the memory of a search, and about the bytes of its certificate.
	mostLogged = 6_000_000
)

// RefutationMethod is the name of the method that a [Refuter] runs in instalments.
const RefutationMethod = "refutation"

// refutation raises the bound of [walkSearch] by a complete search that learns from conflicts.
type refutation struct{}

func (refutation) name() string { return RefutationMethod }

func (refutation) bound(ctx context.Context, s *study) (outcome, error) {
	best, err := walkSearch{}.bound(ctx, s)
	if err != nil {
		return best, err
	}
	c := s.newClimb(best.nodes, best.bound)
	if c.isOver {
		return outcome{}, inapplicable("the nodes have too many calls or channels")
	}
	best.detail = "no more than walk-search"
	for work := int64(0); !c.isOver && !s.isOptimal(ctx, best.bound, work); work += probeWork {
		if work >= int64(refutationWork*min(s.effort, 1e6)) || ctx.Err() != nil {
			best.detail += unfinished
			break
		}
		if raised := c.advance(ctx, probeWork); raised.proof != nil {
			best = raised
		}
	}
	best.detail += s.ifMet(best.bound)
	return best, nil
}

// climb refutes one span after another on some nodes.
type climb struct {
	*study
	nodes  []int // the most contested first
	bound  int64
	leap   int64 // in steps; the search is for the span one step below bound + leap
	solver *refute.Solver
	// isProbing says that the solver is new, and may yet be replaced by a better one.
	isProbing, isOver bool
	fitted            []int64 // the channels of the nodes' calls, in steps, if they fit the bound
}

// newClimb takes all nodes or, if they are too many, a bottleneck and those that pull at it most.
func (s *study) newClimb(bottleneck []int, bound int64) *climb {
	bound = s.step.RoundUp(bound)
	room := min(mostRefutedCalls, mostRefutedCells/(bound/int64(s.step)+1))
	nodes := s.active
	if s.total(nodes) > room && !s.whole {
		for nodes = slices.Clone(bottleneck); s.total(nodes) <= room; {
			next := s.neighboursByPull(nodes)
			if len(next) == 0 || s.total(nodes)+s.demand(next[0]) > room {
				break
			}
			nodes = append(nodes, next[0])
		}
	}
	calls := s.total(nodes)
	isUnfit := calls == 0 || calls > room || calls > mostCallsPerNode*int64(len(nodes))
	return &climb{study: s, nodes: slices.Clone(nodes), bound: bound, leap: 1, isOver: isUnfit}
}

// advance goes on for some work, and returns the last refutation that it made, if any.
func (c *climb) advance(ctx context.Context, work int64) (raised outcome) {
	for work > 0 && !c.isOver && ctx.Err() == nil {
		if c.solver == nil {
			c.start(true)
			continue
		}
		before := c.solver.Work
		verdict := c.solver.Run(before + probeWork)
		work -= max(c.solver.Work-before, probeWork/4)
		switch {
		case verdict == refute.Impossible:
			c.bound += c.leap * int64(c.step)
			raised = c.refuted()
			if c.isProbing {
				c.leap *= 2
			}
			c.rank()
			c.solver = nil
		case c.leap > 1:
			c.leap, c.solver = 1, nil
		case verdict == refute.Possible:
			c.fitted, c.isOver = c.solver.Channels(), true
		case c.isProbing:
			c.rank()
			c.start(false)
		case c.solver.Logged() > mostLogged:
			c.isOver = true
		}
	}
	if c.isOver {
		c.solver = nil
	}
	return raised
}

func (c *climb) start(isProbing bool) {
	span := c.bound/int64(c.step) + c.leap - 1
	if span >= verify.MaxRefutedBound || span*c.total(c.nodes) > 2*mostRefutedCells {
		c.leap, c.isOver = 1, c.leap == 1
		return
	}
	c.solver, c.isProbing = refute.NewSolver(c.demands(c.nodes), c.step.Divide(c.net.Matrix(c.nodes)), span), isProbing
}

// rank puts the nodes with the most conflicts first, as breaking the reflection pays most there.
func (c *climb) rank() {
	blame, calls := map[int]int64{}, c.solver.Blame
	for _, v := range c.nodes {
		blame[v], calls = slices.Max(calls[:c.demand(v)]), calls[c.demand(v):]
	}
	slices.SortStableFunc(c.nodes, func(v, w int) int { return cmp.Compare(blame[w], blame[v]) })
}

func (c *climb) refuted() outcome {
	nodes, lemmas := c.solver.Proof()
	for i, at := range nodes {
		nodes[i] = c.nodes[at]
	}
	proof := c.certificate("refutation", c.exactly(nodes), c.bound)
	proof.Lemmas = lemmas
	if c.whole {
		nodes = c.nodes
	}
	return outcome{
		bound: c.bound, nodes: slices.Sorted(slices.Values(nodes)), proof: proof,
		detail: fmt.Sprintf("the span %d is refuted after %d conflicts", c.bound-1, c.solver.Conflicts),
	}
}
