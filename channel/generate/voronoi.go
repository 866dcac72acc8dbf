package generate

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"

	"github.com/tilecover/tilecover/channel"
)

// Cells returns, for each transmitter, the corners of the part of the region that is nearest to it.
func (r Region) Cells(ctx context.Context) ([][]channel.Position, error) {
	width, height := float64(r.Width*Scale), float64(r.Height*Scale)
	cells := make([][]channel.Position, len(r.Transmitters))
	for i := 0; i < len(cells) && ctx.Err() == nil; i++ {
		own, cell := r.Transmitters[i].Position, []channel.Position{{}, {X: width}, {X: width, Y: height}, {Y: height}}
		reach := math.Inf(1) // squared; no transmitter beyond twice the farthest corner can cut the cell
		for step := 1; step < 2*len(cells); step++ {
			j := i + (step+1)/2*(1-step%2*2) // near in the list is near in x
			if j < 0 || j >= len(cells) || squaredDistance(own, r.Transmitters[j].Position) > reach {
				continue
			}
			cell, reach = nearer(cell, own, r.Transmitters[j].Position), 0
			for _, corner := range cell {
				reach = max(reach, 4*squaredDistance(own, corner))
			}
		}
		cells[i] = cell
	}
	return cells, context.Cause(ctx)
}

// The conversions forbid fused multiplication, which would round differently on some processors.
func squaredDistance(a, b channel.Position) float64 {
	return float64((a.X-b.X)*(a.X-b.X)) + float64((a.Y-b.Y)*(a.Y-b.Y))
}

// nearer returns the part of a convex polygon that is no farther from own than from other.
func nearer(polygon []channel.Position, own, other channel.Position) (kept []channel.Position) {
	lead := func(p channel.Position) float64 { return squaredDistance(p, other) - squaredDistance(p, own) }
	for i, from := range polygon {
		to := polygon[(i+1)%len(polygon)]
		if lead(from) >= 0 {
			kept = append(kept, from)
		}
		if lead(from)*lead(to) < 0 {
			t := lead(from) / (lead(from) - lead(to))
			kept = append(kept, channel.Position{X: from.X + float64(t*(to.X-from.X)), Y: from.Y + float64(t*(to.Y-from.Y))})
		}
	}
	return kept
}

// corners returns a receiver for each Voronoi vertex inside the region, served by the first of its cells.
func (r Region) corners(cells [][]channel.Position) (receivers []Site) {
	seen := map[[2]int]bool{}
	for i, cell := range cells {
		for _, corner := range cell {
			x, y := int(math.Round(corner.X*100)), int(math.Round(corner.Y*100))
			isNew := min(x, y) > 0 && x < r.Width*Scale*100 && y < r.Height*Scale*100
			for near := range 9 { // another cell may have rounded it the other way
				isNew = isNew && !seen[[2]int{x + near%3 - 1, y + near/3 - 1}]
			}
			if isNew {
				seen[[2]int{x, y}] = true
				receivers = append(receivers, Site{Position: channel.Position{X: float64(x) / 100, Y: float64(y) / 100}, Serving: r.Transmitters[i].Name})
			}
		}
	}
	slices.SortFunc(receivers, func(a, b Site) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y)) })
	for i := range receivers {
		receivers[i].Name = strconv.Itoa(i + 1)
	}
	return receivers
}
