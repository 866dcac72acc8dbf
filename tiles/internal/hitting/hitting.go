// Package hitting finds a smallest set of numbers that meets each of some lists.
package hitting

import (
	"cmp"
	"context"
	"maps"
	"slices"
)

// budget is the number of lists that the search of one instance may look at before it stops branching.
const budget = 300_000

// Smallest returns, in ascending order, numbers among which every list has one, and whether no fewer
// do. Each list is ascending and not empty. Between equally useful numbers it prefers the lower.
func Smallest(ctx context.Context, lists [][]int) (chosen []int, proved bool, err error) {
	s := search{proved: true}
	chosen, lists = reduce(lists)
	groups := components(lists)
	for _, group := range groups {
		s.work = budget / len(groups)
		found, _ := s.solve(ctx, group, len(group)+1)
		chosen = append(chosen, withoutSpares(found, group)...)
	}
	slices.Sort(chosen)
	return chosen, s.proved, context.Cause(ctx)
}

type search struct {
	work   int
	proved bool
}

// solve returns a smallest choice if that has fewer numbers than the limit. It branches on the
// most frequent number, so that its first descent is the greedy choice.
func (s *search) solve(ctx context.Context, lists [][]int, limit int) (best []int, found bool) {
	s.work -= len(lists)
	forced, lists := reduce(lists)
	if limit -= len(forced); disjoint(lists) >= limit || ctx.Err() != nil {
		return nil, false
	}
	if len(lists) == 0 {
		return forced, true
	}
	if groups := components(lists); len(groups) > 1 {
		for i, group := range groups {
			part, found := s.solve(ctx, group, limit-disjoint(slices.Concat(groups[i+1:]...)))
			if !found {
				return nil, false
			}
			forced, limit = append(forced, part...), limit-len(part)
		}
		return forced, true
	}
	in := occurrences(lists)
	number := slices.MaxFunc(slices.Sorted(maps.Keys(in)), func(a, b int) int { return len(in[a]) - len(in[b]) })
	if best, found = s.solve(ctx, missedBy(lists, number), limit-1); found {
		best = append(best, number)
		limit = len(best)
	}
	if s.work < 0 {
		s.proved = false
	} else if other, better := s.solve(ctx, strike(lists, map[int]bool{number: true}), limit); better {
		best, found = other, true
	}
	return append(best, forced...), found
}

// reduce takes the numbers that are alone in a list. It drops each list that holds another, and each
// number that another can stand in for. The lists come back shortest first.
func reduce(lists [][]int) (forced []int, left [][]int) {
	for left = slices.Clone(lists); ; {
		slices.SortFunc(left, func(a, b []int) int { return cmp.Or(len(a)-len(b), slices.Compare(a, b)) })
		left = slices.CompactFunc(left, slices.Equal)
		before := len(forced)
		for _, list := range left {
			if len(list) == 1 {
				forced = append(forced, list[0])
			}
		}
		left = minimal(missedBy(left, forced[before:]...))
		in, useless := occurrences(left), map[int]bool{}
		for number, own := range in {
			if slices.ContainsFunc(left[own[0]], func(other int) bool {
				return (other < number || len(in[other]) > len(own)) && isSubset(own, in[other])
			}) {
				useless[number] = true
			}
		}
		if len(useless) == 0 {
			return forced, left
		}
		left = strike(left, useless)
	}
}

// minimal drops the lists that hold an earlier one.
func minimal(lists [][]int) (kept [][]int) {
	byFirst := map[int][][]int{}
	for _, list := range lists {
		if !slices.ContainsFunc(list, func(number int) bool {
			return slices.ContainsFunc(byFirst[number], func(earlier []int) bool { return isSubset(earlier, list) })
		}) {
			kept, byFirst[list[0]] = append(kept, list), append(byFirst[list[0]], list)
		}
	}
	return kept
}

func isSubset(small, large []int) bool {
	return !slices.ContainsFunc(small, func(number int) bool { return !has(large, number) })
}

func has(ascending []int, number int) bool {
	_, found := slices.BinarySearch(ascending, number)
	return found
}

// occurrences returns the indices of the lists that each number is in.
func occurrences(lists [][]int) map[int][]int {
	in := map[int][]int{}
	for i, list := range lists {
		for _, number := range list {
			in[number] = append(in[number], i)
		}
	}
	return in
}

// missedBy returns the lists that have none of some ascending numbers.
func missedBy(lists [][]int, numbers ...int) [][]int {
	return slices.DeleteFunc(slices.Clone(lists), func(list []int) bool {
		return slices.ContainsFunc(list, func(number int) bool { return has(numbers, number) })
	})
}

func strike(lists [][]int, numbers map[int]bool) [][]int {
	struck := make([][]int, len(lists))
	for i, list := range lists {
		struck[i] = slices.DeleteFunc(slices.Clone(list), func(number int) bool { return numbers[number] })
	}
	return struck
}

// disjoint counts some lists of which no two share a number: no choice is smaller than that.
func disjoint(lists [][]int) (count int) {
	used := map[int]bool{}
	for _, list := range lists {
		if !slices.ContainsFunc(list, func(number int) bool { return used[number] }) {
			count++
			for _, number := range list {
				used[number] = true
			}
		}
	}
	return count
}

// components divides the lists into groups that share no number.
func components(lists [][]int) (groups [][][]int) {
	in, seen := occurrences(lists), make([]bool, len(lists))
	for start := range lists {
		var group [][]int
		for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
			if i := queue[0]; !seen[i] {
				seen[i], group = true, append(group, lists[i])
				for _, number := range lists[i] {
					queue = append(queue, in[number]...)
					delete(in, number)
				}
			}
		}
		if group != nil {
			groups = append(groups, group)
		}
	}
	return groups
}

// withoutSpares drops numbers that no list relies on, which a search that was cut short may leave.
func withoutSpares(chosen []int, lists [][]int) []int {
	slices.Sort(chosen)
	for i := len(chosen) - 1; i >= 0; i-- {
		if others := slices.Concat(chosen[:i], chosen[i+1:]); len(missedBy(lists, others...)) == 0 {
			chosen = others
		}
	}
	return chosen
}
