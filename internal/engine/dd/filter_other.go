//go:build !amd64 || purego

package dd

func allOf(tight []members, rows []int32, among, alive *members, live uint8) octets {
	return allOfPortable(tight, rows, among, alive, live)
}

func allButOne(tight []members, rows []int32, among, alive *members, live uint8) octets {
	return allButOnePortable(tight, rows, among, alive, live)
}

func satisfying(tight []members, clauses []int32, alive *members) octets {
	return satisfyingPortable(tight, clauses, alive)
}

func withinBudget(tight []members, rows []int32, budget int, alive *members) octets {
	return withinBudgetPortable(tight, rows, budget, alive)
}
