package tiles

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/settings"
	"github.com/tilecover/tilecover/tiles/internal/fold"
)

// Indexed folds the essential vertices of a [Stable] clique, which it also returns, into a few families
// with indices. The tight tiles of a vertex, solved with the ends of its blocks as variables, give a
// family's values. Before they are returned, the families are expanded as they are written: they give
// every essential vertex once, and nothing else. The same then holds for every larger clique.
func Indexed(ctx context.Context, k, u, a int64, options ...enumerate.Option) ([]IndexedFamily, []Vertex, error) {
	c, err := Stable(k, u, a)
	if err != nil {
		return nil, nil, err
	}
	vertices, err := Vertices(ctx, c, Essential, options...)
	if err != nil {
		return nil, nil, err
	}
	families, err := c.fold(ctx, vertices, settings.Apply(options).Workers)
	if err == nil {
		err = checkExpansion(ctx, c, families, vertices)
	}
	if err != nil {
		return nil, nil, err
	}
	return families, vertices, nil
}

func (c Clique) fold(ctx context.Context, vertices []Vertex, workers int) ([]IndexedFamily, error) {
	clique := fold.Clique{K: c.K, U: c.U, A: c.A, Size: [2]int{c.Q, c.R}}
	for _, s := range c.candidates() {
		clique.Tiles = append(clique.Tiles, fold.Tile{Once: [2]int{s.N, s.M}, Twice: [2]int{s.N2, s.M2}, Cost: c.TileCost(s)})
	}
	points := make([][2][]exact.Rat, len(vertices))
	for i, v := range vertices {
		points[i] = [2][]exact.Rat{v.X, v.Y}
	}
	rows, err := fold.Rows(ctx, clique, points, workers)
	if err != nil {
		return nil, err
	}
	families := make([]IndexedFamily, len(rows))
	for i, row := range rows {
		families[i] = IndexedFamily{Indices: []Index{}, X: blocksOf(row.Parts[0]), Y: blocksOf(row.Parts[1])}
		for _, index := range row.Indices {
			families[i].Indices = append(families[i].Indices, Index(index))
		}
	}
	return families, nil
}

func blocksOf(folded []fold.Block) (blocks []Block) {
	for _, b := range folded {
		blocks = append(blocks, Block(b))
	}
	return blocks
}

// checkExpansion confirms that the families give each of the sorted vertices once.
func checkExpansion(ctx context.Context, c Clique, families []IndexedFamily, vertices []Vertex) error {
	given := make([]bool, len(vertices))
	for _, family := range families {
		for p, err := range family.Points(ctx, c) {
			if err != nil {
				return err
			}
			at, isEssential := slices.BinarySearchFunc(vertices, p, func(v Vertex, p Point) int { return p.Compare(v.Point) })
			if !isEssential || given[at] {
				return fmt.Errorf("the indexed families fail their check: %v is not an essential vertex, or is given twice", p)
			}
			given[at] = true
		}
	}
	if slices.Contains(given, false) {
		return errors.New("the indexed families fail their check: an essential vertex is not given")
	}
	return nil
}
