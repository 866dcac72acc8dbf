// Package ints makes lists of indices.
package ints

// Range returns lo, lo + 1, …, hi − 1.
func Range(lo, hi int) []int {
	list := make([]int, max(0, hi-lo))
	for i := range list {
		list[i] = lo + i
	}
	return list
}
