package verify

import (
	"fmt"
	"iter"
	"slices"

	"github.com/tilecover/tilecover/channel"
)

// Violation is a way in which an assignment fails: a node with the wrong number of channels, or
// two channels that are too close.
type Violation struct {
	// Nodes has one name for a wrong number of channels, and otherwise two, which may be the same.
	Nodes    []string `json:"nodes"`
	Channels []int64  `json:"channels,omitempty"`
	// Required and Actual are numbers of channels, or distances between them.
	Required int64 `json:"required"`
	Actual   int64 `json:"actual"`
}

func (v Violation) String() string {
	if len(v.Nodes) == 1 {
		return fmt.Sprintf("node %s needs %d channels but has %d", v.Nodes[0], v.Required, v.Actual)
	}
	return fmt.Sprintf("channel %d of node %s and channel %d of node %s are %d apart, but must be %d",
		v.Channels[0], v.Nodes[0], v.Channels[1], v.Nodes[1], v.Actual, v.Required)
}

// Violations yields every fault of an assignment, whose channels must lie within ±2^61.
// The channels of a node must differ even if its co-site separation is 0.
func Violations(n *channel.Network, a channel.Assignment) iter.Seq[Violation] {
	return func(yield func(Violation) bool) {
		sorted := make(channel.Assignment, n.Len())
		for v := range min(len(a), n.Len()) {
			sorted[v] = slices.Sorted(slices.Values(a[v]))
		}
		for v, channels := range sorted {
			node := n.Node(v)
			if int64(len(channels)) != node.Demand && !yield(Violation{[]string{node.Name}, nil, node.Demand, int64(len(channels))}) {
				return
			}
			for _, e := range slices.Concat([]channel.Edge{{From: v, To: v, Separation: max(node.CoSite, 1)}}, n.Edges(v)) {
				for i := 0; i < len(channels) && e.To >= v; i++ {
					first, _ := slices.BinarySearch(sorted[e.To], channels[i]-e.Separation+1)
					if e.To == v {
						first = i + 1
					}
					for _, other := range sorted[e.To][first:] {
						distance := max(other-channels[i], channels[i]-other)
						if distance >= e.Separation {
							break
						}
						if !yield(Violation{n.Names([]int{v, e.To}), []int64{channels[i], other}, e.Separation, distance}) {
							return
						}
					}
				}
			}
		}
		yieldUnequal(n, sorted, yield)
	}
}
