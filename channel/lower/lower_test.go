package lower_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tilecover/tilecover/cases"
	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/lower"
	"github.com/tilecover/tilecover/channel/verify"
	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/tiles"
	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

var networks = flag.Int("networks", 2500, "how many random networks to check")

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func named(name string) *channel.Network { return must(must(cases.Find(name)).Network()) }

// patient leaves the limits on work as they are by default, but lets a slow machine reach them.
const patient = 10 * lower.DefaultBudget

func TestNoMethodExceedsTheOptimum(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	tight := map[string]int{}
	for seed := range *networks {
		n := oracle.Network(oracle.Seeded(seed))
		optimum := oracle.NetworkSpan(n, 0)
		opts := lower.Options{Threads: 1}
		if all := lower.Methods(); seed%2 == 0 { // alone, a method must certify its own bound
			opts.Methods = []string{all[seed/2%len(all)]}
		}
		result := must(lower.Bound(t.Context(), n, opts))
		for _, f := range result.Findings {
			if f.Bound > optimum || f.Bound > result.Bound || f.Detail == "" || strings.Contains(f.Detail, "refused") {
				t.Errorf("seed %d: %+v, but the optimum is %d and the best certified %d", seed, f, optimum, result.Bound)
			}
			if f.Applies && f.Bound == optimum && optimum > 0 {
				tight[f.Name]++
			}
		}
		var stored verify.Certificate
		if err := json.Unmarshal(must(json.Marshal(result.Certificate)), &stored); err != nil || stored.Bound != result.Bound {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if err := verify.Lower(t.Context(), n, stored); err != nil {
			t.Errorf("seed %d, %s: %v", seed, result.Method, err)
		}
	}
	for _, name := range lower.Methods() {
		if tight[name] == 0 && name != "janssen-narayanan-5" {
			t.Errorf("%s never meets the optimum", name)
		}
	}
}

// With the arc capacities that Tcha et al. print, this network gets 4. The order 1 3 4 2 has span 3.
func TestInsertionCountsMixedGaps(t *testing.T) {
	n := must(channel.Read(strings.NewReader("demand,1,1,1,1\n2,2,1,2\n2,2,2,1\n1,2,1,1\n2,1,1,1\n"), "f"))
	f := must(lower.Bound(t.Context(), n, lower.Options{Methods: []string{"tcha"}})).Findings[0]
	if f.Bound != oracle.NetworkSpan(n, 0) || !strings.HasSuffix(f.Detail, "give α = 0 and span 4") {
		t.Errorf("got %+v", f)
	}
}

func TestPhiladelphia(t *testing.T) {
	for i, want := range []string{
		"359 426 424", "274 426 424", "257 257 250", "179 252 250", "239 239 175", "139 177 175", "719 855 853", "359 524 522", "1439 1713 1711",
	} {
		n := named(fmt.Sprint("philadelphia-p", i+1))
		result := must(lower.Bound(t.Context(), n, lower.Options{Methods: []string{"level-0-clique", "cell-lp", "tile-cover"}, Budget: patient}))
		if got := fmt.Sprint(result.Findings[0].Bound, result.Findings[1].Bound, result.Findings[2].Bound); got != want {
			t.Errorf("P%d: got %s, want %s", i+1, got, want)
		}
		if err := verify.Lower(t.Context(), n, result.Certificate); err != nil {
			t.Errorf("P%d: %v", i+1, err)
		}
	}
}

func TestCoversCover(t *testing.T) {
	n := named("example-4.2")
	result := must(lower.Bound(t.Context(), n, lower.Options{Methods: []string{"tile-cover", "tile-cover-integer", "tile-cover-patch"}, Budget: patient}))
	for i, f := range result.Findings {
		var cost exact.Rat
		covered := map[string]exact.Rat{}
		for _, tile := range f.Tiles {
			cost = cost.Add(tile.Copies.Mul(tile.Cost))
			for _, node := range tile.Nodes {
				covered[node] = covered[node].Add(tile.Copies)
			}
		}
		if got, want := fmt.Sprint(f.Bound, cost), []string{"303 310", "303 310", "307 307"}[i]; got != want {
			t.Errorf("%s: got %s, want %s", f.Name, got, want)
		}
		for v := range n.Len() {
			if covered[n.Node(v).Name].Cmp(exact.Int(n.Node(v).Demand)) < 0 {
				t.Errorf("%s leaves node %s short", f.Name, n.Node(v).Name)
			}
		}
	}
}

func TestAlteredCertificatesAreRejected(t *testing.T) {
	alterations := map[string]func(*verify.Certificate){
		"a higher bound": func(c *verify.Certificate) { c.Bound++ },
		"a higher price and bound": func(c *verify.Certificate) {
			if c.Bound += 5; c.Prices != nil {
				c.Prices[0] = c.Prices[0].Add(exact.Frac(1, 10))
			}
		},
		"a lower constant and a higher bound": func(c *verify.Certificate) { c.Constant, c.Bound = c.Constant.Sub(exact.Int(1)), c.Bound+1 },
		"wider separations": func(c *verify.Certificate) {
			for _, row := range c.Separations {
				for j := range row {
					row[j] *= 3
				}
			}
		},
		"a node twice":    func(c *verify.Certificate) { c.Parts[0] = append(c.Parts[0], c.Parts[0][0]) },
		"another kind":    func(c *verify.Certificate) { c.Kind = "trust" },
		"another network": func(c *verify.Certificate) { c.Network = named("philadelphia-p1").Digest() },
	}
	pentagon := must(channel.Read(strings.NewReader("p band 5 5\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1\nn 1 4\nn 2 4\nn 3 4\nn 4 4\nn 5 4\n"), "f"))
	lumpy := must(channel.Read(strings.NewReader("demand,1,2,1,1\n7,4,3,2\n4,6,4,1\n3,4,2,3\n2,1,3,4\n"), "f"))
	kinds := map[string]bool{}
	for method, n := range map[string]*channel.Network{
		"sung-wong": named("philadelphia-p8"), "tile-cover": named("philadelphia-p8"), "cell-lp": named("philadelphia-p8"),
		"spanning-tree": named("philadelphia-p8"), "janssen-narayanan-5": pentagon, "walk-search": lumpy,
	} {
		original := must(json.Marshal(must(lower.Bound(t.Context(), n, lower.Options{Methods: []string{method}, Budget: patient})).Certificate))
		for name, alter := range alterations {
			var c verify.Certificate
			if _ = json.Unmarshal(original, &c); verify.Lower(t.Context(), n, c) != nil {
				t.Fatalf("%s: the original is rejected", method)
			}
			kinds[c.Kind] = true
			if alter(&c); verify.Lower(t.Context(), n, c) == nil {
				t.Errorf("%s: accepted with %s", method, name)
			}
		}
	}
	if len(kinds) != 6 {
		t.Errorf("only the kinds %v were tried", kinds)
	}
}

func TestStopsAtOnceWithACertificate(t *testing.T) {
	n := named("philadelphia-p9")
	result := must(lower.Bound(t.Context(), n, lower.Options{Budget: time.Nanosecond}))
	if err := verify.Lower(t.Context(), n, result.Certificate); err != nil || result.Bound < 1535 {
		t.Errorf("the bound is %d: %v", result.Bound, err)
	}
}

func cliqueNetwork(c tiles.Clique, demands []int64) *channel.Network {
	layout := channel.Layout{Demands: demands, Matrix: make([][]int64, c.Q+c.R)}
	for i := range layout.Matrix {
		for j := range layout.Matrix {
			layout.Matrix[i] = append(layout.Matrix[i], c.Separation(i, j))
		}
	}
	return must(layout.Network())
}

// The least constant is the most by which w·x exceeds the span, which small demands attain.
func TestSharpConstantsByBruteForce(t *testing.T) {
	for _, c := range []tiles.Clique{{K: 5, U: 2, A: 1, Q: 2, R: 3}, {K: 7, U: 3, A: 2, Q: 2, R: 2}, {K: 5, U: 4, A: 2, Q: 1, R: 2}, {K: 4, U: 3, A: 1, Q: 0, R: 5}} {
		vertices := must(tiles.Vertices(t.Context(), c, tiles.Chamber))
		want := make([]exact.Rat, len(vertices))
		for code := range []int{1, 3, 9, 27, 81, 243}[c.Q+c.R] {
			var demands []int64
			for range c.Q + c.R {
				demands, code = append(demands, int64(code%3)), code/3
			}
			span := exact.Int(oracle.NetworkSpan(cliqueNetwork(c, demands), 0))
			for i, v := range vertices {
				want[i] = exact.Max(want[i], exact.Dot(v.Coordinates(), exact.Ints(demands...)).Sub(span))
			}
		}
		for i, v := range vertices {
			b, isLeast, err := lower.Sharpen(t.Context(), c, v.Point)
			if err != nil || !isLeast || !b.Constant.Equal(want[i]) {
				t.Errorf("%v, %v: got %v, %v; want %v", c, v.Point, b.Constant, err, want[i])
			}
		}
	}
	// Too large for walks, so patches decide.
	huge := tiles.Clique{K: 5e17 + 1, U: 2e17, A: 1e17, Q: 2, R: 6}
	point := tiles.Point{X: exact.Ints(3e17, 2e17), Y: slices.Repeat(exact.Ints(1e17), 6)}
	if b, isLeast, err := lower.Sharpen(t.Context(), huge, point); err != nil || !isLeast || !b.Constant.Equal(exact.Int(3e17)) {
		t.Errorf("got %v, %v, %v", b.Constant, isLeast, err)
	}
}

func TestFamilyGivesTheWalkBound(t *testing.T) {
	for seed := range 120 {
		n := oracle.Network(oracle.Seeded(seed))
		if n.Len() > 4 {
			continue
		}
		var best exact.Rat
		for _, b := range must(lower.Family(t.Context(), n, ints.Range(0, n.Len()))) {
			value := b.Constant.Neg()
			for v, price := range b.Prices {
				value = value.Add(price.Mul(exact.Int(n.Node(v).Demand)))
			}
			best = exact.Max(best, value.Ceil())
		}
		if want := must(lower.Bound(t.Context(), n, lower.Options{Methods: []string{"walk"}})).Bound; !best.Equal(exact.Int(want)) {
			t.Errorf("seed %d: the family gives %v and the walk bound %d", seed, best, want)
		}
	}
}
