package reports

import (
	"fmt"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/lower"
)

var (
	innerInk = color.NRGBA{190, 20, 30, 255}
	outerInk = color.NRGBA{240, 140, 0, 255}
)

// addKey explains a colour in the legend, which goes under the plot.
func (p *Picture) addKey(label string, ink color.Color, shape draw.GlyphDrawer) {
	p.keys = append(p.keys, key{label, &plotter.Scatter{GlyphStyle: draw.GlyphStyle{Color: ink, Radius: 4, Shape: shape}}})
}

// NetworkPicture draws the nodes, shaded by demand, and outlines those behind a bound.
func NetworkPicture(name string, n *channel.Network, bottleneck lower.Finding) *Picture {
	l := newNetworkLayout(n)
	positions, radius := l.positions, l.radius
	picture := newPicture(fmt.Sprintf("%s: span ≥ %d by %s", name, bottleneck.Bound, bottleneck.Name), "", "", 0, 0)
	inks := make([]color.Color, n.Len())
	for v := range inks {
		if slices.Contains(bottleneck.Inner, n.Node(v).Name) {
			inks[v] = innerInk
		} else if slices.Contains(bottleneck.Nodes, n.Node(v).Name) {
			inks[v] = outerInk
		}
	}
	if len(bottleneck.Inner) > 0 {
		picture.addKey("inner clique Q", innerInk, draw.BoxGlyph{})
		picture.addKey("outer nodes R", outerInk, draw.BoxGlyph{})
	} else {
		picture.addKey("bottleneck", outerInk, draw.BoxGlyph{})
	}
	picture.addScale("demand", 0, float64(l.mostDemand))
	picture.scale.Y.Tick.Marker = wholeTicks
	outline := func(v int, size float64) []point {
		return l.outline(point{positions[v].X, positions[v].Y}, size*radius)
	}
	picture.plot.Add(layer(func(pen pen) {
		size := pen.x(radius) - pen.x(0)
		for v := 0; v < n.Len() && l.showsEdges; v++ {
			for _, e := range n.Edges(v) {
				if e.To > v {
					pen.stroke(color.Gray{205}, 0.4, point{positions[v].X, positions[v].Y}, point{positions[e.To].X, positions[e.To].Y})
				}
			}
		}
		for v, p := range positions {
			pen.fill(shade(float64(n.Node(v).Demand)/float64(l.mostDemand)), outline(v, 1)...)
			pen.stroke(color.Gray{110}, 0.4, outline(v, 1)...)
			if name, demand := n.Node(v).Name, fmt.Sprint(n.Node(v).Demand); size > 7 {
				pen.label(color.Gray{50}, min(size*0.5, 10, 2.4*size/vg.Length(len(name))), size*0.42, point{p.X, p.Y}, name)
				pen.label(color.Black, min(size*0.75, 16, 2.6*size/vg.Length(len(demand))), -size*0.18, point{p.X, p.Y}, demand)
			}
		}
		for v, ink := range inks {
			if ink != nil {
				pen.stroke(ink, max(1, size/12), outline(v, 0.93)...)
			}
		}
	}))
	picture.plot.HideAxes()
	pad := 1.1 * radius
	picture.setEqualRange(point{l.low.x - pad, l.low.y - pad}, point{l.high.x + pad, l.high.y + pad}, 0)
	return picture
}

// networkLayout says where and how large the nodes of a network are drawn.
type networkLayout struct {
	positions  []channel.Position
	low, high  point // the corners of the box around the positions
	radius     float64
	sides      int // of a node's outline
	showsEdges bool
	mostDemand int64
}

func newNetworkLayout(n *channel.Network) networkLayout {
	const mostEdges = 4000
	positions, hexagonal := n.Positions()
	if positions == nil {
		positions = arrange(n)
	}
	l := networkLayout{positions: positions, radius: 1 / math.Sqrt(3), sides: 6, mostDemand: 1}
	l.low, l.high = point{math.Inf(1), math.Inf(1)}, point{math.Inf(-1), math.Inf(-1)}
	ends := 0
	for v, p := range positions {
		l.low, l.high = point{min(l.low.x, p.X), min(l.low.y, p.Y)}, point{max(l.high.x, p.X), max(l.high.y, p.Y)}
		l.mostDemand, ends = max(l.mostDemand, n.Node(v).Demand), ends+len(n.Edges(v))
	}
	if !hexagonal {
		l.radius = max(l.high.x-l.low.x, l.high.y-l.low.y, 1e-6) / max(14, 4.2*math.Sqrt(float64(n.Len())))
		l.sides, l.showsEdges = 24, ends <= 2*mostEdges
	}
	return l
}

// outline returns the closed outline of a node.
func (l networkLayout) outline(centre point, radius float64) (corners []point) {
	for i := range l.sides + 1 {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(l.sides))
		corners = append(corners, point{centre.x + radius*sin, centre.y + radius*cos})
	}
	return corners
}

// arrange lays out a network that has no positions: on a spiral, and then, if it is small enough,
// by springs along the edges and repulsion between near nodes (Fruchterman and Reingold).
func arrange(n *channel.Network) []channel.Position {
	const mostNodes, steps = 600, 300
	at := make([]channel.Position, n.Len())
	for v := range at {
		sin, cos := math.Sincos(2.4 * float64(v))
		at[v] = channel.Position{X: math.Sqrt(float64(v)) * cos, Y: math.Sqrt(float64(v)) * sin}
	}
	for step := 0; step < steps && n.Len() <= mostNodes; step++ {
		for v, own := range at {
			fx, fy := -own.X/10, -own.Y/10
			pull := func(w int, strength func(distance float64) float64) {
				dx, dy := at[w].X-own.X, at[w].Y-own.Y
				s := strength(math.Hypot(dx, dy) + 0.01)
				fx, fy = fx+s*dx, fy+s*dy
			}
			for w := range at {
				pull(w, func(d float64) float64 { return -1 / (d * d * d) * (1 + 1/d) })
			}
			for _, e := range n.Edges(v) {
				pull(e.To, func(d float64) float64 { return d / 2 / float64(len(n.Edges(v))) })
			}
			move := min(1, 2*(1-float64(step)/steps)/(math.Hypot(fx, fy)+0.01)) * (1.1 - float64(step)/steps) / 2
			at[v] = channel.Position{X: own.X + move*fx, Y: own.Y + move*fy}
		}
	}
	return at
}
