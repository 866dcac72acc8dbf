package reports

import (
	"encoding/csv"
	"encoding/json"
	"strings"
	"testing"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/tiles"
)

func render(t *testing.T, table *Table, opts Options) string {
	t.Helper()
	var out strings.Builder
	if err := table.Write(t.Context(), &out, opts); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func boundsTable(t *testing.T, c tiles.Clique, set tiles.Set) *Table {
	t.Helper()
	vertices, err := tiles.Vertices(t.Context(), c, set)
	if err != nil {
		t.Fatal(err)
	}
	var bounds []tiles.Bound
	for _, v := range vertices {
		bounds = append(bounds, c.Bound(v.Point))
	}
	demands := tiles.Demands{Q: make([]exact.Rat, c.Q), R: make([]exact.Rat, c.R)}
	for i := range demands.R {
		demands.R[i] = exact.Int(int64(7 * i))
	}
	table, err := Bounds(c, set, bounds, nil, &demands)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func TestInequality(t *testing.T) {
	half := exact.Frac(1, 2)
	for want, p := range map[string]tiles.Point{
		"S ≥ 3·w(q1) + 2·w(q2) + Σ w(R) − 5":             {X: exact.Ints(3, 2), Y: exact.Ints(1, 1, 1)},
		"S ≥ 2·(Σ w(Q) + w(r1)) + (1/2)·Σ w(r2..r4) − 5": {X: exact.Ints(2, 2), Y: []exact.Rat{exact.Int(2), half, half, half, {}}},
		"S ≥ 3·w(r1) + w(q1) + w(r2) + w(r3) − 5":        {X: exact.Ints(1), Y: exact.Ints(3, 1, 1)},
		"S ≥ 4·(w(r1) + w(r3)) − 5":                      {Y: exact.Ints(4, 0, 4)},
		"S ≥ 0 − 5":                                      {X: exact.Ints(0)},
	} {
		if got := Inequality(tiles.Bound{Point: p, Constant: exact.Int(5)}); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestStreamedGridLooksTheSame(t *testing.T) {
	for _, table := range []*Table{
		boundsTable(t, tiles.Clique{K: 5, U: 2, A: 1, Q: 2, R: 6}, tiles.Chamber),
		NewTable("", []string{"name", "b"}, [][]string{{"東京|é", "x_1"}, {"", "long enough"}}),
	} {
		for _, style := range []gridStyle{terminalStyle, markdownStyle} {
			var short, long strings.Builder
			r := table.rendering(&short, Options{})
			_ = r.shortGrid(t.Context(), style)
			r.out = &long
			if err := r.longGrid(t.Context(), style); err != nil || short.String() != long.String() {
				t.Errorf("%v\n%s\n%s", err, &short, &long)
			}
		}
	}
}

func TestEveryFormatHasEveryRowOnAnyThreads(t *testing.T) {
	table := boundsTable(t, tiles.Clique{K: 9, U: 3, A: 1, Q: 4, R: 12}, tiles.Chamber)
	for _, format := range []Format{Text, Markdown, LaTeX, CSV, JSON, HTML} {
		out := render(t, table, Options{Format: format, Threads: 1})
		if out != render(t, table, Options{Format: format, Threads: 4}) || strings.Count(out, "S ≥ ")+strings.Count(out, `$S \ge`)+strings.Count(out, "<mi>S</mi>") < 819 {
			t.Errorf("%s lacks rows or depends on the threads", format)
		}
	}
	records, err := csv.NewReader(strings.NewReader(render(t, table, Options{Format: CSV}))).ReadAll()
	if err != nil || len(records) != 820 || records[0][2] != "x1" || records[1][2] != "9" {
		t.Errorf("CSV: %v", err)
	}
	var document struct {
		Bounds []struct{ X, Y []exact.Rat }
		Best   int
	}
	if err := json.Unmarshal([]byte(render(t, table, Options{Format: JSON})), &document); err != nil || len(document.Bounds) != 819 || document.Best != 684 {
		t.Errorf("JSON: %v, best %d", err, document.Best)
	}
}

var hostile = NewTable(`50% of \input{x} & $y$`, []string{"name", "note"}, [][]string{
	{`=1+1`, `\end{longtable}`}, {"[a](b) <i>|_x_", "-3"}, {"Čech \x1b[2J東", "@x, \"y\""}, {"*" + strings.Repeat("W", 150), "a^b~c#"},
})

func TestNamesStayText(t *testing.T) {
	for format, wants := range map[Format][]string{
		CSV:      {"'=1+1,", ",-3\n", `"'@x, ""y"""`},
		Markdown: {`\[a\](b) &lt;i&gt;\|\_x\_`},
		LaTeX:    {`50\% of \textbackslash{}input\{`, `\textbackslash{}end\{longtable\}`, `\v{C}ech`, "[U+6771]"},
		Text:     {"Čech [2J東"},
		HTML:     {"<h1 id=\"caption\">50% of \\input{x} &amp; $y$</h1>", "[a](b) &lt;i&gt;|_x_"},
		JSON:     {`"name": "=1+1"`},
	} {
		for _, want := range wants {
			if out := render(t, hostile, Options{Format: format}); !strings.Contains(out, want) {
				t.Errorf("%s lacks %s:\n%s", format, want, out)
			}
		}
	}
}
