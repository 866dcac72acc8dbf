package main

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/polytope"
	"github.com/tilecover/tilecover/reports"
	"github.com/tilecover/tilecover/tools/testkit/corpus"
)

// polyhedron is a file in the folder of data, with its number of vertices or facets.
type polyhedron struct {
	path  string
	count int
}

var (
	mit        = polyhedron{"polyhedra/ine/test-072/mit.ine", 4862}
	bv6        = polyhedron{"polyhedra/ine/cocoa13/bv6.ine", 720}
	bv7        = polyhedron{"polyhedra/ine/cocoa13/bv7.ine", 5040}
	cyclic2513 = polyhedron{"polyhedra/ext/test/cyclic25_13.ext", 35700}
	perm8      = polyhedron{"polyhedra/ine/cocoa13/perm8.ine", 40320}
	perm9      = polyhedron{"polyhedra/ine/cocoa13/perm9.ine", 362880}
	mit3120    = polyhedron{"polyhedra/ine/mit/mit31-20.ine", 18553}
	mit4116    = polyhedron{"polyhedra/ine/mit/mit41-16.ine", 29108}
	fq4819     = polyhedron{"polyhedra/ine/test-072/fq48-19.ine", 119184}
	c2814      = polyhedron{"polyhedra/ine/cocoa13/c28-14.ext", 155040}

	standardSet = []polyhedron{mit, fq4819, bv6, perm8, c2814, cyclic2513, mit3120, mit4116}
)

func (p polyhedron) name() string { return stem(p.path) }

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

func (b *bench) read(p polyhedron) (polytope.Polyhedron, error) {
	file, err := corpus.ReadPolyhedron(filepath.Join(b.data, p.path))
	return file.Polyhedron, err
}

func (b *bench) enumerate(p polyhedron, threads int, flags ...string) command {
	args := []string{b.product, "enumerate", filepath.Join(b.data, p.path), "--ignore-options", "--threads", fmt.Sprint(threads)}
	return command{args: append(args, flags...), count: totals}
}

func (b *bench) polyhedraAgainstPeers(ctx context.Context) (*reports.Table, error) {
	var contests []contest
	for _, p := range standardSet {
		input, err := b.read(p)
		if err != nil {
			return nil, err
		}
		contests = append(contests, contest{p.name(), input, p.count, b.enumerate(p, 1)})
	}
	return b.againstPeers(ctx, "The default engine, in seconds on one thread", b.peers, b.limit, contests)
}

func (b *bench) searchAgainstLRS(ctx context.Context) (*reports.Table, error) {
	var contests []contest
	for _, p := range []polyhedron{perm8, mit3120, mit4116} {
		input, err := b.read(p)
		if err != nil {
			return nil, err
		}
		contests = append(contests, contest{p.name(), input, p.count, b.enumerate(p, 1, "--engine", "rs")})
	}
	lrs := slices.DeleteFunc(slices.Clone(b.peers), func(p peer) bool { return p.name != "lrs" })
	return b.againstPeers(ctx, "Reverse search, in seconds on one thread", lrs, b.limit, contests)
}

func (b *bench) polyhedraThreads(ctx context.Context) (*reports.Table, error) {
	var rows [][]string
	for _, job := range []struct {
		polyhedron
		flag string
	}{
		{perm8, "--engine=rs"}, {mit3120, "--engine=rs"}, {mit4116, "--engine=rs"},
		{perm9, "--engine=auto"}, {fq4819, "--engine=auto"}, {c2814, "--engine=auto"},
		{bv7, "--symmetry"}, {polyhedron{"polyhedra/ine/metric/cp6.ine", 32}, "--symmetry"},
	} {
		if b.skips(job.name()) {
			continue
		}
		row, err := b.threadsRow(ctx, job.name()+" "+job.flag, job.count, func(threads int) command { return b.enumerate(job.polyhedron, threads, job.flag) })
		if err != nil {
			return nil, err
		}
		rows = append(rows, row)
	}
	return newTable("Threads and memory, in seconds", threadsHeader, rows), nil
}
