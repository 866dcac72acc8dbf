package dd

import (
	"context"
	"math/bits"

	"github.com/tilecover/tilecover/internal/base/par"
)

const (
	// splitSample is how many rays vote on the row that splits a group.
	splitSample = 24
	// clusterTask is the size below which one worker finishes a group on its own.
	clusterTask = 512
)

// cluster reorders rays and cuts them into groups that fit a block, such that the rays of a group
// avoid many rows in common. Like a k-d tree, it keeps splitting on a row that about half are tight on.
func cluster(ctx context.Context, s *store, rays []slot, workers int) ([][]slot, error) {
	groups := [][]slot{rays}
	for unfinished := len(rays) > fanout; unfinished; {
		parts := make([][][]slot, len(groups))
		err := par.For(ctx, workers, len(groups), 1+len(groups)/64, func(_, lo, hi int) {
			votes := make([]uint8, s.words*64)
			for i := lo; i < hi; i++ {
				limit := fanout
				if len(groups[i]) > clusterTask { // halve it, and share out the parts in the next round
					limit = len(groups[i]) / 2
				}
				parts[i] = splitDown(nil, s, groups[i], limit, votes)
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

// splitDown appends to groups the parts of rays, none longer than limit.
func splitDown(groups [][]slot, s *store, rays []slot, limit int, votes []uint8) [][]slot {
	for len(rays) > limit {
		tight := partition(s, rays, splittingRow(s, rays, votes))
		groups = splitDown(groups, s, rays[:tight], limit, votes)
		rays = rays[tight:]
	}
	return append(groups, rays)
}

// splittingRow returns the row that divides a sample of the rays most evenly. It does divide
// them, since different extreme rays have different zero sets.
func splittingRow(s *store, rays []slot, votes []uint8) int {
	clear(votes)
	for i := range splitSample {
		for w, rows := range s.zeroSet(rays[i*len(rays)/splitSample]) {
			for ; rows != 0; rows &= rows - 1 {
				votes[w*64+bits.TrailingZeros64(rows)]++
			}
		}
	}
	best, bestBalance := 0, uint8(0)
	for row, count := range votes {
		if balance := min(count, splitSample-count); balance > bestBalance {
			best, bestBalance = row, balance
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
