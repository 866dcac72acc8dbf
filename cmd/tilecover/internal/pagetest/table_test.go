package pagetest

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
)

const triangle = "H-representation\nbegin\n3 3 rational\n0 1 0\n0 0 1\n1/3 -1 -1\nend\n"

func TestEveryTableCopiesAsTheCommandsLaTeXAndFitsAPhone(t *testing.T) {
	b := newTab(t)
	b.do(chromedp.EmulateViewport(360, 700))
	defer b.do(chromedp.EmulateReset())
	network := writeFile(t, "path.col", "p band 3 3\ne 1 2 2\ne 2 3 1\ne 2 2 3\nn 1 2\nn 2 3\nn 3 1\n")
	for _, line := range sample(2, []string{
		"vertices 5 2 1 2 50", "vertices -k 3..5 -u 2 -a 1 -q 1 -r 2 --count", "system 5 2 1 2 6 --irredundant",
		"bounds -k 5..6 -u 2 -a 1 -q 2 -r 2..3 --top 2", "bounds example-4.1", "families 5 2 1", "families 9 3 1 --indexed",
		"families -q 1 -r 2 -k 5 -u 2", "families -q 1 -r 3 -a 1 --all", "families " + network,
		"diff example-4.1", "diff 5 2 1 1 1 --against " + writeFile(t, "points.txt", "(5; 0)\n(9; 9)\n"), "cases", "cases conjecture",
		"lower --method clique,gamst " + network, "assign --method gsp2 " + network, "verify " + network + " " + run(t, "json", "assign "+network),
		"enumerate " + writeFile(t, "triangle.ine", triangle), "redund " + writeFile(t, "triangle.ine", triangle),
	}) {
		b.open(line)
		if got, want := b.copiedWhole(), output(t, "tex", line); got != want {
			t.Errorf("%s copies as\n%s\nwant\n%s", line, got, want)
		}
		if call[bool](b, `() => document.documentElement.scrollWidth > innerWidth`) {
			t.Errorf("%s is wider than a phone", line)
		}
	}
}

func TestSortIsExact(t *testing.T) {
	b := newTab(t)
	// Doubles take all but the negative one for one number.
	points := strings.ReplaceAll("(N2/3; 0)\n(-7/2; 0)\n(N4/3; 0)\n(N1/3; 0)\n", "N", "1000000000000000000000")
	b.open("diff 5 2 1 1 1 --against", writeFile(t, "points.txt", points))
	b.paste("filter", "infeasible")
	b.click("th:nth-child(4) button")
	b.wantList("ascending", b.column("line"), "2", "4", "1", "3")
	b.click("th:nth-child(4) button")
	b.wantList("descending", b.column("line"), "3", "1", "4", "2")
}

func TestLongTable(t *testing.T) {
	b := newTab(t)
	const line = "vertices 7 2 1 3 9 --set chamber"
	type vertices struct {
		Vertices []struct {
			X, Y []string
			Size string `json:"orbit_size"`
		}
	}
	var sizes, firsts []string
	for i, v := range document[vertices](t, line).Vertices {
		if sizes = append(sizes, v.Size); strings.Contains(fmt.Sprint(v.X, v.Y), "3 2") {
			firsts = append(firsts, fmt.Sprint(i+1))
		}
	}
	b.open(line)
	b.wantList("orbit sizes", b.column("orbit size"), sizes...)
	b.wantText("#count", fmt.Sprintf("–%d of %[1]d rows", len(sizes)))
	b.paste("filter", "3,2")
	b.wantList("filtered", b.column("#"), firsts...)
	b.paste("filter", "nothing")
	b.wantText("#count", fmt.Sprintf("0 of %d rows", len(sizes)))

	scripts := func(disabled bool) {
		if _, err := chromedp.Call(b.ctx, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: disabled}); err != nil {
			t.Fatal(err)
		}
	}
	scripts(true)
	defer scripts(false)
	b.load(line)
	b.wantList("orbit sizes without scripts", b.texts("td:nth-child(4)"), sizes...)
	if call[bool](b, `() => document.getElementById("filter").checkVisibility()`) {
		t.Error("the filter shows though it cannot work")
	}
}

func TestKeyboard(t *testing.T) {
	b := newTab(t)
	b.open("bounds 5 2 1 2 6")
	// The demands, past the filter and the button to the ticks, to the first header, and two rows down.
	b.do(chromedp.KeyEvent("\t57,77\t13 25 28 28 36 52\t\t\t\t\r\t\t\t\t\t\t "))
	b.wantText("#findings", "span S ≥ 522.")
	b.wantList("sorted by number", b.column("#")[:3], "1", "2", "3")
	b.wantText("#copied", "1 ticked")
	if latex := b.copied(); !strings.Contains(latex, "\n$2$ & ") || strings.Count(latex, `\hangindent`) != 1 {
		t.Errorf("the second row copies as\n%s", latex)
	}
}

func TestDifferencesComeFirst(t *testing.T) {
	b := newTab(t)
	type claim struct {
		Agrees, Nearby, Open bool
		Witness              string
	}
	claims := document[struct{ Claims []claim }](t, "diff example-4.1").Claims
	at := slices.IndexFunc(claims, func(c claim) bool { return !c.Agrees && !c.Nearby && !c.Open })
	b.open("diff example-4.1")
	if rows := b.rows(); at < 1 || len(rows) != len(claims) || rows[0]["verdict"] != "DIFFERS" || rows[0]["witness"] != claims[at].Witness {
		t.Errorf("claim %d differs, and the page has %v", at, rows)
	}
}

func TestExcerptsCompile(t *testing.T) {
	b := newTab(t)
	if _, err := exec.LookPath("pdflatex"); err != nil {
		t.Skip("pdflatex is not installed")
	}
	var tables string
	for _, demand := range []string{"7", strings.Repeat("9", 60), "x"} {
		b.open("bounds 5 2 1 2 3 --demand-q 1,2 --demand-r 1,2,3 --caption", `50% of \x & $y`)
		b.paste("demands-0", "1,"+demand)
		tables += b.copiedWhole()
	}
	b.open("families -q 2 -r 3 -a 1")
	b.paste("parameter-k", "5", "parameter-u", "2", "demands-0", "1 2", "demands-1", "3 4 5")
	excerpt := b.copiedWhole()
	if strings.Contains(excerpt, "theorem}") || strings.Contains(excerpt, "$ &  & \\hangindent") || !strings.Contains(excerpt, `\caption{Excerpt: `) {
		t.Errorf("an excerpt has the theorem of the whole, or a row without its condition:\n%s", excerpt)
	}
	path := writeFile(t, "paper.tex", `\documentclass{article}\usepackage{array,booktabs,longtable}\begin{document}`+"\n"+tables+excerpt+`\end{document}`)
	cmd := exec.CommandContext(t.Context(), "pdflatex", "-interaction=nonstopmode", "-halt-on-error", path)
	cmd.Dir = filepath.Dir(path)
	if log, err := cmd.Output(); err != nil {
		t.Errorf("%v\n%s", err, log)
	}
}
