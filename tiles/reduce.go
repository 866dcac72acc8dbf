package tiles

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/tilecover/tilecover/exact"
)

// CoverOf turns an assignment of a nested clique, the channels of each node with Q first, into a
// cover by tiles and one patch that costs at most its span. It follows the proof of the paper's Lemma 5.3.
func CoverOf(c Clique, channels [][]int64) (Cover, error) {
	if err := c.Validate(); err != nil {
		return Cover{}, err
	}
	if len(channels) != c.nodes() {
		return Cover{}, fmt.Errorf("%d nodes have channels, but the clique has %d", len(channels), c.nodes())
	}
	r := reduction{Clique: c}
	for node, list := range channels {
		for _, channel := range list {
			if channel < 0 {
				return Cover{}, fmt.Errorf("the channel %d is negative", channel)
			}
			r.calls = append(r.calls, call{node, channel})
		}
	}
	slices.SortFunc(r.calls, func(x, y call) int { return cmp.Compare(x.channel, y.channel) })
	for i, x := range r.calls {
		for j := i + 1; j < len(r.calls) && r.distance(i, j) < c.K; j++ {
			if y := r.calls[j]; r.distance(i, j) < c.Separation(x.node, y.node) {
				return Cover{}, fmt.Errorf("the channels %d of %s and %d of %s are too close", x.channel, c.NodeName(x.node), y.channel, c.NodeName(y.node))
			}
		}
	}
	// The induction, unrolled: going up, each step leaves a rule for the patch of all that is above it.
	var rules []func(above bag) bag
	for i := 0; i < len(r.calls); {
		var rule func(bag) bag
		rule, i = r.step(i)
		rules = append(rules, rule)
	}
	var patch bag
	for _, rule := range slices.Backward(rules) {
		patch = rule(patch)
	}
	return r.cover(patch)
}

type call struct {
	node    int
	channel int64
}

// bag is the nodes of a tile or a patch, with repeats.
type bag []int

func (b bag) has(node int) bool { return slices.Contains(b, node) }

// split returns the nodes that pass a test, and the others.
func (b bag) split(test func(node int) bool) (yes, no bag) {
	return slices.DeleteFunc(slices.Clone(b), func(node int) bool { return !test(node) }), slices.DeleteFunc(slices.Clone(b), test)
}

// repeats returns the nodes once each, and those that come again.
func (b bag) repeats() (once, again bag) {
	for _, node := range b {
		if once.has(node) {
			again = append(again, node)
		} else {
			once = append(once, node)
		}
	}
	return once, again
}

type reduction struct {
	Clique
	calls []call // by channel
	tiles []bag
}

func (r *reduction) inQ(node int) bool       { return node < r.Q }
func (r *reduction) distance(i, j int) int64 { return r.calls[j].channel - r.calls[i].channel }
func (r *reduction) add(parts ...bag)        { r.tiles = append(r.tiles, slices.Concat(parts...)) }

func (r *reduction) nodesOf(from, to int) (b bag) {
	for _, c := range r.calls[from:to] {
		b = append(b, c.node)
	}
	return b
}

// windows is Lemma 5.2. It cuts the calls from i up to the next crossover into windows of k channels,
// and returns where each starts and where the last ends.
func (r *reduction) windows(i int) []int {
	cuts, end := []int{i}, i
	for ; end < len(r.calls) && r.inQ(r.calls[end].node) == r.inQ(r.calls[i].node); end++ {
		if r.distance(cuts[len(cuts)-1], end) >= r.K {
			cuts = append(cuts, end)
		}
	}
	return append(cuts, end)
}

// tileAllButLast makes tiles of the windows and returns the ends of the last.
func (r *reduction) tileAllButLast(cuts []int) (from, to int) {
	for ; len(cuts) > 2; cuts = cuts[1:] {
		r.add(r.nodesOf(cuts[0], cuts[1]))
	}
	return cuts[0], cuts[1]
}

