package reports

import (
	"fmt"
	"image/color"
	"io"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
)

// The formats of pictures.
const (
	SVG Format = "svg"
	PNG Format = "png"
	PDF Format = "pdf"
)

// IsPicture reports whether the format is one of pictures.
func (f Format) IsPicture() bool { return f == SVG || f == PNG || f == PDF }

// Picture is a drawing of a result. It is for the eye only, and is computed in floating point.
type Picture struct {
	Title string

	plot          *plot.Plot
	width, height vg.Length
	// scale, if not nil, is drawn to the right of the plot.
	scale *plot.Plot
	keys  []key
}

// key is an entry of the legend.
type key struct {
	label  string
	sample plot.Thumbnailer
}

const margin, scaleWidth, keyHeight, titleHeight = 8, 62, 18, 20

func newPicture(title, xLabel, yLabel string, width, height vg.Length) *Picture {
	p := plot.New()
	p.X.Label.Text, p.Y.Label.Text = xLabel, yLabel
	p.Title.Padding = 6
	return &Picture{Title: title, plot: p, width: width, height: height}
}

// Write writes the picture as SVG, PNG or PDF.
func (p *Picture) Write(w io.Writer, format Format) error {
	const dotsPerInch = 150
	var canvas vg.CanvasWriterTo
	switch format {
	case SVG:
		canvas = vgsvg.New(p.width, p.height)
	case PNG:
		canvas = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(p.width, p.height), vgimg.UseDPI(dotsPerInch))}
	case PDF:
		canvas = pdfCanvas{vgpdf.New(p.width, p.height)}
	default:
		return fmt.Errorf("a picture is svg, png or pdf, not %s", format)
	}
	whole := draw.New(canvas)
	whole.SetColor(color.White)
	whole.Fill(whole.Path())
	area := draw.Crop(whole, margin, -margin, margin, -margin)
	for i, k := range p.keys {
		legend := plot.NewLegend()
		legend.Left = true
		legend.Add(k.label, k.sample)
		legend.Draw(draw.Crop(area, 130*vg.Length(i), 0, 0, 0))
	}
	if p.keys != nil {
		area = draw.Crop(area, 0, 0, keyHeight, 0)
	}
	if p.scale != nil {
		p.scale.Draw(draw.Crop(area, area.Size().X-scaleWidth+margin, 0, 36, -22))
		area = draw.Crop(area, 0, -scaleWidth, 0, 0)
	}
	p.plot.Title.Text = printable(p.Title)
	p.plot.Draw(area)
	_, err := canvas.WriteTo(w)
	return err
}

// point is a position in a plot's own units.
type point struct{ x, y float64 }

// pen draws in a plot's own units, within its axes.
type pen struct {
	canvas draw.Canvas
	x, y   func(float64) vg.Length
	font   font.Font
	plot   *plot.Plot
}

// layer is a plotter made of a function.
type layer func(pen)

func (l layer) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	l(pen{c, x, y, plotter.DefaultFont, p})
}

// setRange fixes the axes; call it after adding the layers.
func setRange(p *plot.Plot, low, high point) {
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = low.x, high.x, low.y, high.y
	p.X.Padding, p.Y.Padding = 0, 0
}

// setEqualRange also sizes the picture, so that a unit is as long on one axis as on the other. The
// axes themselves take the given room.
func (p *Picture) setEqualRange(low, high point, axes vg.Length) {
	const longest, shortest = 7 * vg.Inch, 3 * vg.Inch
	unit := longest / vg.Length(max(high.x-low.x, high.y-low.y))
	width, height := max(5*vg.Inch, unit*vg.Length(high.x-low.x)), max(shortest, unit*vg.Length(high.y-low.y))
	dx, dy := (float64(width/unit)-high.x+low.x)/2, (float64(height/unit)-high.y+low.y)/2
	setRange(p.plot, point{low.x - dx, low.y - dy}, point{high.x + dx, high.y + dy})
	p.width, p.height = width+2*margin+scaleWidth+axes, height+2*margin+keyHeight+titleHeight+axes*2/3
}

func (p pen) at(points ...point) []vg.Point {
	out := make([]vg.Point, len(points))
	for i, pt := range points {
		out[i] = vg.Point{X: p.x(pt.x), Y: p.y(pt.y)}
	}
	return out
}

func (p pen) fill(shade color.Color, corners ...point) {
	p.canvas.FillPolygon(shade, p.canvas.ClipPolygonXY(p.at(corners...)))
}

func (p pen) stroke(shade color.Color, width vg.Length, points ...point) {
	p.canvas.StrokeLines(draw.LineStyle{Color: shade, Width: width}, p.canvas.ClipLinesXY(p.at(points...))...)
}

func (p pen) dot(shade color.Color, radius vg.Length, at point) {
	p.canvas.DrawGlyph(draw.GlyphStyle{Color: shade, Radius: radius, Shape: draw.CircleGlyph{}}, p.at(at)[0])
}

// label centres text on a point, raised by some typographic points.
func (p pen) label(shade color.Color, size, raise vg.Length, at point, content string) {
	style := draw.TextStyle{Color: shade, Font: font.From(p.font, size), XAlign: draw.XCenter, YAlign: draw.YCenter, Handler: p.plot.TextHandler}
	p.canvas.FillText(style, p.at(at)[0].Add(vg.Point{Y: raise}), printable(content))
}

// shade returns a colour from pale yellow at 0 through green to blue at 1, on which black stays legible.
func shade(t float64) color.Color {
	stops := [][3]float64{{255, 253, 214}, {199, 233, 180}, {127, 205, 187}, {80, 175, 200}, {90, 130, 200}}
	t = min(max(t, 0), 1) * float64(len(stops)-1)
	i := min(int(t), len(stops)-2)
	blend := func(c int) uint8 { return uint8(stops[i][c] + (t-float64(i))*(stops[i+1][c]-stops[i][c])) }
	return color.NRGBA{blend(0), blend(1), blend(2), 255}
}

// addScale adds a bar that explains the shades of the values from low to high.
func (p *Picture) addScale(label string, low, high float64) {
	const steps = 64
	p.scale = plot.New()
	p.scale.HideX()
	p.scale.Y.Label.Text = label
	high = max(high, low+1e-9)
	p.scale.Add(layer(func(pen pen) {
		for i := range steps {
			from := low + (high-low)*float64(i)/steps
			pen.fill(shade(float64(i)/(steps-1)), point{0, from}, point{1, from}, point{1, high}, point{0, high})
		}
	}))
	setRange(p.scale, point{0, low}, point{1, high})
}

// wholeTicks marks an axis at about ten round whole numbers.
var wholeTicks = plot.TickerFunc(func(low, high float64) (ticks []plot.Tick) {
	step := 1.0
	for i := 0; (high-low)/step > 14; i++ {
		step *= []float64{2, 2.5, 2}[i%3]
	}
	for value := step * float64(int64(low/step)); value <= high; value += step {
		if value >= low {
			ticks = append(ticks, plot.Tick{Value: value, Label: fmt.Sprint(int64(value))})
		}
	}
	return ticks
})
