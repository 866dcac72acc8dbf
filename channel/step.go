package channel

import "github.com/tilecover/tilecover/internal/base/word"

// Step is a number of channels that divides every separation between two calls of a network. Rounding
// all channels down to its multiples keeps those separations, so the least span is a multiple too.
type Step int64

// Step returns the greatest step, or 1 if no two calls are to be kept apart.
func (n *Network) Step() Step {
	var common int64
	for v, node := range n.nodes {
		if node.Demand > 1 {
			common = word.GCD(common, node.CoSite)
		}
		for _, e := range n.edges[v] {
			if node.Demand > 0 && n.nodes[e.To].Demand > 0 {
				common = word.GCD(common, e.Separation)
			}
		}
	}
	return Step(max(common, 1))
}

// RoundUp returns the least multiple of the step that is at least a bound, which must not be negative.
func (s Step) RoundUp(bound int64) int64 { return bound + (int64(s)-bound%int64(s))%int64(s) }

// Divide returns separations in whole steps, rounded down.
func (s Step) Divide(separations [][]int64) [][]int64 {
	divided := make([][]int64, len(separations))
	for i, row := range separations {
		for _, separation := range row {
			divided[i] = append(divided[i], separation/int64(s))
		}
	}
	return divided
}