// step covers the calls from i past two crossovers. It returns where the rest starts, and the rule.
func (r *reduction) step(i int) (rule func(above bag) bag, next int) {
	start, crossover := r.tileAllButLast(r.windows(i))
	own, startsInQ := r.nodesOf(start, crossover), r.inQ(r.calls[i].node)
	if crossover == len(r.calls) {
		return func(bag) bag { return own }, crossover
	}
	cuts := r.windows(crossover)
	end := cuts[len(cuts)-1]
	switch {
	case end == len(r.calls):
		last := r.nodesOf(r.tileAllButLast(cuts))
		return func(bag) bag { return slices.Concat(own, last) }, end
	case len(cuts) > 2: // cases 1B and 2B
		spare := r.nodesOf(cuts[0], cuts[1])
		next, _ = r.tileAllButLast(cuts[1:])
		if startsInQ {
			return func(above bag) bag { return r.byTable3(own, spare, above) }, next
		}
		return func(above bag) bag { return r.byTable4(own, spare, above) }, next
	case r.distance(start, end) >= r.K: // A(i)
		r.add(r.nodesOf(start, end))
		return func(above bag) bag { return above }, end
	}
	for next = end; next < len(r.calls); next++ { // A(ii)
		if beyond := r.distance(start, next) - r.K; beyond >= r.U || beyond >= 0 && r.inQ(r.calls[next].node) == startsInQ {
			break
		}
	}
	return func(above bag) bag { return r.byShortRun(r.nodesOf(start, next), above) }, next
}

// byShortRun makes a tile of the nodes, and sees that the patch is of a kind that may start where they do.
func (r *reduction) byShortRun(nodes, above bag) bag {
	q, _ := above.split(r.inQ)
	once, again := above.repeats()
	switch startsInQ := r.inQ(nodes[0]); {
	case above == nil:
		return nodes
	case startsInQ && len(q) == 0, !startsInQ && len(q) == len(above):
		r.add(nodes[1:])
		return append(above, nodes[0])
	case !startsInQ && again != nil:
		r.add(once)
		above = again
	}
	r.add(nodes)
	return above
}

func (r *reduction) byTable3(patchQ, tileR, above bag) bag {
	switch {
	case !slices.ContainsFunc(above, patchQ.has):
		r.add(tileR)
		return slices.Concat(above, patchQ)
	case !slices.ContainsFunc(above, tileR.has):
		r.add(above, tileR)
		return patchQ
	}
	return slices.Concat(above, patchQ, tileR)
}

func (r *reduction) byTable4(patchR, tileQ, above bag) bag {
	if _, again := above.repeats(); again != nil {
		shared, fresh := tileQ.split(above.has)
		r.add(above, fresh)
		return slices.Concat(shared, patchR)
	}
	q, rest := above.split(r.inQ)
	r.add(tileQ, rest)
	return slices.Concat(q, patchR)
}

func (r *reduction) cover(patch bag) (Cover, error) {
	cover, index := Cover{Uses: []Use{}}, map[string]int{}
	for i, nodes := range append([]bag{patch}, r.tiles...) {
		if len(nodes) == 0 {
			continue
		}
		counts := make([]int, r.nodes())
		for _, node := range nodes {
			counts[node]++
		}
		use, key, cost := Use{Tile: Tile{counts[:r.Q], counts[r.Q:]}, IsPatch: i == 0}, fmt.Sprint(counts, i == 0), r.TileCost
		shape, err := use.Tile.Shape()
		if err != nil {
			return Cover{}, err
		}
		if _, known := index[key]; !known {
			index[key], cover.Uses = len(cover.Uses), append(cover.Uses, use)
		}
		if use.IsPatch {
			cost = r.PatchCost
		}
		cover.Cost, cover.Uses[index[key]].Copies = cover.Cost.Add(cost(shape)), cover.Uses[index[key]].Copies.Add(exact.Int(1))
	}
	return cover, nil
}
