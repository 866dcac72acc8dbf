package reports

import (
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/tilecover/tilecover/channel"
)

// AssignmentPicture charts the channels by node, and colours the nodes with the given names.
func AssignmentPicture(name string, n *channel.Network, a channel.Assignment, bottleneck []string) *Picture {
	const mostLabels = 60
	all := slices.Concat(a...)
	if len(all) == 0 {
		all = []int64{0}
	}
	low, high := float64(slices.Min(all))-1, float64(slices.Max(all))+1
	picture := newPicture(fmt.Sprintf("%s: an assignment of span %d", name, a.Span()), "channel", "node", 10*vg.Inch, 120+11*vg.Length(min(n.Len(), mostLabels)))
	if len(bottleneck) > 0 {
		picture.addKey("bottleneck", innerInk, draw.BoxGlyph{})
	}
	var ticks plot.ConstantTicks
	for v := 0; v < n.Len(); v += 1 + (n.Len()-1)/mostLabels {
		ticks = append(ticks, plot.Tick{Value: -float64(v), Label: printable(n.Node(v).Name)})
	}
	picture.plot.X.Tick.Marker, picture.plot.Y.Tick.Marker = wholeTicks, ticks
	picture.plot.Y.Tick.Label.Font.Size = 8
	picture.plot.Add(layer(func(pen pen) {
		half := max(0.45, (high-low)/3000)
		for v, channels := range a {
			y, ink := -float64(v), color.NRGBA{40, 80, 150, 255}
			if v%2 == 0 {
				pen.fill(color.Gray{242}, point{low, y - 0.5}, point{high, y - 0.5}, point{high, y + 0.5}, point{low, y + 0.5})
			}
			if slices.Contains(bottleneck, n.Node(v).Name) {
				ink = innerInk
			}
			for _, c := range channels {
				x := float64(c)
				pen.fill(ink, point{x - half, y - 0.4}, point{x + half, y - 0.4}, point{x + half, y + 0.4}, point{x - half, y + 0.4})
			}
		}
	}))
	setRange(picture.plot, point{low, 0.5 - float64(n.Len())}, point{high, 0.5})
	return picture
}
