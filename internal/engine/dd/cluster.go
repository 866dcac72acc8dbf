package dd

import (
	"context"
	"math/bits"

	"github.com/tilecover/tilecover/internal/base/par"
)

const (
	// splitSample is how many rays vote on the row that splits a group.
	splitSample = 24
	// weightSample is how many vote on how often a search will ask for a row.
	weightSample = 64
	// clusterTask is the size below which one worker finishes a group on its own.
	clusterTask = 512
)

// cluster reorders rays and cuts them into groups that fit a block, such that the rays of a group
// avoid many rows in common. Like a k-d tree, it keeps splitting on whether they are tight on a row.
func cluster(ctx context.Context, s *store, rays []slot, workers int) ([][]slot, error) {
	if len(rays) <= fanout {
		return pack([][]slot{rays}), nil
	}
	whole := newPoll(s)
	whole.take(rays, weightSample)
	groups := [][]slot{rays}
	for unfinished := true; unfinished; {
		parts := make([][][]slot, len(groups))
		err := par.For(ctx, workers, len(groups), 1+len(groups)/64, func(_, lo, hi int) {
			split := splitter{newPoll(s), whole.votes}
			for i := lo; i < hi; i++ {
				limit := fanout
				if len(groups[i]) > clusterTask { // halve it, and share out the parts in the next round
					limit = len(groups[i]) / 2
				}
				parts[i] = split.down(nil, groups[i], limit)
			}
		})
		if err != nil {
			return nil, err
		}
		groups, unfinished = nil, false
		for _, part := range parts {
			for _, group := range part {
				groups = append(groups, group)
				unfinished = unfinished || len(group) > fanout
			}
		}
	}
	return pack(groups), nil
}

// pack joins neighbouring groups that fit one block. They must be consecutive parts of one slice.
func pack(groups [][]slot) [][]slot {
	packed := groups[:0]
	for _, group := range groups {
		if last := len(packed) - 1; last >= 0 && len(packed[last])+len(group) <= fanout {
			packed[last] = packed[last][:len(packed[last])+len(group)]
		} else if len(group) > 0 {
			packed = append(packed, group)
		}
	}
	return packed
}

// poll counts how many of a sample of rays are tight on each row.
type poll struct {
	store *store
	votes []uint8  // by row
	voted []uint64 // the rows that have a vote
}

func newPoll(s *store) poll { return poll{s, make([]uint8, s.words*64), make([]uint64, s.words)} }

func (p *poll) take(rays []slot, sample int) {
	clear(p.votes)
	clear(p.voted)
	for i := range sample {
		for w, rows := range p.store.zeroSet(rays[i*len(rays)/sample]) {
			for p.voted[w] |= rows; rows != 0; rows &= rows - 1 {
				p.votes[w*64+bits.TrailingZeros64(rows)]++
			}
		}
	}
}

// splitter divides groups of rays.
type splitter struct {
	poll
	popularity []uint8 // by row: its votes among all the rays
}

// down appends to groups the parts of rays, none longer than limit.
func (s *splitter) down(groups [][]slot, rays []slot, limit int) [][]slot {
	for len(rays) > limit {
		tight := partition(s.store, rays, s.bestRow(rays))
		groups = s.down(groups, rays[:tight], limit)
		rays = rays[tight:]
	}
	return append(groups, rays)
}

// bestRow returns a row that divides the rays, as some row does, since different extreme rays have
// different zero sets. A search can only pass over the part that is not tight, and only if its own ray
// is. So the best row is popular, and here a third of the rays are tight on it.
func (s *splitter) bestRow(rays []slot) int {
	s.take(rays, splitSample)
	best, bestMerit := 0, 0
	for w, rows := range s.voted {
		for ; rows != 0; rows &= rows - 1 {
			row := w*64 + bits.TrailingZeros64(rows)
			tight, loose := int(s.votes[row]), splitSample-int(s.votes[row])
			if merit := (1 + int(s.popularity[row])) * tight * loose * loose; merit > bestMerit {
				best, bestMerit = row, merit
			}
		}
	}
	return best
}

// partition moves the rays tight on row to the front and returns how many they are.
func partition(s *store, rays []slot, row int) int {
	column, shift := s.zero[row/64:], uint(row%64)
	tight := 0
	for i, ray := range rays {
		// Swapping every ray spares a branch; only a tight one then stays in front.
		rays[i], rays[tight] = rays[tight], ray
		tight += int(column[int(ray)*s.words] >> shift & 1)
	}
	return tight
}
