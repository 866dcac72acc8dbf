package verify

import (
	"errors"
	"fmt"
	"slices"

	"github.com/tilecover/tilecover/exact"
)

// byTiles checks that the parts are a nested clique and the prices a point of TC(G). The bound is
// then Theorem 5.1 of Janssen, Wentzell and Fitzpatrick, the one theorem that any kind relies on.
func (r relaxation) byTiles(c Certificate) (exact.Rat, error) {
	q, size := c.Inner, len(r.demands)
	if q < 0 || q > size || size == 0 || slices.MinFunc(c.Prices, exact.Rat.Cmp).Sign() < 0 {
		return exact.Rat{}, errors.New("the inner clique or a price is out of range")
	}
	// Where the parts leave u or a open, the best value allowed is taken.
	k := r.separations[0][0]
	u, a := k, k
	for i, row := range r.separations {
		for j, separation := range row {
			switch {
			case i == j && separation != k:
				return exact.Rat{}, errors.New("the co-site separations differ")
			case i != j && min(i, j) < q:
				u = min(u, separation)
			case i != j:
				a = min(a, separation)
			}
		}
	}
	if a = min(a, u-1); a < 1 || !c.Constant.Equal(exact.Int(k)) {
		return exact.Rat{}, errors.New("the parts are not a nested clique with k ≥ u > a ≥ 1 and the constant k")
	}
	x, y := largestSums(c.Prices[:q]), largestSums(c.Prices[q:])
	for n := range int64(len(x)) {
		for m := range int64(len(y)) {
			if cost := max(k, n*u+m*a+min(n, m, 1)*(u-a)); x[n].Add(y[m]).Cmp(exact.Int(cost)) > 0 {
				return exact.Rat{}, fmt.Errorf("the prices exceed the cost of a tile with %d and %d nodes", n, m)
			}
		}
	}
	if q > 0 && q < size && bigExcess(x, k, u).Add(bigExcess(y, k, a)).Cmp(exact.Int(u-a)) > 0 {
		return exact.Rat{}, errors.New("the prices exceed the cost of a big tile")
	}
	return r.value(c), nil
}

// largestSums returns the sums of the 0, 1, 2, … largest prices.
func largestSums(prices []exact.Rat) []exact.Rat {
	sums := []exact.Rat{{}}
	for _, price := range slices.Backward(slices.SortedFunc(slices.Values(prices), exact.Rat.Cmp)) {
		sums = append(sums, sums[len(sums)-1].Add(price))
	}
	return sums
}

// bigExcess returns the most by which one side of a big tile is priced above its share of the cost.
func bigExcess(sums []exact.Rat, k, step int64) exact.Rat {
	var excesses []exact.Rat
	for once := int64(1); once < int64(len(sums)); once++ {
		for twice := int64(1); twice <= once; twice++ {
			excesses = append(excesses, sums[once].Add(sums[twice]).Sub(exact.Int(max(k, once*step)+twice*step)))
		}
	}
	return slices.MaxFunc(excesses, exact.Rat.Cmp)
}

// byTree returns the weight of a minimum spanning tree on the calls, of which the calls in channel
// order are one. Each part's further calls hang from whatever is nearest.
func (r relaxation) byTree() (exact.Rat, error) {
	if len(r.demands) == 0 || slices.Min(r.demands) == 0 {
		return exact.Rat{}, errors.New("a part has no calls")
	}
	var weight int64
	distance, joined := slices.Clone(r.separations[0]), make([]bool, len(r.demands))
	distance[0] = 0
	for range r.demands {
		v := slices.Index(joined, false)
		for w := range joined {
			if !joined[w] && distance[w] < distance[v] {
				v = w
			}
		}
		joined[v], weight = true, weight+distance[v]+(r.demands[v]-1)*slices.Min(r.separations[v])
		for w := range distance {
			distance[w] = min(distance[w], r.separations[v][w])
		}
	}
	return exact.Int(weight), nil
}

// byOddCycle takes the parts as a cycle. Any c consecutive channels, for c its least separation,
// serve at most (n − 1)/2 calls.
func (r relaxation) byOddCycle() (exact.Rat, error) {
	n := len(r.demands)
	if n < 3 || n%2 == 0 {
		return exact.Rat{}, errors.New("the parts are not an odd cycle")
	}
	least, calls := r.separations[0][0], int64(0)
	for v, demand := range r.demands {
		least, calls = min(least, r.separations[v][v], r.separations[v][(v+1)%n]), calls+demand
	}
	return exact.Frac(2*calls, int64(n-1)).Sub(exact.Int(1)).Mul(exact.Int(least)), nil
}
