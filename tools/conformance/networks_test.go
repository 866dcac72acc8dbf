//go:build conformance

package conformance

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tilecover/tilecover/cases"
	"github.com/tilecover/tilecover/channel"
	"github.com/tilecover/tilecover/channel/lower"
	"github.com/tilecover/tilecover/channel/verify"
	"github.com/tilecover/tilecover/tools/testkit/corpus"
)

func readNetwork(t *testing.T, name string) *channel.Network {
	t.Helper()
	file, err := os.Open(filepath.Join(*data, "networks", name))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	n, err := channel.Read(file, name)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

// certified returns the best bound of some methods, once its certificate is checked.
func certified(t *testing.T, n *channel.Network, methods ...string) int {
	t.Helper()
	result, err := lower.Bound(t.Context(), n, lower.Options{Methods: methods})
	if err == nil {
		err = verify.Lower(t.Context(), n, result.Certificate)
	}
	if err != nil {
		t.Fatal(err)
	}
	return int(result.Bound)
}

func TestNetworkTargets(t *testing.T) {
	records, err := corpus.Read(filepath.Join(*data, "networks", "targets.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, record := range records {
		t.Run(record["file"], func(t *testing.T) {
			n := readNetwork(t, record["file"])
			if got := certified(t, n, "clique", "cell-lp", "walk"); got < record.Int("lower_span") || got > record.Int("published_span") {
				t.Errorf("the bound is %d, for %v", got, record)
			}
			if name, isNamed := strings.CutPrefix(strings.TrimSuffix(record["file"], ".col"), "philadelphia/"); isNamed {
				c, err := cases.Find("philadelphia-" + name)
				if err != nil {
					t.Fatal(err)
				}
				if built, err := c.Network(); err != nil || built.Digest() != n.Digest() {
					t.Errorf("the built-in case is another network: %v", err)
				}
			}
		})
	}
}

func TestOtherNetworkFormats(t *testing.T) {
	for name, want := range map[string]int{"25-cells.col": 72, "45-17.ctr": 14, "edges-listed-twice.col": 426, "philadelphia-p1-matrix.txt": 426} {
		if got := certified(t, readNetwork(t, "other-formats/"+name), "clique", "cell-lp"); got != want {
			t.Errorf("%s: the bound is %d, not %d", name, got, want)
		}
	}
}
