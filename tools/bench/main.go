// Command bench times tilecover beside lrs, cddlib, Normaliz and 4ti2, and checks every count.
// Run it with "make bench" on an otherwise idle machine.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"math"
	"os"
	"strings"
	"time"

	"github.com/tilecover/tilecover/reports"
)

// bench is one run of the benchmark.
type bench struct {
	product string // the path of the tilecover binary
	data    string // the folder of third-party inputs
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
	flag.StringVar(&b.data, "data", "", "the folder with polyhedra/ and networks/")
	flag.DurationVar(&b.limit, "limit", 90*time.Second, "the longest run of a peer")
	only := flag.String("only", "", "run only the suites with this in their name")
	flag.Parse()
	var err error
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

var suites = []struct {
	name string
	run  func(*bench, context.Context) (*reports.Table, error)
}{
	{"chamber-peers", (*bench).chamberAgainstPeers},
	{"chamber-threads", (*bench).chamberThreads},
	{"polyhedra-peers", (*bench).polyhedraAgainstPeers},
	{"polyhedra-search", (*bench).searchAgainstLRS},
	{"polyhedra-threads", (*bench).polyhedraThreads},
	{"cluster", (*bench).clusterJobs},
	{"networks-lower", (*bench).lowerBounds},
	{"networks-assign", (*bench).assignments},
	{"networks-large", (*bench).largeNetworks},
}

func seconds(d time.Duration) string { return fmt.Sprintf("%.3g", d.Seconds()) }

func ratio(slow, fast time.Duration) float64 { return slow.Seconds() / fast.Seconds() }

func geometricMean(values []float64) float64 {
	sum := 0.0
	for _, v := range values {
		sum += math.Log(v)
	}
	return math.Exp(sum / float64(len(values)))
}
