package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"github.com/tilecover/tilecover/channel/lower"
	"github.com/tilecover/tilecover/reports"
	"github.com/tilecover/tilecover/tools/testkit/corpus"
)

// outcome is the JSON of "lower" or "assign", and what the run took.
type outcome struct {
	Bound, Lower, Span int
	Optimal            bool
	Methods            []lower.Finding
	timing
}

// solve runs "lower" or "assign" on a network, and then "verify" on the result.
func (b *bench) solve(ctx context.Context, subcommand, network string) (o outcome, err error) {
	result := filepath.Join(b.scratch, "result.json")
	if o.timing, err = b.once(ctx, command{args: []string{b.product, subcommand, network, "-o", result}}, 0, b.limit); err != nil {
		return o, err
	}
	if o.timedOut {
		return o, fmt.Errorf("%s %s did not end", subcommand, network)
	}
	if said, err := exec.CommandContext(ctx, b.product, "verify", network, result).CombinedOutput(); err != nil {
		return o, fmt.Errorf("%s: %w: %s", network, err, said)
	}
	content, err := os.ReadFile(result)
	if err != nil {
		return o, err
	}
	return o, json.Unmarshal(content, &o)
}

// onTargets makes a row of a table from each network of targets.tsv.
func (b *bench) onTargets(ctx context.Context, subcommand string, cells func(corpus.Record, outcome) []string) (rows [][]string, err error) {
	records, err := corpus.Read(filepath.Join(b.data, "networks", "targets.tsv"))
	for _, record := range records {
		if b.skips(stem(record["file"])) {
			continue
		}
		o, err := b.solve(ctx, subcommand, filepath.Join(b.data, "networks", record["file"]))
		if err != nil {
			return nil, err
		}
		rows = append(rows, slices.Concat([]string{stem(record["file"])}, cells(record, o), []string{fmt.Sprintf("%.1f", o.elapsed.Seconds())}))
	}
	return rows, err
}

func (b *bench) lowerBounds(ctx context.Context) (*reports.Table, error) {
	byFolder := map[string][]outcome{}
	rows, err := b.onTargets(ctx, "lower", func(record corpus.Record, o outcome) (cells []string) {
		folder := filepath.Dir(record["file"])
		byFolder[folder] = append(byFolder[folder], o)
		for _, f := range o.Methods {
			if cells = append(cells, fmt.Sprint(f.Bound)); !f.Applies {
				cells[len(cells)-1] = "–"
			}
		}
		return append(cells, fmt.Sprint(o.Bound))
	})
	if err != nil || len(rows) == 0 {
		return nil, err
	}
	header, key := []string{"network"}, ""
	for i, name := range lower.Methods() {
		header, key = append(header, fmt.Sprint(i+1)), fmt.Sprintf("%s%d %s, ", key, i+1, name)
	}
	table := reports.NewTable("Lower bounds on the span, by method", append(header, "best", "seconds"), rows)
	table.Notes = []string{"The methods: " + key + "with – where one does not apply.", "The chart is " + b.chart + "."}
	return table, drawMethods(b.chart, byFolder)
}

func (b *bench) assignments(ctx context.Context) (*reports.Table, error) {
	rows, err := b.onTargets(ctx, "assign", func(record corpus.Record, o outcome) []string {
		return []string{record["published_span"], fmt.Sprint(o.Span), fmt.Sprint(o.Lower), map[bool]string{true: "yes"}[o.Optimal]}
	})
	return newTable("Spans of assignments", []string{"network", "published", "span", "lower bound", "optimal", "seconds"}, rows), err
}

// largeNetworks times generated networks of many cells, and of large demands.
func (b *bench) largeNetworks(ctx context.Context) (*reports.Table, error) {
	var rows [][]string
	network := filepath.Join(b.scratch, "cells.toml")
	for _, run := range [][3]string{
		{"lower", "7x5", "5..45"}, {"lower", "7x5", "5000..45000"},
		{"lower", "50x40", "5..45"}, {"lower", "50x40", "5000..45000"}, {"assign", "50x40", "5..45"},
	} {
		if b.skips(run[1]) {
			continue
		}
		_, err := b.once(ctx, command{args: []string{b.product, "generate", "--hexagons", run[1], "--demand", run[2], "-o", network}}, 0, time.Minute)
		if err != nil {
			return nil, err
		}
		o, err := b.solve(ctx, run[0], network)
		if err != nil {
			return nil, err
		}
		rows = append(rows, append(run[:], fmt.Sprint(max(o.Bound, o.Lower)), map[bool]string{true: fmt.Sprint(o.Span)}[o.Span > 0], o.String(), fmt.Sprint(o.peak>>20)))
	}
	return newTable("Generated hexagonal networks", []string{"command", "cells", "demands", "lower bound", "span", "seconds", "MiB"}, rows), nil
}
