package lrs_test

import (
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/settings"
	"github.com/tilecover/tilecover/polytope"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

var engines = []settings.Engine{settings.DoubleDescription, settings.ReverseSearch}

// listed returns the output for a polyhedron and some options, as text and as read.
func listed(t *testing.T, p polytope.Polyhedron, options string, engine settings.Engine) (string, polytope.Polyhedron) {
	t.Helper()
	var text strings.Builder
	_ = polytope.Write(&text, "", p)
	out := run(t, text.String()+options, func(r *settings.Run) { r.Engine = engine })
	file, _ := polytope.Read(strings.NewReader(out), "out") // a refusal has no rows
	return out, file.Polyhedron
}

func rowSet(rows []polytope.Row) []string {
	set := map[string]bool{}
	for _, row := range rows {
		set[fmt.Sprint(row)] = true
	}
	return slices.Sorted(maps.Keys(set))
}

func TestAVertexComesFirst(t *testing.T) {
	for seed := range 200 {
		p := oracle.Polyhedron(oracle.Seeded(seed), polytope.H)
		for i := 0; i < len(p.Rows) && seed%2 == 0; i++ {
			p.Rows[i][0] = exact.Rat{}
		}
		_, whole := listed(t, p, "", settings.DoubleDescription)
		want, _ := whole.Split()
		var streamed []polytope.Row
		for item, err := range enumerate.Stream(t.Context(), p) {
			if err != nil {
				t.Fatal(err)
			} else if !item.Linear {
				streamed = append(streamed, item.Row)
			}
		}
		lists := map[string][]polytope.Row{"Stream": streamed}
		for _, options := range []string{"", "incidence", "allbases", "maxdepth 99", "maxoutput 999"} {
			_, got := listed(t, p, options, settings.ReverseSearch)
			lists[options], _ = got.Split()
		}
		for name, got := range lists {
			if !slices.Equal(rowSet(got), rowSet(want)) || len(got) != len(want) && name != "allbases" || len(got) > 0 && got[0][0].Sign() == 0 {
				t.Errorf("seed %d with %q gives %v, not %v with a vertex first", seed, name, got, want)
			}
		}
	}
}

// The whole list under geometric, filtered, is what bound must give.
func TestBound(t *testing.T) {
	partial := 0
	for seed := range 300 {
		rng := oracle.Seeded(seed)
		p := oracle.Polyhedron(rng, polytope.H)
		objective := make(polytope.Row, p.Dim+1)
		for j := range objective {
			objective[j] = oracle.Number(rng, 2, 0)
		}
		_, whole := listed(t, p, "geometric", settings.DoubleDescription)
		rows, lines := whole.Split()
		if len(rows) == 0 {
			continue
		}
		bound, sense := exact.Dot(objective, rows[rng.IntN(len(rows))]), rng.IntN(2)
		options := fmt.Sprintf("bound %v %s%s", bound, []string{"maximize", "minimize"}[sense], objective.Append(nil))
		out, got := listed(t, p, options, engines[seed%2])
		if slices.ContainsFunc(lines, func(line polytope.Row) bool { return exact.Dot(objective, line).Sign() != 0 }) {
			if !strings.Contains(out, "contains a line") {
				t.Errorf("seed %d: %s", seed, out)
			}
			continue
		}
		want, keep := slices.Clone(lines), false
		for _, row := range rows {
			if row[0].Sign() > 0 {
				keep = exact.Dot(objective, row).Cmp(bound)*(1-2*sense) >= 0
			}
			if keep {
				want = append(want, row)
			}
		}
		if len(want) < len(whole.Rows) {
			partial++
		}
		if !slices.Equal(rowSet(got.Rows), rowSet(want)) || len(got.Rows) != len(rowSet(want)) || strings.Contains(out, "No feasible") {
			t.Errorf("seed %d with %s gives\n%s\nnot %v", seed, options, out, want)
		}
	}
	if partial < 30 {
		t.Errorf("only %d bounds cut anything off", partial)
	}
}

// points returns a few points of a small grid, with full dimension.
func points(seed int) polytope.Polyhedron {
	rng := oracle.Seeded(seed)
	p := polytope.Polyhedron{Kind: polytope.V, Dim: 1 + rng.IntN(3)}
	for len(oracle.Kernel(oracle.Big(p.Rows), p.Dim+1)) > 0 || rng.IntN(4) > 0 && len(p.Rows) < 9 {
		row := exact.Ints(1)
		for range p.Dim {
			row = append(row, exact.Frac(rng.Int64N(4), 1+int64(seed%2)))
		}
		p.Rows = append(p.Rows, row)
	}
	return p
}

// The vertices are the centres of the spheres through Dim + 1 independent points with none inside.
func TestVoronoiVertices(t *testing.T) {
	for seed := range 60 {
		p := points(seed)
		spheres := oracle.Matrix{} // constraints on (w, x, z): w·p² − 2p·x + z ≥ 0
		for _, point := range p.Rows {
			row := polytope.Row{exact.Dot(point[1:], point[1:])}
			for _, x := range point[1:] {
				row = append(row, x.Mul(exact.Int(-2)))
			}
			spheres = append(spheres, oracle.Big([]polytope.Row{append(row, exact.Int(1))})...)
		}
		var want, got []string
		for _, ray := range oracle.ExtremeRays(spheres, nil, p.Dim+2) {
			if ray[0].Sign() > 0 {
				want = append(want, oracle.Direction(ray[:p.Dim+1]))
			}
		}
		out, diagram := listed(t, p, "voronoi", engines[seed/2%2])
		_, hull := listed(t, p, "", settings.DoubleDescription)
		for _, facet := range hull.Rows { // the rays are the outer normals of the hull
			normal := oracle.Big([]polytope.Row{facet})[0]
			for j, x := range normal {
				normal[j] = new(big.Rat).Neg(x)
			}
			normal[0] = new(big.Rat)
			want = append(want, oracle.Direction(normal))
		}
		for _, row := range oracle.Big(diagram.Rows) {
			got = append(got, oracle.Direction(row))
		}
		if slices.Sort(got); !slices.Equal(got, slices.Sorted(slices.Values(want))) {
			t.Errorf("seed %d gives\n%s\nnot %v", seed, out, want)
		}
	}
}

// The simplices have the stated determinants, add up to the volume, and meet in flat sets at most.
func TestTriangulation(t *testing.T) {
	for seed := range 40 {
		p := points(seed)
		out, _ := listed(t, p, "triangulation", engines[seed/2%2])
		var sum exact.Rat
		var cells []polytope.Polyhedron
		for line := range strings.Lines(out) {
			words := strings.Fields(line)
			if !strings.HasPrefix(line, "F#") {
				continue
			}
			simplex := polytope.Polyhedron{Kind: polytope.V, Dim: p.Dim}
			for _, word := range words[4 : 5+p.Dim] {
				number, _ := strconv.Atoi(word)
				simplex.Rows = append(simplex.Rows, p.Rows[number-1])
			}
			volume, _ := enumerate.Volume(t.Context(), simplex)
			if det := volume.Mul(exact.Int([]int64{1, 1, 2, 6}[p.Dim])); det.Sign() == 0 || !strings.Contains(line, fmt.Sprintf("in_det= %v ", det)) {
				t.Errorf("seed %d: %s has the determinant %v", seed, line, det)
			}
			cell, _ := enumerate.Convert(t.Context(), simplex)
			for _, other := range cells {
				other.Rows = slices.Concat(other.Rows, cell.Rows)
				if shared, err := enumerate.Volume(t.Context(), other); err != nil || shared.Sign() != 0 {
					t.Errorf("seed %d: %s overlaps another by %v, %v", seed, line, shared, err)
				}
			}
			sum, cells = sum.Add(volume), append(cells, cell)
		}
		if !strings.Contains(out, fmt.Sprintf("*Volume=%v\n", sum)) {
			t.Errorf("seed %d: the simplices have the volume %v in\n%s", seed, sum, out)
		}
	}
}
