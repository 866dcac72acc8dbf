package dd

import "math/bits"

// The filters narrow down a set of the members of a bundle, given its columns by row. Each leaves the
// survivors in alive, and returns which of its octets are occupied. Those that start from another set,
// among, are told which blocks are live: the level above has shown that no others have a survivor.
//
// This file has them in portable form, a block at a time. filter_amd64.s takes all blocks at once.

// allOfPortable keeps the members tight on every one of rows.
func allOfPortable(tight []members, rows []int32, among, alive *members, live uint8) octets {
	for *alive = (members{}); live != 0; live &= live - 1 {
		lane := bits.TrailingZeros8(live) % lanes
		kept := among[lane]
		for i := 0; i < len(rows) && kept != 0; i++ {
			kept &= tight[rows[i]][lane]
		}
		alive[lane] = kept
	}
	return alive.occupied()
}

// allButOnePortable keeps the members that miss at most one of rows.
func allButOnePortable(tight []members, rows []int32, among, alive *members, live uint8) octets {
	for *alive = (members{}); live != 0; live &= live - 1 {
		lane := bits.TrailingZeros8(live) % lanes
		none, atMostOne := among[lane], among[lane] // by how many of the rows so far they miss
		for i := 0; i < len(rows) && atMostOne != 0; i++ {
			column := tight[rows[i]][lane]
			none, atMostOne = none&column, atMostOne&column|none
		}
		alive[lane] = atMostOne
	}
	return alive.occupied()
}

// satisfyingPortable keeps the members tight on a row of each clause. A clause is its length, which
// is not 0, and then its rows.
func satisfyingPortable(tight []members, clauses []int32, alive *members) octets {
	for lane := range alive {
		for rest := clauses; len(rest) > 0 && alive[lane] != 0; rest = rest[1+rest[0]:] {
			var some uint64
			for _, row := range rest[1 : 1+rest[0]] {
				some |= tight[row][lane]
			}
			alive[lane] &= some
		}
	}
	return alive.occupied()
}

// withinBudgetPortable keeps the members that miss at most budget of rows. It counts for a whole
// block at once, with a word for each binary digit, starting so that one miss too many overflows.
func withinBudgetPortable(tight []members, rows []int32, budget int, alive *members) octets {
	var room [32]uint64
	digits := room[:bits.Len(uint(budget))]
	for lane, kept := range alive {
		if kept == 0 {
			continue
		}
		for i := range digits {
			digits[i] = -uint64(^budget >> i & 1)
		}
		for i := 0; i < len(rows) && kept != 0; i++ {
			carry := ^tight[rows[i]][lane]
			for k, digit := range digits {
				digits[k], carry = digit^carry, digit&carry
			}
			kept &^= carry
		}
		alive[lane] = kept
	}
	return alive.occupied()
}
