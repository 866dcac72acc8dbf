package lower

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/internal/walk"
	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/tiles"
)

// Sharpen returns the bound of a point of TC(G) with the least constant that is valid for all
// demands, in place of k. That is the most that a walk gains. If the walks are too many, the constant
// is the most that a patch gains, which is valid by the paper's Lemma 5.3; isLeast then says whether
// a walk is known to gain as much.
func Sharpen(ctx context.Context, c tiles.Clique, p tiles.Point) (b tiles.Bound, isLeast bool, err error) {
	if err := c.Validate(); err != nil {
		return b, false, err
	}
	if len(p.X) != c.Q || len(p.Y) != c.R {
		return b, false, fmt.Errorf("the point %v does not fit %v", p, c)
	}
	constant, err := walkGain(ctx, c, p.Sorted())
	if errors.Is(err, walk.ErrTooLarge) {
		constant, isLeast = patchGain(c, p.Sorted())
		return tiles.Bound{Point: p, Constant: constant}, isLeast, nil
	}
	return tiles.Bound{Point: p, Constant: constant}, err == nil, err
}

func walkGain(ctx context.Context, c tiles.Clique, sorted tiles.Point) (exact.Rat, error) {
	const mostStates = 20_000
	reduced := intvec.Primitive(exact.Ints(c.K, c.U, c.A)).Small
	unit := exact.Int(c.K / reduced[0])
	if reduced[0] > channel.MaxSeparation {
		return exact.Rat{}, walk.ErrTooLarge
	}
	// Nodes of one part with one price are interchangeable, and no more of them than fit within k
	// channels are ever waiting at once.
	var nodes, classes []int
	var prices []exact.Rat
	class, members := 0, int64(0)
	coordinates := sorted.Coordinates()
	for i, price := range coordinates {
		if members++; i == 0 || i == c.Q || !price.Equal(coordinates[i-1]) {
			class, members = class+1, 1
		}
		step := c.A
		if i < c.Q {
			step = c.U
		}
		if price.Sign() < 0 || price.Cmp(exact.Int(c.K)) > 0 {
			return exact.Rat{}, fmt.Errorf("%v is not a point of TC(G)", sorted)
		}
		if price.Sign() > 0 && members <= c.K/step+1 {
			nodes, classes, prices = append(nodes, i), append(classes, class), append(prices, price.Quo(unit))
		}
	}
	if len(nodes) == 0 {
		return exact.Rat{}, nil
	}
	separations, small := make([][]int64, len(nodes)), tiles.Clique{K: reduced[0], U: reduced[1], A: reduced[2], Q: c.Q}
	for i, v := range nodes {
		for _, w := range nodes {
			separations[i] = append(separations[i], small.Separation(v, w))
		}
	}
	graph, err := walk.Build(ctx, separations, classes, mostStates)
	if err != nil {
		return exact.Rat{}, err
	}
	scaled, isExact := graph.Round(prices)
	if !isExact {
		return exact.Rat{}, walk.ErrTooLarge
	}
	gains, _, err := graph.Gains(ctx, scaled)
	if gains == nil {
		return exact.Rat{}, cmp.Or(err, fmt.Errorf("no constant makes %v a valid bound", sorted))
	}
	return exact.Frac(gains[0], scaled.Scale).Mul(unit), nil
}

// patchGain also reports whether a patch that is not big attains the gain; such a one is a walk.
func patchGain(c tiles.Clique, sorted tiles.Point) (gain exact.Rat, byWalk bool) {
	// Past k/u nodes of Q or k/a of R, a node's price is at most what it adds to the cost.
	c.Q, c.R = int(min(int64(c.Q), c.K/c.U+1)), int(min(int64(c.R), c.K/c.A+1))
	sums := func(values []exact.Rat) []exact.Rat {
		out := []exact.Rat{{}}
		for i, value := range values {
			out = append(out, out[i].Add(value))
		}
		return out
	}
	x, y := sums(sorted.X[:c.Q]), sums(sorted.Y[:c.R])
	byWalk = true
	for s := range c.Shapes() { // the big ones come last
		if more := x[s.N].Add(x[s.N2]).Add(y[s.M]).Add(y[s.M2]).Sub(c.PatchCost(s)); more.Cmp(gain) > 0 {
			gain, byWalk = more, s.Kind() != tiles.KindBig
		}
	}
	return gain, byWalk
}

// Inequality is span ≥ Prices·w − Constant, for any demands w on some nodes.
type Inequality struct {
	Prices   []exact.Rat `json:"x"`
	Constant exact.Rat   `json:"constant"`
}

// Family returns the complete list of walk bounds for a few nodes of a network, nested or not: for
// any demands, the best of them is the walk bound of those nodes, and none can be left out.
func Family(ctx context.Context, n *channel.Network, nodes []int, options ...enumerate.Option) ([]Inequality, error) {
	const mostNodes, mostStates = 12, 200_000
	if len(nodes) == 0 || len(nodes) > mostNodes {
		return nil, fmt.Errorf("a family is for 1 to %d nodes, not %d; choose some", mostNodes, len(nodes))
	}
	if sorted := slices.Sorted(slices.Values(nodes)); sorted[0] < 0 || sorted[len(nodes)-1] >= n.Len() || len(slices.Compact(sorted)) < len(nodes) {
		return nil, errors.New("the nodes must be different nodes of the network")
	}
	graph, err := walk.Build(ctx, n.Matrix(nodes), nil, mostStates)
	if errors.Is(err, walk.ErrTooLarge) {
		return nil, fmt.Errorf("the walks of these nodes are past the limit of %d states; choose fewer", mostStates)
	} else if err != nil {
		return nil, err
	}
	vertices, err := graph.Family(ctx, options...)
	family := make([]Inequality, len(vertices))
	for i, vertex := range vertices {
		family[i] = Inequality{vertex[:len(nodes)], vertex[len(nodes)]}
	}
	return family, err
}
