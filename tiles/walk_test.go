package tiles

import (
	"flag"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/tilecover/tilecover/enumerate"
)

var walkCliques = flag.Int("walk-cliques", 3000, "how many random cliques the walk is tried on")

func TestWalkAgreesWithTheFilteredChamber(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range *walkCliques {
		a := 1 + random.Int64N(1+random.Int64N(9))
		u := a + 1 + random.Int64N(1+random.Int64N(4*a+2))
		c := Clique{K: u + random.Int64N(11*a), U: u, A: a, Q: random.IntN(9), R: random.IntN(18)}
		if c.Validate() != nil {
			continue
		}
		want, _ := Vertices(t.Context(), c, Essential, enumerate.WithEngine(enumerate.DoubleDescription), enumerate.WithThreads(1))
		if got, err := Vertices(t.Context(), c, Essential); err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("%v: the walk gives %d vertices (%v), and the chamber %d", c, len(got), err, len(want))
		}
	}
}
