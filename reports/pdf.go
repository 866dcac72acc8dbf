package reports

import (
	"strings"
	"unicode"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgpdf"
)

// pdfCanvas draws text beyond ASCII as outlines, since vgpdf would set each of its bytes as a letter.
type pdfCanvas struct{ *vgpdf.Canvas }

func (c pdfCanvas) FillString(face font.Face, at vg.Point, text string) {
	if !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII }) {
		c.Canvas.FillString(face, at, text)
		return
	}
	const em = 1024
	var path vg.Path
	var pen vg.Point
	place := func(p fixed.Point26_6) vg.Point {
		return at.Add(vg.Point{X: vg.Length(p.X), Y: -vg.Length(p.Y)}.Scale(face.Font.Size / vg.Length(fixed.I(em))))
	}
	for _, r := range text {
		glyph, _ := face.Face.GlyphIndex(nil, r) // one that the font lacks is drawn as its box
		segments, _ := face.Face.LoadGlyph(nil, glyph, fixed.I(em), nil)
		for _, s := range segments {
			first, second, third := place(s.Args[0]), place(s.Args[1]), place(s.Args[2])
			switch s.Op {
			case sfnt.SegmentOpMoveTo:
				path.Move(first)
			case sfnt.SegmentOpLineTo:
				path.Line(first)
			case sfnt.SegmentOpQuadTo: // PDF has only cubic curves
				path.CubeTo(pen.Add(first.Scale(2)).Scale(1.0/3), second.Add(first.Scale(2)).Scale(1.0/3), second)
			case sfnt.SegmentOpCubeTo:
				path.CubeTo(first, second, third)
			}
			pen = path[len(path)-1].Pos
		}
		at.X += face.Width(string(r))
	}
	if len(path) > 0 {
		c.Fill(path)
	}
}
