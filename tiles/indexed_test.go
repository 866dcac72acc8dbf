package tiles

import (
	"reflect"
	"slices"
	"testing"

	"github.com/tilecover/tilecover/enumerate"
)

// The families are derived at the stable size, and compared here with a larger clique.
func TestIndexedFamiliesGiveTheEssentialSet(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	most := map[[3]int64]int{{15, 4, 1}: 45, {24, 5, 2}: 100, {30, 4, 1}: 100, {5e18 + 1, 2e18, 1e18 - 7}: 60}
	for k := int64(2); k <= 9; k++ {
		for u := int64(2); u <= k; u++ {
			most[[3]int64{k, u, 1 + k%(u-1)}] = 30
		}
	}
	for p, limit := range most {
		families, _, err := Indexed(t.Context(), p[0], p[1], p[2])
		if err != nil || len(families) > limit {
			t.Fatalf("%v: %d rows, want at most %d (%v)", p, len(families), limit, err)
		}
		c, _ := Stable(p[0], p[1], p[2])
		c.Q, c.R = c.Q+1, c.R+2
		var points []Point
		for _, f := range families {
			for point, err := range f.Points(t.Context(), c) {
				if err != nil {
					t.Fatal(p, err)
				}
				points = append(points, point)
			}
		}
		slices.SortFunc(points, func(a, b Point) int { return b.Compare(a) })
		vertices, _ := Vertices(t.Context(), c, Essential)
		if !slices.EqualFunc(points, vertices, func(p Point, v Vertex) bool { return p.Compare(v.Point) == 0 }) {
			t.Errorf("%v: the rows give %d points, which are not the %d vertices", p, len(points), len(vertices))
		}
	}
}

func TestIndexedDoesNotDependOnThreads(t *testing.T) {
	one, _, _ := Indexed(t.Context(), 13, 3, 1, enumerate.WithThreads(1))
	if three, _, _ := Indexed(t.Context(), 13, 3, 1, enumerate.WithThreads(3)); one == nil || !reflect.DeepEqual(one, three) {
		t.Errorf("%v\n%v", one, three)
	}
}

func TestExpansionCheckFindsFaults(t *testing.T) {
	families, vertices, _ := Indexed(t.Context(), 9, 3, 1)
	c, _ := Stable(9, 3, 1)
	stray := IndexedFamily{X: []Block{{Value: "1"}}, Y: []Block{{Value: "0"}}}
	tooLong := IndexedFamily{X: []Block{{"1", "k"}, {Value: "0"}}, Y: stray.Y}
	for name, faulty := range map[string][]IndexedFamily{
		"lacking": families[1:], "repeated": slices.Concat(families, families[:1]),
		"stray": append(slices.Clip(families), stray), "too long": append(slices.Clip(families), tooLong),
	} {
		if checkExpansion(t.Context(), c, faulty, vertices) == nil {
			t.Errorf("a %s family passes", name)
		}
	}
}
