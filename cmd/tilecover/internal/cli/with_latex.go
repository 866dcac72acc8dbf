package cli

import (
	"context"
	"encoding/json"
	"io"
	"strings"

	"github.com/tilecover/tilecover/reports"
)

// withLaTeXFlag is the hidden flag by which the Python package gets a result and its LaTeX from one run.
// A second run would take as long again, and a search might end elsewhere.
const withLaTeXFlag = "with-latex"

// appendLaTeX writes one line of JSON with the table as a LaTeX fragment and as a whole document.
// For a table with more rows than the flag allows, it writes null.
func (a *app) appendLaTeX(ctx context.Context, w io.Writer, table *reports.Table) error {
	if table.Len() > a.withLaTeX {
		_, err := io.WriteString(w, "null\n")
		return err
	}
	forms := map[string]string{}
	for name, standalone := range map[string]bool{"fragment": false, "standalone": true} {
		var text strings.Builder
		if err := table.Write(ctx, &text, reports.Options{Format: reports.LaTeX, Standalone: standalone, Threads: a.threads}); err != nil {
			return err
		}
		forms[name] = text.String()
	}
	return json.NewEncoder(w).Encode(forms)
}
