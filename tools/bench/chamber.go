package main

import (
	"context"
	"fmt"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tilecover/tilecover/reports"
	"github.com/tilecover/tilecover/tiles"
	"github.com/tilecover/tilecover/tools/testkit/corpus"
)

// largestCliques returns the four reference cliques with the most chamber vertices, and how many.
func largestCliques() ([]tiles.Clique, []int, error) {
	records, err := corpus.Read("testdata/tc/counts.tsv")
	if err != nil {
		return nil, nil, err
	}
	slices.SortFunc(records, func(a, b corpus.Record) int { return a.Int("chamber") - b.Int("chamber") })
	var cliques []tiles.Clique
	var counts []int
	for _, r := range records[len(records)-4:] {
		cliques = append(cliques, tiles.Clique{K: int64(r.Int("k")), U: int64(r.Int("u")), A: int64(r.Int("a")), Q: r.Int("q"), R: r.Int("r")})
		counts = append(counts, r.Int("chamber"))
	}
	return cliques, counts, nil
}

func cliqueName(c tiles.Clique) string {
	return fmt.Sprintf("(%d,%d,%d,%d,%d)", c.K, c.U, c.A, c.Q, c.R)
}

func (b *bench) vertices(c tiles.Clique, set tiles.Set, threads int) command {
	args := fmt.Sprintf("vertices -k %d -u %d -a %d -q %d -r %d --set %v --threads %d", c.K, c.U, c.A, c.Q, c.R, set, threads)
	return command{args: append([]string{b.product}, strings.Fields(args)...), count: regexp.MustCompile(`^(\d+) vertices`)}
}

func (b *bench) chamberAgainstPeers(ctx context.Context) (*reports.Table, error) {
	cliques, counts, err := largestCliques()
	if err != nil {
		return nil, err
	}
	var contests []contest
	for i, c := range cliques {
		system, err := tiles.System(ctx, c, tiles.Form{Irredundant: true})
		if err != nil {
			return nil, err
		}
		contests = append(contests, contest{cliqueName(c), system, counts[i], b.vertices(c, tiles.Chamber, 1)})
	}
	return b.againstPeers(ctx, "The chamber of (k,u,a,q,r), in seconds on one thread", b.peers, contests)
}

func (b *bench) chamberThreads(ctx context.Context) (*reports.Table, error) {
	cliques, counts, err := largestCliques()
	if err != nil {
		return nil, err
	}
	largest, beyond := cliques[len(cliques)-1], tiles.Clique{K: 30, U: 4, A: 1, Q: 9, R: 32}
	// No peer reaches the second clique, so its counts are those of the command "vertices --count".
	sizes, err := b.setSizes(ctx, beyond)
	if err != nil {
		return nil, err
	}
	var rows [][]string
	for _, job := range []struct {
		clique tiles.Clique
		set    tiles.Set
		want   int
	}{{largest, tiles.Chamber, counts[len(counts)-1]}, {beyond, tiles.Chamber, sizes["chamber"]}, {beyond, tiles.Essential, sizes["essential"]}} {
		row, err := b.threadsRow(ctx, cliqueName(job.clique)+" "+job.set.String(), job.want, func(threads int) command { return b.vertices(job.clique, job.set, threads) })
		if err != nil {
			return nil, err
		}
		rows = append(rows, row)
	}
	return reports.NewTable("Vertices of TC(G), in seconds", threadsHeader, rows), nil
}

func (b *bench) setSizes(ctx context.Context, c tiles.Clique) (map[string]int, error) {
	args := slices.Concat(b.vertices(c, tiles.Chamber, 0).args, []string{"--count", "--format", "csv"})
	out, err := exec.CommandContext(ctx, args[0], args[1:]...).Output()
	sizes := map[string]int{}
	for line := range strings.Lines(string(out)) {
		name, size, _ := strings.Cut(strings.TrimSpace(line), ",")
		sizes[name], _ = strconv.Atoi(size)
	}
	return sizes, err
}
