// Package lower finds the bottleneck of a network and bounds its span from below, by the methods of
// five papers and by the walk bound. The best bound comes with a certificate for package verify.
//
// Every bound is on the span: the highest channel minus the lowest.
package lower

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/verify"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/base/par"
)

// DefaultBudget is the time that [Bound] may take unless told otherwise.
const DefaultBudget = 8 * time.Second

// Options say what to try and for how long. The zero value tries everything.
type Options struct {
	// Methods are names from [Methods]; none means all.
	Methods []string
	// Nodes, if not nil, are the only nodes that may be used, by index.
	Nodes []int
	// Whole makes each method use all of those nodes that have a demand, and not the subset that is
	// best for it. A method that cannot does not apply.
	Whole bool
	// Inner, if not nil, is the only inner clique that the methods with one may use.
	Inner []int
	// Budget limits the time, and in proportion the counted work. The work normally runs out first,
	// and then the result is the same on every run and any number of threads.
	Budget  time.Duration
	Threads int
	// Ceiling, if not nil, lets a method stop once its bound meets the span of an assignment.
	// Package assign has one.
	Ceiling Ceiling
}

// Finding is what one method gives.
type Finding struct {
	Name  string   `json:"name"`
	Bound int64    `json:"bound"`
	Nodes []string `json:"nodes"`
	// Detail says how the bound comes about or, unless Applies, why there is none; Bound is then 0.
	Applies bool   `json:"applies"`
	Detail  string `json:"detail"`
	// Inner and Tiles are set by the methods that use a nested clique: the nodes of Q, and the cover.
	Inner []string   `json:"inner,omitempty"`
	Tiles []TileCopy `json:"tiles,omitempty"`
}

// TileCopy is a tile of a cover. A node that it covers twice is listed twice.
type TileCopy struct {
	Nodes   []string  `json:"nodes"`
	Copies  exact.Rat `json:"copies"`
	Cost    exact.Rat `json:"cost"`
	IsPatch bool      `json:"patch,omitempty"`
}

// Result is the findings and the best bound whose certificate [verify.Lower] has accepted. A method can,
// rarely, find more than can be certified; see [Finding.IsUncertified].
type Result struct {
	Bound       int64              `json:"bound"`
	Method      string             `json:"method"` // the one that gave it
	Findings    []Finding          `json:"methods"`
	Certificate verify.Certificate `json:"certificate"`
}

// method is one way to bound the span. It returns the best that it has found once ctx is done.
type method interface {
	name() string
	bound(ctx context.Context, s *study) (outcome, error)
}

// outcome is a finding with the means to certify it.
type outcome struct {
	bound  int64
	nodes  []int
	detail string
	inner  []int
	tiles  []TileCopy
	// proof is a certificate, which may be for less than the bound. If relaxed is set, the walk
	// bound of that relaxation is tried next.
	proof   *verify.Certificate
	relaxed *relaxation
}

// inapplicable says why a method gives nothing.
type inapplicable string

func (e inapplicable) Error() string { return string(e) }

var methods = []method{
	levelClique{onlyLevel0: true}, levelClique{}, spanningTree{}, hamiltonianPath, twoMatching, twoMatchingWithPaths, cellProgram, grownClique{},
	gamst{}, insertion{}, sungWong{},
	janssenNarayanan(1), janssenNarayanan(2), janssenNarayanan(3), janssenNarayanan(4), oddCycle{},
	fractionalCover{}, integerCover{}, integerCover{withPatch: true}, walkBound{}, walkSearch{}, refutation{},
}

// Methods returns the names of the methods.
func Methods() []string {
	names := make([]string, len(methods))
	for i, m := range methods {
		names[i] = m.name()
	}
	return names
}

// choose returns the named methods in their usual order. "janssen-narayanan" stands for all five.
func choose(names []string) ([]method, error) {
	matches := func(m method, name string) bool {
		return strings.EqualFold(name, m.name()) || strings.EqualFold(name, strings.TrimRight(m.name(), "-12345")) || name == "all"
	}
	for _, name := range names {
		if !slices.ContainsFunc(methods, func(m method) bool { return matches(m, name) }) {
			return nil, fmt.Errorf("there is no method %q; the methods are %s", name, strings.Join(Methods(), ", "))
		}
	}
	return slices.DeleteFunc(slices.Clone(methods), func(m method) bool {
		return len(names) > 0 && !slices.ContainsFunc(names, func(name string) bool { return matches(m, name) })
	}), nil
}

// Bound runs the methods. When ctx is done it returns what they have found so far, and no error.
func Bound(ctx context.Context, n *channel.Network, opts Options) (Result, error) {
	chosen, err := choose(opts.Methods)
	if err != nil {
		return Result{}, err
	}
	s, err := newStudy(n, opts)
	if err != nil {
		return Result{}, err
	}
	outcomes, faults := make([]outcome, len(chosen)), make([]error, len(chosen))
	run := func(i int, deadline time.Time) {
		limited, cancel := context.WithDeadline(ctx, deadline)
		defer cancel()
		if faults[i] = inapplicable("no node has a demand"); len(s.active) > 0 {
			outcomes[i], faults[i] = chosen[i].bound(limited, s)
		}
		if faults[i] != nil && limited.Err() != nil {
			faults[i] = inapplicable(outOfTime)
		} else if faults[i] == nil && !s.allows(outcomes[i].nodes) {
			faults[i] = inapplicable("it cannot use all of the nodes")
		}
	}
	// The classical methods run side by side, each for a fair share of the time. The walks, which
	// use all threads themselves, get the rest.
	start, budget := time.Now(), cmp.Or(opts.Budget, DefaultBudget)
	classical := slices.IndexFunc(chosen, func(m method) bool { return strings.HasPrefix(m.name(), "walk") || m.name() == RefutationMethod })
	share := budget * 45 / 100
	if classical < 0 {
		classical, share = len(chosen), budget*9/10
	}
	_ = par.For(context.WithoutCancel(ctx), s.workers, classical, 1, func(_, i, _ int) {
		turns := max(1, (classical-i)/s.workers/3) // most methods need far less than their share
		run(i, time.Now().Add(time.Until(start.Add(share))/time.Duration(turns+1)))
	})
	for _, o := range outcomes {
		s.classical = max(s.classical, o.bound)
	}
	for i := classical; i < len(chosen); i++ {
		run(i, start.Add(budget*time.Duration(100-10*(len(chosen)-1-i))/100))
	}
	return s.conclude(ctx, chosen, outcomes, faults)
}
