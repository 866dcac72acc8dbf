package reports

import (
	"encoding/json"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/tilecover/tilecover/cases"
)

func conjecture(t *testing.T) *cases.Case {
	t.Helper()
	c, err := cases.Find("conjecture")
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestManualHasTheConjecture(t *testing.T) {
	page, err := os.ReadFile("../docs/conjecture.md")
	if err != nil {
		t.Fatal(err)
	}
	squeezed := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	for line := range strings.Lines(render(t, IndexedList(conjecture(t)), Options{Format: Markdown})) {
		if !strings.Contains(line, "---") && !strings.Contains(squeezed(string(page)), squeezed(line)) {
			t.Errorf("docs/conjecture.md lacks this line of `tilecover cases conjecture --format markdown`:\n%s", line)
		}
	}
}

func TestIndexedListFormats(t *testing.T) {
	c := conjecture(t)
	table := IndexedList(c)
	var document struct{ Indexed []cases.ListedFamily }
	if err := json.Unmarshal([]byte(render(t, table, Options{Format: JSON})), &document); err != nil || !reflect.DeepEqual(document.Indexed[8], c.Indexed().Families[8]) {
		t.Errorf("the JSON has %+v, %v", document, err)
	}
	fragment := render(t, table, Options{Format: LaTeX})
	if want := `{(u - d)}^{N - 1 - h}`; !strings.Contains(fragment, want) {
		t.Errorf("the LaTeX lacks %s", want)
	}
	compile(t, "standalone", render(t, table, Options{Format: LaTeX, Standalone: true}))
	compile(t, "article", `\documentclass{article}\usepackage{array,booktabs,longtable}\begin{document}`+fragment+`\end{document}`)
}
