package reports

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/tilecover/tilecover/cases"
	"github.com/tilecover/tilecover/exact"
	expression "github.com/tilecover/tilecover/internal/text/formula"
	"github.com/tilecover/tilecover/tiles"
)

func selectFewest(t *testing.T, q, r int, fixed tiles.Fixed) (*tiles.Selection, []tiles.Case) {
	t.Helper()
	s, err := tiles.Fewest(t.Context(), q, r, fixed)
	if err != nil {
		t.Fatal(err)
	}
	rest, err := s.Rest(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return s, rest
}

func cliquesUpTo(limit int64, atlas *tiles.Atlas) (cliques []tiles.Clique) {
	for i := range limit * limit * limit {
		c := tiles.Clique{K: 1 + i/limit/limit, U: 1 + i/limit%limit, A: 1 + i%limit, Q: atlas.Q, R: atlas.R}
		if f := atlas.Fixed; c.Validate() == nil && cmp.Or(f.K, c.K) == c.K && cmp.Or(f.U, c.U) == c.U && cmp.Or(f.A, c.A) == c.A {
			cliques = append(cliques, c)
		}
	}
	return cliques
}

// asExpression rewrites a printed condition in the language of case files.
func asExpression(printed string) string {
	var regions []string
	for region := range strings.SplitSeq(printed, "; or ") {
		if tuples := regexp.MustCompile(`\((\w+),(\w+)\)`).FindAllStringSubmatch(region, -1); tuples != nil {
			for _, tuple := range tuples[1:] {
				regions = append(regions, tuples[0][1]+" == "+tuple[1]+" && "+tuples[0][2]+" == "+tuple[2])
			}
			continue
		}
		region = regexp.MustCompile(`([0-9])([kua])`).ReplaceAllString(region, "$1*$2")
		region = regexp.MustCompile(`≤ ([^,≤]+) ≤`).ReplaceAllString(region, "≤ $1, $1 ≤")
		regions = append(regions, strings.NewReplacer("always", "1", "never", "0", ",", " &&", "≤", "<=", "≥", ">=", "=", "==", "−", "-").Replace(region))
	}
	return strings.Join(regions, " || ")
}

func TestPrintedConditionsAreExact(t *testing.T) {
	for _, fixed := range []tiles.Fixed{{}, {A: 1}, {A: 2}, {U: 5}, {K: 14}, {U: 3, A: 1}, {K: 13, A: 2}, {K: 9, U: 4}, {K: 5, U: 2, A: 1}} {
		s, rest := selectFewest(t, 2, 4, fixed)
		table, cliques, printed := Fewest(s, rest).rendering(nil, Options{}), cliquesUpTo(16, s.Atlas), ""
		for row, one := range slices.Concat(s.Cases, rest) {
			printed = cmp.Or(table.cells(row, nil)[1].plain(), printed)
			holds, err := expression.Parse(asExpression(printed), []string{"k", "u", "a"})
			if err != nil {
				t.Fatal(printed, err)
			}
			for _, c := range cliques {
				if value, _ := holds(expression.Values{"k": exact.Int(c.K), "u": exact.Int(c.U), "a": exact.Int(c.A)}); (value.Sign() != 0) != s.Formulas[one.Index].Holds(c.K, c.U, c.A) {
					t.Fatalf("%q is wrong at %v, with %v fixed", printed, c, fixed)
				}
			}
		}
	}
}

// The case file has the theorem as the paper prints it, and is evaluated point by point.
func TestOriginsAgreeWithTheCaseFile(t *testing.T) {
	const limit, lastException = 40, 20
	for _, size := range [][2]int{{1, 3}, {2, 4}, {3, 4}, {2, 0}} {
		s, rest := selectFewest(t, size[0], size[1], tiles.Fixed{A: 1})
		all := slices.Concat(s.Cases, rest)
		isSeenNew := make([]bool, len(all))
		for _, c := range cliquesUpTo(limit, s.Atlas) {
			known, err := cases.Known(c)
			if err != nil {
				t.Fatal(err)
			}
			for i, one := range all {
				if !one.Holds(c.K, c.U, 1) {
					continue
				}
				tags := slices.DeleteFunc(known.Tags(one.At(c.K, c.U, 1)), func(tag string) bool { return !strings.HasPrefix(tag, "Theorem 4.1") })
				isSeenNew[i] = isSeenNew[i] || len(tags) == 0
				isNamed := slices.ContainsFunc(tags, func(tag string) bool {
					return strings.Contains(originLabel(one.Origin), strings.TrimPrefix(tag, "Theorem 4.1 "))
				})
				if one.Origin.Cases != nil && !isNamed && (!one.Origin.Exceptions || c.K > lastException) {
					t.Fatalf("%v: %v is %v, not %s", c, one.At(c.K, c.U, 1), tags, originLabel(one.Origin))
				}
			}
		}
		for i, one := range all {
			if one.Conditions != nil && isSeenNew[i] != (one.Origin.Cases == nil || one.Origin.Exceptions) {
				t.Errorf("%v: %+v is called %s", size, one, originLabel(one.Origin))
			}
		}
	}
}

func TestTheExampleFitsTwoPages(t *testing.T) {
	s, _ := selectFewest(t, 2, 6, tiles.Fixed{A: 1})
	for name, source := range map[string]string{
		"standalone": render(t, Fewest(s, nil), Options{Format: LaTeX, Standalone: true}),
		"article":    `\documentclass{article}\usepackage{array,booktabs,longtable}\begin{document}` + render(t, Fewest(s, nil), Options{Format: LaTeX}) + `\end{document}`,
	} {
		if log := compile(t, name, source); !strings.Contains(log, "(2 pages") {
			t.Errorf("%s: %s", name, log[max(0, len(log)-200):])
		}
	}
}

func TestFormulasWrapOutsideBrackets(t *testing.T) {
	const bound = "S ≥ 3·(Σ w(Q) + w(r1)) + ((6 − i)/(8 − i))·Σ w(r(i + 2)..) − 9"
	for width, want := range map[int]string{
		40: "S ≥ 3·(Σ w(Q) + w(r1)) +\n((6 − i)/(8 − i))·Σ w(r(i + 2)..) − 9",
		12: "S ≥\n3·(Σ w(Q) +\nw(r1)) + ((6\n− i)/(8 −\ni))·Σ w(r(i\n+ 2)..) − 9",
	} {
		if got := wrapCell(bound, width, cell{kind: formulaCell}); got != want {
			t.Errorf("at width %d:\n%s", width, got)
		}
	}
}
