//go:build conformance

package conformance

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"testing"

	"github.com/tilecover/tilecover/reports"
	"github.com/tilecover/tilecover/tiles"
	"github.com/tilecover/tilecover/tools/testkit/corpus"
)

// The digests are of tables that were filtered from the whole chamber.
func TestLargeCliques(t *testing.T) {
	records, err := corpus.Read(filepath.Join(*data, "tc", "essential-large.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, r := range records {
		c := tiles.Clique{K: int64(r.Int("k")), U: int64(r.Int("u")), A: int64(r.Int("a")), Q: r.Int("q"), R: r.Int("r")}
		vertices, err := tiles.Vertices(t.Context(), c, tiles.Essential)
		hash := sha256.New()
		if err == nil {
			err = reports.Vertices(c, tiles.Essential, vertices).Write(t.Context(), hash, reports.Options{Format: reports.CSV})
		}
		if got := fmt.Sprintf("%x", hash.Sum(nil)); err != nil || got != r["sha256_of_vertices_csv"] {
			t.Errorf("%v: %d vertices with the digest %s, %v", c, len(vertices), got, err)
		}
	}
}
