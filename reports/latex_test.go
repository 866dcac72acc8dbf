package reports

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tilecover/tilecover/cases"
	"github.com/tilecover/tilecover/tiles"
)

// compile runs pdflatex and fails on an error or on anything that sticks out of its box. It returns the log.
func compile(t *testing.T, name, source string) (log string) {
	t.Helper()
	if _, err := exec.LookPath("pdflatex"); err != nil {
		t.Skip("pdflatex is not installed")
	}
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "table.tex"), []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "table.tex")
	cmd.Dir = folder
	output, err := cmd.Output()
	if log = string(output); err != nil || strings.Contains(log, "Overfull") {
		t.Errorf("%s: %v\n%s", name, err, log[max(0, len(log)-1500):])
	}
	return log
}

func TestLaTeXCompilesWithinTheMargins(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	example, wide := tiles.Clique{K: 5, U: 2, A: 1, Q: 2, R: 6}, tiles.Clique{K: 12, U: 5, A: 2, Q: 5, R: 12}
	huge := tiles.Clique{K: 5e18 + 1, U: 2e18, A: 1e18 - 7, Q: 2, R: 6}
	tables := []*Table{hostile}
	for _, c := range []tiles.Clique{example, wide, huge, {K: 5, U: 2, A: 1, Q: 50, R: 300}} {
		vertices, _ := tiles.Vertices(t.Context(), c, tiles.Maximal)
		system, _ := tiles.System(t.Context(), c, tiles.Form{Irredundant: true})
		tables = append(tables, boundsTable(t, c, tiles.Essential), Vertices(c, tiles.Maximal, vertices), System(c, tiles.Form{Irredundant: true}, system))
	}
	for _, name := range []string{"example-4.1", "theorem-4.1"} {
		c, _ := cases.Find(name)
		findings, _ := c.Diff(t.Context())
		tables = append(tables, Findings(findings))
	}
	atlas, _ := tiles.Formulas(t.Context(), 1, 4, tiles.Fixed{})
	stable, _ := tiles.Stable(7, 3, 1)
	family, _ := tiles.Vertices(t.Context(), stable, tiles.Essential)
	grid := Grid([]tiles.Clique{example, wide}, []*Table{tables[1], tables[4]})
	tables = append(tables, Formulas(atlas), Family(stable, family, nil), grid)
	for _, p := range [][3]int64{{15, 4, 1}, {22, 4, 1}, {13, 5, 2}} {
		c, _ := tiles.Stable(p[0], p[1], p[2])
		indexed, vertices, _ := tiles.Indexed(t.Context(), c.K, c.U, c.A)
		tables = append(tables, Indexed(c, indexed, vertices, nil))
	}
	short, _ := tiles.Top(t.Context(), family, 5, tiles.LargeCliques)
	tables = append(tables, ShortFamily(stable, short, nil))
	for _, fixed := range []tiles.Fixed{{}, {A: 1}, {A: 3}, {K: 12}, {U: 3, A: 1}, {K: 5, U: 2, A: 1}} {
		selection, _ := tiles.Fewest(t.Context(), 2, 4, fixed)
		rest, _ := selection.Rest(t.Context())
		tables = append(tables, Fewest(selection, rest))
	}
	// The standalone page, and the narrower one of a plain article.
	standalone, fragments := "", `\documentclass{article}\usepackage{array,booktabs,longtable}\begin{document}`
	for _, table := range tables {
		body := strings.TrimPrefix(render(t, table, Options{Format: LaTeX, Standalone: true}), preamble)
		standalone += strings.TrimSuffix(body, "\\end{document}\n")
		fragments += render(t, table, Options{Format: LaTeX})
	}
	compile(t, "standalone", preamble+standalone+`\end{document}`)
	compile(t, "article", fragments+`\end{document}`)
}
