// Package verify checks lower bounds and assignments. It is meant to be read in one sitting, and
// shares no search or linear programming with the code that produces them.
package verify

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/exact"
)

// FormatVersion is the version of a [Certificate]. A new kind leaves it as it is, as the others read as before.
const FormatVersion = 1

// Certificate proves that every assignment of a network has a span of at least Bound.
//
// It first relaxes the network to some parts, each a set of nodes taken as one, with separations
// no greater than the network's. The argument of its kind then applies to those.
type Certificate struct {
	FormatVersion int    `json:"format_version"`
	Network       string `json:"network"` // the network's digest
	Bound         int64  `json:"bound"`
	// Kind is "walk", "search", "tiles", "pairs", "tree", "odd-cycle" or "refutation".
	Kind        string     `json:"kind"`
	Parts       [][]string `json:"parts"`
	Separations [][]int64  `json:"separations"`

	// Prices, one for each part, and Constant give span ≥ Σ price·demand − Constant.
	Prices   []exact.Rat `json:"prices,omitempty"`
	Constant exact.Rat   `json:"constant"`
	// Inner is, for "tiles", how many of the first parts are Q.
	Inner int `json:"inner,omitempty"`
	// Cuts are, for "pairs", the further inequalities used.
	Cuts []Cut `json:"cuts,omitempty"`
	// Lemmas are, for "refutation", the steps that rule out a smaller span.
	Lemmas []byte `json:"lemmas,omitempty"`
}

// relaxation is the small network that an argument is about.
type relaxation struct {
	demands     []int64
	separations [][]int64
}

// Lower checks a certificate against a network. It must state exactly the bound that it proves, or the
// next multiple of the network's [channel.Step].
func Lower(ctx context.Context, n *channel.Network, c Certificate) error {
	if c.FormatVersion < 1 || c.FormatVersion > FormatVersion {
		return fmt.Errorf("the certificate has format_version %d, but this release reads %d", c.FormatVersion, FormatVersion)
	}
	if c.Network != n.Digest() {
		return errors.New("the certificate belongs to another network")
	}
	r, err := relax(n, c)
	if err != nil {
		return err
	}
	if priced := c.Kind != "tree" && c.Kind != "odd-cycle" && c.Kind != "refutation"; priced && len(c.Prices) != len(c.Parts) || !priced && (c.Prices != nil || c.Constant.Sign() != 0) {
		return errors.New("the certificate does not have the prices that its kind takes")
	}
	if c.Kind != "refutation" && len(c.Lemmas) > 0 {
		return errors.New("only a refutation has lemmas")
	}
	var proved exact.Rat
	step := n.Step()
	switch c.Kind {
	case "walk", "search":
		proved, err = r.byWalks(ctx, c, step)
	case "tiles":
		proved, err = r.byTiles(c)
	case "pairs":
		proved, err = r.byPairs(c)
	case "tree":
		proved, err = r.byTree()
	case "odd-cycle":
		proved, err = r.byOddCycle()
	case "refutation":
		proved, err = r.byRefutation(ctx, c, step)
	default:
		err = fmt.Errorf("there is no kind of certificate %q", c.Kind)
	}
	proved, stated, unit := exact.Max(proved.Ceil(), exact.Rat{}), exact.Int(c.Bound), exact.Int(int64(step))
	if err == nil && !stated.Equal(proved) && !stated.Equal(proved.Quo(unit).Ceil().Mul(unit)) {
		err = fmt.Errorf("the certificate states %d but proves %v", c.Bound, proved)
	}
	return err
}

// relax checks that every assignment of the network gives one of the parts.
func relax(n *channel.Network, c Certificate) (relaxation, error) {
	size := len(c.Parts)
	if len(c.Separations) != size || slices.ContainsFunc(c.Separations, func(row []int64) bool { return len(row) != size }) {
		return relaxation{}, errors.New("the separations are not a square matrix on the parts")
	}
	r, partOf := relaxation{make([]int64, size), c.Separations}, map[int]int{}
	var nodes []int
	for p, names := range c.Parts {
		if len(names) == 0 {
			return r, errors.New("a part has no nodes")
		}
		for _, name := range names {
			node, known := n.Index(name)
			if _, taken := partOf[node]; !known || taken {
				return r, fmt.Errorf("the node %s is unknown or used twice", name)
			}
			calls := n.Node(node).Demand
			if n.Node(node).CoSite < c.Separations[p][p] { // a single call has no co-site constraint
				calls = min(calls, 1)
			}
			nodes, partOf[node], r.demands[p] = append(nodes, node), p, r.demands[p]+calls
		}
	}
	for _, v := range nodes {
		for _, w := range nodes {
			claimed := c.Separations[partOf[v]][partOf[w]]
			if claimed < 0 || claimed > channel.MaxSeparation || claimed != c.Separations[partOf[w]][partOf[v]] || v != w && claimed > n.Separation(v, w) {
				return r, fmt.Errorf("nodes %s and %s have separation %d, not %d", n.Node(v).Name, n.Node(w).Name, n.Separation(v, w), claimed)
			}
		}
	}
	return r, nil
}

// value returns Σ price·demand − Constant.
func (r relaxation) value(c Certificate) exact.Rat {
	return exact.Dot(c.Prices, exact.Ints(r.demands...)).Sub(c.Constant)
}
