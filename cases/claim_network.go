package cases

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/assign"
	"github.com/tilecover/tilecover/channel/lower"
	"github.com/tilecover/tilecover/exact"
)

// This file has the claims about networks.

// unitOffset returns what the claim's unit adds to a span.
func unitOffset(w claimFile) (offset int64, unit string, err error) {
	switch strings.ToLower(w.Unit) {
	case "", "span":
		return 0, "span", nil
	case "channels":
		return 1, "channels", nil
	}
	return 0, "", errors.New("the unit is \"span\" or \"channels\"")
}

// anyMethod stands for the method of a bound whose source names none.
const anyMethod = "any"

// lowerClaim says what a method gives: on exactly the stated nodes, or else on the best that it finds.
func lowerClaim(_ *caseFile, w claimFile) (claim, error) {
	n, err := w.Network.Network()
	if err != nil {
		return claim{}, err
	}
	if strings.EqualFold(w.Method, anyMethod) {
		return validBoundClaim(n, w)
	}
	nodes, errNodes := n.Indices(w.Within)
	inner, errInner := n.Indices(w.Inner)
	offset, unit, errUnit := unitOffset(w)
	return claim{test: func(ctx context.Context, _ *bench) (Finding, error) {
		result, err := lower.Bound(ctx, n, lower.Options{Methods: strings.Fields(w.Method), Nodes: nodes, Whole: len(nodes) > 0, Inner: inner})
		if err = cmp.Or(err, context.Cause(ctx)); err != nil {
			return Finding{}, err
		}
		best, unfinished := result.Findings[0], slices.ContainsFunc(result.Findings, lower.Finding.IsUnfinished)
		for _, f := range result.Findings {
			if f.Applies && (!best.Applies || f.Bound > best.Bound) {
				best = f
			}
		}
		if !best.Applies {
			return Finding{Paper: w.Value.String(), Computed: "no bound", Open: unfinished, Witness: best.Name + " does not apply: " + best.Detail}, nil
		}
		witness := fmt.Sprintf("in %s, on the nodes %s", unit, strings.Join(best.Nodes, ", "))
		if len(best.Inner) > 0 {
			witness += " with " + strings.Join(best.Inner, ", ") + " inside"
		}
		computed := exact.Int(best.Bound + offset)
		finding := compareValues(*w.Value, computed, witness+": "+best.Detail)
		finding.Open = unfinished && computed.Cmp(*w.Value) < 0
		return finding, nil
	}}, cmp.Or(errNodes, errInner, errUnit)
}

// validBoundClaim says only that the value is a lower bound. A certificate for as much proves that, and
// nothing but an assignment below it refutes it.
func validBoundClaim(n *channel.Network, w claimFile) (claim, error) {
	offset, unit, err := unitOffset(w)
	if len(w.Within)+len(w.Inner) > 0 {
		err = errors.New("the method \"any\" is for the whole network, and takes neither within nor inner")
	}
	return claim{test: func(ctx context.Context, _ *bench) (Finding, error) {
		search, stop := context.WithCancel(ctx)
		defer stop()
		result, err := assign.Channels(search, n, assign.Options{Seed: 1, Threads: 2, Progress: func(span, bound int64) {
			if w.Value.Cmp(exact.Int(bound+offset)) <= 0 || w.Value.Cmp(exact.Int(span+offset)) > 0 {
				stop() // the claim is decided
			}
		}})
		if err = cmp.Or(err, context.Cause(ctx)); err != nil {
			return Finding{}, err
		}
		least, most := exact.Int(result.Lower+offset), exact.Int(result.Span+offset)
		finding := Finding{
			Paper: "at least " + w.Value.String(), Computed: least.String(), Agrees: w.Value.Cmp(least) <= 0,
			Witness: fmt.Sprintf("in %s, a valid assignment has %v and the certified bound is %v", unit, most, least),
		}
		if finding.Open = !finding.Agrees && w.Value.Cmp(most) <= 0; !result.Optimal() {
			finding.Computed += " to " + most.String()
		}
		return finding, nil
	}}, err
}

// assignmentClaim says what a method gives. All but the formulas of Janssen and Narayanan leave ties
// open or draw random numbers, so only a lower bound can refute a figure of theirs.
func assignmentClaim(_ *caseFile, w claimFile) (claim, error) {
	n, err := w.Network.Network()
	offset, unit, errUnit := unitOffset(w)
	return claim{test: func(ctx context.Context, _ *bench) (Finding, error) {
		result, err := assign.Channels(ctx, n, assign.Options{Method: w.Method, Iterations: w.Iterations, Seed: 1, QuickBound: true})
		if err = cmp.Or(err, context.Cause(ctx)); err != nil {
			return Finding{}, err
		}
		least := exact.Int(result.Lower + offset)
		finding := compareValues(*w.Value, exact.Int(result.Span+offset), fmt.Sprintf("in %s, by a valid assignment; the lower bound is %v", unit, least))
		if !finding.Agrees && !strings.HasPrefix(result.Method, "janssen-narayanan") && w.Value.Cmp(least) >= 0 {
			finding.Open, finding.Witness = true, finding.Witness+"; the result depends on ties or on chance"
		}
		return finding, nil
	}}, cmp.Or(err, errUnit)
}
