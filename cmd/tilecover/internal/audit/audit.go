// Package audit goes through a result file claim by claim. Each is proved with package verify, found
// at fault, or named as unchecked.
package audit

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/assign"
	"github.com/tilecover/tilecover/channel/verify"
	"github.com/tilecover/tilecover/reports"
)

const (
	// mostViolations bounds the list for an assignment that is wrong throughout.
	mostViolations = 1_000_000
	// refutationBudget is the time spent looking for an assignment below an uncertified bound.
	refutationBudget = 2 * time.Second
)

// audit is one call of [Check].
type audit struct {
	reports.Verdict
	*result
	network *channel.Network
}

// Check judges the text of a result. The error is for a text that cannot be read. A verdict without
// faults has a bound, an assignment or both.
func Check(ctx context.Context, network *channel.Network, text, name string) (reports.Verdict, error) {
	r, err := read(network, text, name)
	if err != nil {
		return reports.Verdict{}, err
	}
	a := &audit{result: r, network: network}
	a.Channels, a.Unchecked = r.assignment, r.others
	for _, key := range r.repeated {
		a.fault("%s is given more than once", key)
	}
	if r.unit != nil && !strings.EqualFold(strings.TrimSpace(*r.unit), "span") {
		a.fault("the result states the unit %q, but its figures can be checked only as spans", *r.unit)
	}
	a.checkCertificate(ctx)
	a.checkAssignment()
	a.checkBounds()
	a.checkMethods(ctx)
	if ctx.Err() != nil {
		return reports.Verdict{}, context.Cause(ctx)
	}
	if len(a.Faults) == 0 && a.Lower == nil && a.Span == nil {
		a.fault("the result has neither a certificate nor an assignment")
	}
	return a.Verdict, nil
}

func (a *audit) fault(format string, args ...any) {
	a.Faults = append(a.Faults, fmt.Sprintf(format, args...))
}

// certified returns the bound that the other claims must fit. A certificate that fails has a fault of
// its own, and without one only 0 is proved.
func (a *audit) certified() int64 {
	if a.certificate == nil {
		return 0
	}
	return a.certificate.Bound
}

// proof says what there is to back a claim that goes too far.
func (a *audit) proof() string {
	if a.certificate == nil {
		return "it has no certificate"
	}
	return fmt.Sprintf("its certificate is for %d", a.certificate.Bound)
}

func (a *audit) checkCertificate(ctx context.Context) {
	if a.certificate == nil {
		return
	}
	if err := verify.Lower(ctx, a.network, *a.certificate); err != nil {
		a.fault("%v", err)
		return
	}
	a.Lower, a.Bottleneck = &a.certificate.Bound, slices.Concat(a.certificate.Parts...)
}

func (a *audit) checkAssignment() {
	if a.assignment == nil {
		if a.span != nil {
			a.fault("the result states the span %d, but has no assignment", *a.span)
		}
		return
	}
	for violation := range verify.Violations(a.network, a.assignment) {
		if a.Violations = append(a.Violations, violation); len(a.Violations) == mostViolations {
			break
		}
	}
	if len(a.Violations) > 0 {
		a.fault("the assignment is not valid: %v (%d in all)", a.Violations[0], len(a.Violations))
	}
	span := a.assignment.Span()
	if a.Span = &span; a.span != nil && *a.span != span {
		a.fault("the result states the span %d, but it is %d", *a.span, span)
	}
}

func (a *audit) checkBounds() {
	for _, stated := range []*int64{a.bound, a.lower, a.optimum} {
		if stated != nil && *stated != a.certified() {
			a.fault("the result states the bound %d, but %s", *stated, a.proof())
		}
	}
	claimsOptimum := a.optimum != nil || a.optimal != nil && *a.optimal
	if a.Span == nil {
		if claimsOptimum || a.gap != nil {
			a.fault("the result states an optimum or a gap, but has no assignment")
		}
		return
	}
	gap := *a.Span - a.certified()
	if claimsOptimum && gap != 0 {
		a.fault("the result claims to be optimal, but its span is %d and %s", *a.Span, a.proof())
	} else if a.optimal != nil && !*a.optimal && a.certificate != nil && gap == 0 {
		a.fault("the result claims not to be optimal, but its span meets its bound")
	}
	if a.gap != nil && *a.gap != gap {
		a.fault("the result states the gap %d, but its span is %d and %s", *a.gap, *a.Span, a.proof())
	}
}

// checkMethods accepts a method's bound up to the certified one. Above it, the bound must say that it
// is uncertified, and is then unchecked unless an assignment refutes it.
func (a *audit) checkMethods(ctx context.Context) {
	var reached *int64
	for _, m := range a.methods {
		if _, err := a.network.Indices(slices.Concat(m.Nodes, m.Inner)); err != nil {
			a.fault("the method %q: %v", m.Name, err)
		}
		if m.Bound <= a.certified() {
			continue
		}
		if !m.IsUncertified() || a.certificate == nil {
			a.fault("the result states the bound %d for the method %q, but %s", m.Bound, m.Name, a.proof())
			continue
		}
		if reached == nil {
			reached = a.smallSpan(ctx)
		}
		if reached != nil && m.Bound > *reached {
			a.fault("the result states the bound %d for the method %q, but there is an assignment of span %d", m.Bound, m.Name, *reached)
		} else {
			a.Unchecked = append(a.Unchecked, fmt.Sprintf("the bound %d of the method %q, which the result marks as uncertified", m.Bound, m.Name))
		}
	}
	if len(a.methods) > 0 {
		a.Unchecked = append(a.Unchecked, "methods: how each comes by its bound (name, applies, nodes, inner, tiles, detail)")
	}
}

// smallSpan returns the span of a valid assignment, or nil if none is found.
func (a *audit) smallSpan(ctx context.Context) *int64 {
	opts := assign.Options{Budget: refutationBudget, Seed: 1}
	if len(a.Violations) == 0 {
		opts.From = a.assignment
	}
	found, err := assign.Channels(ctx, a.network, opts)
	if err != nil {
		return nil
	}
	return &found.Span
}
