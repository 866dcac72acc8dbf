package tabu

import (
	"cmp"
	"slices"
)

// A growth builds a state from nothing. It adds the calls one by one, the hardest first, and clears all
// conflicts before the next. A tight core is thus solved while nothing else disturbs it, and the rest
// is fitted around it. The calls that were in conflict where a growth failed come earlier in the next.

// Tuning.
const (
	// movesPerStage is how long a growth tries to make room for one call.
	movesPerStage = 4000
	// After so many of those, it tries to reorder the calls.
	movesBeforeChain = 300
	// Hardness fades by this factor with each growth.
	hardnessKept = 90
)

func (p *Population) startGrowth() {
	p.jump(slices.Repeat([]int32{absent}, len(p.channel)))
	for _, i := range p.rng.Perm(len(p.channel)) {
		p.toAdd = append(p.toAdd, int32(i))
	}
	slices.SortStableFunc(p.toAdd, func(i, j int32) int { return cmp.Compare(p.hardness[j], p.hardness[i]) })
}

// addNext puts the next call on its cheapest channel, and starts its stage.
func (p *Population) addNext() {
	i := p.toAdd[0]
	p.move(i, p.channelAt(i, slices.Min(p.row(i))))
	p.toAdd, p.newest, p.movesLeft = p.toAdd[1:], i, movesPerStage
	clear(p.blame)
}

// afterGrowingMove credits the crosses, and reorders the calls if that is due. It returns the work.
func (p *Population) afterGrowingMove() (work int64) {
	const usualWorkPerMove = 150
	if p.movesLeft == movesPerStage-movesBeforeChain && len(p.conflicts) > 0 {
		work = p.reorder()
	}
	p.credit += int(1+work/usualWorkPerMove) * crossPercent
	return work
}

// giveUpGrowth adds the calls that are left, whatever their conflicts.
func (p *Population) giveUpGrowth() {
	p.blame[p.newest] *= 3
	p.noteHardness()
	for len(p.toAdd) > 0 {
		p.addNext()
	}
}

func (p *Population) noteHardness() {
	const scale = 1 << 16
	most := max(1, slices.Max(p.blame))
	for i, blame := range p.blame {
		p.hardness[i] = p.hardness[i]*hardnessKept/100 + blame*scale/most
	}
}
