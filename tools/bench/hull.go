package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"time"

	"github.com/tilecover/tilecover/reports"
)

var (
	parabola2000  = polyhedron{"hard/parabola2000.ext", 2000}
	parabola20000 = polyhedron{"hard/parabola20000.ext", 20000}
	sphere2000    = polyhedron{"hard/sphere3_2000.ext", 3996}
	sphere20000   = polyhedron{"hard/sphere3_20000.ext", 39996}
)

// hullsAgainstQhull times many points in few dimensions. Qhull rounds, so its count is shown and not checked.
func (b *bench) hullsAgainstQhull(ctx context.Context) (*reports.Table, error) {
	const releaseLimit = 10 * time.Second
	var rows [][]string
	for _, p := range []polyhedron{
		parabola20000, sphere20000, {"hard/knapsack6.ext", 22}, {"hard/sphere5_3000.ext", 88112}, {"hard/sphere6_500.ext", 56794},
	} {
		if b.skips(p.name()) {
			continue
		}
		qhull, err := b.prepareQhull(p)
		if err != nil {
			return nil, err
		}
		own := b.enumerate(p, 1)
		release := b.released(own)
		release.limit = min(releaseLimit, b.limit)
		t, err := b.measure(ctx, p.count, b.limit, own, qhull, release)
		if err != nil {
			return nil, err
		}
		facets, err := readCount(qhull.result, regexp.MustCompile(`^\d+\s+(\d+)`))
		if err != nil {
			return nil, err
		}
		rows = append(rows, []string{
			p.name(), fmt.Sprint(p.count), t[0].String(), t[0].mebibytes(), t[2].String(), t[1].String(), fmt.Sprint(facets), timesAsLong(t[0], t[1]).String(),
		})
	}
	header := []string{"input", "facets", "tilecover", "MiB", "release", "Qhull", "its facets", "tilecover / Qhull"}
	return newTable("Convex hulls of many points, in seconds on one thread", header, rows), nil
}

// prepareQhull writes the points, which must be integers, and asks for the facets' normals.
func (b *bench) prepareQhull(p polyhedron) (command, error) {
	if _, err := exec.LookPath("qconvex"); err != nil {
		return command{}, errors.New("qconvex is not installed; on Debian: apt-get install qhull-bin")
	}
	points, err := b.read(p)
	if err != nil {
		return command{}, err
	}
	buf := fmt.Appendf(nil, "%d\n%d\n", points.Dim, len(points.Rows))
	for _, row := range points.Rows {
		buf = append(row[1:].Append(buf), '\n')
	}
	in, out := filepath.Join(b.scratch, "points"), filepath.Join(b.scratch, "normals")
	return command{args: []string{"qconvex", "n", "TI", in, "TO", out}, result: out}, os.WriteFile(in, buf, 0o600)
}

func (b *bench) hullScaling(ctx context.Context) (*reports.Table, error) {
	var rows [][]string
	for _, pair := range [][2]polyhedron{{parabola2000, parabola20000}, {sphere2000, sphere20000}} {
		if b.skips(pair[0].name()) && b.skips(pair[1].name()) {
			continue
		}
		var t [2]timing
		for i, p := range pair {
			medians, err := b.measure(ctx, p.count, b.limit, b.enumerate(p, 1))
			if err != nil {
				return nil, err
			}
			t[i] = medians[0]
		}
		memory := "–"
		if t[0].peak > 0 && t[1].peak > 0 {
			memory = fmt.Sprintf("%.1f", float64(t[1].peak)/float64(t[0].peak))
		}
		rows = append(rows, []string{
			pair[0].name() + " to " + pair[1].name(), t[0].String() + " to " + t[1].String(), timesAsLong(t[1], t[0]).String(),
			t[0].mebibytes() + " to " + t[1].mebibytes(), memory,
		})
	}
	return newTable("Ten times the points, on one thread", []string{"inputs", "seconds", "growth of time", "MiB", "growth of memory"}, rows), nil
}
