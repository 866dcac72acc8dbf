//go:build !purego

package dd

import "golang.org/x/sys/cpu"

// Without AVX2, each filter here jumps to its portable twin.
var hasAVX2 = cpu.X86.HasAVX2 //nolint:unused // read by filter_amd64.s

//go:noescape
func allOf(tight []members, rows []int32, among, alive *members, live uint8) octets

//go:noescape
func allButOne(tight []members, rows []int32, among, alive *members, live uint8) octets

//go:noescape
func satisfying(tight []members, clauses []int32, alive *members) octets

//go:noescape
func withinBudget(tight []members, rows []int32, budget int, alive *members) octets
