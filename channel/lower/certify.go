package lower

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/channel/internal/walk"
	"github.com/tilecover/tilecover/channel/verify"
	"github.com/tilecover/tilecover/exact"
)

// relaxation is a small network that the real one maps onto; see [verify.Certificate].
type relaxation struct {
	parts       [][]int
	separations [][]int64
}

// exactly returns the nodes as they are, each a part.
func (s *study) exactly(nodes []int) *relaxation {
	r := &relaxation{separations: s.net.Matrix(nodes)}
	for _, v := range nodes {
		r.parts = append(r.parts, []int{v})
	}
	return r
}

// uniform returns the nodes, each a part, with the separations that a rule gives by position.
func (s *study) uniform(nodes []int, rule func(i, j int) int64) *relaxation {
	r := s.exactly(nodes)
	for i, row := range r.separations {
		for j := range row {
			row[j] = rule(i, j)
		}
	}
	return r
}

// calls returns the demand of each part. A node whose co-site separation is too low gives one call.
func (s *study) calls(r *relaxation) []int64 {
	calls := make([]int64, len(r.parts))
	for p, nodes := range r.parts {
		for _, v := range nodes {
			calls[p] += s.callsAt(v, r.separations[p][p])
		}
	}
	return calls
}

func (s *study) callsAt(v int, level int64) int64 {
	if s.coSite(v) < level {
		return 1
	}
	return s.demand(v)
}

func (s *study) certificate(kind string, r *relaxation, bound int64) *verify.Certificate {
	c := &verify.Certificate{Kind: kind, Bound: bound, Parts: [][]string{}, Separations: append([][]int64{}, r.separations...)}
	for _, nodes := range r.parts {
		c.Parts = append(c.Parts, s.net.Names(nodes))
	}
	return c
}

func (s *study) trivialCertificate() verify.Certificate {
	return *s.certificate("walk", &relaxation{}, 0)
}

// walkCertificate leaves out the parts that have no price, which only makes the graph smaller.
func (s *study) walkCertificate(r *relaxation, b *walk.Bound) *verify.Certificate {
	var priced []int
	for p, price := range b.Prices.Scaled {
		if price > 0 {
			priced = append(priced, p)
		}
	}
	c, prices := s.certificate("walk", r.pick(priced), span(b.Value)), b.Prices.Rats()
	for _, p := range priced {
		c.Prices = append(c.Prices, prices[p])
	}
	c.Constant = b.Constant
	return c
}

func (r *relaxation) pick(parts []int) *relaxation {
	picked := &relaxation{}
	for _, p := range parts {
		row := make([]int64, len(parts))
		for j, q := range parts {
			row[j] = r.separations[p][q]
		}
		picked.parts, picked.separations = append(picked.parts, r.parts[p]), append(picked.separations, row)
	}
	return picked
}

func (r *relaxation) nodes() []int { return slices.Sorted(slices.Values(slices.Concat(r.parts...))) }

func (s *study) searchCertificate(r *relaxation, b *walk.Bound, bound int64) *verify.Certificate {
	c := s.certificate("search", r, bound)
	c.Prices, c.Constant = b.Prices.Rats(), b.Constant
	return c
}

// certify returns the best certificate that can be had for up to an outcome's bound. It is small
// work, and is done even when the time is up.
func (s *study) certify(ctx context.Context, o outcome) verify.Certificate {
	const mostStates, mostWalks = 100_000, 300_000
	ctx, best := context.WithoutCancel(ctx), s.trivialCertificate()
	if o.proof != nil {
		best = *o.proof
	}
	if best.Bound >= o.bound || o.relaxed == nil {
		return best
	}
	graph, err := walk.Build(ctx, o.relaxed.separations, nil, min(mostStates, 2_000_000/len(o.relaxed.parts)))
	if err != nil {
		return best
	}
	calls := s.calls(o.relaxed)
	b, _ := graph.Best(ctx, calls, exact.Int(-1))
	switch {
	case b == nil:
	case span(b.Value) != o.bound && (span(b.Value) > o.bound || graph.Search(ctx, calls, b, o.bound, mostWalks) == walk.Impossible):
		// A search for less than the prices give ends at once, and states just the method's bound.
		return *s.searchCertificate(o.relaxed, b, o.bound)
	case span(b.Value) > best.Bound:
		return *s.walkCertificate(o.relaxed, b)
	}
	return best
}
