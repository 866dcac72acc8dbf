package main

import (
	"bytes"
	"fmt"
	"image/color"
	"os"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
)

// meanShare returns a method's bound as a percentage of the best, averaged over the networks to which it applies.
func meanShare(outcomes []outcome, method string) (percent float64, applies bool) {
	networks := 0
	for _, o := range outcomes {
		for _, f := range o.Methods {
			if f.Name == method && f.Applies {
				percent += 100 * float64(f.Bound) / float64(o.Bound)
				networks++
			}
		}
	}
	return percent / float64(networks), networks > 0
}

// drawMethods draws a line for each method, the strongest on top, with a mark for each folder of networks.
func drawMethods(path string, byFolder map[string][]outcome) error {
	var all []outcome
	for _, outcomes := range byFolder {
		all = append(all, outcomes...)
	}
	var methods []string
	rank := map[string]int{} // in hundredths of a percent, so that equal shares keep their order
	for _, f := range all[0].Methods {
		if share, applies := meanShare(all, f.Name); applies {
			methods, rank[f.Name] = append(methods, f.Name), int(100*share+0.5)
		}
	}
	slices.SortStableFunc(methods, func(a, b string) int { return rank[a] - rank[b] })

	p := plot.New()
	grid := plotter.NewGrid()
	grid.Horizontal.Color, grid.Vertical.Color = color.Gray{Y: 225}, color.Gray{Y: 225}
	p.Add(grid)
	for _, group := range []struct {
		folder, name string
		glyph        draw.GlyphStyle
	}{
		{"philadelphia", "Philadelphia", draw.GlyphStyle{Color: color.NRGBA{213, 94, 0, 255}, Radius: 4.5, Shape: draw.RingGlyph{}}},
		{"geom", "GEOM", draw.GlyphStyle{Color: color.NRGBA{0, 114, 178, 255}, Radius: 3, Shape: draw.CircleGlyph{}}},
	} {
		marks := &plotter.Scatter{GlyphStyle: group.glyph}
		for i, method := range methods {
			if share, applies := meanShare(byFolder[group.folder], method); applies {
				marks.XYs = append(marks.XYs, plotter.XY{X: share, Y: float64(i)})
			}
		}
		p.Add(marks)
		p.Legend.Add(fmt.Sprintf("%d %s networks", len(byFolder[group.folder]), group.name), marks)
	}
	p.NominalY(methods...)
	p.Legend.Top, p.Legend.Left = true, true
	p.Legend.XOffs, p.Legend.YOffs, p.Legend.Padding = 6, -4, 4
	p.X.Label.Text = "mean bound, in percent of the best"
	var ticks plot.ConstantTicks
	for percent := 0; percent <= 100; percent += 10 {
		ticks = append(ticks, plot.Tick{Value: float64(percent), Label: fmt.Sprint(percent)})
	}
	p.X.Min, p.X.Max, p.X.Tick.Marker = 0, 102, ticks
	p.Y.Min, p.Y.Max = -0.5, float64(len(methods))-0.5
	return savePNG(p, path)
}

// savePNG leaves a margin, without which the outermost labels are clipped.
func savePNG(p *plot.Plot, path string) error {
	const margin = 8
	canvas := vgimg.PngCanvas{Canvas: vgimg.New(7.5*vg.Inch, 5*vg.Inch)}
	p.Draw(draw.Crop(draw.New(canvas), margin, -margin, margin, -margin))
	var image bytes.Buffer
	if _, err := canvas.WriteTo(&image); err != nil {
		return err
	}
	return os.WriteFile(path, image.Bytes(), 0o644)
}
