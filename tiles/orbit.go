package tiles

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/tilecover/tilecover/exact"
)

// maxListed is the length of the longest list that spells out orbits, of vertices or of tiles.
const maxListed = 1_000_000

// listLimit lowers a limit on a number of points or rows so that they keep to maxEntries.
func (c Clique) listLimit(limit int) int { return min(limit, maxEntries/(c.nodes()+1)) }

// pascal holds the binomial coefficients that fit an int64 with room to spare.
var pascal = func() (table [61][61]int64) {
	for n := range table {
		table[n][0] = 1
		for k := 1; k <= n; k++ {
			table[n][k] = table[n-1][k-1] + table[n-1][k]
		}
	}
	return table
}()

func binomial(n, k int) exact.Rat {
	if n < len(pascal) {
		return exact.Int(pascal[n][k])
	}
	return exact.FromBigInt(new(big.Int).Binomial(int64(n), int64(k)))
}

// binomials remembers the coefficients by n and k.
type binomials map[[2]int]exact.Rat

// arrangements returns the number of orders of some coordinates that are sorted.
func (known binomials) arrangements(coordinates []exact.Rat) exact.Rat {
	count, start := exact.Int(1), 0
	for end := 1; end < len(coordinates); end++ {
		if coordinates[end].Equal(coordinates[start]) {
			continue
		}
		key := [2]int{len(coordinates) - start, end - start}
		if _, isKnown := known[key]; !isKnown {
			known[key] = binomial(key[0], key[1])
		}
		count, start = count.Mul(known[key]), end
	}
	return count
}

// nextArrangement permutes q and r into the arrangement that follows in descending lexicographic
// order. After the last it returns false, with both in descending order again.
func nextArrangement[T any](q, r []T, compare func(a, b T) int) bool {
	return nextPermutation(r, compare) || nextPermutation(q, compare)
}

func nextPermutation[T any](s []T, compare func(a, b T) int) bool {
	i := len(s) - 2
	for i >= 0 && compare(s[i], s[i+1]) <= 0 {
		i--
	}
	if i >= 0 {
		j := len(s) - 1
		for compare(s[j], s[i]) >= 0 {
			j--
		}
		s[i], s[j] = s[j], s[i]
	}
	slices.Reverse(s[max(0, i+1):])
	return i >= 0
}

// checkExpansion refuses orbits that have too many members to list.
func (c Clique) checkExpansion(members exact.Rat) error {
	if limit := c.listLimit(maxListed); members.Cmp(exact.Int(int64(limit))) > 0 {
		return fmt.Errorf("TC(G) has at least %v vertices, %w of %d for the set all; the set orbits has one of each orbit and its size",
			members, ErrTooLarge, limit)
	}
	return nil
}

// expand lists every member of each orbit, orbit by orbit.
func expand(ctx context.Context, orbits []Vertex) ([]Vertex, error) {
	var all []Vertex
	for _, v := range orbits {
		for more := true; more; more = nextArrangement(v.X, v.Y, exact.Rat.Cmp) {
			if ctx.Err() != nil {
				return nil, context.Cause(ctx)
			}
			member := v
			member.Point = v.clone()
			all = append(all, member)
		}
	}
	return all, nil
}
