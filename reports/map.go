package reports

import (
	"errors"
	"fmt"
	"image/color"

	"gonum.org/v1/plot/vg"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/internal/arith/planar"
	"github.com/tilecover/tilecover/tiles"
)

// Map draws the zones of an atlas over (k/a, u/a), shaded and labelled by their numbers of essential bounds.
func Map(atlas *tiles.Atlas) (*Picture, error) {
	if len(atlas.Zones) == 0 {
		return nil, errors.New("a map needs two free parameters; fix at most one of k, u and a")
	}
	// The window shows where the walls k = nu, k = ma and k = (n+1)u + (m−1)a meet.
	top := int64(max(4, atlas.R/2+2))
	right := max(int64(atlas.R)+2*int64(atlas.Q)+4, top+3)
	if atlas.Fixed.K != 0 {
		right, top = min(right, atlas.Fixed.K), min(top, atlas.Fixed.K)
	}
	window := []planar.Triple{planar.Of(-1, 0, right), planar.Of(0, -1, top)}
	fewest, most := boundsRange(atlas.Zones)
	picture := newPicture("Regions of the essential bounds for "+setting(atlas), "k/a", "u/a", 9*vg.Inch, 5.2*vg.Inch)
	picture.addScale("number of essential bounds", float64(fewest), float64(most))
	picture.plot.Add(layer(func(pen pen) {
		var labels []func()
		for _, zone := range atlas.Zones {
			tint := shade(float64(zone.Bounds-fewest) / float64(max(1, most-fewest)))
			var roomiest []point
			for _, piece := range zone.Pieces {
				corners := visible(piece, window)
				if len(corners) < 3 {
					continue
				}
				pen.fill(tint, corners...)
				pen.stroke(tint, 0.4, append(corners, corners[0])...) // hides the seams between pieces
				if roomiest == nil || pen.inradius(corners) > pen.inradius(roomiest) {
					roomiest = corners
				}
			}
			if roomiest != nil && pen.inradius(roomiest) > 4.6 {
				labels = append(labels, func() { pen.label(color.Black, 8, 0, centroid(roomiest), fmt.Sprint(zone.Bounds)) })
			}
		}
		for _, zone := range atlas.Zones {
			for _, segment := range zone.Outline {
				if ends := visible(segment[:], window); len(ends) > 1 {
					pen.stroke(color.Gray{60}, 0.35, ends...)
				}
			}
		}
		for _, draw := range labels {
			draw()
		}
	}))
	setRange(picture.plot, point{1, 1}, point{float64(right), float64(top)})
	picture.plot.X.Tick.Marker, picture.plot.Y.Tick.Marker = wholeTicks, wholeTicks
	return picture, nil
}

// boundsRange returns the least and the greatest number of essential bounds in any of the zones.
func boundsRange(zones []tiles.Zone) (fewest, most int) {
	fewest = zones[0].Bounds
	for _, zone := range zones {
		fewest, most = min(fewest, zone.Bounds), max(most, zone.Bounds)
	}
	return fewest, most
}

// visible clips a polygon or a segment, whose corners may lie at infinity, and returns it as (k/a, u/a).
func visible(corners [][3]exact.Rat, window []planar.Triple) []point {
	for _, side := range window {
		var kept [][3]exact.Rat
		for i, from := range corners {
			to := corners[(i+1)%len(corners)]
			atFrom, atTo := planar.Dot(side, from), planar.Dot(side, to)
			if atFrom.Sign() >= 0 {
				kept = append(kept, from)
			}
			if atFrom.Sign()*atTo.Sign() < 0 {
				kept = append(kept, planar.Combine(atTo.Abs(), from, atFrom.Abs(), to))
			}
		}
		corners = kept
	}
	points := make([]point, len(corners))
	for i, corner := range corners {
		points[i] = point{corner[0].Quo(corner[2]).Float64(), corner[1].Quo(corner[2]).Float64()}
	}
	return points
}
