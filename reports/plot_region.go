package reports

import (
	"context"
	"fmt"
	"image/color"

	"gonum.org/v1/plot/vg/draw"

	"github.com/tilecover/tilecover/channel/generate"
)

// RegionPicture draws the density of a region, its transmitters with their cells, and its receivers.
func RegionPicture(ctx context.Context, name string, r generate.Region) (*Picture, error) {
	const patches, mostLabels = 100, 150
	cells, err := r.Cells(ctx)
	if err != nil {
		return nil, err
	}
	picture := newPicture(fmt.Sprintf("%s: %s and %s", name, plural(len(r.Transmitters), "transmitter", "transmitters"), plural(len(r.Receivers), "receiver", "receivers")), "x", "y", 0, 0)
	corner := point{float64(r.Width * generate.Scale), float64(r.Height * generate.Scale)}
	density, most := make([]float64, patches*patches), 1e-9
	for i := range density {
		density[i] = r.Density((float64(i%patches)+0.5)*float64(r.Width)/patches, (float64(i/patches)+0.5)*float64(r.Height)/patches)
		most = max(most, density[i])
	}
	picture.addScale("probability of a transmitter in a unit square", 0, most)
	picture.addKey("transmitter", color.Black, draw.CircleGlyph{})
	picture.addKey("receiver", innerInk, draw.CircleGlyph{})
	picture.plot.Add(layer(func(pen pen) {
		for i, value := range density { // each overlaps the next, which hides the seams
			dx, dy := corner.x/patches, corner.y/patches
			x, y := float64(i%patches)*dx, float64(i/patches)*dy
			pen.fill(shade(value/most), point{x, y}, point{x + 2*dx, y}, point{x + 2*dx, y + 2*dy}, point{x, y + 2*dy})
		}
		for _, cell := range cells {
			for i, from := range cell {
				to := cell[(i+1)%len(cell)]
				pen.stroke(color.Gray{90}, 0.4, point{from.X, from.Y}, point{to.X, to.Y})
			}
		}
		for _, s := range r.Receivers {
			pen.dot(innerInk, 1.3, point{s.X, s.Y})
		}
		for _, s := range r.Transmitters {
			if pen.dot(color.Black, 1.8, point{s.X, s.Y}); len(r.Transmitters) <= mostLabels {
				pen.label(color.Black, 7, 6, point{s.X, s.Y}, s.Name)
			}
		}
	}))
	picture.setEqualRange(point{}, corner, 45)
	return picture, nil
}
