// Package walk treats the channel assignments of a few nodes as walks in a finite graph.
//
// A state says how far above the last channel each node may next be used, and is 0 at the start.
// Giving node v the next channel costs state[v], and leads to max(state[j] − state[v], C[v][j]).
// An assignment, read in channel order and packed to the left, is a walk whose cost is its span.
// So if no walk from the start has prices x that exceed its cost by more than κ, span ≥ w·x − κ.
package walk

import (
	"context"
	"errors"
	"slices"
)

// Graph has all states that can be reached; state 0 is the start.
type Graph struct {
	Nodes       int
	Separations [][]int64
	waits, next []int32 // by state and node
	// Work counts the arcs looked at, by all methods. It measures effort the same way on every run.
	Work int64
}

// ErrTooLarge says that a graph has more states than were allowed.
var ErrTooLarge = errors.New("the walk graph has too many states")

// BuildCost is the work of finding where one arc leads.
const BuildCost = 40

// Build returns the graph of a separation matrix. If classes is not nil, neighbouring nodes with the
// same class are interchangeable, and states that differ only by that are one.
func Build(ctx context.Context, separations [][]int64, classes []int, maxStates int) (*Graph, error) {
	n := len(separations)
	g := &Graph{Nodes: n, Separations: separations, waits: make([]int32, n)}
	table := make([]int32, 256) // state + 1, by open addressing
	place := func(state []int32) *int32 {
		hash := uint64(0)
		for _, wait := range state {
			hash = hash*0x9e3779b97f4a7c15 + uint64(wait)
		}
		for at := hash * 0x9e3779b97f4a7c15 >> 32; ; at++ {
			if entry := &table[at&uint64(len(table)-1)]; *entry == 0 || slices.Equal(g.Waits(int(*entry-1)), state) {
				return entry
			}
		}
	}
	*place(g.waits) = 1
	after, states := make([]int32, n), 1
	for s := 0; s < states; s++ {
		if states > maxStates {
			return nil, ErrTooLarge
		}
		if s%1024 == 0 && ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		if 2*(states+n) > len(table) {
			table = make([]int32, 4*len(table))
			for t := range states {
				*place(g.Waits(t)) = int32(t + 1)
			}
		}
		for v, row := range separations {
			waits := g.Waits(s)
			for j, wait := range waits {
				after[j] = max(wait-waits[v], int32(row[j]))
			}
			sortClasses(after, classes)
			entry := place(after)
			if *entry == 0 {
				states++
				*entry, g.waits = int32(states), append(g.waits, after...)
			}
			g.next = append(g.next, *entry-1)
		}
	}
	g.Work = BuildCost * int64(len(g.next))
	return g, nil
}

func sortClasses(state []int32, classes []int) {
	for i := 1; i < len(classes); i++ {
		for j := i; j > 0 && classes[j] == classes[j-1] && state[j] < state[j-1]; j-- {
			state[j], state[j-1] = state[j-1], state[j]
		}
	}
}

// States returns the number of states.
func (g *Graph) States() int { return len(g.waits) / max(1, g.Nodes) }

// Waits returns a state: the cost of each arc from it.
func (g *Graph) Waits(state int) []int32 { return g.waits[state*g.Nodes:][:g.Nodes] }

// Next returns where each arc from a state leads.
func (g *Graph) Next(state int) []int32 { return g.next[state*g.Nodes:][:g.Nodes] }
