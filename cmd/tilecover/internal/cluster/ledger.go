package cluster

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"sync"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/engine/checkpoint"
	"github.com/tilecover/tilecover/tiles"
)

// Deal returns each job's share of a grid. The cliques are dealt to and fro by the size of their cores, which decides their cost.
func Deal(grid []tiles.Clique, jobs int) [][]tiles.Clique {
	size := func(c tiles.Clique) int64 { return (1 + min(int64(c.Q), c.K/c.U)) * (1 + min(int64(c.R), c.K/c.A)) }
	ranked, shares := slices.Clone(grid), make([][]tiles.Clique, jobs)
	slices.SortStableFunc(ranked, func(a, b tiles.Clique) int { return cmp.Compare(size(b), size(a)) })
	for rank, c := range slices.Backward(ranked) {
		turn := rank % (2 * jobs)
		job := min(turn, 2*jobs-1-turn)
		shares[job] = append(shares[job], c)
	}
	return shares
}

// ledgerState is what a checkpoint holds of a grid. In place of vectors it has lines, each a key, a tab and JSON.
type ledgerState struct{}

func (ledgerState) Engine() string { return "a grid of cliques" }

// Ledger keeps the costly steps of the cliques of a grid: a job notes them, and the merge finds them done.
type Ledger struct {
	known map[string][]byte
	lock  sync.Mutex
	slot  *checkpoint.Slot[ledgerState] // nil if nothing is to be noted
	lines []byte                        // not yet saved
}

// NewLedger returns one that notes in a checkpoint, which may be nil, and knows what that holds.
func NewLedger(ctx context.Context, file *checkpoint.File) (*Ledger, error) {
	l := &Ledger{known: map[string][]byte{}, slot: checkpoint.For[ledgerState](file, intvec.Cone{})}
	return l, l.Read(ctx, file)
}

// Read adds what a checkpoint or a result holds.
func (l *Ledger) Read(ctx context.Context, file *checkpoint.File) error {
	slot := checkpoint.For[ledgerState](file, intvec.Cone{})
	if _, found, err := slot.Load(); !found {
		return err
	}
	return slot.Blocks(ctx, func(block []byte) error {
		for line := range bytes.Lines(slices.Clone(block)) {
			key, value, _ := bytes.Cut(line, []byte("\t"))
			l.known[string(key)] = value
		}
		return nil
	})
}

// Remember returns the result of a named step for a clique, and computes it only if the ledger, which may be nil, lacks it.
func Remember[T any](l *Ledger, c tiles.Clique, step string, compute func() (T, error)) (value T, err error) {
	if l == nil {
		return compute()
	}
	key := fmt.Sprint(c.K, c.U, c.A, c.Q, c.R, " ", step)
	if text, isKnown := l.known[key]; isKnown {
		err = json.Unmarshal(text, &value)
		return value, err
	}
	if value, err = compute(); err != nil || l.slot == nil {
		return value, err
	}
	text, err := json.Marshal(value)
	if err != nil {
		return value, err
	}
	const mostUnsaved = 8 << 20
	l.lock.Lock()
	defer l.lock.Unlock()
	if l.lines = fmt.Appendf(l.lines, "%s\t%s\n", key, text); l.slot.Due() || len(l.lines) > mostUnsaved {
		err = l.Save()
	}
	return value, err
}

// Save writes what has been noted. It is not for use while steps are under way.
func (l *Ledger) Save() error {
	if len(l.lines) == 0 {
		return nil
	}
	lines := l.lines
	l.lines = nil
	return l.slot.Append(ledgerState{}, lines)
}
