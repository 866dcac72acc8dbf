// Package assign gives a network its channels, by the methods of five papers or by a search that
// stops when it meets a lower bound. Every assignment is checked before it is returned.
package assign

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/lower"
	"github.com/tilecover/tilecover/channel/verify"
)

// MaxCalls is the largest total demand that can be assigned.
const MaxCalls = 10_000_000

// Networks with more than manyCalls get a shorter budget.
const manyCalls = 10_000

// ErrInapplicable is wrapped by the error of a method that is not meant for the network.
var ErrInapplicable = errors.New("does not apply")

func inapplicable(why string) error { return fmt.Errorf("%w: %s", ErrInapplicable, why) }

// Options say how to assign. The zero value searches on all cores.
type Options struct {
	// Method is one of [Methods]; the default is the first, "search".
	Method string
	// Budget limits the time. The default is 50 s, or 8 s for more than 10,000 calls.
	Budget  time.Duration
	Threads int
	// Seed and Threads determine the result, unless the budget ends the run.
	Seed uint64
	// From is a valid assignment: where "search" starts, or what "assignment-cover" covers.
	From channel.Assignment
	// Iterations is for "box"; the default is 100.
	Iterations int
	// QuickBound leaves out the slower lower bounds.
	QuickBound bool
	// Progress, if not nil, is told each better span and bound.
	Progress func(span, lower int64)
}

// Result is an assignment and a certified lower bound, both in spans.
type Result struct {
	Channels    channel.Assignment // each node's in ascending order; the lowest of all is 0
	Span, Lower int64
	Method      string
	Detail      string
	// Tiles is the cover, for the methods that have one.
	Tiles       []lower.TileCopy
	Certificate verify.Certificate
}

// Optimal reports whether the span meets the bound.
func (r Result) Optimal() bool { return r.Span == r.Lower }

// task is one call of [Channels].
type task struct {
	Options
	net     *channel.Network
	demands []int64
	calls   int64
	rng     *rand.Rand
	bound   lower.Result
	// span is that of the best assignment so far, at which the lower bounds may stop.
	span int64
	// What a method has to say beside its assignment.
	detail string
	tiles  []lower.TileCopy
}

var methods = []struct {
	name string
	run  func(*task, context.Context) (channel.Assignment, error)
}{
	{"search", (*task).search},
	{"sp", packed(1, 1)}, {"gsp1", packed(2, 2)}, {"gsp2", packed(2, 1)}, {"box", (*task).box},
	{"janssen-narayanan-a", uniformly(uniform.algorithmA)}, {"janssen-narayanan-b", uniformly(uniform.algorithmB)},
	{"janssen-narayanan-c", uniformly(uniform.algorithmC)}, {"janssen-narayanan-d", uniformly(uniform.algorithmD)},
	{"janssen-narayanan-e", uniformly(uniform.algorithmE)}, {"janssen-narayanan-f", uniformly(uniform.algorithmF)},
	{"janssen-narayanan-cycle", uniformly(uniform.oddCycle)}, {"janssen-narayanan-hexagon", uniformly(uniform.hexagon)},
	{"tcha", (*task).insertion}, {"cell-lp", (*task).fromCellProgram},
	{"tile-cover", (*task).fromTileCover}, {"assignment-cover", (*task).coverOfAssignment},
}

// Methods returns the names of the methods.
func Methods() (names []string) {
	for _, m := range methods {
		names = append(names, m.name)
	}
	return names
}

// Channels assigns the network. If ctx ends first, "search" and "box" return their best so far.
func Channels(ctx context.Context, n *channel.Network, opts Options) (Result, error) {
	if len(n.Equalities()) > 0 {
		return Result{}, errors.New("no method assigns channels at exact distances")
	}
	t, err := newTask(n, opts)
	if err != nil {
		return Result{}, err
	}
	at := slices.Index(Methods(), t.Method)
	if at < 0 {
		return Result{}, fmt.Errorf("there is no method %q; the methods are %s", t.Method, strings.Join(Methods(), ", "))
	}
	ctx, cancel := context.WithTimeoutCause(ctx, t.Budget, errors.New("the time ran out before there was an assignment"))
	defer cancel()
	if err := t.raiseBound(ctx, "clique", "cell-lp", "sung-wong", "tile-cover"); err != nil {
		return Result{}, err
	}
	channels, err := methods[at].run(t, ctx)
	if err != nil {
		return Result{}, fmt.Errorf("%s: %w", t.Method, err)
	}
	for violation := range verify.Violations(n, channels) {
		return Result{}, fmt.Errorf("%s made an invalid assignment, which is a bug: %v", t.Method, violation)
	}
	if t.span = channels.Span(); at > 0 && t.span > t.bound.Bound && !t.QuickBound {
		err = t.raiseBound(ctx)
	}
	return Result{normalized(channels), channels.Span(), t.bound.Bound, t.Method, t.detail, t.tiles, t.bound.Certificate}, err
}

