package main

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/tilecover/tilecover/reports"
	"github.com/tilecover/tilecover/tools/testkit/corpus"
)

// unitDemands assigns the GEOM graphs with one call at each node, whose optima are published.
func (b *bench) unitDemands(ctx context.Context) (*reports.Table, error) {
	records, err := corpus.Read(filepath.Join(b.data, "networks", "unit-demand.tsv"))
	if err != nil {
		return nil, err
	}
	var rows [][]string
	var reached, proved int
	network := filepath.Join(b.scratch, "unit.col")
	for _, record := range records {
		name, optimum := stem(record["file"]), record.Int("optimal_span")
		if b.skips(name) {
			continue
		}
		if err := writeUnitDemands(filepath.Join(b.data, "networks", record["file"]), network); err != nil {
			return nil, err
		}
		o, err := b.solve(ctx, "assign", network)
		if err != nil {
			return nil, err
		}
		if o.Span < optimum || o.Lower > optimum {
			return nil, fmt.Errorf("%s: the optimum %d is not from %d to %d", name, optimum, o.Lower, o.Span)
		}
		if o.Span == optimum {
			reached++
		}
		if o.Optimal {
			proved++
		}
		rows = append(rows, []string{name, fmt.Sprint(optimum), fmt.Sprint(o.Span), fmt.Sprint(o.Lower), o.String()})
	}
	note := fmt.Sprintf("Of %d optima, %d are reached and %d proved.", len(rows), reached, proved)
	return newTable("Spans with unit demands", []string{"network", "optimum", "span", "lower bound", "seconds"}, rows, note), nil
}

func writeUnitDemands(from, to string) error {
	n, err := corpus.UnitDemands(from)
	if err != nil {
		return err
	}
	var text bytes.Buffer
	return cmp.Or(n.WriteDIMACS(&text), os.WriteFile(to, text.Bytes(), 0o600))
}

// philadelphiaAgainstRelease times "lower" and "assign", once it has seen that no result is worse than the release's.
func (b *bench) philadelphiaAgainstRelease(ctx context.Context) (*reports.Table, error) {
	var rows [][]string
	gains := map[string][]factor{}
	for p := 1; p <= 9; p++ {
		network := fmt.Sprint("philadelphia-p", p)
		if b.skips(network) {
			continue
		}
		row := []string{network}
		for _, subcommand := range []string{"lower", "assign"} {
			own, release, err := b.solveBesideRelease(ctx, subcommand, network)
			if err != nil {
				return nil, err
			}
			gain := timesAsLong(release, own)
			gains[subcommand], row = append(gains[subcommand], gain), append(row, own.String(), release.String(), gain.String())
		}
		rows = append(rows, row)
	}
	note := fmt.Sprintf("Geometric mean of the gain: %v for lower, and %v for assign.", geometricMean(gains["lower"]), geometricMean(gains["assign"]))
	header := []string{"network", "lower", "release", "gain", "assign", "release", "gain"}
	return newTable("The Philadelphia networks against the release, in seconds", header, rows, note), nil
}

func (b *bench) solveBesideRelease(ctx context.Context, subcommand, network string) (own, release timing, err error) {
	released := *b
	released.product = b.release
	now, errNow := b.solve(ctx, subcommand, network)
	then, errThen := released.solve(ctx, subcommand, network)
	if err := cmp.Or(errNow, errThen); err != nil {
		return own, release, err
	}
	bounds := map[string]int64{}
	for _, f := range now.Methods {
		bounds[f.Name] = f.Bound
	}
	isWorse := now.Bound < then.Bound || now.Lower < then.Lower || now.Span > then.Span
	for _, f := range then.Methods {
		isWorse = isWorse || bounds[f.Name] < f.Bound
	}
	if isWorse {
		err = fmt.Errorf("%s %s: a result is worse than the release's", subcommand, network)
	}
	return now.timing, then.timing, err
}
