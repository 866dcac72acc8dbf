package par

import (
	"context"
	"slices"
)

// sortRun bounds the length of a run sorted in one piece, and so the delay of a cancellation.
const sortRun = 1 << 15

// Sort sorts items by compare, which must tell any two different items apart if the result is not
// to depend on the number of workers.
func Sort[T any](ctx context.Context, workers int, items []T, compare func(a, b T) int) error {
	run := min(sortRun, max(512, (len(items)+workers-1)/workers))
	err := For(ctx, workers, len(items), run, func(_, lo, hi int) { slices.SortFunc(items[lo:hi], compare) })
	if err != nil || run >= len(items) {
		return err
	}
	from, to := items, make([]T, len(items))
	for ; run < len(items); run *= 2 {
		err := For(ctx, workers, len(items), 2*run, func(_, lo, hi int) {
			middle := min(lo+run, hi)
			merge(to[lo:hi], from[lo:middle], from[middle:hi], compare)
		})
		if err != nil {
			return err
		}
		from, to = to, from
	}
	copy(items, from)
	return nil
}

func merge[T any](out, left, right []T, compare func(a, b T) int) {
	for i := range out {
		if len(right) == 0 || len(left) > 0 && compare(left[0], right[0]) <= 0 {
			out[i], left = left[0], left[1:]
		} else {
			out[i], right = right[0], right[1:]
		}
	}
}
