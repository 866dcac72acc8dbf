package dd

import (
	"testing"

	"github.com/tilecover/tilecover/internal/arith/intvec"
	"github.com/tilecover/tilecover/internal/base/ints"
	"github.com/tilecover/tilecover/internal/settings"
)

// Each point of a parabola adds two rays, which must not take a block of the index to themselves.
func TestMemoryEstimateCoversSmallCuts(t *testing.T) {
	cone := intvec.Cone{Dim: 3}
	for x := range int64(1500) {
		cone.Inequalities = append(cone.Inequalities, intvec.Of([]int64{1, x, x * x}))
	}
	d, err := begin(t.Context(), cone, ints.Range(0, len(cone.Inequalities)), settings.Run{Workers: 1})
	for err == nil && !d.isFinished() {
		err = d.insertNext(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
	held := 8 * cap(d.engine.store.zero)
	for _, l := range d.engine.index.levels {
		for _, bundle := range l.tight[:cap(l.tight)] {
			held += 8 * lanes * len(bundle)
		}
	}
	if estimate := d.engine.bytes(0); int64(held) > estimate {
		t.Errorf("zero sets and index hold %d bytes, but the whole estimate is %d", held, estimate)
	}
}
