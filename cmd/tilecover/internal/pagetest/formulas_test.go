package pagetest

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/tiles"
)

func spell(p tiles.Point) string { return strings.ReplaceAll(p.String(), " ", "") }

// parameters lists the small (k,u,a) that agree with the fixed ones, and a huge one if k is free.
func parameters(fixed tiles.Fixed) (all [][3]int64) {
	for _, k := range []int64{2, 3, 4, 5, 6, 7, 9, 12, 1e18 + 1} {
		for _, u := range []int64{2, 3, 4, 5, 5e17} {
			for a := int64(1); a < min(u, 4) && u <= k; a++ {
				if cmp.Or(fixed.K, k) == k && cmp.Or(fixed.U, u) == u && cmp.Or(fixed.A, a) == a {
					all = append(all, [3]int64{k, u, a})
				}
			}
		}
	}
	return all
}

func TestFormulasThatHoldGiveTheEssentialBounds(t *testing.T) {
	b := newTab(t)
	demands := tiles.Demands{Q: exact.Ints(9, 8), R: exact.Ints(8, 7, 5)}
	for _, fixed := range sample(4, []tiles.Fixed{{A: 1}, {A: 2}, {K: 12}, {U: 4}, {}, {U: 3, A: 1}, {K: 9, A: 2}, {K: 9, U: 4}, {K: 5, U: 2, A: 1}}) {
		flags := strings.Fields(strings.NewReplacer(",", "", " = ", "=", "k", "-k", "u", "-u", "a", "-a").Replace(fixed.String()))
		b.open("families -q 2 -r 3", flags...)
		selection, err := tiles.Fewest(t.Context(), 2, 3, fixed)
		if err != nil {
			t.Fatal(err)
		}
		for _, p := range sample(5, parameters(fixed)) {
			c := tiles.Clique{K: p[0], U: p[1], A: p[2], Q: 2, R: 3}
			b.paste("parameter-k", fmt.Sprint(c.K), "parameter-u", fmt.Sprint(c.U), "parameter-a", fmt.Sprint(c.A), "demands-0", "8 9", "demands-1", "5 8 7")
			var shown, points, want []string
			for _, row := range b.rows() {
				points = append(points, strings.ReplaceAll(row["small"], " ", ""))
				shown = append(shown, fmt.Sprint(row["#"], points[len(points)-1], row["value"]))
			}
			for i, formula := range selection.Cases {
				if point := formula.At(c.K, c.U, c.A); formula.Holds(c.K, c.U, c.A) {
					want = append(want, fmt.Sprintf("%d%s%v", i+1, spell(point), c.Bound(point).Value(demands)))
				}
			}
			b.wantList(fmt.Sprint(flags, c), slices.Sorted(slices.Values(shown)), slices.Sorted(slices.Values(want))...)
			essential, _ := tiles.Vertices(t.Context(), c, tiles.Essential)
			var best exact.Rat
			for _, v := range essential {
				if best = exact.Max(best, tiles.Span(c.Bound(v.Point).Value(demands))); !slices.Contains(points, spell(v.Point)) {
					t.Errorf("%v at %v lacks %v", flags, c, v.Point)
				}
			}
			b.wantBest(json.Number(best.String()))
		}
	}
}

func TestMap(t *testing.T) {
	b := newTab(t)
	for _, line := range sample(4, []string{"families -q 2 -r 2 -a 2", "families -q 2 -r 3 -k 12", "families -q 2 -r 3 -u 4", "families -q 2 -r 3 -u 4 -a 1"}) {
		b.open(line)
		b.click("tbody tr:nth-child(5) button")
		b.wantText("#shown", "formula 5")
		// The marks are exact and the region is drawn apart from them, so each must agree with the other, but for its rim.
		astray := call[int](b, `() => {
			const region = document.getElementById("region");
			return [...document.querySelectorAll(".holds, .whole")].filter((mark) => {
				const box = mark.getBoundingClientRect();
				const at = new DOMPoint(box.x + box.width / 2, box.y + box.height / 2).matrixTransform(region.getScreenCTM().inverse());
				return region.isPointInFill(at) !== mark.matches(".holds") && !region.isPointInStroke(at);
			}).length;
		}`)
		if astray > 0 {
			t.Errorf("%s: %d points are on the wrong side of the region", line, astray)
		}
		at := call[[2]float64](b, `() => { const box = document.querySelector(".holds").getBoundingClientRect(); return [box.x + box.width / 2, box.y + box.height / 2]; }`)
		b.do(chromedp.MouseClickXY(at[0], at[1]))
		if !slices.Contains(b.column("#"), "5") || !call[bool](b, `() => document.querySelector(".here").cx.baseVal.value === document.querySelector(".holds").cx.baseVal.value`) {
			t.Errorf("%s: a click in the region of formula 5 gives %s", line, b.text("#findings"))
		}
	}
	b.open("families -q 1 -r 1")
	b.do(chromedp.KeyEvent("\t\t\t\t\t\t\t" + kb.ArrowRight + kb.ArrowRight + kb.ArrowRight + kb.ArrowUp + kb.ArrowUp + kb.ArrowUp))
	b.wantText("#findings", "At (k,u,a) = (4,4,1), ")
	for typed, want := range map[string]string{"3": "(3,4,1), but a nested clique needs k ≥ u > a ≥ 1", "9/2": "k is “9/2”", "0": "k is “0”"} {
		b.paste("parameter-k", typed)
		b.wantText("#findings.fault", want)
		b.wantList("coefficients", b.texts("small math"))
	}
}
