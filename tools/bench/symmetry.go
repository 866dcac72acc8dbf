package main

import (
	"context"
	"fmt"
	"time"

	"github.com/tilecover/tilecover/reports"
)

// linearSymmetry times the orbits under the whole affine group, and checks the sum of their sizes. A cone's apex counts as a row.
func (b *bench) linearSymmetry(ctx context.Context) (*reports.Table, error) {
	const releaseLimit = 30 * time.Second
	var rows [][]string
	for _, job := range []struct {
		polyhedron
		isListable bool // the plain run is in reach
	}{
		{polyhedron{"hard/cut7.ext", 116764}, true},
		{polyhedron{"hard/bell43.ext", 12480}, true},
		{polyhedron{"hard/bell222.ext", 53856}, true},
		{polyhedron{"hard/perfectE6.ine", 38124 + 1}, true},
		{polyhedron{"hard/metric7.ine", 275840}, false},
		{polyhedron{"hard/tsp8.ext", 194187}, false},
		{polyhedron{"hard/ordering7.ext", 87472}, false},
		{polyhedron{"hard/birkhoff9.ine", 362880}, false},
		{polyhedron{"hard/cut8.ext", 217093472}, false},
		{polyhedron{"hard/bell44.ext", 36391264}, false},
		{polyhedron{"hard/perfectE7.ine", 79900912 + 1}, false},
	} {
		if b.skips(job.name()) {
			continue
		}
		commands := []command{b.enumerate(job.polyhedron, 1, "--symmetry=linear"), b.enumerate(job.polyhedron, 2, "--symmetry=linear")}
		if job.isListable {
			release := b.released(b.enumerate(job.polyhedron, 1))
			release.limit = releaseLimit
			commands = append(commands, release)
		}
		t, err := b.measure(ctx, job.count, longestRun, commands...)
		if err != nil {
			return nil, err
		}
		row := []string{job.name(), fmt.Sprint(job.count), t[0].String(), t[1].String(), t[1].mebibytes(), "–", "–"}
		if job.isListable {
			row = append(row[:len(row)-2], t[2].String(), timesAsLong(t[2], t[0]).String())
		}
		rows = append(rows, row)
	}
	header := []string{"input", "rows in all orbits", "1 thread", "2 threads", "MiB", "release, plain", "gain on 1 thread"}
	return newTable("Orbits by --symmetry=linear, in seconds", header, rows), nil
}
