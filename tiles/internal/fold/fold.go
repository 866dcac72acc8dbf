// Package fold writes the essential vertices of a large clique as a few rows with indices.
//
// A vertex is fixed by the ends of its blocks and by some tight tiles (pattern.go). Moving those
// ends, alone or in step, and solving again often gives other essential vertices (sheet.go). A row is
// the solution in terms of the moves (row.go), on a simple region of them (region.go). The largest rows
// are taken first, and no vertex is in two.
package fold

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/base/par"
)

// Clique has the separations, the sizes of Q and R, which are past the core, and tiles that define the chamber.
type Clique struct {
	K, U, A int64
	Size    [parts]int
	Tiles   []Tile
}

// Tile covers the first nodes of each part, and the first of those twice.
type Tile struct {
	Once, Twice [parts]int
	Cost        exact.Rat
}

func (c *Clique) separation(part int) exact.Rat { return exact.Int([parts]int64{c.U, c.A}[part]) }

func (c *Clique) core(part int) int { return int((c.K-1)/[parts]int64{c.U, c.A}[part] + 1) }

// isMixed reports whether the tile has nodes of both parts, each once.
func (t Tile) isMixed() bool { return min(t.Once[partQ], t.Once[partR]) > 0 && t.Twice[partQ] == 0 }

// isPastK reports whether a mixed tile costs nu + ma + u − a.
func (c *Clique) isPastK(t Tile) bool {
	return t.Cost.Equal(exact.Dot(rats([]int{t.Once[partQ] + 1, t.Once[partR] - 1}), exact.Ints(c.U, c.A)))
}

const (
	// rounds is how often the vertices that are left in small rows get sheets of their own.
	rounds = 4
	// large is the number of vertices from which a row or a sheet is not small.
	large = 12
	// tries is how many choices of tight tiles a vertex gets.
	tries = 2
	// batch is how much is done side by side. It is not the number of workers, on which the result must not depend.
	batch = 6
)

type folder struct {
	*Clique
	vertices []vertex
	numbers  map[string]int // by key

	sheets []*sheet
	known  map[[2]uint64]bool // their digests
	isSown []bool             // by vertex: its sheets are among them
}

// Rows returns rows that give each of the points once, in the order of their first points.
func Rows(ctx context.Context, c Clique, points [][parts][]exact.Rat, workers int) ([]Row, error) {
	f := &folder{Clique: &c, numbers: map[string]int{}, known: map[[2]uint64]bool{}, isSown: make([]bool, len(points))}
	var best []Row
	for i, p := range points {
		f.vertices = append(f.vertices, newVertex(p))
		f.numbers[f.vertices[i].key()] = i
		best = append(best, singleRow(f.vertices[i], i))
	}
	for round, rows := 0, best; round < rounds; round++ {
		var seeds []int
		for _, row := range rows {
			if len(row.vertices) < large {
				seeds = append(seeds, row.vertices...)
			}
		}
		before := len(f.sheets)
		err := f.sow(ctx, seeds, workers)
		if err == nil && len(f.sheets) == before {
			break
		} else if err == nil {
			rows, err = f.cover(ctx, workers)
		}
		if err != nil {
			return nil, err
		}
		if totalPrice(rows) < totalPrice(best) {
			best = rows
		}
	}
	slices.SortFunc(best, func(a, b Row) int { return slices.Min(a.vertices) - slices.Min(b.vertices) })
	return best, nil
}

func totalPrice(rows []Row) (sum int) {
	for _, row := range rows {
		sum += rowPrice + row.length()
	}
	return sum
}

// sow grows sheets from some vertices, from those with the most blocks down, as the others are often
// their special cases. It passes over a vertex that a large new sheet has reached.
func (f *folder) sow(ctx context.Context, seeds []int, workers int) error {
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(seeds), func(i, j int) { seeds[i], seeds[j] = seeds[j], seeds[i] })
	blocks := func(i int) int { return len(f.vertices[i][partQ]) + len(f.vertices[i][partR]) }
	slices.SortStableFunc(seeds, func(a, b int) int { return blocks(b) - blocks(a) })
	isReached := make([]bool, len(f.vertices))
	for len(seeds) > 0 {
		var chosen []int
		for ; len(seeds) > 0 && len(chosen) < batch; seeds = seeds[1:] {
			if seed := seeds[0]; !isReached[seed] && !f.isSown[seed] {
				chosen, f.isSown[seed] = append(chosen, seed), true
			}
		}
		found := make([][]*sheet, len(chosen))
		if err := par.For(ctx, workers, len(chosen), 1, func(_, i, _ int) { found[i] = f.sheetsFrom(chosen[i]) }); err != nil {
			return err
		}
		for _, s := range slices.Concat(found...) {
			if digest := s.digest(); !f.known[digest] {
				f.sheets, f.known[digest] = append(f.sheets, s), true
			}
			for _, m := range s.members {
				isReached[m.vertex] = isReached[m.vertex] || len(s.members) >= large
			}
		}
	}
	return nil
}

// digest tells sheets apart by their vertices and their extents. A clash would only lose a candidate.
func (s *sheet) digest() (sums [2]uint64) {
	var box region
	for _, m := range s.members {
		sums[0] += rand.NewPCG(uint64(m.vertex), 1).Uint64()
	}
	box.enclose(pointsOf(s.members))
	sums[1] = uint64(box.size()*4 + len(s.steps))
	return sums
}

// sheetsFrom returns the sheets of one vertex, for a few choices among its tight tiles.
func (f *folder) sheetsFrom(number int) (sheets []*sheet) {
	v := f.vertices[number]
	sums := v.sums()
	var tight []Tile
	for _, t := range f.Tiles {
		if sums[partQ][t.Once[partQ]].Add(sums[partQ][t.Twice[partQ]]).Add(sums[partR][t.Once[partR]]).Add(sums[partR][t.Twice[partR]]).Equal(t.Cost) {
			tight = append(tight, t)
		}
	}
	// loose counts the ends of a tile that are not ends of blocks, and so would be further places.
	loose := func(t Tile) (n int) {
		ends := t.Twice
		if t.isMixed() {
			ends = t.Once
		}
		for part, end := range ends {
			if end > 0 && !slices.ContainsFunc(v[part], func(r run) bool { return r.end == end }) {
				n++
			}
		}
		return n
	}
	random := rand.New(rand.NewPCG(uint64(number), 2))
	var earlier []string
	for range tries {
		slices.SortStableFunc(tight, func(a, b Tile) int {
			return cmp.Or(loose(a)-loose(b), min(a.Once[partQ], a.Once[partR], 1)-min(b.Once[partQ], b.Once[partR], 1))
		})
		p, ok := newPattern(f.Clique, v, tight)
		if spelled := fmt.Sprint(p.places, p.equations); ok && !slices.Contains(earlier, spelled) {
			earlier = append(earlier, spelled)
			sheets = append(sheets, f.sheetsOf(p, number)...)
		}
		random.Shuffle(len(tight), func(i, j int) { tight[i], tight[j] = tight[j], tight[i] })
	}
	return sheets
}
