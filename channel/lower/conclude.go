package lower

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/verify"
)

// What the detail of a finding may say. Stored results have these words, so they cannot change.
const (
	uncertified = "; no certificate was found for this much"
	unfinished  = "; the search was cut short"
	outOfTime   = "the time ran out"
)

// IsUncertified reports whether the finding says that its bound is above the certified one.
func (f Finding) IsUncertified() bool { return strings.HasSuffix(f.Detail, uncertified) }

// IsUnfinished reports whether the method was stopped by its budget, and so might give more.
func (f Finding) IsUnfinished() bool {
	return f.Detail == outOfTime || strings.Contains(f.Detail, unfinished)
}

// conclude picks the best bound whose certificate passes the checker, which runs even if ctx is done.
// A method whose certificate fails gives no bound.
func (s *study) conclude(ctx context.Context, chosen []method, outcomes []outcome, faults []error) (Result, error) {
	result := Result{Certificate: s.signed(s.trivialCertificate())}
	var order []int
	for i, m := range chosen {
		o := outcomes[i]
		finding := Finding{m.name(), max(0, o.bound), s.net.Names(o.nodes), true, o.detail, s.net.Names(o.inner), o.tiles}
		if why, is := errors.AsType[inapplicable](faults[i]); is {
			finding = noFinding(m, string(why))
		} else if faults[i] != nil {
			return Result{}, fmt.Errorf("%s: %w", m.name(), faults[i])
		} else {
			order = append(order, i)
		}
		result.Findings = append(result.Findings, finding)
	}
	// Among equal bounds, the certificate at hand on the fewest nodes is the easiest to check.
	ready := func(o outcome) int {
		if o.proof != nil && o.proof.Bound == o.bound {
			return len(o.nodes)
		}
		return channel.MaxNodes + len(o.nodes)
	}
	slices.SortStableFunc(order, func(i, j int) int {
		return cmp.Or(cmp.Compare(outcomes[j].bound, outcomes[i].bound), ready(outcomes[i])-ready(outcomes[j]))
	})
	for _, i := range order {
		if result.Method != "" && outcomes[i].bound <= result.Bound {
			break
		}
		proof := s.signed(s.certify(ctx, outcomes[i]))
		if result.Method != "" && proof.Bound <= result.Bound {
			continue
		}
		if err := verify.Lower(context.WithoutCancel(ctx), s.net, proof); err != nil {
			result.Findings[i] = noFinding(chosen[i], "the checker refused its certificate: "+err.Error())
			continue
		}
		result.Bound, result.Method, result.Certificate = proof.Bound, chosen[i].name(), proof
	}
	for i := range result.Findings {
		if result.Findings[i].Bound > result.Bound {
			result.Findings[i].Detail += uncertified
		}
	}
	return result, nil
}

func noFinding(m method, why string) Finding {
	return Finding{Name: m.name(), Nodes: []string{}, Detail: why}
}

// signed ties a certificate to the network.
func (s *study) signed(c verify.Certificate) verify.Certificate {
	c.FormatVersion, c.Network = verify.FormatVersion, s.net.Digest()
	return c
}
