package cases

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/tiles"
)

// This file has the claims about points of TC(G), tile covers and the linear program between them.

func pointClaim(_ *caseFile, w claimFile) (claim, error) {
	c := *w.Clique
	point, err := parsePoint(c, w.Point)
	return claim{test: func(ctx context.Context, b *bench) (Finding, error) {
		standing, err := b.examine(ctx, c, point)
		finding := Finding{Paper: "feasible", Computed: "feasible", Agrees: standing.Violated == nil}
		if !finding.Agrees {
			finding.Computed, finding.Witness = "infeasible", fmt.Sprintf("%v %s", point, describeViolation(c, standing.Violated))
		}
		return finding, err
	}}, err
}

// optimum solves the claim's linear program; the point follows the order of the demands as written.
func optimum(ctx context.Context, w claimFile) (exact.Rat, tiles.Point, error) {
	value, sorted, err := tiles.Optimum(ctx, *w.Clique, *w.Demands)
	if err != nil {
		return value, sorted, err
	}
	return value, tiles.Point{X: byRankOf(w.Demands.Q, sorted.X), Y: byRankOf(w.Demands.R, sorted.Y)}, nil
}

// byRankOf hands out descending values so that larger demands get larger ones.
func byRankOf(demands, values []exact.Rat) []exact.Rat {
	order := make([]int, len(demands))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return demands[j].Cmp(demands[i]) })
	out := make([]exact.Rat, len(values))
	for rank, i := range order {
		out[i] = values[rank]
	}
	return out
}

func optimalPointClaim(_ *caseFile, w claimFile) (claim, error) {
	c := *w.Clique
	point, err := parsePoint(c, w.Point)
	return claim{test: func(ctx context.Context, b *bench) (Finding, error) {
		standing, err := b.examine(ctx, c, point)
		if err != nil {
			return Finding{}, err
		}
		best, optimal, err := optimum(ctx, w)
		finding := Finding{Paper: point.String(), Computed: optimal.String()}
		switch value := (tiles.Bound{Point: point}).Value(*w.Demands); {
		case standing.Violated != nil:
			finding.Witness = fmt.Sprintf("the paper's point %s; the computed one attains %v", describeViolation(c, standing.Violated), best)
		case !value.Equal(best):
			finding.Witness = fmt.Sprintf("the paper's point attains %v and the computed one %v", value, best)
		default:
			finding.Agrees, finding.Witness = true, fmt.Sprintf("it is feasible and attains the optimum, %v", best)
			if point.Compare(optimal) != 0 {
				finding.Witness += ", as the computed one does"
			}
		}
		return finding, err
	}}, err
}

func optimumClaim(_ *caseFile, w claimFile) (claim, error) {
	return claim{test: func(ctx context.Context, _ *bench) (Finding, error) {
		value, point, err := optimum(ctx, w)
		return compareValues(*w.Value, value, fmt.Sprintf("attained at %v", point)), err
	}}, nil
}

func boundClaim(_ *caseFile, w claimFile) (claim, error) {
	return claim{test: func(ctx context.Context, _ *bench) (Finding, error) {
		value, point, err := optimum(ctx, w)
		if err != nil {
			return Finding{}, err
		}
		span := tiles.Span(w.Clique.Bound(point).Value(*w.Demands))
		return compareValues(*w.Value, span, fmt.Sprintf("the optimum %v, less k = %d", value, w.Clique.K)), nil
	}}, nil
}

func coverClaim(_ *caseFile, w claimFile) (claim, error) {
	c := *w.Clique
	if len(w.Tiles) == 0 {
		return claim{}, errors.New("the kind cover needs the key tiles")
	}
	var cost exact.Rat
	covered := make([]exact.Rat, c.Q+c.R)
	for i, t := range w.Tiles {
		shape, err := tiles.Tile{Q: t.Q, R: t.R}.Shape()
		if len(t.Q) != c.Q || len(t.R) != c.R || t.Copies.Sign() <= 0 {
			err = fmt.Errorf("it needs positive copies, %d entries in q and %d in r", c.Q, c.R)
		}
		if err != nil {
			return claim{}, fmt.Errorf("tile %d: %w", i+1, err)
		}
		cost = cost.Add(t.Copies.Mul(c.TileCost(shape)))
		for node, count := range slices.Concat(t.Q, t.R) {
			covered[node] = covered[node].Add(t.Copies.Mul(exact.Int(int64(count))))
		}
	}
	finding := compareValues(*w.Value, cost, "it meets every demand")
	for node, demand := range slices.Concat(w.Demands.Q, w.Demands.R) {
		if covered[node].Cmp(demand) < 0 {
			finding.Agrees, finding.Witness = false, fmt.Sprintf("it covers %s %v times, short of the demand %v", c.NodeName(node), covered[node], demand)
			break
		}
	}
	return settled(finding), nil
}

// settled returns a claim that was cheap enough to test while it was read.
func settled(finding Finding) claim {
	return claim{test: func(context.Context, *bench) (Finding, error) { return finding, nil }}
}

func patchClaim(_ *caseFile, w claimFile) (claim, error) {
	return claim{test: func(ctx context.Context, _ *bench) (Finding, error) {
		cover, err := tiles.IntegerCover(ctx, *w.Clique, *w.Demands, true)
		parts := []string{"branch and bound did not finish, so this is only a lower bound"}
		if cover.Uses != nil {
			parts = nil
		}
		for _, use := range cover.Uses {
			part := fmt.Sprintf("%v × %v", use.Copies, tiles.Point{X: counts(use.Tile.Q), Y: counts(use.Tile.R)})
			if use.IsPatch {
				part = "the patch " + strings.TrimPrefix(part, "1 × ")
			}
			parts = append(parts, part)
		}
		finding := compareValues(*w.Value, cover.Cost, strings.Join(parts, " + "))
		finding.Open = cover.Uses == nil && cover.Cost.Cmp(*w.Value) < 0
		return finding, err
	}}, nil
}

func counts(values []int) (rats []exact.Rat) {
	for _, value := range values {
		rats = append(rats, exact.Int(int64(value)))
	}
	return rats
}

func nestedCliqueClaim(_ *caseFile, w claimFile) (claim, error) {
	n, err := w.Network.Network()
	if err != nil {
		return claim{}, err
	}
	c := *w.Clique
	nodes, err := n.Indices(slices.Concat(w.Nodes.Q, w.Nodes.R))
	if err != nil || len(w.Nodes.Q) != c.Q || len(w.Nodes.R) != c.R || len(slices.Compact(slices.Sorted(slices.Values(nodes)))) != len(nodes) {
		return claim{}, fmt.Errorf("nodes needs %d different names from the network in q and %d in r", c.Q, c.R)
	}
	for i, v := range nodes {
		for j, other := range nodes {
			if actual, needed := n.Separation(v, other), c.Separation(i, j); actual < needed {
				witness := fmt.Sprintf("%s and %s have separation %d, where %d is needed", n.Node(v).Name, n.Node(other).Name, actual, needed)
				return settled(Finding{Paper: "yes", Computed: "no", Witness: witness}), nil
			}
		}
	}
	return settled(Finding{Paper: "yes", Computed: "yes", Agrees: true}), nil
}
