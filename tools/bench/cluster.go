package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/tilecover/tilecover/reports"
)

// clusterJobs runs the jobs of some splits one after another. With a core for each job, the whole
// would take the split, the longest job and the merge.
func (b *bench) clusterJobs(ctx context.Context) (*reports.Table, error) {
	perm10 := polyhedron{"polyhedra/ine/cocoa13/perm10.ine", 3628800}
	var rows [][]string
	splits := map[polyhedron][]int{perm9: {16}, perm10: {64, 1024}}
	for _, p := range []polyhedron{perm9, perm10} {
		if b.skips(p.name()) {
			continue
		}
		single, err := b.once(ctx, b.enumerate(p, 1, "--engine=rs"), p.count, time.Hour)
		if err != nil {
			return nil, err
		}
		for _, jobs := range splits[p] {
			row, err := b.splitRow(ctx, p, jobs, single.cpu)
			if err != nil {
				return nil, err
			}
			rows = append(rows, row)
		}
	}
	header := []string{"input", "one run", "jobs", "split", "all jobs", "longest job", "merge", "overhead", "speed-up of the jobs", "with split and merge"}
	return newTable("Jobs, in seconds of CPU time", header, rows), nil
}

func (b *bench) splitRow(ctx context.Context, p polyhedron, jobs int, single time.Duration) ([]string, error) {
	folder := filepath.Join(b.scratch, "jobs")
	defer os.RemoveAll(folder)
	run := func(c command, args ...string) (time.Duration, error) {
		c.args = slices.Concat([]string{b.product, "--threads=1"}, args)
		t, err := b.once(ctx, c, p.count, time.Hour)
		return t.cpu, err
	}
	split, err := run(command{}, "split", filepath.Join(b.data, p.path), folder, "--ignore-options", "--jobs", fmt.Sprint(jobs))
	if err != nil {
		return nil, err
	}
	var all, longest time.Duration
	files, _ := filepath.Glob(filepath.Join(folder, "*.json"))
	for _, file := range files {
		cpu, err := run(command{}, "work", file)
		if err != nil {
			return nil, err
		}
		all, longest = all+cpu, max(longest, cpu)
	}
	merge, err := run(command{count: totals}, "merge", folder)
	return []string{
		p.name(), seconds(single), fmt.Sprint(len(files)), seconds(split), seconds(all), seconds(longest), seconds(merge),
		fmt.Sprintf("%.2f", ratio(all, single)), fmt.Sprintf("%.0f", ratio(single, longest)), fmt.Sprintf("%.0f", ratio(single, split+longest+merge)),
	}, err
}
