package dd

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// randomBundle returns columns in which a member misses each row with chance 2^−rarity, some of their
// rows, and some members.
func randomBundle(rng *rand.Rand, rarity int) (tight []members, rows []int32, among members) {
	tight = make([]members, 128)
	for lane := range lanes {
		among[lane] = rng.Uint64() * rng.Uint64N(2)
		for row := range tight {
			for range rarity {
				tight[row][lane] |= rng.Uint64()
			}
		}
	}
	for _, row := range rng.Perm(len(tight))[:rng.IntN(1+rng.IntN(len(tight)))] {
		rows = append(rows, int32(row))
	}
	return tight, rows, among
}

// byCounting keeps the members that miss at most budget of rows.
func byCounting(tight []members, rows []int32, budget int, alive members) members {
	for member := range bundleSize {
		misses := 0
		for _, row := range rows {
			misses += int(^tight[row][member/fanout] >> (member % fanout) & 1)
		}
		if misses > budget {
			alive[member/fanout] &^= 1 << (member % fanout)
		}
	}
	return alive
}

func TestFiltersAndTheirTwinsAgainstCounting(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 600 {
		rarity := 1 + rng.IntN(4)
		tight, rows, among := randomBundle(rng, rarity)
		check := func(name string, want members, filter func(alive *members) octets) {
			t.Helper()
			var occupied octets
			for i := range 64 {
				occupied |= uint64(min(1, want.octet(i))) << i
			}
			if alive := among; filter(&alive) != occupied || alive != want {
				t.Fatalf("%s on %d rows: got %x, want %x", name, len(rows), alive, want)
			}
		}
		budget := max(0, len(rows)>>rarity+rng.IntN(7)-3)
		satisfied, clauses := among, []int32(nil)
		for clause := range slices.Chunk(rows, 1+rng.IntN(maxClauseRows)) {
			clauses = append(append(clauses, int32(len(clause))), clause...)
			satisfied = byCounting(tight, clause, len(clause)-1, satisfied)
		}
		none, one, few := byCounting(tight, rows, 0, among), byCounting(tight, rows, 1, among), byCounting(tight, rows, budget, among)
		check("allOf", none, func(alive *members) octets { return allOf(tight, rows, &among, alive, allLive) })
		check("allOfPortable", none, func(alive *members) octets { return allOfPortable(tight, rows, &among, alive, allLive) })
		check("allButOne", one, func(alive *members) octets { return allButOne(tight, rows, &among, alive, allLive) })
		check("allButOnePortable", one, func(alive *members) octets { return allButOnePortable(tight, rows, &among, alive, allLive) })
		check("satisfying", satisfied, func(alive *members) octets { return satisfying(tight, clauses, alive) })
		check("satisfyingPortable", satisfied, func(alive *members) octets { return satisfyingPortable(tight, clauses, alive) })
		check("withinBudget", few, func(alive *members) octets { return withinBudget(tight, rows, budget, alive) })
		check("withinBudgetPortable", few, func(alive *members) octets { return withinBudgetPortable(tight, rows, budget, alive) })
	}
}
