package reports

import (
	"context"
	"html"
	"html/template"
	"slices"

	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/reports/internal/page"
)

// Without its script, a page typesets a table of up to wholePage rows, and the firstRows of a longer one.
const wholePage, firstRows = 200, 50

var valueColumn, markColumn = column{title: "value", right: true}, column{title: "mark"}

// explorer is what a page has beyond the cells of its table. Any field may be unset.
type explorer struct {
	demands *page.Demands
	atlas   *page.Atlas
	network *page.Network
	// describe adds the mathematics behind a row.
	describe func(row int, described *page.Row)
	// verdict gives a row its tone. The wrong rows come first, and then the open ones.
	verdict func(row int) page.Tone
	// picture draws a row, in a column of its own before the bound. A strip goes on top of the last cell instead.
	picture, strip func(row int) string
	pictureNote    string
}

// exploration prepares an explorer, which only a page needs.
type exploration func(context.Context) (*explorer, error)

func exploreVerdicts(verdict func(row int) page.Tone) exploration {
	return func(context.Context) (*explorer, error) { return &explorer{verdict: verdict}, nil }
}

// pageRendering is one writing of a table as a page.
type pageRendering struct {
	*rendering
	*explorer
	order     []int    // the rows as the page has them
	sections  []string // by row, if the table has headings
	pictureAt int
}

func (r *rendering) html(ctx context.Context) (err error) {
	p := &pageRendering{rendering: r, explorer: &explorer{}}
	if r.explore != nil {
		if p.explorer, err = r.explore(ctx); err != nil {
			return err
		}
	}
	p.arrange()
	frame, err := p.frame(ctx)
	if err != nil {
		return err
	}
	if err := frame.Write(r.out, page.Start); err != nil {
		return err
	}
	rest := p.order[len(frame.First):]
	err = r.writeRange(ctx, len(rest), func(buf []byte, lo, hi int) []byte {
		for _, row := range rest[lo:hi] {
			buf = frame.AppendPlain(buf, p.row(row, false))
		}
		return buf
	})
	if err != nil {
		return err
	}
	if err := frame.Write(r.out, page.Middle); err != nil {
		return err
	}
	err = r.writeRange(ctx, r.rows, func(buf []byte, lo, hi int) []byte { return page.AppendPacked(buf, p.typesetRows(lo, hi)) })
	if err != nil {
		return err
	}
	return frame.Write(r.out, page.End)
}

// arrange settles the order of the rows, their sections and the place of their pictures.
func (p *pageRendering) arrange() {
	p.order = ints.Range(0, p.rows)
	if p.verdict != nil {
		urgency := map[page.Tone]int{page.Wrong: 2, page.Open: 1}
		slices.SortStableFunc(p.order, func(a, b int) int { return urgency[p.verdict(b)] - urgency[p.verdict(a)] })
	}
	var section string
	for _, g := range p.groups {
		if g.heading != "" {
			section = g.heading
		}
		if section != "" {
			p.sections = append(p.sections, section)
		}
	}
	if p.picture != nil {
		p.pictureAt = slices.IndexFunc(p.shown, func(at int) bool { return p.columns[at].title == "bound" })
	}
}

func (p *pageRendering) frame(ctx context.Context) (*page.Page, error) {
	lasting := slices.DeleteFunc(slices.Clone(p.notes()), func(note string) bool { return slices.Contains(p.findings, note) })
	frame := &page.Page{
		Caption: printable(p.Caption), Theorem: template.HTML(htmlProse(p.theorem)), Rows: p.rows, Columns: p.pageColumns(),
		Demands: p.demands, Atlas: p.atlas, Network: p.network,
	}
	for _, note := range p.notes() {
		if slices.Contains(p.findings, note) {
			frame.Findings = append(frame.Findings, printable(note))
		} else if note != sharedNote { // the page repeats the condition, as its rows move
			frame.Notes = append(frame.Notes, printable(note))
		}
	}
	if p.pictureNote != "" {
		frame.Notes = append(frame.Notes, p.pictureNote)
	}
	if p.rows <= wholePage {
		frame.First = p.typesetRows(0, p.rows)
	} else {
		frame.First = p.typesetRows(0, firstRows)
	}
	if p.demands != nil {
		p.demands.ValueAt = valuePlace(frame.Columns, func(c page.Column) string { return c.Title })
	}
	var err error
	frame.LaTeX, err = p.latexPieces(ctx, lasting)
	return frame, err
}

// valuePlace returns where the column of values is, or would be.
func valuePlace[C any](columns []C, title func(C) string) int {
	if at := slices.IndexFunc(columns, func(c C) bool { return title(c) == valueColumn.title || title(c) == withinColumn }); at >= 0 {
		return at
	}
	return len(columns)
}

func (p *pageRendering) pageColumns() (columns []page.Column) {
	sample := make([]cell, len(p.shown))
	if p.rows > 0 {
		sample = p.cells(0, nil)
	}
	for i, at := range p.shown {
		c, kind := p.columns[at], page.Brief
		if c.right {
			kind = page.Number
		} else if c.wrap > 0 || sample[i].kind == formulaCell || sample[i].kind == proseCell {
			kind = page.Wide
		}
		columns = append(columns, page.Column{Title: printable(c.title), Kind: kind})
	}
	if p.picture != nil {
		columns = slices.Insert(columns, p.pictureAt, page.Column{Title: "coefficients", Kind: page.Picture, PageOnly: true})
	}
	return columns
}

func (p *pageRendering) typesetRows(lo, hi int) (rows []page.Row) {
	for _, row := range p.order[lo:hi] {
		rows = append(rows, p.row(row, true))
	}
	return rows
}

// row returns a row as text and, if typeset is set, in every other form too.
func (p *pageRendering) row(row int, typeset bool) page.Row {
	out := page.Row{Index: row}
	if p.verdict != nil {
		out.Tone = p.verdict(row)
	}
	for i, c := range p.completeCells(row) {
		entry := page.Cell{Text: c.plain()}
		if typeset {
			entry.HTML, entry.LaTeX = template.HTML(c.html()), c.latex()
		}
		switch heading := p.columns[p.shown[i]]; {
		case heading.title == markColumn.title && entry.Text == "best":
			out.Tone = page.Best
		case heading.shared && p.sections != nil && p.sections[row] != p.sections[0]:
			entry.Text += " (" + p.sections[row] + ")"
			entry.HTML += template.HTML("<small>" + html.EscapeString(p.sections[row]) + "</small>")
		}
		out.Cells = append(out.Cells, entry)
	}
	if p.picture != nil {
		out.Cells = slices.Insert(out.Cells, p.pictureAt, page.Cell{})
	}
	if typeset {
		p.illustrate(row, &out)
	}
	return out
}

// illustrate adds to a row what only its typeset form has.
func (p *pageRendering) illustrate(row int, out *page.Row) {
	if p.picture != nil {
		out.Cells[p.pictureAt].HTML = template.HTML(p.picture(row))
	}
	if p.strip != nil {
		last := &out.Cells[len(out.Cells)-1]
		last.HTML = template.HTML(p.strip(row)) + last.HTML
	}
	if p.groups != nil {
		out.Lines = string(p.appendLaTeXRow(nil, row))
	}
	if p.describe != nil {
		p.describe(row, out)
	}
}

// completeCells returns the cells of a row, with those that it shares with its group.
func (p *pageRendering) completeCells(row int) []cell {
	cells, first := p.cells(row, nil), row
	for p.continues(first) {
		first--
	}
	for i, at := range p.shown {
		if p.columns[at].shared && first < row {
			cells[i] = p.cells(first, nil)[i]
		}
	}
	return cells
}
