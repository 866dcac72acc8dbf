package hitting

import (
	"math/bits"
	"slices"
	"testing"

	"github.com/tilecover/tilecover/tools/testkit/oracle"
)

func TestSmallestAgreesWithTryingEverySubset(t *testing.T) {
	const numbers = 12
	for seed := range 300 {
		rng := oracle.Seeded(seed)
		lists, masks := make([][]int, rng.IntN(30)), []uint{}
		for i := range lists {
			lists[i], masks = slices.Sorted(slices.Values(rng.Perm(numbers)[:2+rng.IntN(3)])), append(masks, 0)
			for _, number := range lists[i] {
				masks[i] |= 1 << number
			}
		}
		meetsAll := func(subset uint) bool {
			return !slices.ContainsFunc(masks, func(mask uint) bool { return mask&subset == 0 })
		}
		want := numbers
		for subset := range uint(1 << numbers) {
			if meetsAll(subset) {
				want = min(want, bits.OnesCount(subset))
			}
		}
		chosen, proved, err := Smallest(t.Context(), lists)
		var subset uint
		for _, number := range chosen {
			subset |= 1 << number
		}
		if err != nil || !proved || len(chosen) != want || !meetsAll(subset) {
			t.Fatalf("%v: got %v, %t, %v; want %d numbers", lists, chosen, proved, err, want)
		}
	}
}

func TestASearchThatIsCutShortSaysSo(t *testing.T) {
	rng, lists := oracle.Seeded(1), make([][]int, 900)
	for i := range lists {
		lists[i] = slices.Sorted(slices.Values(rng.Perm(150)[:3]))
	}
	if chosen, proved, err := Smallest(t.Context(), lists); err != nil || proved || len(missedBy(lists, chosen...)) > 0 {
		t.Errorf("got %v, %t, %v", chosen, proved, err)
	}
}
