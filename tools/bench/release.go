package main

import (
	"context"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"

	"github.com/tilecover/tilecover/reports"
	"github.com/tilecover/tilecover/tiles"
	"github.com/tilecover/tilecover/tools/testkit/corpus"
)

// released returns the same command for the build of the release.
func (b *bench) released(c command) command {
	c.args = slices.Concat([]string{b.release}, c.args[1:])
	return c
}

// essentialAgainstRelease checks the digest of every run's table, which covers its count.
func (b *bench) essentialAgainstRelease(ctx context.Context) (*reports.Table, error) {
	records, err := corpus.Read(filepath.Join(b.data, "tc", "essential-large.tsv"))
	if err != nil {
		return nil, err
	}
	var rows [][]string
	for _, record := range records {
		clique := cliqueOf(record)
		if b.skips(cliqueName(clique)) {
			continue
		}
		with := func(threads int) command {
			args := slices.Concat(b.vertices(clique, tiles.Essential, threads).args, []string{"--format", "csv"})
			return command{args: args, digest: record["sha256_of_vertices_csv"]}
		}
		t, err := b.measure(ctx, 0, longestRun, with(1), with(2), b.released(with(1)))
		if err != nil {
			return nil, err
		}
		one, two, release := t[0], t[1], t[2]
		rows = append(rows, []string{
			cliqueName(clique), record["essential"], one.String(), one.mebibytes(), release.String(), release.mebibytes(),
			timesAsLong(release, one).String(), two.String(), timesAsLong(one, two).String(),
		})
	}
	header := []string{"input", "output", "tilecover", "MiB", "release", "its MiB", "gain", "2 threads", "speed-up"}
	return newTable("The essential vertices of (k,u,a,q,r), in seconds", header, rows), nil
}

// largestCliques are beyond the release. Their counts are tilecover's own.
func (b *bench) largestCliques(ctx context.Context) (*reports.Table, error) {
	var rows [][]string
	for _, c := range []struct {
		tiles.Clique
		count int
	}{{tiles.Clique{K: 200, U: 10, A: 1, Q: 22, R: 202}, 57_923}, {tiles.Clique{K: 300, U: 20, A: 1, Q: 17, R: 302}, 131_634}} {
		if b.skips(cliqueName(c.Clique)) {
			continue
		}
		t, err := b.measure(ctx, c.count, longestRun, b.vertices(c.Clique, tiles.Essential, 1), b.vertices(c.Clique, tiles.Essential, 2))
		if err != nil {
			return nil, err
		}
		one, two := t[0], t[1]
		rows = append(rows, []string{cliqueName(c.Clique), strconv.Itoa(c.count), one.String(), one.mebibytes(), two.String(), timesAsLong(one, two).String()})
	}
	return newTable("The largest cliques, in seconds", []string{"input", "output", "tilecover", "MiB", "2 threads", "speed-up"}, rows), nil
}

func (b *bench) generalAgainstRelease(ctx context.Context) (*reports.Table, error) {
	inputs := []polyhedron{
		mit, bv6, bv7, perm8, cyclic2513, mit3120, mit4116, {"polyhedra/ine/cocoa13/c30-15.ext", 341088},
		{"hard/cut7.ext", 116764}, {"hard/A643.ext", 153858}, {"hard/semigraphoid5.ext", 117978},
		{"hard/magic6x6.ine", 97548 + 1}, // the rays and the apex
		{"hard/bell222.ext", 53856},
	}
	return b.againstRelease(ctx, "The default engine against the release, in seconds on one thread", inputs,
		func(p polyhedron) command { return b.enumerate(p, 1) })
}

func (b *bench) redundAgainstRelease(ctx context.Context) (*reports.Table, error) {
	rowsKept := regexp.MustCompile(`begin\s+(\d+)`)
	inputs := []polyhedron{{sphere2000.path, 2000}, {"hard/tangents10_500.ine", 447}, {"hard/tangents10_5000.ine", 2327}}
	return b.againstRelease(ctx, "Removing redundant rows, in seconds on one thread", inputs, func(p polyhedron) command {
		return command{args: []string{b.product, "redund", filepath.Join(b.data, p.path), "--threads=1"}, count: rowsKept}
	})
}

func (b *bench) againstRelease(ctx context.Context, caption string, inputs []polyhedron, own func(polyhedron) command) (*reports.Table, error) {
	var rows [][]string
	var gains []factor
	for _, p := range inputs {
		if b.skips(p.name()) {
			continue
		}
		t, err := b.measure(ctx, p.count, longestRun, own(p), b.released(own(p)))
		if err != nil {
			return nil, err
		}
		gain := timesAsLong(t[1], t[0])
		gains = append(gains, gain)
		rows = append(rows, []string{p.name(), fmt.Sprint(p.count), t[0].String(), t[1].String(), gain.String()})
	}
	note := fmt.Sprintf("Geometric mean of the gain: %v.", geometricMean(gains))
	return newTable(caption, []string{"input", "output", "tilecover", "release", "gain"}, rows, note), nil
}
