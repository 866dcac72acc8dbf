package generate

import (
	"fmt"
	"math/rand/v2"

	"github.com/tilecover/tilecover/channel"
)

// Hexagons returns rows of hexagonal cells whose demands are uniform from least to most. The layout
// still needs its separations.
func Hexagons(columns, rows int, least, most int64, seed uint64) (channel.Layout, error) {
	if min(columns, rows) < 1 || columns > channel.MaxNodes/rows {
		return channel.Layout{}, fmt.Errorf("%d × %d cells are not from 1 to %d", columns, rows, channel.MaxNodes)
	}
	if least < 0 || least > most || most > channel.MaxTotalDemand {
		return channel.Layout{}, fmt.Errorf("the demands %d..%d are not a rising range from 0 to 10^12", least, most)
	}
	var l channel.Layout
	rng := rand.New(rand.NewPCG(seed, 0))
	for r := range int64(rows) {
		for q := range int64(columns) {
			l.Cells, l.Demands = append(l.Cells, []int64{q - r/2, r}), append(l.Demands, least+rng.Int64N(most-least+1))
		}
	}
	return l, nil
}
