package tiles_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tilecover/tilecover/enumerate"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/polytope"
	"github.com/tilecover/tilecover/tiles"
	"github.com/tilecover/tilecover/tools/testkit/corpus"
)

// The reference results in testdata/tc come from 4ti2, checked against Normaliz and cddlib.

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// referenceFiles returns the files named for a clique, such as vertices-5-2-1-2-6.tsv.
func referenceFiles(t *testing.T, prefix string) map[string]tiles.Clique {
	t.Helper()
	files := map[string]tiles.Clique{}
	for _, path := range must(filepath.Glob("../testdata/tc/" + prefix + "-*")) {
		var c tiles.Clique
		must(fmt.Sscanf(filepath.Base(path), prefix+"-%d-%d-%d-%d-%d", &c.K, &c.U, &c.A, &c.Q, &c.R))
		files[path] = c
	}
	if len(files) < 3 {
		t.Fatalf("only %d reference files", len(files))
	}
	return files
}

func TestReferenceCounts(t *testing.T) {
	for _, r := range must(corpus.Read("../testdata/tc/counts.tsv")) {
		c := tiles.Clique{K: int64(r.Int("k")), U: int64(r.Int("u")), A: int64(r.Int("a")), Q: r.Int("q"), R: r.Int("r")}
		counts := must(tiles.Count(t.Context(), c))
		for set := range tiles.All + 1 {
			want := r.Int(set.String())
			if counts[set].String() != fmt.Sprint(want) {
				t.Errorf("%v: %v counts %v, want %d", c, set, counts[set], want)
			}
			if want < 50000 {
				if listed := must(tiles.Vertices(t.Context(), c, set)); len(listed) != want {
					t.Errorf("%v: %v lists %d, want %d", c, set, len(listed), want)
				}
			}
		}
	}
}

func TestReferenceLists(t *testing.T) {
	yes := map[bool]string{true: "yes", false: "no"}
	for path, c := range referenceFiles(t, "vertices") {
		for threads := 1; threads <= 3; threads += 2 {
			got := "x\ty\tmaximal\tvertex_of_tc\torbit_size\n"
			for _, v := range must(tiles.Vertices(t.Context(), c, tiles.Chamber, enumerate.WithThreads(threads))) {
				got += fmt.Sprintf("%v\t%v\t%s\t%s\t%v\n", v.X, v.Y, yes[v.Maximal], yes[v.Extreme], v.OrbitSize)
			}
			if strings.NewReplacer("[", "", "]", "").Replace(got) != string(must(os.ReadFile(path))) {
				t.Errorf("the chamber differs from %s", path)
			}
		}
	}
}

func sortedRows(p polytope.Polyhedron) string {
	return fmt.Sprint(slices.SortedFunc(slices.Values(p.Rows), func(a, b polytope.Row) int { return slices.CompareFunc(a, b, exact.Rat.Cmp) }))
}

func TestReferenceSystems(t *testing.T) {
	for path, c := range referenceFiles(t, "irredundant") {
		want := must(polytope.Read(strings.NewReader(string(must(os.ReadFile(path)))), path))
		if got := must(tiles.System(t.Context(), c, tiles.Form{Irredundant: true})); sortedRows(got) != sortedRows(want.Polyhedron) {
			t.Errorf("%s has %d rows; got %d, or other ones", path, len(want.Rows), len(got.Rows))
		}
	}
	for _, test := range []struct {
		c    tiles.Clique
		form tiles.Form
		rows int
	}{{tiles.Clique{K: 15, U: 4, A: 1, Q: 5, R: 18}, tiles.Form{}, 2701}, {example41, tiles.Form{Full: true}, 3588}} {
		if got := len(must(tiles.System(t.Context(), test.c, test.form)).Rows); got != test.rows {
			t.Errorf("%v %+v has %d rows, want %d", test.c, test.form, got, test.rows)
		}
	}
}

var example41 = tiles.Clique{K: 5, U: 2, A: 1, Q: 2, R: 6}

func TestCosts(t *testing.T) {
	c := tiles.Clique{K: 7, U: 3, A: 2, Q: 3, R: 4}
	for _, test := range []struct {
		shape tiles.Shape
		want  string
	}{
		{tiles.Shape{N: 2}, "Q 7 3"}, {tiles.Shape{N: 3}, "Q 9 6"}, {tiles.Shape{M: 3}, "R 7 4"}, {tiles.Shape{M: 4}, "R 8 6"},
		{tiles.Shape{N: 1, M: 1}, "QR 7 3"}, {tiles.Shape{N: 2, M: 1}, "QR 9 6"}, {tiles.Shape{N: 3, M: 3, N2: 1, M2: 1}, "big 22 19"},
		{tiles.Shape{N: 2, M: 4, N2: 2, M2: 3}, "big 28 24"},
	} {
		if got := fmt.Sprint(test.shape.Kind(), c.TileCost(test.shape), c.PatchCost(test.shape)); got != test.want {
			t.Errorf("%+v: got %s, want %s", test.shape, got, test.want)
		}
	}
}
