package lower

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/tiles"
)

// fractionalCover is the bound of Janssen, Wentzell and Fitzpatrick on the best nested clique.
type fractionalCover struct{}

func (fractionalCover) name() string { return "tile-cover" }

func (fractionalCover) bound(ctx context.Context, s *study) (outcome, error) {
	n, err := s.bestNested(ctx)
	if err != nil {
		return outcome{}, err
	}
	ctx = context.WithoutCancel(ctx) // two small programs, without which the search was for nothing
	cover, err := tiles.FractionalCover(ctx, n.Clique, n.demands)
	if err != nil {
		return outcome{}, err
	}
	return s.coverOutcome(ctx, n, cover, cover.Cost.Sub(exact.Int(n.K)), fmt.Sprintf("the fractional cover costs %v, less k", cover.Cost))
}

// integerCover covers the same clique by whole tiles, or by those and one patch.
type integerCover struct{ withPatch bool }

func (m integerCover) name() string {
	if m.withPatch {
		return "tile-cover-patch"
	}
	return "tile-cover-integer"
}

func (m integerCover) bound(ctx context.Context, s *study) (outcome, error) {
	n, err := s.bestNested(ctx)
	if err != nil {
		return outcome{}, err
	}
	cover, err := tiles.IntegerCover(ctx, n.Clique, n.demands, m.withPatch)
	if errors.Is(err, tiles.ErrTooLarge) {
		return outcome{}, inapplicable("the best nested clique has too many shapes of tile")
	} else if err != nil && cover.Cost.Sign() == 0 {
		return outcome{}, err
	}
	costs := "costs"
	if cover.Uses == nil {
		costs = "costs at least"
	}
	if m.withPatch {
		return s.coverOutcome(ctx, n, cover, cover.Cost, fmt.Sprintf("the cover with one patch %s %v", costs, cover.Cost))
	}
	return s.coverOutcome(ctx, n, cover, cover.Cost.Sub(exact.Int(n.K)), fmt.Sprintf("the integer cover %s %v, less k", costs, cover.Cost))
}

func (s *study) coverOutcome(ctx context.Context, n *nestedClique, cover tiles.Cover, value exact.Rat, how string) (outcome, error) {
	nodes := slices.Concat(n.inner, n.outer)
	o := outcome{bound: span(value), nodes: nodes, inner: n.inner, detail: fmt.Sprintf("(k,u,a) = (%d,%d,%d); %s%s", n.K, n.U, n.A, how, n.note)}
	o.relaxed = s.uniform(nodes, n.Separation)
	o.tiles = TileCopies(n.Clique, cover, s.net.Names(nodes))
	optimum, point, err := tiles.Optimum(context.WithoutCancel(ctx), n.Clique, n.demands)
	o.proof = s.certificate("tiles", o.relaxed, span(optimum.Sub(exact.Int(n.K))))
	o.proof.Inner, o.proof.Prices, o.proof.Constant = n.Q, point.Coordinates(), exact.Int(n.K)
	return o, err
}

// TileCopies spells out a cover for a clique whose nodes have the given names, Q first.
func TileCopies(c tiles.Clique, cover tiles.Cover, names []string) (copies []TileCopy) {
	for _, use := range cover.Uses {
		shape, _ := use.Tile.Shape()
		tile := TileCopy{Copies: use.Copies, Cost: c.TileCost(shape), IsPatch: use.IsPatch}
		if use.IsPatch {
			tile.Cost = c.PatchCost(shape)
		}
		for i, count := range slices.Concat(use.Tile.Q, use.Tile.R) {
			tile.Nodes = append(tile.Nodes, slices.Repeat(names[i:i+1], count)...)
		}
		copies = append(copies, tile)
	}
	return copies
}
