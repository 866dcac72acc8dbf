package reduce

import (
	"math"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/linalg"
)

// verdict is what floating point makes of a point and the cone that some others span.
type verdict int

const (
	unclear verdict = iota
	inside          // it is a nonnegative combination of the support
	outside         // the residual is greater on it than on any of the others
)

// nearest looks for the point of a cone that is nearest to a target, by the method of Lawson and Hanson
// for nonnegative least squares. Nothing that it says is relied on.
type nearest struct {
	target, residual []float64
	support          []int     // the points in use
	weights          []float64 // theirs, all positive
	// The support's points are Q·R, with orthonormal vectors q and the columns r of a triangle.
	q, r  linalg.Table
	trial []float64
}

func newNearest(rank int) *nearest {
	square := func() linalg.Table { return linalg.Table{Width: rank, Entries: make([]float64, rank*rank)} }
	return &nearest{residual: make([]float64, rank), q: square(), r: square(), trial: make([]float64, rank)}
}

// aim starts on a new target.
func (n *nearest) aim(target []float64) {
	n.target, n.support, n.weights = target, n.support[:0], n.weights[:0]
	copy(n.residual, target)
}

// approach goes on with the cone of the given points, which must include the support.
func (n *nearest) approach(points linalg.Table, among []int) verdict {
	const tolerance, stepsPerRank = 1e-24, 20
	for range stepsPerRank * points.Width {
		// The residual is orthogonal to the support, so this is also its value on the target.
		gap := linalg.Dot(n.residual, n.residual)
		if gap <= tolerance*linalg.Dot(n.target, n.target) || len(n.support) == points.Width {
			return inside
		}
		at, value := highest(points, among, n.residual)
		if value < gap/2 {
			return outside
		}
		if at < 0 || slices.Contains(n.support, among[at]) {
			break
		}
		n.support, n.weights = append(n.support, among[at]), append(n.weights, 0)
		n.settle(points)
	}
	return unclear
}

// highest returns the position in among of the point where a direction is greatest, or −1, and that value.
func highest(points linalg.Table, among []int, direction []float64) (best int, value float64) {
	best, value = -1, math.Inf(-1)
	for at, i := range among {
		if x := linalg.Dot(direction, points.Row(i)); x > value {
			best, value = at, x
		}
	}
	return best, value
}

// settle moves towards the target's projection on the span of the support, whose last point is new.
// It drops each point whose weight falls to zero on the way.
func (n *nearest) settle(points linalg.Table) {
	for stale := len(n.support) - 1; ; {
		n.factor(points, stale)
		trial, step, blocking := n.project(), 1.0, -1
		for k, weight := range n.weights {
			if share := weight / (weight - trial[k]); trial[k] < 0 && share <= step {
				step, blocking = share, k
			}
		}
		for k := range n.weights {
			n.weights[k] += float64(step * (trial[k] - n.weights[k]))
		}
		if blocking < 0 {
			return
		}
		n.support, n.weights = slices.Delete(n.support, blocking, blocking+1), slices.Delete(n.weights, blocking, blocking+1)
		stale = blocking
	}
}

// factor renews Q and R from a position of the support on.
func (n *nearest) factor(points linalg.Table, from int) {
	for k := from; k < len(n.support); k++ {
		q, r := n.q.Row(k), n.r.Row(k)
		copy(q, points.Row(n.support[k]))
		orthogonalize(q, n.q, r[:k])
		r[k] = normalize(q)
	}
}

// project sets the residual for the span of the support, and returns the weights of the projection.
func (n *nearest) project() []float64 {
	trial := n.trial[:len(n.support)]
	copy(n.residual, n.target)
	orthogonalize(n.residual, n.q, trial)
	for k := len(trial) - 1; k >= 0; k-- {
		trial[k] /= n.r.Row(k)[k]
		addMultiple(trial[:k], -trial[k], n.r.Row(k))
	}
	return trial
}

// orthogonalize takes from v its parts along the first vectors of an orthonormal basis, one for each
// place in parts. A second pass removes what rounding left.
func orthogonalize(v []float64, basis linalg.Table, parts []float64) {
	clear(parts)
	for range 2 {
		for k := range parts {
			part := linalg.Dot(v, basis.Row(k))
			addMultiple(v, -part, basis.Row(k))
			parts[k] += part
		}
	}
}

// normalize brings v to length 1, and returns the length that it had.
func normalize(v []float64) float64 {
	length := math.Sqrt(linalg.Dot(v, v))
	scale(v, 1/length)
	return length
}

func scale(v []float64, factor float64) {
	for j := range v {
		v[j] *= factor
	}
}

func addMultiple(v []float64, factor float64, w []float64) {
	for j, x := range w[:len(v)] {
		v[j] += float64(factor * x) // the conversion rules out fused rounding, which varies by processor
	}
}
