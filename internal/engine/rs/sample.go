package rs

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/tilecover/tilecover/internal/arith/tableau"
)

// sampler estimates the size of a subtree by stochastic enumeration. It follows a few bases of each
// level, drawn from all children of those above and weighted so that the sum is unbiased. That varies
// far less than as many of Knuth's walks, and is exact for a narrow subtree.
type sampler struct {
	level, next []tableau.Tableau
	order       []int
}

func newSampler(width int) *sampler {
	return &sampler{level: make([]tableau.Tableau, width), next: make([]tableau.Tableau, width)}
}

// draw is a pivot to a child, which stands for weight bases of its level.
type draw struct {
	parent, row, col int
	weight, promise  float64
}

func (d draw) size() float64 { return d.weight * d.promise }

func (s *sampler) measure(ctx context.Context, top *Node, job Job) Share {
	share, rng := Share{Jobs: []Job{job}}, top.random(0)
	s.level[0].CopyFrom(top.t)
	for kept := []draw{{weight: 1}}; len(kept) > 0 && ctx.Err() == nil; s.level, s.next = s.next, s.level {
		var children []draw
		for i, parent := range kept {
			t := &s.level[i]
			if share.Bases += parent.weight; (&Node{t: t}).Canonical() {
				share.Rays += parent.weight
			}
			s.order = columnOrder(t, s.order)
			for _, col := range s.order {
				if row := childRow(t, col, s.order); row >= 0 && !job.Alone {
					children = append(children, draw{i, row, col, parent.weight, promise(t, row)})
				}
			}
		}
		kept = thin(children, len(s.next), rng)
		for i, c := range kept {
			s.next[i].CopyFrom(&s.level[c.parent])
			s.next[i].Pivot(c.row, c.col)
		}
	}
	return share
}

// promise guesses at the relative size of the subtree behind a pivot. Every variable before the
// one that leaves lowers the objective there, by Bland's rule, and so may lead to a further child.
func promise(t *tableau.Tableau, row int) float64 {
	const growth, most = 1.5, 1e12
	size := 1.0
	for _, variable := range t.Nonbasic[1:] {
		if variable < t.Basic[row] && size < most {
			size *= growth
		}
	}
	return size
}

// thin keeps at most width draws, each with a chance in proportion to its size, and reweights them.
func thin(draws []draw, width int, rng *rand.Rand) []draw {
	const heaviest = 1e100 // so that no sum overflows
	if len(draws) <= width {
		return draws
	}
	slices.SortStableFunc(draws, func(a, b draw) int { return cmp.Compare(b.size(), a.size()) })
	rest := make([]float64, len(draws)+1)
	for i, d := range slices.Backward(draws) {
		rest[i] = rest[i+1] + d.size()
	}
	sure := 0
	for sure < width-1 && draws[sure].size()*float64(width-sure) >= rest[sure] {
		sure++
	}
	kept, step := draws[:sure], rest[sure]/float64(width-sure)
	mark := rng.Float64() * step
	for _, d := range draws[sure:] {
		if mark -= d.size(); mark < 0 && len(kept) < width {
			d.weight, mark = min(step/d.promise, heaviest), mark+step
			kept = append(kept, d)
		}
	}
	return kept
}
