package dd

import "math/bits"

// The filters take the words of one block, by row, and narrow down a set of its members.

// allOf keeps the members tight on every one of rows.
func allOf(tight []uint64, rows []int32, alive uint64) uint64 {
	for ; len(rows) >= 4 && alive != 0; rows = rows[4:] {
		alive &= tight[rows[0]] & tight[rows[1]] & tight[rows[2]] & tight[rows[3]]
	}
	if alive == 0 {
		return 0
	}
	for _, row := range rows {
		alive &= tight[row]
	}
	return alive
}

// satisfying keeps the members tight on a row of each clause.
func satisfying(tight []uint64, clauses []int32, alive uint64) uint64 {
	for len(clauses) > 0 && alive != 0 {
		end := 1 + clauses[0] // a clause is its length and then its rows
		var some uint64
		for _, row := range clauses[1:end] {
			some |= tight[row]
		}
		alive, clauses = alive&some, clauses[end:]
	}
	return alive
}

// withinBudget keeps the members that are tight on all but at most budget of rows. It counts for
// all 64 at once, a word for each binary digit, starting so that one miss too many overflows.
func withinBudget(tight []uint64, rows []int32, budget int, alive uint64) uint64 {
	if budget >= len(rows) {
		return alive
	}
	if budget > 15 {
		return withinLargeBudget(tight, rows, budget, alive)
	}
	start := uint64(15 - budget) // each of its digits is spread over a word
	ones, twos, fours, eights := -(start & 1), -(start >> 1 & 1), -(start >> 2 & 1), -(start >> 3)
	for len(rows) > 0 && alive != 0 {
		// The misses of two rows are added at a time, by a full adder.
		first, second := ^tight[rows[0]], uint64(0)
		rows = rows[1:]
		if len(rows) > 0 {
			second = ^tight[rows[0]]
			rows = rows[1:]
		}
		carry := first&second | (first^second)&ones
		ones ^= first ^ second
		twos, carry = twos^carry, twos&carry
		fours, carry = fours^carry, fours&carry
		eights, carry = eights^carry, eights&carry
		alive &^= carry
	}
	return alive
}

// withinLargeBudget is withinBudget with as many digits as the budget has.
func withinLargeBudget(tight []uint64, rows []int32, budget int, alive uint64) uint64 {
	var room [32]uint64
	digits := room[:bits.Len(uint(budget))]
	for i := range digits {
		digits[i] = -uint64(^budget >> i & 1)
	}
	for _, row := range rows {
		carry := ^tight[row]
		for i, digit := range digits {
			digits[i], carry = digit^carry, digit&carry
		}
		if alive &^= carry; alive == 0 {
			break
		}
	}
	return alive
}
