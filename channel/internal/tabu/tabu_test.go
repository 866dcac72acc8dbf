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
