package reports

import (
	"context"
	"slices"

	"github.com/tilecover/tilecover/reports/internal/page"
)

// latexPieces returns what the page needs to write the LaTeX table of any rows, for any demands.
func (p *pageRendering) latexPieces(ctx context.Context, lastingNotes []string) (page.LaTeX, error) {
	columns, err := p.latexColumns(ctx)
	layout := func(columns []latexColumn, digits int) page.Layout {
		return page.Layout{Opening: p.latexOpening(columns, false), Header: latexHeader(columns), Digits: digits}
	}
	pieces := page.LaTeX{
		Comment: packagesComment, Theorem: p.latexTheorem(), Caption: p.captionRow(""), ExcerptCaption: p.captionRow("Excerpt: "),
		NotesOpening: notesOpening, LastingNotes: p.latexNotes(lastingNotes), Own: layout(columns, 0),
	}
	if notes := p.notes(); len(notes) > 0 {
		pieces.Notes = p.latexNotes(notes)
	}
	if p.demands == nil {
		return pieces, err
	}
	at := valuePlace(columns, func(c latexColumn) string { return c.title })
	if p.demands.Given {
		columns = slices.Delete(columns, at, at+2)
	}
	pieces.Bare = layout(columns, 0)
	for _, digits := range []int{5, 10, longNumber + 2} {
		width := digitWidth * digits
		valued := slices.Insert(slices.Clone(columns), at, newLaTeXColumn(valueColumn, width, width), newLaTeXColumn(markColumn, 0, 0))
		pieces.Valued = append(pieces.Valued, layout(valued, digits))
	}
	return pieces, err
}
