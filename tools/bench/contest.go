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

// longestRun is the limit for a run that is expected to end.
const longestRun = 10 * time.Minute

// contest is an input for the peers, its count, and the product's command for the same result.
type contest struct {
	name  string
	input polytope.Polyhedron
	count int
	own   command
}

// againstPeers gives each peer at most the limit on each input.
func (b *bench) againstPeers(ctx context.Context, caption string, peers []peer, limit time.Duration, contests []contest) (*reports.Table, error) {
	var rows [][]string
	var leads []factor
	for _, c := range contests {
		if b.skips(c.name) {
			continue
		}
		cells, fastest, err := b.timePeers(ctx, peers, limit, c.input, c.count)
		if err != nil {
			return nil, err
		}
		own, err := b.measure(ctx, c.count, longestRun, c.own)
		if err != nil {
			return nil, err
		}
		lead := timesAsLong(fastest, own[0])
		leads = append(leads, lead)
		rows = append(rows, slices.Concat([]string{c.name, fmt.Sprint(c.count), own[0].String()}, cells, []string{lead.String()}))
	}
	header := []string{"input", "output", "tilecover"}
	for _, p := range peers {
		header = append(header, p.name)
	}
	note := fmt.Sprintf("Geometric mean of the lead over the fastest peer: %v.", geometricMean(leads))
	return newTable(caption, append(header, "lead"), rows, note), nil
}

// timePeers returns a cell for each peer and the fastest time. A peer is stopped once it is well
// behind an earlier one; a peer that fails or miscounts is shown so and does not compete.
func (b *bench) timePeers(ctx context.Context, peers []peer, limit time.Duration, p polytope.Polyhedron, want int) ([]string, timing, error) {
	const patience = 5 * time.Second
	var cells []string
	fastest := timing{elapsed: min(limit, b.limit), timedOut: true}
	for _, peer := range peers {
		c, err := peer.prepare(filepath.Join(b.scratch, "input"), p)
		if err != nil {
			return nil, timing{}, err
		}
		timings, err := b.measure(ctx, want, min(limit, b.limit, max(patience, fastest.elapsed*5/4)), c)
		if err != nil {
			log.Print(err)
			cells = append(cells, "failed")
			continue
		}
		cells = append(cells, timings[0].String())
		if timings[0].elapsed < fastest.elapsed {
			fastest = timings[0]
		}
	}
	return cells, fastest, nil
}

var threadsHeader = []string{"input", "output", "1 thread", "2 threads", "speed-up", "MiB"}

// threadsRow times a command on one thread and on two.
func (b *bench) threadsRow(ctx context.Context, name string, want int, with func(threads int) command) ([]string, error) {
	t, err := b.measure(ctx, want, longestRun, with(1), with(2))
	if err != nil {
		return nil, err
	}
	return []string{name, fmt.Sprint(want), t[0].String(), t[1].String(),
		fmt.Sprintf("%.2f", ratio(t[0].elapsed, t[1].elapsed)), fmt.Sprint(max(t[0].peak, t[1].peak) >> 20)}, nil
}
