package verify

import "github.com/tilecover/tilecover/channel"

// yieldUnequal yields the channels that are further apart than a constraint "=" allows. Those that
// are too close already violate its separation.
func yieldUnequal(n *channel.Network, a channel.Assignment, yield func(Violation) bool) {
	for _, e := range n.Equalities() {
		for _, from := range a[e.From] {
			for _, to := range a[e.To] {
				distance := max(from-to, to-from)
				if distance > e.Distance && !yield(Violation{n.Names([]int{e.From, e.To}), []int64{from, to}, e.Distance, distance}) {
					return
				}
			}
		}
	}
}
