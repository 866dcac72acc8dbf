package search

import (
	"github.com/tilecover/tilecover/internal/engine/symmetry/perm"
)

// tuning chooses among methods that all give the same result. The excess of a ray is the number of its
// tight rows beyond the rank of the cone.
type tuning struct {
	// Orbits up to easyExcess are explored in one round.
	easyExcess int
	// Up to cornerExcess the edges at a ray are listed on the spot, unless they are more than cornerEdges.
	cornerExcess, cornerEdges int
	// Double description may spend directWork on a face without symmetry before it is searched, and leastWork on any.
	directWork, leastWork int64
	// From relaxExcess on, a relaxation may stand in for exploring, if it has at most
	// relaxPercent of the rows that the next orbit is tight on.
	relaxExcess, relaxPercent int
	// splitWaste is the most images that splitting the orbits of a face may try for each orbit it yields.
	splitWaste int64
}

var tuned = tuning{
	easyExcess: 4, cornerExcess: 16, cornerEdges: 2000, directWork: 10_000_000, leastWork: 20_000,
	relaxExcess: 24, relaxPercent: 100, splitWaste: 256,
}

// budget divides the work of listing all the rays of a face by about what its group would save.
func (t tuning) budget(group perm.Generated) int64 {
	order, fits := group.Order.Int64()
	if !fits {
		return t.leastWork
	}
	return max(t.leastWork, t.directWork/order)
}