func newTask(n *channel.Network, opts Options) (*task, error) {
	t := &task{Options: opts, net: n, span: math.MaxInt64, rng: rand.New(rand.NewPCG(opts.Seed, 0))}
	for v := range n.Len() {
		t.demands, t.calls = append(t.demands, n.Node(v).Demand), t.calls+n.Node(v).Demand
	}
	if t.calls > MaxCalls {
		return nil, fmt.Errorf("%d calls are past the limit of %d for an assignment; divide the demands and repeat the result", t.calls, MaxCalls)
	}
	if opts.Budget < 0 || opts.Iterations < 0 {
		return nil, errors.New("the budget and the iterations cannot be negative")
	}
	t.Method, t.Budget = cmp.Or(strings.ToLower(t.Method), methods[0].name), cmp.Or(t.Budget, 50*time.Second)
	if opts.Budget == 0 && t.calls > manyCalls {
		t.Budget = 8 * time.Second
	}
	if t.From != nil {
		if t.Method != "search" && t.Method != "assignment-cover" {
			return nil, errors.New("only search and assignment-cover start from an assignment")
		}
		if len(t.From) != n.Len() {
			return nil, fmt.Errorf("the given assignment has %d nodes, not %d", len(t.From), n.Len())
		}
		for violation := range verify.Violations(n, t.From) {
			return nil, fmt.Errorf("the given assignment is not valid: %v", violation)
		}
	}
	return t, nil
}

// lowerBy runs some methods of package lower, or all, on a share of the budget.
func (t *task) lowerBy(ctx context.Context, names ...string) (lower.Result, error) {
	return lower.Bound(ctx, t.net, lower.Options{
		Methods: names, Budget: min(lower.DefaultBudget, t.Budget/4+1), Threads: t.Threads,
		Ceiling: func(context.Context, int64, int64) int64 { return t.span },
	})
}

// raiseBound keeps what the methods give if it is more, as a multiple of the network's step.
func (t *task) raiseBound(ctx context.Context, names ...string) error {
	result, err := t.lowerBy(ctx, names...)
	if err != nil || t.bound.Findings != nil && result.Bound <= t.bound.Bound {
		return err
	}
	t.bound = result
	if rounded := t.net.Step().RoundUp(result.Bound); rounded > result.Bound {
		t.bound.Bound, t.bound.Certificate.Bound = rounded, rounded
		return verify.Lower(context.WithoutCancel(ctx), t.net, t.bound.Certificate)
	}
	return nil
}

// bottleneck returns what one method of package lower finds, and its nodes, the inner ones first.
func (t *task) bottleneck(ctx context.Context, method string) (lower.Finding, []int, error) {
	result, err := t.lowerBy(ctx, method)
	if err = cmp.Or(err, context.Cause(ctx)); err != nil {
		return lower.Finding{}, nil, err
	}
	found := result.Findings[0]
	if !found.Applies {
		return found, nil, inapplicable(found.Detail)
	}
	nodes, err := t.net.Indices(found.Nodes)
	return found, nodes, err
}

func isValid(n *channel.Network, a channel.Assignment) bool {
	for range verify.Violations(n, a) {
		return false
	}
	return true
}

func normalized(a channel.Assignment) channel.Assignment {
	lowest, out := int64(0), make(channel.Assignment, len(a))
	if all := slices.Concat(a...); len(all) > 0 {
		lowest = slices.Min(all)
	}
	for v, channels := range a {
		out[v] = make([]int64, len(channels))
		for i, c := range channels {
			out[v][i] = c - lowest
		}
		slices.Sort(out[v])
	}
	return out
}
