package reports

import (
	"context"
	"strings"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/pkg/twwidth"
	"github.com/olekukonko/tablewriter/renderer"
	"github.com/olekukonko/tablewriter/tw"
)

// longTable is the number of rows from which a grid is streamed. tablewriter holds a whole table
// and takes longer over a long one than the enumeration did; the streamed grid looks the same.
const longTable = 200

// noteWidth is the width at which notes wrap on a terminal.
const noteWidth = 100

// gridStyle is the look of a table in characters.
type gridStyle struct {
	markdown bool
	bar      string
	escape   func(string) string
}

var (
	terminalStyle = gridStyle{bar: "│", escape: func(s string) string { return s }}
	markdownStyle = gridStyle{markdown: true, bar: "|", escape: strings.NewReplacer(
		`\`, `\\`, "|", `\|`, "*", `\*`, "_", `\_`, "`", "\\`", "[", `\[`, "]", `\]`,
		"<", "&lt;", ">", "&gt;", "&", "&amp;", "~", `\~`, "$", `\$`).Replace}
)

func (r *rendering) grid(ctx context.Context, style gridStyle) error {
	if r.theorem != "" {
		if err := r.write(wrap(style.escape("Theorem. "+r.theorem), noteWidth) + "\n\n"); err != nil {
			return err
		}
	}
	if caption := style.escape(printable(r.Caption)); caption != "" {
		if style.markdown {
			caption = "**" + strings.TrimSpace(caption) + "**\n"
		}
		if err := r.write(caption + "\n"); err != nil {
			return err
		}
	}
	body := r.shortGrid
	if r.rows >= longTable {
		body = r.longGrid
	}
	if err := body(ctx, style); err != nil {
		return err
	}
	var notes strings.Builder
	for _, note := range r.notes() {
		if note = printable(note); style.markdown {
			notes.WriteString("\n" + style.escape(note) + "\n")
		} else {
			notes.WriteString(wrap(note, noteWidth) + "\n")
		}
	}
	return r.write(notes.String())
}

func (r *rendering) shortGrid(_ context.Context, style gridStyle) error {
	var header []string
	var alignment tw.Alignment
	for _, i := range r.shown {
		header, alignment = append(header, style.escape(r.columns[i].title)), append(alignment, tw.AlignLeft)
		if r.columns[i].right {
			alignment[len(alignment)-1] = tw.AlignRight
		}
	}
	var rows [][]string
	wrapped := r.groups != nil
	for row := range r.rows {
		var contents []string
		for i, c := range r.cells(row, nil) {
			content := style.escape(c.plain())
			if width := r.columns[r.shown[i]].wrap; width > 0 && !style.markdown {
				content = wrapCell(content, width, c)
			}
			contents, wrapped = append(contents, content), wrapped || strings.Contains(content, "\n")
		}
		if r.continues(row) && !style.markdown {
			stack(rows[len(rows)-1], contents)
		} else {
			rows = append(rows, contents)
		}
	}
	var look tw.Renderer = renderer.NewMarkdown()
	if !style.markdown {
		separators := tw.Separators{BetweenRows: tw.Off}
		if wrapped {
			separators.BetweenRows = tw.On
		}
		look = renderer.NewBlueprint(tw.Rendition{Settings: tw.Settings{Separators: separators}})
	}
	// tablewriter drops write errors, so it writes to memory.
	var rendered strings.Builder
	table := tablewriter.NewTable(&rendered,
		tablewriter.WithRenderer(look), tablewriter.WithEastAsian(tw.Off), tablewriter.WithAlignment(alignment),
		tablewriter.WithHeaderAutoFormat(tw.Off), tablewriter.WithHeaderAutoWrap(tw.WrapNone), tablewriter.WithRowAutoWrap(tw.WrapNone))
	table.Header(header)
	if err := table.Bulk(rows); err != nil {
		return err
	}
	if err := table.Render(); err != nil {
		return err
	}
	return r.write(rendered.String())
}

// displayWidth returns the number of terminal cells that s takes.
func displayWidth(s string) int {
	width := 0
	for _, r := range s {
		// Past the ASCII letters, only the scripts and symbols that results use are surely narrow.
		if r >= 0x300 && !strings.ContainsRune("Σ≥≤−–…", r) {
			return twwidth.WidthWithOptions(s, twwidth.Options{})
		}
		width++
	}
	return width
}

// appendContent appends a cell and returns its width.
func (style *gridStyle) appendContent(buf []byte, c *cell) ([]byte, int) {
	if start := len(buf); c.numeric() {
		buf = c.appendPlain(buf)
		return buf, len(buf) - start
	}
	content := c.text
	if c.kind == formulaCell {
		content = c.formula.plain()
	}
	content = style.escape(content)
	return append(buf, content...), displayWidth(content)
}

func (r *rendering) longGrid(ctx context.Context, style gridStyle) error {
	widths, err := r.widest(ctx, func(c *cell) int {
		var room [256]byte
		_, width := style.appendContent(room[:0], c)
		return width
	})
	if err != nil {
		return err
	}
	header, spaces := make([]cell, len(r.shown)), ""
	for i, at := range r.shown {
		header[i] = text(r.columns[at].title)
		widths[i] = max(widths[i], displayWidth(style.escape(header[i].text)))
		spaces += strings.Repeat(" ", widths[i])
	}
	appendRow := func(buf []byte, cells []cell) []byte {
		for i := range cells {
			buf = append(append(buf, style.bar...), ' ')
			var width int
			start := len(buf)
			buf, width = style.appendContent(buf, &cells[i])
			end, padding := len(buf), spaces[:widths[i]-width]
			if buf = append(append(buf, padding...), ' '); r.columns[r.shown[i]].right {
				copy(buf[start+len(padding):], buf[start:end])
				copy(buf[start:], padding)
			}
		}
		return append(append(buf, style.bar...), '\n')
	}
	head, foot := string(appendRow(nil, header)), ""
	if style.markdown {
		head += r.markdownRule(widths)
	} else {
		head, foot = boxRule(widths, "┌", "┬", "┐")+head+boxRule(widths, "├", "┼", "┤"), boxRule(widths, "└", "┴", "┘")
	}
	if err := r.write(head); err != nil {
		return err
	}
	if err := r.writeCells(ctx, appendRow); err != nil {
		return err
	}
	return r.write(foot)
}

func boxRule(widths []int, left, middle, right string) string {
	segments := make([]string, len(widths))
	for i, width := range widths {
		segments[i] = strings.Repeat("─", width+2)
	}
	return left + strings.Join(segments, middle) + right + "\n"
}

func (r *rendering) markdownRule(widths []int) string {
	rule := "|"
	for i, width := range widths {
		if dashes := strings.Repeat("-", width+1); r.columns[r.shown[i]].right {
			rule += dashes + ":|"
		} else {
			rule += ":" + dashes + "|"
		}
	}
	return rule + "\n"
}
