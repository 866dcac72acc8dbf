package reports

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/assign"
	"github.com/tilecover/tilecover/channel/lower"
	"github.com/tilecover/tilecover/reports/internal/page"
)

// This file prepares the pages that show a network.

// AddNetwork gives the page of [Lower] a picture of the network. It outlines the nodes behind the
// bottleneck, or behind whichever of the table's findings the reader picks.
func (t *Table) AddNetwork(n *channel.Network, findings []lower.Finding, bottleneck lower.Finding) {
	t.explore = func(context.Context) (*explorer, error) {
		var named []string
		for _, f := range findings {
			named = append(named, f.Nodes...)
		}
		return &explorer{network: drawNetwork(n, findingNodes(n, bottleneck), indicesOf(n, named)), describe: func(row int, described *page.Row) {
			if row < len(findings) && findings[row].Applies && len(findings[row].Nodes) > 0 {
				described.Nodes = findingNodes(n, findings[row])
			}
		}}, nil
	}
}

func indicesOf(n *channel.Network, names []string) []int {
	nodes := []int{}
	for _, name := range names {
		if v, exists := n.Index(name); exists {
			nodes = append(nodes, v)
		}
	}
	return nodes
}

func findingNodes(n *channel.Network, f lower.Finding) *page.Highlight {
	caption := fmt.Sprintf("Outlined: the nodes that give span ≥ %d by %s.", f.Bound, f.Name)
	if len(f.Inner) > 0 {
		caption += " The inner clique Q is red, and the outer nodes R are orange."
	}
	return &page.Highlight{Inner: indicesOf(n, f.Inner), Outer: indicesOf(n, f.Nodes), Caption: caption}
}

func exploreAssignment(n *channel.Network, result assign.Result) exploration {
	return func(context.Context) (*explorer, error) {
		bottleneck := findingNodes(n, lower.Finding{Name: "the certificate", Bound: result.Certificate.Bound, Nodes: slices.Concat(result.Certificate.Parts...)})
		inBottleneck := make([]bool, n.Len())
		for _, v := range bottleneck.Outer {
			inBottleneck[v] = true
		}
		e := &explorer{
			network:     drawNetwork(n, bottleneck, nil),
			strip:       func(v int) string { return drawChannels(result.Channels[v], result.Span, inBottleneck[v]) },
			pictureNote: fmt.Sprintf("Each strip shows the channels from 0 to %d, in orange for the nodes behind the lower bound.", result.Span),
		}
		if n.Len() <= mostDrawnNodes {
			e.describe = func(v int, described *page.Row) { described.Nodes = neighbourhood(n, v) }
		}
		return e, nil
	}
}

func neighbourhood(n *channel.Network, v int) *page.Highlight {
	h := &page.Highlight{Inner: []int{v}, Outer: []int{}}
	for _, e := range n.Edges(v) {
		h.Outer = append(h.Outer, e.To)
	}
	h.Caption = fmt.Sprintf("Node %s is red, and the nodes whose channels must keep away from its own are orange.", printable(n.Node(v).Name))
	return h
}

// mostDrawnNodes is the size of network above which only the nodes behind a bound are more than dots.
const mostDrawnNodes = 1500

// drawNetwork draws the nodes, shaded by demand. The wanted ones can be outlined later.
func drawNetwork(n *channel.Network, outlined *page.Highlight, wanted []int) *page.Network {
	const radius, mostLabelled = 10, 200
	l := newNetworkLayout(n)
	at := func(v int) point {
		return point{l.positions[v].X * radius / l.radius, l.positions[v].Y * radius / l.radius}
	}
	pad, scale := 1.1*l.radius, radius/l.radius
	picture := &page.Network{
		ViewBox: fmt.Sprintf("%.1f %.1f %.1f %.1f", (l.low.x-pad)*scale, -(l.high.y+pad)*scale, (l.high.x-l.low.x+2*pad)*scale, (l.high.y-l.low.y+2*pad)*scale),
		Crowded: n.Len() > mostLabelled,
		Caption: outlined.Caption, Legend: fmt.Sprintf("The shade is the demand, from 0 (yellow) to %d (blue).", l.mostDemand),
	}
	roles := map[int]string{}
	for i, nodes := range [][]int{wanted, outlined.Outer, outlined.Inner} {
		for _, v := range nodes {
			roles[v] = []string{"", "outer", "inner"}[i]
		}
	}
	outline, ring := polygonPath(l.outline(point{}, radius)), polygonPath(l.outline(point{}, 0.92*radius))
	var edges, others strings.Builder
	for v := range n.Len() {
		for _, e := range n.Edges(v) {
			if l.showsEdges && e.To > v {
				edges.WriteString(polygonPath([]point{at(v), at(e.To)}))
			}
		}
		role, isWanted := roles[v]
		if n.Len() > mostDrawnNodes && !isWanted {
			others.WriteString(polygonPath([]point{at(v)}))
			continue
		}
		node := page.Node{
			Shape: page.Shape{Path: outline, Fill: hexColor(shade(float64(n.Node(v).Demand) / float64(l.mostDemand)))},
			Index: v, Ring: ring, Role: role, Place: fmt.Sprintf("translate(%.1f %.1f)", at(v).x, -at(v).y),
			Name: printable(n.Node(v).Name), Demand: n.Node(v).Demand,
		}
		if !picture.Crowded {
			node.NameSize = min(4.5, 22/float64(utf8.RuneCountInString(node.Name)))
			node.DemandSize = min(7, 24/float64(len(strconv.FormatInt(node.Demand, 10))))
		}
		picture.Nodes = append(picture.Nodes, node)
	}
	picture.Edges, picture.Others = edges.String(), others.String()
	return picture
}
