package lower

import "context"

// Ceiling returns the span of the best valid assignment that it knows, which no bound can exceed, or
// [math.MaxInt64]. It may first search for one that meets the given bound, until all its calls together
// have taken about the given work, in steps of a few nanoseconds. It is not called concurrently.
type Ceiling func(ctx context.Context, bound, work int64) (span int64)

const (
	// A ceiling is cheap where it helps at all, so it gets many times the work of the walks, but only at first.
	ceilingShare = 16
	ceilingWork  = 180_000_000
	// met ends the detail of a method that stopped for that reason.
	met = "; an assignment has this span"
)

// isOptimal reports whether an assignment is known to meet a bound, so that no search can raise it.
// A method asks this of its own bound only, and so gives as much as it would without a ceiling.
// The work is what the method has spent.
func (s *study) isOptimal(ctx context.Context, bound, work int64) bool {
	if s.ceiling != nil && bound >= s.classical && bound < s.span {
		s.span = s.ceiling(ctx, bound, min(ceilingShare*min(work, ceilingWork), int64(ceilingWork*min(s.effort, 1))))
	}
	return bound >= s.span
}

// ifMet notes in a detail that the bound is optimal.
func (s *study) ifMet(bound int64) string {
	if bound >= s.span {
		return met
	}
	return ""
}
