package pagetest

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/tiles"
)

// bounds is the JSON of a table of bounds.
type bounds struct {
	Best   json.Number
	Bounds []bound
}

type bound struct {
	K      string
	Value  string
	IsBest bool `json:"is_best"`
}

// randomDemands returns demands below 2, which tie and give negative values, or small or huge ones.
func randomDemands(random *rand.Rand, nodes, kind int) string {
	demands := make([]string, nodes)
	for i := range demands {
		demands[i] = []string{
			"0", fmt.Sprint(random.IntN(2)), fmt.Sprint(random.IntN(90)), fmt.Sprint(1+random.IntN(9), "0000000000000000000000", random.IntN(10)),
		}[kind]
	}
	return strings.ReplaceAll(strings.Join(demands, ","), " ", "")
}

const demandKinds = 4

var latexRow = regexp.MustCompile(`(?m)^\$.*\\\\$`)

func (b tab) wantBest(best json.Number) {
	b.Helper()
	if said := b.text("#findings"); !regexp.MustCompile(`span S ≥ ` + string(best) + `[.,]`).MatchString(said) {
		b.Errorf("the page says %q, and the command %s", said, best)
	}
}

func descending(x, y string) int {
	a, _ := exact.Parse(x)
	b, _ := exact.Parse(y)
	return b.Cmp(a)
}

func TestTypedDemandsGiveTheCommandsValues(t *testing.T) {
	b, random := newTab(t), rand.New(rand.NewPCG(1, 2))
	for _, c := range sample(3, []struct {
		line string
		q, r int
	}{
		{"bounds 7 3 2 2 3 --sharp", 2, 3}, {"bounds 5 2 1 2 6", 2, 6}, {"bounds 9 3 1 2 9 --top 4", 2, 9},
		{"bounds 5 2 1 0 3", 0, 3}, {"bounds 4 2 1 2 2 --set all", 2, 2}, {"bounds 5000000000000000001 2000000000000000000 999999999999999993 2 6", 2, 6},
		{"bounds -k 5..7 -u 2 -a 1 -q 2 -r 4 --top 3", 2, 4},
	}) {
		b.open(c.line)
		for kind := range demandKinds {
			q, r := randomDemands(random, c.q, kind), randomDemands(random, c.r, kind)
			flags := []string{"--demand-q=" + q, "--demand-r=" + r}
			b.paste("demands-0", q, "demands-1", r)
			want, latex := document[bounds](t, c.line, flags...), output(t, "tex", c.line, flags...)
			b.wantList(c.line+" as LaTeX", latexRow.FindAllString(b.copiedWhole(), -1), latexRow.FindAllString(latex, -1)...)
			var shown, printed []string
			for _, row := range b.rows() {
				shown = append(shown, fmt.Sprint(row["k"], " ", row["value"], " ", row["mark"] == "best", row["tone"] == "best"))
			}
			order := slices.Clone(want.Bounds)
			slices.SortStableFunc(order, func(x, y bound) int { return cmp.Or(strings.Compare(x.K, y.K), descending(x.Value, y.Value)) })
			for _, bound := range order {
				printed = append(printed, fmt.Sprint(bound.K, " ", bound.Value, " ", bound.IsBest, bound.IsBest))
			}
			if b.wantList(fmt.Sprint(c.line, flags), shown, printed...); want.Best != "" {
				b.wantBest(want.Best)
			}
		}
	}
}

func TestFamiliesServeLargerCliques(t *testing.T) {
	b, random := newTab(t), rand.New(rand.NewPCG(3, 4))
	const leastQ, leastR = 5, 11
	for _, line := range []string{"families 9 3 1", "families 9 3 1 --indexed"} {
		b.open(line)
		for kind := range demandKinds {
			q, r := randomDemands(random, leastQ+kind%3, kind), randomDemands(random, leastR+4*kind, kind)
			b.paste("demands-0", q, "demands-1", r)
			want := document[bounds](t, "bounds -k 9 -u 3 -a 1", "--demand-q="+q, "--demand-r="+r)
			b.wantBest(want.Best)
			var values []string
			for _, bound := range want.Bounds {
				values = append(values, bound.Value)
			}
			slices.SortFunc(values, descending)
			if shown := b.column("value"); !strings.HasSuffix(line, "indexed") {
				b.wantList(line, shown, values...)
			} else if shown[0] != values[0] || slices.ContainsFunc(shown, func(value string) bool { return !slices.Contains(values, value) }) {
				t.Errorf("the rows have the values %v, and the bounds %v", shown, values)
			}
		}
		b.paste("demands-0", "1 2 3 4")
		b.wantText("#findings", "too small: this table is for |Q| ≥ 5, not 4")
		b.wantList("values for too few nodes", b.texts("[data-title=value]"))
	}
}

