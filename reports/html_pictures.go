package reports

import (
	"fmt"
	"math"
	"strings"

	"github.com/tilecover/tilecover/reports/internal/page"
)

// This file draws the small pictures in the rows of a page.

// drawCoefficients draws a bar for each node, as high as the square root of its coefficient, so that
// small ones show beside k. Of many bounds it lays a few over each other.
func drawCoefficients(bounds []page.Bound, tallest float64) string {
	const width, height, mostBounds = 100, 26, 6
	var b strings.Builder
	fmt.Fprintf(&b, `<svg class="bars" viewBox="0 0 %d %d" aria-hidden="true">`, width, height+1)
	drawn := min(len(bounds), mostBounds)
	for i := range drawn {
		bound := bounds[i*(len(bounds)-1)/max(1, drawn-1)]
		left := 0.0
		for part, share := range partShares(bound) {
			barWidth := share * width / float64(max(1, nodesOf(bound.Parts[part])))
			fmt.Fprintf(&b, `<path class="%c" opacity="%.2g" d="M%.4g %d`, "qr"[part], 1/math.Sqrt(float64(drawn)), left, height)
			for _, run := range bound.Parts[part] {
				size := run.Coefficient.Quo(bound.Denominator).Float64() / tallest
				left += barWidth * float64(run.Count)
				fmt.Fprintf(&b, "V%.3gH%.4g", height*(1-math.Sqrt(max(size, 0))), left)
			}
			fmt.Fprintf(&b, `V%dZ"/>`, height)
		}
	}
	fmt.Fprintf(&b, `<path class="base" d="M0 %d.5H%d"/></svg>`, height, width)
	return b.String()
}

func nodesOf(runs []page.Run) (nodes int) {
	for _, run := range runs {
		nodes += run.Count
	}
	return nodes
}

// partShares divides a picture among the parts by their nodes, but gives a small part room to show.
func partShares(b page.Bound) []float64 {
	if len(b.Parts) == 1 {
		return []float64{1}
	}
	q, r := float64(nodesOf(b.Parts[0])), float64(nodesOf(b.Parts[1]))
	share := q / max(1, q+r)
	if q > 0 && r > 0 {
		share = min(max(share, 0.25), 0.75)
	}
	return []float64{share, 1 - share}
}

// drawChannels draws ascending channels as strokes along the span. Those too close to tell apart share one.
func drawChannels(channels []int64, span int64, inBottleneck bool) string {
	const mostSlots = 1000
	slots := min(span+1, mostSlots)
	class := "q"
	if inBottleneck {
		class = "r"
	}
	var b strings.Builder
	fmt.Fprintf(&b, `<svg class="channels" viewBox="0 0 %d 1" preserveAspectRatio="none" aria-hidden="true"><path class="%s" d="`, slots, class)
	last := int64(-1)
	for _, c := range channels {
		if slot := c * slots / (span + 1); slot != last {
			fmt.Fprintf(&b, "M%d 0h1v1h-1z", slot)
			last = slot
		}
	}
	return b.String() + `"/></svg>`
}
