package tabu

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

// Population runs short searches from crosses of the best states of earlier ones. In a network with
// a geometry, far regions hardly touch, and one search seldom has all of them right at once. So a child takes
// a connected region from one parent and the rest from the other. The weights live on from child to child.
type Population struct {
	*search
	members []state
	stale   int // children since one was better than the member that it would replace
	// The child that is being searched has its best state so far, and this many moves left.
	best      state
	movesLeft int
	credit    int // a hundred times the moves that crosses may still take

	hardness []int64 // by call
	toAdd    []int32 // the calls that a growth has yet to add
	newest   int32
}

// state is the channels of all calls, and the number of conflicts plus the channels that they lack.
type state struct {
	channels []int32
	faults   int
}

// Tuning.
const (
	mostMembers = 16
	// A child is searched for so many moves, or so many for each call if that is more.
	movesPerChild, movesPerCall = 1500, 8
	// Two states are kin if fewer than this share of the arcs, in percent, start at a call that lies elsewhere.
	kinPercent = 20
	// After so many children without progress, the population starts again.
	mostStale = 60
	// With more calls, a fresh start would never catch up, so the first search goes on.
	mostCalls = 2000
	// Crosses get this many moves for every hundred of the growths.
	crossPercent = 300
)

// New starts from the given channels, which are at least 0. The highest is the top.
// The course of the search depends only on the random numbers.
func New(channels []int32, pairs []Pair, rng *rand.Rand) *Population {
	return &Population{search: newSearch(channels, pairs, rng), hardness: make([]int64, len(channels))}
}

// Top returns the highest channel allowed.
func (p *Population) Top() int { return p.top }

// Channels returns the channel of each call, until the search goes on.
func (p *Population) Channels() []int32 { return p.channel }

// Hardest returns the call that has been most to blame for failures.
func (p *Population) Hardest() int {
	if most := slices.Max(p.hardness); most > 0 {
		return slices.Index(p.hardness, most)
	}
	return slices.Index(p.blame, slices.Max(p.blame))
}

// Confine lowers the top. The members go, as they would lead back to where the last top was only just met.
func (p *Population) Confine(top int) {
	if len(p.toAdd) > 0 {
		p.giveUpGrowth()
	}
	p.confine(top)
	p.members, p.stale, p.credit = nil, 0, 0
	clear(p.blame)
	if p.startChild(5 * p.childMoves()); len(p.channel) > mostCalls {
		p.movesLeft = math.MaxInt
	}
}

func (p *Population) childMoves() int { return max(movesPerChild, movesPerCall*len(p.channel)) }

func (p *Population) startChild(moves int) {
	p.best, p.movesLeft = state{slices.Clone(p.channel), math.MaxInt}, moves
}

// Run reports whether it cleared all conflicts before the work, which it counts down, ran out.
func (p *Population) Run(ctx context.Context, work *int64) bool {
	for turn := 0; len(p.conflicts)+len(p.toAdd) > 0; turn++ {
		if *work < 0 || turn%64 == 0 && ctx.Err() != nil {
			return false
		}
		switch isGrowing := len(p.toAdd) > 0; {
		case len(p.conflicts) == 0:
			if p.addNext(); len(p.toAdd) == 0 {
				p.startChild(movesPerStage)
			}
			*work -= int64(p.top + len(p.channel))
		case p.movesLeft > 0:
			*work -= p.step()
			if p.movesLeft--; isGrowing {
				*work -= p.afterGrowingMove()
			} else if p.faults <= p.best.faults {
				p.best.faults = p.faults
				copy(p.best.channels, p.channel)
			}
		case isGrowing:
			p.giveUpGrowth()
			p.startChild(p.childMoves())
		default:
			p.nextChild()
			*work -= 10 * int64(len(p.arcs))
		}
	}
	return true
}

// nextChild starts a cross if the growths have earned one, and otherwise a growth.
func (p *Population) nextChild() {
	if len(p.members) == 0 {
		p.noteHardness()
	}
	if p.admit(p.best); len(p.members) < mostMembers || p.credit < 0 {
		p.startGrowth()
		p.credit = min(p.credit, 0)
		return
	}
	p.credit -= 100 * p.childMoves()
	p.jump(p.cross())
	p.startChild(p.childMoves())
}

// admit lets a state replace its nearest kin, or else the worst member, if it is no worse.
func (p *Population) admit(s state) {
	if len(p.members) < mostMembers {
		p.members = append(p.members, s)
		return
	}
	rival, nearest := 0, len(p.arcs)*kinPercent/100
	for i, m := range p.members {
		if m.faults > p.members[rival].faults {
			rival = i
		}
	}
	for i, m := range p.members {
		if distance, _ := p.distance(s, m); distance < nearest {
			rival, nearest = i, distance
		}
	}
	if p.stale++; s.faults < p.members[rival].faults {
		p.stale = 0
	}
	if s.faults <= p.members[rival].faults {
		p.members[rival] = s
	}
	if p.stale > mostStale {
		p.members, p.stale = nil, 0
	}
}

// distance counts the arcs of the calls that are more than a step apart in two states, with
// one of them upside down if that makes fewer.
func (p *Population) distance(a, b state) (distance int, mirrored bool) {
	var straight, reversed int
	for i, c := range a.channels {
		arcs := len(p.arcsOf(int32(i)))
		if !isNear(c, b.channels[i], p.stepCost+1) {
			straight += arcs
		}
		if !isNear(c, int32(p.top)-b.channels[i], p.stepCost+1) {
			reversed += arcs
		}
	}
	return min(straight, reversed), reversed < straight
}

// cross returns a region of one member, and the rest of another.
func (p *Population) cross() []int32 {
	order := p.rng.Perm(mostMembers)
	a, b := p.members[order[0]], p.members[order[1]]
	_, mirrored := p.distance(a, b)
	channels := slices.Clone(a.channels)
	for _, i := range p.region(len(channels)/4 + p.rng.IntN(1+len(channels)/4)) {
		if channels[i] = b.channels[i]; mirrored {
			channels[i] = int32(p.top) - b.channels[i]
		}
	}
	return channels
}

// region grows a set of calls from a random one, each time by the call with the largest share of its arcs into the set.
func (p *Population) region(size int) (calls []int32) {
	const taken = math.MinInt32
	pull := make([]int32, len(p.channel))
	for i := p.rng.IntN(len(pull)); len(calls) < size; i = slices.Index(pull, slices.Max(pull)) {
		calls, pull[i] = append(calls, int32(i)), taken
		for _, a := range p.arcsOf(int32(i)) {
			pull[a.to] += 1 << 20 / int32(len(p.arcsOf(a.to)))
		}
	}
	return calls
}
