package cli

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/verify"
	"github.com/tilecover/tilecover/internal/textio"
	"github.com/tilecover/tilecover/reports"
)

func (a *app) verifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify NETWORK RESULT",
		Short: "Check a lower bound's certificate, or an assignment",
		Long: `Check the JSON of "tilecover lower" or "tilecover assign", or an assignment of your own as JSON or CSV.
Every violated pair of channels is named. The exit status is 1 if the check fails.

` + networkHelp,
		Example: "  tilecover verify philadelphia-p8 bound.json\n  tilecover verify network.col channels.csv",
		Args:    cobra.ExactArgs(2),
		RunE: a.supervised(func(ctx context.Context, args []string) error {
			network, _, err := a.readNetwork(args[0])
			if err != nil {
				return err
			}
			text, name, err := a.readText(args[1])
			if err != nil {
				return err
			}
			out, err := a.openDestination()
			if err != nil {
				return err
			}
			verdict, err := check(ctx, network, text, name)
			if err == nil {
				err = out.writeTable(ctx, reports.Verification(verdict))
			}
			if err == nil && len(verdict.Faults) > 0 {
				err = checkFailed(name + ": " + verdict.Faults[0])
			}
			return err
		}),
	}
	a.registerSeparations(cmd)
	return cmd
}

// claims is what a result says of itself.
type claims struct {
	FormatVersion      int `json:"format_version"`
	Bound, Lower, Span *int64
	Optimal            bool
	Kind               string // if the whole is a certificate
	Channels           json.RawMessage
	Certificate        *verify.Certificate
}

// mostViolations bounds the list for an assignment that is wrong throughout.
const mostViolations = 1_000_000

func check(ctx context.Context, network *channel.Network, text, name string) (v reports.Verdict, err error) {
	var c claims
	if strings.HasPrefix(strings.TrimSpace(text), "{") {
		if err = textio.DecodeJSON(text, name, &c); err == nil && c.Kind != "" {
			err = textio.DecodeJSON(text, name, &c.Certificate)
		}
		if err == nil && c.FormatVersion > verify.FormatVersion {
			err = textio.Errorf(name, 1, "format_version is %d, but this release reads %d", c.FormatVersion, verify.FormatVersion)
		}
		if err != nil {
			return v, err
		}
	}
	fault := func(format string, args ...any) { v.Faults = append(v.Faults, fmt.Sprintf(format, args...)) }
	if c.Certificate != nil {
		if err := verify.Lower(ctx, network, *c.Certificate); ctx.Err() != nil {
			return v, context.Cause(ctx)
		} else if err != nil {
			fault("%v", err)
		} else {
			v.Lower, v.Bottleneck = &c.Certificate.Bound, slices.Concat(c.Certificate.Parts...)
		}
		for _, stated := range []*int64{c.Bound, c.Lower} {
			if stated != nil && *stated != c.Certificate.Bound {
				fault("the result states the bound %d, but its certificate is for %d", *stated, c.Certificate.Bound)
			}
		}
	} else if c.Bound != nil && c.Channels == nil {
		fault("the bound has no certificate")
	}
	if c.Channels == nil && (c.Certificate != nil || c.Bound != nil) {
		return v, nil
	}
	assignment, err := channel.ReadAssignment(strings.NewReader(text), name, network)
	if err != nil {
		return v, err
	}
	for violation := range verify.Violations(network, assignment) {
		if v.Violations = append(v.Violations, violation); len(v.Violations) == mostViolations {
			break
		}
	}
	if len(v.Violations) > 0 {
		fault("the assignment is not valid: %v (%d in all)", v.Violations[0], len(v.Violations))
	}
	span := assignment.Span()
	if v.Span = &span; c.Span != nil && *c.Span != span {
		fault("the result states the span %d, but it is %d", *c.Span, span)
	}
	if c.Optimal && v.Lower != nil && *v.Lower != span {
		fault("the result claims to be optimal, but its bound is %d and its span %d", *v.Lower, span)
	}
	return v, nil
}
