package par

import (
	"context"
	"slices"
	"sort"
)

// sortRun bounds the length of a run sorted in one piece, and so the delay of a cancellation.
const sortRun = 1 << 15

// Sort sorts items by compare, which must tell any two different items apart if the result is not
// to depend on the number of workers.
func Sort[T any](ctx context.Context, workers int, items []T, compare func(a, b T) int) error {
	piece := min(sortRun, max(256, (len(items)+4*workers-1)/(4*workers)))
	run := piece
	err := For(ctx, workers, len(items), run, func(_, lo, hi int) { slices.SortFunc(items[lo:hi], compare) })
	if err != nil || run >= len(items) {
		return err
	}
	from, to := items, make([]T, len(items))
	for ; run < len(items); run *= 2 {
		// Each piece of the output is merged on its own, so that the last rounds use all workers too.
		err := For(ctx, workers, len(items), piece, func(_, lo, hi int) {
			first := lo - lo%(2*run)
			middle, end := min(first+run, len(items)), min(first+2*run, len(items))
			left, right := from[first:middle], from[middle:end]
			skipped := fromLeft(left, right, lo-first, compare)
			merge(to[lo:hi], left[skipped:], right[lo-first-skipped:], compare)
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

// fromLeft returns how many of the first n items of a merge come from the left.
func fromLeft[T any](left, right []T, n int, compare func(a, b T) int) int {
	least := max(0, n-len(right))
	return least + sort.Search(min(n, len(left))-least, func(i int) bool {
		return compare(left[least+i], right[n-least-i-1]) > 0
	})
}
