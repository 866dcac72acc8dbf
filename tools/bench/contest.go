package main

import (
	"context"
	"fmt"
	"log"
	"path/filepath"
	"slices"
	"time"

	"github.com/tilecover/tilecover/polytope"
	"github.com/tilecover/tilecover/reports"
)

// contest is an input for the peers, its count, and the product's command for the same result.
type contest struct {
	name  string
	input polytope.Polyhedron
	count int
	own   command
}

func (b *bench) againstPeers(ctx context.Context, caption string, peers []peer, contests []contest) (*reports.Table, error) {
	var rows [][]string
	var leads []float64
	for i, c := range contests {
		cells, fastest, err := b.timePeers(ctx, peers, c.input, c.count)
		if err != nil {
			return nil, err
		}
		own, err := b.measure(ctx, c.count, b.limit, c.own)
		if err != nil {
			return nil, err
		}
		leads = append(leads, ratio(fastest, own[0].elapsed))
		rows = append(rows, slices.Concat([]string{c.name, fmt.Sprint(c.count), own[0].String()}, cells, []string{fmt.Sprintf("%.1f", leads[i])}))
	}
	header := []string{"input", "output", "tilecover"}
	for _, p := range peers {
		header = append(header, p.name)
	}
	table := reports.NewTable(caption, append(header, "lead"), rows)
	table.Notes = []string{fmt.Sprintf("Geometric mean of the lead over the fastest peer: %.1f.", geometricMean(leads))}
	return table, nil
}

// timePeers returns a cell for each peer and the fastest time. A peer is stopped once it is well
// behind an earlier one; a peer that fails or miscounts is shown so and does not compete.
func (b *bench) timePeers(ctx context.Context, peers []peer, p polytope.Polyhedron, want int) ([]string, time.Duration, error) {
	const patience = 5 * time.Second
	var cells []string
	fastest := b.limit
	for _, peer := range peers {
		c, err := peer.prepare(filepath.Join(b.scratch, "input"), p)
		if err != nil {
			return nil, 0, err
		}
		timings, err := b.measure(ctx, want, min(b.limit, max(patience, fastest*5/4)), c)
		if err != nil {
			log.Print(err)
			cells = append(cells, "failed")
			continue
		}
		cells, fastest = append(cells, timings[0].String()), min(fastest, timings[0].elapsed)
	}
	return cells, fastest, nil
}

var threadsHeader = []string{"input", "output", "1 thread", "2 threads", "speed-up", "MiB"}

// threadsRow times a command on one thread and on two.
func (b *bench) threadsRow(ctx context.Context, name string, want int, with func(threads int) command) ([]string, error) {
	t, err := b.measure(ctx, want, 10*time.Minute, with(1), with(2))
	if err != nil {
		return nil, err
	}
	return []string{name, fmt.Sprint(want), t[0].String(), t[1].String(),
		fmt.Sprintf("%.2f", ratio(t[0].elapsed, t[1].elapsed)), fmt.Sprint(max(t[0].peak, t[1].peak) >> 20)}, nil
}
