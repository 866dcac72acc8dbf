package tabu

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// planted returns pairs that some hidden channels up to the top just meet.
func planted(rng *rand.Rand, calls int, top, widest int32) (pairs []Pair) {
	hidden := make([]int32, calls)
	for a := range hidden {
		hidden[a] = rng.Int32N(top + 1)
		for b, c := range hidden[:a] {
			if distance := max(c-hidden[a], hidden[a]-c); distance > 0 && rng.IntN(2) == 0 {
				pairs = append(pairs, Pair{int32(a), int32(b), min(distance, 1+rng.Int32N(widest))})
			}
		}
	}
	return pairs
}

func started(rng *rand.Rand, calls int, top int32, pairs []Pair) *Population {
	p := New(slices.Repeat([]int32{top + 1}, calls), pairs, rng)
	p.Confine(int(top))
	return p
}

func TestFindsPlantedChannels(t *testing.T) {
	for seed := range uint64(60) {
		rng := rand.New(rand.NewPCG(seed, 0))
		calls, top := 1+rng.IntN(25), rng.Int32N(60)
		pairs := planted(rng, calls, top, 1+rng.Int32N(20))
		p, work := started(rng, calls, top, pairs), int64(1e9)
		if !p.Run(t.Context(), &work) || slices.Min(p.Channels()) < 0 || slices.Max(p.Channels()) > top {
			t.Fatalf("seed %d: got %v for the top %d", seed, p.Channels(), top)
		}
		for _, pair := range pairs {
			if d := p.Channels()[pair.A] - p.Channels()[pair.B]; max(d, -d) < pair.Separation {
				t.Fatalf("seed %d: %v breaks %v", seed, p.Channels(), pair)
			}
		}
	}
}

// The top is out of reach, so the search goes through growths and crosses.
func TestTheTableFollowsTheMoves(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	p := started(rng, 14, 11, planted(rng, 14, 200, 12))
	for len(p.members) < mostMembers || p.stale < 3 {
		if work := int64(2_000_000); p.Run(t.Context(), &work) {
			t.Fatalf("%v passes for valid", p.Channels())
		}
		faults := 0
		for i, own := range p.channel {
			want := make([]int32, p.top+1)
			for _, a := range p.arcsOf(int32(i)) {
				for c := range int32(len(want)) {
					if lack := a.separation - max(c-p.channel[a.to], p.channel[a.to]-c); lack > 0 {
						if want[c] += a.weight * (p.stepCost + lack); c == own {
							faults += 1 + int(lack)
						}
					}
				}
			}
			if got := p.row(int32(i)); !slices.Equal(got, want) {
				t.Fatalf("after %d moves, call %d costs %v, not %v", p.moves, i, got, want)
			}
		}
		if faults != 2*p.faults {
			t.Fatalf("after %d moves, the faults are %d, not %d", p.moves, p.faults, faults/2)
		}
	}
}

func TestLeastButAgreesWithItsPortableTwin(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	for range 2000 {
		size := 1 + rng.Int32N(40)
		row := make([]int32, size, size+lanes)
		for c := range row {
			row[c] = 1 + rng.Int32N(100)
		}
		x, y := rng.Int32N(size), rng.Int32N(size)
		if got, want := leastBut(row, x, y), leastButPortable(row, x, y); got != want {
			t.Fatalf("%v without %d and %d: got %d, not %d", row, x, y, got, want)
		}
	}
}

func TestAddTentsAgreesWithItsPortableTwin(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 0))
	p := started(rng, 30, 300, planted(rng, 30, 300, MaxSeparation))
	got, want := slices.Clone(p.costs), slices.Clone(p.costs)
	for i := range int32(30) {
		c, sign := rng.IntN(301), 1-2*(i%2)
		addTents(got[c:], p.shapes, p.arcsOf(i), sign)
		addTentsPortable(want[c:], p.shapes, p.arcsOf(i), sign)
	}
	if !slices.Equal(got, want) || slices.Equal(got, p.costs) {
		t.Error("the costs differ, or did not change")
	}
}

// stackedSpan gives each call of an order the lowest channel, not below the last, that all before it allow.
func stackedSpan(c *chain, o order) (at int32) {
	var channels []int32
	for place, row := range o[:c.size] {
		for before, other := range o[:place] {
			at = max(at, channels[before]+c.separations[row][other])
		}
		channels = append(channels, at)
	}
	return at
}

func TestAChainKnowsTheSpanOfEveryChange(t *testing.T) {
	for seed := range uint64(200) {
		rng := rand.New(rand.NewPCG(seed, 4))
		c := &chain{size: 2 + rng.IntN(mostChained-1), reach: 1 + rng.Int32N(12)}
		for row := range c.size {
			for other := range row {
				c.separations[row][other] = rng.Int32N(c.reach+1) * rng.Int32N(2)
				c.separations[other][row] = c.separations[row][other]
			}
			c.order[row] = uint8(row)
		}
		calls := slices.Clone(c.order[:c.size])
		c.measure(0, c.size-1)
		for range 50 {
			first, changed := rng.IntN(c.size-1), c.order
			last := first + 1 + rng.IntN(c.size-1-first)
			rearrange(changed[first:last+1], c.order[first:last+1], rng.Uint64())
			want := stackedSpan(c, changed)
			if !slices.Equal(slices.Sorted(slices.Values(changed[:c.size])), calls) || !c.fits(&changed, first, last, want) || c.fits(&changed, first, last, want-1) {
				t.Fatalf("seed %d: the change of %v to %v does not have the span %d", seed, c.order, changed, want)
			}
			c.order = changed
			if c.measure(first, last); c.span() != want {
				t.Fatalf("seed %d: the span is %d, not %d", seed, c.span(), want)
			}
		}
	}
}

// The hidden order has gaps of 1, and all other pairs of its clique are 3 apart, or as far as that order allows.
func TestReorderingFitsAClique(t *testing.T) {
	const calls = 12
	fitted := 0
	for seed := range uint64(20) {
		rng := rand.New(rand.NewPCG(seed, 5))
		hidden := rng.Perm(calls)
		var pairs []Pair
		for a := range calls {
			for b := range a {
				pairs = append(pairs, Pair{int32(hidden[a]), int32(hidden[b]), int32(min(a-b, 3))})
			}
		}
		p := started(rng, calls, calls-1, pairs)
		if p.reorder(); p.faults == 0 && slices.Min(p.channel) == 0 && slices.Max(p.channel) == calls-1 {
			fitted++
		}
	}
	if fitted < 15 {
		t.Errorf("only %d of 20 were fitted", fitted)
	}
}
