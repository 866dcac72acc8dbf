package verify

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/exact"
)

// Read in channel order and packed to the left, an assignment is a walk. Its state says how far
// above the last channel each part may next be used; giving part v the next channel costs state[v].

// maxStates bounds the memory of a check.
const maxStates = 4_000_000

var errTooLarge = fmt.Errorf("the check is past the limit of %d states", maxStates)

func key(values ...[]int64) string {
	var buf []byte
	for _, value := range slices.Concat(values...) {
		buf = binary.AppendVarint(buf, value)
	}
	return string(buf)
}

// graph has every state that can be reached from state 0, where all parts are free.
type graph struct {
	states [][]int64
	next   [][]int // by state and part
}

func (r relaxation) graph(ctx context.Context) (graph, error) {
	g := graph{states: [][]int64{make([]int64, len(r.demands))}}
	index := map[string]int{key(g.states[0]): 0}
	for s := 0; s < len(g.states) && ctx.Err() == nil; s++ {
		g.next = append(g.next, nil)
		for v, cost := range g.states[s] {
			after := slices.Clone(r.separations[v])
			for j, wait := range g.states[s] {
				after[j] = max(after[j], wait-cost)
			}
			t, known := index[key(after)]
			if !known {
				t, g.states = len(g.states), append(g.states, after)
				index[key(after)] = t
			}
			g.next[s] = append(g.next[s], t)
		}
		if len(g.states) > maxStates {
			return g, errTooLarge
		}
	}
	return g, context.Cause(ctx)
}

// gains returns, for each state, the most by which the prices on a walk from it exceed its cost.
// No state can gain more than the start, so a gain above the constant refutes the certificate.
func (g graph) gains(ctx context.Context, c Certificate) ([]exact.Rat, error) {
	gains := make([]exact.Rat, len(g.states))
	for sweep, changed := 0, true; changed && ctx.Err() == nil; sweep++ {
		if changed = false; sweep > len(g.states) {
			return nil, errors.New("a closed walk gains, so no constant will do")
		}
		for s, state := range slices.Backward(g.states) {
			for v, cost := range state {
				if gain := c.Prices[v].Sub(exact.Int(cost)).Add(gains[g.next[s][v]]); gain.Cmp(gains[s]) > 0 {
					gains[s], changed = gain, true
				}
			}
			if gains[s].Cmp(c.Constant) > 0 {
				return nil, fmt.Errorf("a walk gains %v, more than the constant %v", gains[s], c.Constant)
			}
		}
	}
	if ctx.Err() == nil && !gains[0].Equal(c.Constant) {
		return nil, fmt.Errorf("the constant is %v, but the best walk gains %v", c.Constant, gains[0])
	}
	return gains, context.Cause(ctx)
}

func (r relaxation) byWalks(ctx context.Context, c Certificate, step channel.Step) (exact.Rat, error) {
	g, err := r.graph(ctx)
	if err != nil {
		return exact.Rat{}, err
	}
	gains, err := g.gains(ctx, c)
	if err != nil || c.Kind == "walk" {
		return r.value(c), err
	}
	if c.Bound > 0 && c.Bound%int64(step) == 0 { // it is enough to pass the multiple before
		c.Bound -= int64(step) - 1
	}
	return exact.Int(c.Bound), r.search(ctx, g, gains, c)
}

// search follows, call by call, every walk that might yet meet the demands at a cost below the bound.
func (r relaxation) search(ctx context.Context, g graph, gains []exact.Rat, c Certificate) error {
	type walk struct {
		state int
		cost  int64
		left  []int64
		worth exact.Rat // of the calls left
	}
	hopeless := func(w walk) bool {
		for v, calls := range w.left {
			if calls > 0 && w.cost+g.states[w.state][v]+(calls-1)*r.separations[v][v] >= c.Bound {
				return true
			}
		}
		return w.cost >= c.Bound || w.worth.Sub(gains[w.state]).Cmp(exact.Int(c.Bound-1-w.cost)) > 0
	}
	for layer := (map[string]walk{"": {0, 0, r.demands, r.value(c).Add(c.Constant)}}); len(layer) > 0; {
		longer := map[string]walk{}
		for _, w := range layer {
			if slices.Max(append(w.left[:len(w.left):len(w.left)], 0)) == 0 {
				return errors.New("the parts have an assignment with a smaller span than the bound")
			}
			for v, cost := range g.states[w.state] {
				if w.left[v] == 0 {
					continue
				}
				x := walk{g.next[w.state][v], w.cost + cost, slices.Clone(w.left), w.worth.Sub(c.Prices[v])}
				if x.left[v]--; hopeless(x) {
					continue
				}
				k := key([]int64{int64(x.state)}, x.left)
				if other, known := longer[k]; !known || x.cost < other.cost {
					longer[k] = x
				}
			}
			if ctx.Err() != nil {
				return context.Cause(ctx)
			}
			if len(longer) > maxStates {
				return errTooLarge
			}
		}
		layer = longer
	}
	return nil
}
