package main

import (
	"context"
	"fmt"
	"regexp"
	"strings"
	"time"

	"github.com/tilecover/tilecover/reports"
	"github.com/tilecover/tilecover/tiles"
	"github.com/tilecover/tilecover/tools/testkit/corpus"
)

// chamber is a clique with the number of its chamber's vertices, as the release counts them.
type chamber struct {
	tiles.Clique
	count int
}

// chambers take long enough to time.
var chambers = []chamber{
	{tiles.Clique{K: 34, U: 5, A: 2, Q: 8, R: 20}, 35899},
	{tiles.Clique{K: 25, U: 5, A: 1, Q: 7, R: 28}, 32680},
	{tiles.Clique{K: 26, U: 4, A: 1, Q: 8, R: 28}, 79245},
}

func cliqueOf(r corpus.Record) tiles.Clique {
	return tiles.Clique{K: int64(r.Int("k")), U: int64(r.Int("u")), A: int64(r.Int("a")), Q: r.Int("q"), R: r.Int("r")}
}

func cliqueName(c tiles.Clique) string {
	return fmt.Sprintf("(%d,%d,%d,%d,%d)", c.K, c.U, c.A, c.Q, c.R)
}

func (b *bench) vertices(c tiles.Clique, set tiles.Set, threads int) command {
	args := fmt.Sprintf("vertices -k %d -u %d -a %d -q %d -r %d --set %v --threads %d", c.K, c.U, c.A, c.Q, c.R, set, threads)
	return command{args: append([]string{b.product}, strings.Fields(args)...), count: regexp.MustCompile(`^(\d+) vertices`)}
}

func (b *bench) chamberAgainstPeers(ctx context.Context) (*reports.Table, error) {
	const peerLimit = 20 * time.Second
	var contests []contest
	for _, c := range chambers {
		system, err := tiles.System(ctx, c.Clique, tiles.Form{Irredundant: true})
		if err != nil {
			return nil, err
		}
		contests = append(contests, contest{cliqueName(c.Clique), system, c.count, b.vertices(c.Clique, tiles.Chamber, 1)})
	}
	return b.againstPeers(ctx, "The chamber of (k,u,a,q,r), in seconds on one thread", b.peers, peerLimit, contests)
}

func (b *bench) chamberThreads(ctx context.Context) (*reports.Table, error) {
	var rows [][]string
	for _, c := range []chamber{chambers[len(chambers)-1], {tiles.Clique{K: 30, U: 4, A: 1, Q: 9, R: 32}, 140169}} {
		if b.skips(cliqueName(c.Clique)) {
			continue
		}
		row, err := b.threadsRow(ctx, cliqueName(c.Clique), c.count, func(threads int) command { return b.vertices(c.Clique, tiles.Chamber, threads) })
		if err != nil {
			return nil, err
		}
		rows = append(rows, row)
	}
	return newTable("The chamber on one thread and two, in seconds", threadsHeader, rows), nil
}