func TestIndexedRowNamesItsBestMember(t *testing.T) {
	b := newTab(t)
	const line, q, r = "families 9 3 1 --indexed", "9,7,6,2,1", "30,11,10,9,8,6,5,4,2,1,1"
	families := document[struct{ Indexed []tiles.IndexedFamily }](t, line).Indexed
	c, _ := tiles.Stable(9, 3, 1)
	demands := tiles.Demands{Q: exact.Ints(9, 7, 6, 2, 1), R: exact.Ints(30, 11, 10, 9, 8, 6, 5, 4, 2, 1, 1)}
	valuesOf := func(family tiles.IndexedFamily) (values []string) {
		for p, err := range family.Points(t.Context(), c) {
			if err != nil {
				t.Fatal(err)
			}
			values = append(values, c.Bound(p).Value(demands).String())
		}
		return values
	}
	b.open(line)
	b.paste("demands-0", q, "demands-1", r)
	for _, row := range b.rows() {
		number, _ := strconv.Atoi(row["#"])
		family := families[number-1]
		values := valuesOf(family)
		named := regexp.MustCompile(`-?\d+`).FindAllString(row["small"], -1)
		if len(named) != len(family.Indices) || slices.MinFunc(values, descending) != row["value"] {
			t.Fatalf("row %v has the members %v", row, values)
		}
		for i, value := range named {
			family.Indices[i].From, family.Indices[i].To = value, value
		}
		b.wantList(row["small"], valuesOf(family), row["value"])
	}
}

func TestWalkBoundsKeepTheOrderOfTheirNodes(t *testing.T) {
	b := newTab(t)
	network := func(first, second, third int) string {
		return writeFile(t, "path.col", fmt.Sprintf("p band 3 4\ne 1 2 2\ne 2 3 1\ne 2 2 3\ne 1 1 4\nn 1 %d\nn 2 %d\nn 3 %d\n", first, second, third))
	}
	b.open("families", network(1, 1, 1))
	b.paste("demands-0", "3 9 20")
	b.wantBest(document[bounds](t, "families", network(3, 9, 20)).Best)
	b.wantList("rows", latexRow.FindAllString(b.copiedWhole(), -1), latexRow.FindAllString(output(t, "tex", "families", network(3, 9, 20)), -1)...)
}

func TestBadDemandsLeaveNoValues(t *testing.T) {
	b := newTab(t)
	b.open("bounds example-4.1 --top 3")
	for typed, want := range map[string]string{
		"77": "each node of Q: 2, not 1", "1 2 3": "each node of Q: 2, not 3", "": "each node of Q: 2, not 0",
		"77, 3/2": "“3/2”, but demands are whole", "-1 5": "“-1”", "1.5 2": "“1.5”", "1/0 2": "“1/0”", "1,,2": "“”", "0x10 1": "“0x10”",
		"1,000 2,000": "“000 2”", "1e9999 1": "“1e9999”", "<b>7</b> 1": "“<b>7</b>”",
	} {
		b.paste("demands-0", typed)
		b.wantText("#findings.fault", want)
		if stale := b.texts("[data-title=value], .best"); len(stale) > 0 || strings.Contains(b.text("main"), "S ≥ 5") {
			t.Errorf("%q leaves values: %q", typed, b.text("main"))
		}
	}
	for _, typed := range []string{"57\t77", " [77, 57] ", "154/2; 5.7e1;", "+77.0,057"} {
		b.paste("demands-0", typed)
		b.wantText("#findings", "77, 57 on Q")
		b.wantText("#findings", "Best of these bounds: ")
	}
}
