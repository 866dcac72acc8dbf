package cases

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/assign"
	"github.com/tilecover/tilecover/channel/lower"
	"github.com/tilecover/tilecover/exact"
)

// This file has the networks of cases, and the claims about them.

// networkFile is the table [network]: a layout, or changes to that of another case.
type networkFile struct {
	Base string
	channel.Layout
}

// over returns n with what it leaves out taken from base, which may be nil.
func (n *networkFile) over(base *networkFile) *networkFile {
	if n == nil || base == nil || n.Cells != nil || n.Points != nil || n.Matrix != nil {
		return cmp.Or(n, base)
	}
	merged := *base
	merged.CoSite = cmp.Or(n.CoSite, base.CoSite)
	if n.Names != nil {
		merged.Names = n.Names
	}
	if n.Demands != nil {
		merged.Demands = n.Demands
	}
	if n.Separations != nil {
		merged.Separations = n.Separations
	}
	return &merged
}

// resolve fills in the base, which must be a built-in case.
func (n *networkFile) resolve() (*networkFile, error) {
	if n == nil || n.Base == "" {
		return n, nil
	}
	base, err := entry{name: n.Base}.load()
	if err != nil || base.layout == nil {
		return nil, fmt.Errorf("the base %q is not a built-in case with a network", n.Base)
	}
	return n.over(base.layout), nil
}

// Network returns the network of the case.
func (c *Case) Network() (*channel.Network, error) {
	if c.network == nil {
		return nil, fmt.Errorf("the case %s has no network", c.Name)
	}
	return c.network, nil
}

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

func lowerClaim(_ *caseFile, w claimFile) (claim, error) {
	n, err := w.Network.Network()
	if err != nil {
		return claim{}, err
	}
	nodes, errNodes := n.Indices(w.Within)
	inner, errInner := n.Indices(w.Inner)
	offset, unit, errUnit := unitOffset(w)
	return claim{test: func(ctx context.Context, _ *bench) (Finding, error) {
		result, err := lower.Bound(ctx, n, lower.Options{Methods: strings.Fields(w.Method), Nodes: nodes, Inner: inner})
		if err = cmp.Or(err, context.Cause(ctx)); err != nil {
			return Finding{}, err
		}
		best := result.Findings[0]
		for _, f := range result.Findings {
			if f.Bound > best.Bound {
				best = f
			}
		}
		witness := fmt.Sprintf("in %s, on the nodes %s", unit, strings.Join(best.Nodes, ", "))
		if len(best.Inner) > 0 {
			witness += " with " + strings.Join(best.Inner, ", ") + " inside"
		}
		return compareValues(*w.Value, exact.Int(best.Bound+offset), witness+": "+best.Detail), nil
	}}, cmp.Or(errNodes, errInner, errUnit)
}

func assignmentClaim(_ *caseFile, w claimFile) (claim, error) {
	n, err := w.Network.Network()
	offset, unit, errUnit := unitOffset(w)
	return claim{test: func(ctx context.Context, _ *bench) (Finding, error) {
		result, err := assign.Channels(ctx, n, assign.Options{Method: w.Method, Iterations: w.Iterations, Seed: 1, QuickBound: true})
		if err = cmp.Or(err, context.Cause(ctx)); err != nil {
			return Finding{}, err
		}
		return compareValues(*w.Value, exact.Int(result.Span+offset), fmt.Sprintf("in %s, by a valid assignment; the lower bound is %d", unit, result.Lower+offset)), nil
	}}, cmp.Or(err, errUnit)
}
