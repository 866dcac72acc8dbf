package verify

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/exact"
)

// A refutation shows that the calls do not fit the channels 0 to top, which is one less than the bound.
// Both that and the separations count in the network's steps, rounded down.
// Side 2c is the channel of call c, and side 2c+1 is top less that channel. A lemma gives heights that
// some sides cannot all reach, and holds if supposing them leaves a call no channel.

// Limits on a refutation, which bound the memory of a check and its time for each lemma.
const (
	MaxRefutedCalls = 500
	MaxRefutedBound = 30_000
)

// atom says that a side is at least a height.
type atom struct{ side, height int }

// box has, for each side, the height that it is known to reach.
type box struct {
	top     int
	heights []int
	risen   []int // the sides whose neighbours are still to be looked at
	isEmpty bool
	rivals  [][]rival // by call
}

// rival is another call that must keep a distance. Those of one part ascend, so only neighbours among them count.
type rival struct {
	call, distance int
	isSamePart     bool
}

func (b *box) raise(side, height int) {
	if height > b.heights[side] {
		b.heights[side], b.risen = height, append(b.risen, side)
		b.isEmpty = b.isEmpty || height+b.heights[side^1] > b.top
	}
}

// separate raises side t above side s, if it cannot be below. Both look the same way.
func (b *box) separate(s, t int, p rival) {
	isAbove := b.heights[t]+p.distance > b.top-b.heights[s^1]
	if p.isSamePart {
		isAbove = (t > s) == (s%2 == 0)
	}
	if isAbove {
		b.raise(t, b.heights[s]+p.distance)
	}
}

// deny uses a lemma: if all of its atoms but one hold, that one fails.
func (b *box) deny(lemma []atom) {
	open := -1
	for i, a := range lemma {
		if b.heights[a.side] < a.height {
			if open >= 0 {
				return
			}
			open = i
		}
	}
	if open < 0 {
		b.isEmpty = true
	} else {
		b.raise(lemma[open].side^1, b.top+1-lemma[open].height)
	}
}

// narrow applies the separations and the lemmas until nothing changes.
func (b *box) narrow(lemmas [][]atom) {
	for isChanging := true; isChanging && !b.isEmpty; isChanging = len(b.risen) > 0 {
		for i := 0; i < len(b.risen) && !b.isEmpty; i++ {
			side := b.risen[i]
			for _, p := range b.rivals[side/2] {
				other := 2*p.call + side%2
				b.separate(side, other, p)
				b.separate(other, side, p)
				b.separate(side^1, other^1, p)
			}
		}
		b.risen = b.risen[:0]
		for _, lemma := range lemmas {
			b.deny(lemma)
		}
	}
}

// calls returns the box of all assignments, up to reflection and the order of a part's calls.
func (r relaxation) calls(top int) *box {
	var partOf []int
	for p, demand := range r.demands {
		partOf = append(partOf, slices.Repeat([]int{p}, int(demand))...)
	}
	b := &box{top: top, heights: make([]int, 2*len(partOf)), rivals: make([][]rival, len(partOf))}
	for c, p := range partOf {
		for other, q := range partOf {
			if distance := int(r.separations[p][q]); distance > 0 && (p != q || other == c-1 || other == c+1) {
				b.rivals[c] = append(b.rivals[c], rival{other, distance, p == q})
			}
		}
		b.risen = append(b.risen, 2*c, 2*c+1)
	}
	middle := int(r.demands[0]-1) / 2
	b.raise(2*middle+1, top-top/2)
	b.narrow(nil)
	return b
}

func (r relaxation) byRefutation(ctx context.Context, c Certificate, step channel.Step) (exact.Rat, error) {
	var calls int64
	for _, demand := range r.demands {
		calls += demand
	}
	top := (c.Bound - 1) / int64(step)
	if calls == 0 || r.demands[0] == 0 || calls > MaxRefutedCalls || c.Bound < 1 || top >= MaxRefutedBound {
		return exact.Rat{}, fmt.Errorf("a refutation has a call in its first part, at most %d calls, and a bound from 1 to %d steps", MaxRefutedCalls, MaxRefutedBound)
	}
	r.separations = step.Divide(r.separations)
	known := r.calls(int(top))
	supposed := *known
	var lemmas [][]atom
	for text := bytes.NewReader(c.Lemmas); text.Len() > 0; {
		lemma, hints, err := known.readLemma(text, lemmas)
		if err != nil {
			return exact.Rat{}, fmt.Errorf("lemma %d: %w", len(lemmas)+1, err)
		}
		supposed.heights, supposed.risen, supposed.isEmpty = append(supposed.heights[:0:0], known.heights...), nil, known.isEmpty
		for _, a := range lemma {
			supposed.raise(a.side, a.height)
		}
		if supposed.narrow(hints); !supposed.isEmpty {
			return exact.Rat{}, fmt.Errorf("lemma %d does not follow", len(lemmas)+1)
		}
		if lemmas = append(lemmas, lemma); len(lemma) <= 1 {
			known.narrow([][]atom{lemma})
		}
		if ctx.Err() != nil {
			return exact.Rat{}, context.Cause(ctx)
		}
	}
	if !known.isEmpty {
		return exact.Rat{}, errors.New("the lemmas leave every call a channel")
	}
	return exact.Int(c.Bound), nil
}

// readLemma reads the atoms of a lemma, and the earlier lemmas that it follows from.
func (b *box) readLemma(text *bytes.Reader, earlier [][]atom) (lemma []atom, hints [][]atom, err error) {
	atoms, err := readSums(text, len(b.heights)*(b.top+1)-1)
	if err != nil {
		return nil, nil, err
	}
	for _, a := range atoms {
		lemma = append(lemma, atom{a / (b.top + 1), a % (b.top + 1)})
	}
	ages, err := readSums(text, len(earlier))
	for _, age := range ages {
		hints = append(hints, earlier[len(earlier)-age])
	}
	return lemma, hints, err
}

// readSums reads a count and as many positive steps, and returns their running sums, none above the limit.
func readSums(text *bytes.Reader, limit int) (sums []int, err error) {
	count, err := binary.ReadUvarint(text)
	for sum := 0; err == nil && count > 0; count-- {
		var step uint64
		if step, err = binary.ReadUvarint(text); err == nil && (step == 0 || step > uint64(limit-sum)) {
			return nil, errors.New("a number is out of range")
		}
		sum += int(step)
		sums = append(sums, sum)
	}
	if err != nil {
		return nil, errors.New("it is cut short")
	}
	return sums, nil
}
