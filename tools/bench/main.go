// Command bench times tilecover beside lrs, cddlib, Normaliz, 4ti2, Qhull and its own release, and checks every count.
// Run it with "make bench" on an otherwise idle machine.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/tilecover/tilecover/reports"
)

// bench is one run of the benchmark.
type bench struct {
	product string         // the path of the tilecover binary
	release string         // and of a build of the release
	chart   string         // where the chart of lower bounds goes
	inputs  *regexp.Regexp // the names of the inputs to run
	data    string         // the folder of third-party inputs
	scratch string
	limit   time.Duration // for one run of a peer
	peers   []peer
}

func main() {
	log.SetFlags(0)
	if err := run(context.Background()); err != nil {
		log.Fatal("bench: ", err)
	}
}

func run(ctx context.Context) error {
	var b bench
	flag.StringVar(&b.product, "product", "bin/tilecover", "the binary to time")
	flag.StringVar(&b.data, "data", "", "the folder with polyhedra/, hard/, tc/ and networks/")
	flag.StringVar(&b.release, "release", "bin/tilecover-bf25052", "a build of the release")
	flag.StringVar(&b.chart, "chart", "bin/lower-bounds.png", "where to draw the chart of lower bounds")
	flag.DurationVar(&b.limit, "limit", 90*time.Second, "the longest run of a peer")
	only := flag.String("only", "", "run only the suites with this in their name")
	inputs := flag.String("inputs", "", "run only the inputs whose names match this regular expression")
	flag.Parse()
	var err error
	if b.inputs, err = regexp.Compile(*inputs); err != nil {
		return err
	}
	if !slices.ContainsFunc(suites, func(s suite) bool { return strings.Contains(s.name, *only) }) {
		return fmt.Errorf("no suite has %q in its name", *only)
	}
	if b.peers, err = installedPeers(); err != nil {
		return err
	}
	if b.scratch, err = os.MkdirTemp("", "tilecover-bench"); err != nil {
		return err
	}
	defer os.RemoveAll(b.scratch)
	for _, suite := range suites {
		if !strings.Contains(suite.name, *only) {
			continue
		}
		if b.data == "" && !strings.HasPrefix(suite.name, "chamber") {
			log.Printf("skipping %s: it needs DATA", suite.name)
			continue
		}
		table, err := suite.run(&b, ctx)
		if err == nil && table != nil {
			fmt.Println()
			err = table.Write(ctx, os.Stdout, reports.Options{Format: reports.Markdown})
		}
		if err != nil {
			return fmt.Errorf("%s: %w", suite.name, err)
		}
	}
	return nil
}

// suite makes one table, or nil if none of its inputs is wanted.
type suite struct {
	name string
	run  func(*bench, context.Context) (*reports.Table, error)
}

var suites = []suite{
	{"chamber-peers", (*bench).chamberAgainstPeers},
	{"chamber-threads", (*bench).chamberThreads},
	{"essential", (*bench).essentialAgainstRelease},
	{"largest", (*bench).largestCliques},
	{"polyhedra-peers", (*bench).polyhedraAgainstPeers},
	{"polyhedra-search", (*bench).searchAgainstLRS},
	{"polyhedra-threads", (*bench).polyhedraThreads},
	{"general", (*bench).generalAgainstRelease},
	{"hull-peers", (*bench).hullsAgainstQhull},
	{"hull-scaling", (*bench).hullScaling},
	{"hull-redund", (*bench).redundAgainstRelease},
	{"symmetry", (*bench).linearSymmetry},
	{"cluster", (*bench).clusterJobs},
	{"networks-lower", (*bench).lowerBounds},
	{"networks-assign", (*bench).assignments},
	{"networks-unit", (*bench).unitDemands},
	{"networks-release", (*bench).philadelphiaAgainstRelease},
	{"networks-large", (*bench).largeNetworks},
}

func (b *bench) skips(input string) bool { return !b.inputs.MatchString(input) }

// newTable returns nil if there are no rows.
func newTable(caption string, header []string, rows [][]string, notes ...string) *reports.Table {
	if len(rows) == 0 {
		return nil
	}
	table := reports.NewTable(caption, header, rows)
	table.Notes = notes
	return table
}

func seconds(d time.Duration) string { return fmt.Sprintf("%.3g", d.Seconds()) }

func ratio(slow, fast time.Duration) float64 { return slow.Seconds() / fast.Seconds() }
