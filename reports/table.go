// Package reports lays out results as tables, and writes any table as text, Markdown, LaTeX, CSV,
// JSON or an HTML page. Names that come from users stay plain text in every format.
package reports

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/internal/base/par"
)

// Format is an output format.
type Format string

// The formats.
const (
	Text     Format = "text"
	Markdown Format = "markdown"
	LaTeX    Format = "latex"
	CSV      Format = "csv"
	JSON     Format = "json"
	HTML     Format = "html"
)

var formatByExtension = map[string]Format{"txt": Text, "md": Markdown, "tex": LaTeX, "csv": CSV, "json": JSON, "htm": HTML}

// ParseFormat returns the format with the given name or file extension.
func ParseFormat(name string) (Format, error) {
	for extension, format := range formatByExtension {
		if strings.EqualFold(name, extension) || strings.EqualFold(name, string(format)) {
			return format, nil
		}
	}
	return "", fmt.Errorf("there is no format %q; the formats are text, markdown, latex, csv, json and html", name)
}

// Table is a result laid out for reading. Its rows are produced as they are written.
type Table struct {
	Caption string
	Label   string   // for \ref in LaTeX
	Notes   []string // sentences under the table; CSV and JSON have none

	columns []column
	rows    int
	fill    func(row int, cells []cell)
	// document is the JSON of the result; if nil, JSON has the cells.
	document *document
	// subject is the caption without its clique.
	subject string
	// theorem is a statement, as prose, that the table completes.
	theorem string
	// legend explains notation that only LaTeX has, and is LaTeX itself.
	legend string
	// groups has an entry for each row, or is nil if rows do not come in groups.
	groups []grouping
	// records is the table that CSV has instead, if set.
	records *Table
	// findings are those of the notes that state the result, for any demands that were given. A page has them first.
	findings []string
	// explore, if set, prepares what the table's page has beyond its cells.
	explore exploration
}

// grouping is the place of a row among its neighbours.
type grouping struct {
	continues bool   // the group of the row above
	heading   string // in LaTeX, of the section that starts here
}

// addFindings adds notes that state the result.
func (t *Table) addFindings(notes ...string) {
	t.Notes, t.findings = append(t.Notes, notes...), append(t.findings, notes...)
}

func (t *Table) continues(row int) bool { return row < len(t.groups) && t.groups[row].continues }

type column struct {
	title  string
	right  bool // aligned to the right
	narrow bool // in LaTeX, only as wide as its longest piece that cannot break
	shared bool // in a group, only the first row has the cell
	wrap   int  // the width at which text wraps on a terminal; 0 for never
	// CSV has one column for each of spread, if that is set, and alone has the csvOnly columns.
	spread  []string
	csvOnly bool
}

// NewTable returns a table of plain text. Short rows are filled with empty cells.
func NewTable(caption string, header []string, rows [][]string) *Table {
	t := &Table{Caption: caption, rows: len(rows)}
	for _, title := range header {
		t.columns = append(t.columns, column{title: title, wrap: 50})
	}
	t.fill = func(row int, cells []cell) {
		for i := range min(len(cells), len(rows[row])) {
			cells[i] = text(rows[row][i])
		}
	}
	return t
}

// Options say how to write a table. The zero value writes text, on all cores.
type Options struct {
	Format Format
	// Standalone wraps LaTeX in a document. Without it the table needs the packages array,
	// booktabs and longtable.
	Standalone bool
	Threads    int
}

// Len returns the number of rows.
func (t *Table) Len() int { return t.rows }

// Write writes the table. The bytes do not depend on the number of threads.
func (t *Table) Write(ctx context.Context, w io.Writer, opts Options) error {
	if opts.Format == CSV && t.records != nil {
		t = t.records
	}
	r := t.rendering(w, opts)
	switch opts.Format {
	case Text, "":
		return r.grid(ctx, terminalStyle)
	case Markdown:
		return r.grid(ctx, markdownStyle)
	case LaTeX:
		return r.latex(ctx, opts.Standalone)
	case CSV:
		return r.csv(ctx)
	case JSON:
		return r.json(ctx)
	case HTML:
		return r.html(ctx)
	}
	return fmt.Errorf("there is no format %q", opts.Format)
}

// rendering is one writing of a table.
type rendering struct {
	*Table
	out     io.Writer
	workers int
	shown   []int // the columns of this format
}

func (t *Table) rendering(w io.Writer, opts Options) *rendering {
	r := &rendering{Table: t, out: w, workers: par.Workers(opts.Threads)}
	for i, c := range t.columns {
		if opts.Format == CSV || !c.csvOnly {
			r.shown = append(r.shown, i)
		}
	}
	return r
}

func (r *rendering) write(s string) error {
	_, err := io.WriteString(r.out, s)
	return err
}

// cells returns the shown cells of a row, in room.
func (r *rendering) cells(row int, room []cell) []cell {
	room = slices.Grow(room[:0], len(r.columns))[:len(r.columns)]
	clear(room)
	r.fill(row, room)
	for to, from := range r.shown {
		room[to] = room[from]
	}
	return room[:len(r.shown)]
}

// batchRows is the number of rows that one worker renders at a time.
const batchRows = 256

// writeRange writes what render appends for each part of [0, n): in parallel, but in order.
func (r *rendering) writeRange(ctx context.Context, n int, render func(buf []byte, lo, hi int) []byte) error {
	return par.Write(ctx, r.workers, n, batchRows, render, r.out)
}

// writeCells writes what render appends for each row.
func (r *rendering) writeCells(ctx context.Context, render func(buf []byte, cells []cell) []byte) error {
	return r.writeRange(ctx, r.rows, func(buf []byte, lo, hi int) []byte {
		var cells []cell
		for row := lo; row < hi; row++ {
			cells = r.cells(row, cells)
			buf = render(buf, cells)
		}
		return buf
	})
}

// widest returns the greatest measure of a cell in each shown column.
func (r *rendering) widest(ctx context.Context, measure func(c *cell) int) ([]int, error) {
	batches := make([][]int, (r.rows+batchRows-1)/batchRows)
	err := par.For(ctx, r.workers, r.rows, batchRows, func(_, lo, hi int) {
		var cells []cell
		widths := make([]int, len(r.shown))
		for row := lo; row < hi; row++ {
			cells = r.cells(row, cells)
			for i := range cells {
				widths[i] = max(widths[i], measure(&cells[i]))
			}
		}
		batches[lo/batchRows] = widths
	})
	widths := make([]int, len(r.shown))
	for _, batch := range batches {
		for i, width := range batch {
			widths[i] = max(widths[i], width)
		}
	}
	return widths, err
}

func (r *rendering) notes() []string {
	notes := slices.Clip(r.Notes)
	if r.rows > 0 && slices.ContainsFunc(r.cells(r.rows-1, nil), func(c cell) bool { return len(c.list) > longList }) {
		notes = append(notes, "In a long list, an exponent says how often a value repeats.")
	}
	return notes
}
