package oracle

import (
	"encoding/binary"
	"slices"
)

// Span returns the least span of a channel assignment, by trying every order of the calls and
// giving each call the lowest channel that the earlier ones allow.
func Span(demands []int, separation func(i, j int) int) int {
	known := map[string]int{}
	// wait says how far above the last channel each node may next be used.
	var rest func(left, wait []int) int
	rest = func(left, wait []int) int {
		var buf []byte
		for _, value := range slices.Concat(left, wait) {
			buf = binary.AppendUvarint(buf, uint64(value))
		}
		key := string(buf)
		if span, ok := known[key]; ok {
			return span
		}
		best := -1
		for v := range left {
			if left[v] == 0 {
				continue
			}
			fewer, next := slices.Clone(left), make([]int, len(wait))
			fewer[v]--
			for j := range next {
				if fewer[j] > 0 {
					next[j] = max(wait[j]-wait[v], separation(v, j))
				}
			}
			if span := wait[v] + rest(fewer, next); best < 0 || span < best {
				best = span
			}
		}
		known[key] = max(best, 0)
		return known[key]
	}
	return rest(demands, make([]int, len(demands)))
}
