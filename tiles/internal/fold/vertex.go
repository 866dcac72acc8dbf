package fold

import (
	"strconv"

	"github.com/tilecover/tilecover/exact"
)

// The parts of a clique, as indices.
const (
	partQ = iota
	partR
	parts
)

// run is a block of equal coordinates, which ends with coordinate number end. The last of a part goes on for ever.
type run struct {
	value exact.Rat
	end   int
}

// vertex is a point as its runs.
type vertex [parts][]run

// add continues a part up to a given end.
func (v *vertex) add(part int, value exact.Rat, end int) {
	runs := v[part]
	switch last := len(runs) - 1; {
	case last >= 0 && runs[last].value.Equal(value):
		runs[last].end = end
	case last >= 0 && end > runs[last].end, last < 0 && end > 0:
		v[part] = append(runs, run{value, end})
	}
}

func newVertex(point [parts][]exact.Rat) (v vertex) {
	for part, values := range point {
		for i, value := range values {
			v.add(part, value, i+1)
		}
	}
	return v
}

func (v vertex) key() string {
	var key []byte
	for _, runs := range v {
		for _, r := range runs {
			key = append(strconv.AppendInt(append(r.value.Append(key), '@'), int64(r.end), 10), ' ')
		}
	}
	return string(key)
}

// sums returns the sums of the first 0, 1, 2, … coordinates of each part.
func (v vertex) sums() (sums [parts][]exact.Rat) {
	for part, runs := range v {
		sums[part] = []exact.Rat{{}}
		for _, r := range runs {
			for i := len(sums[part]); i <= r.end; i++ {
				sums[part] = append(sums[part], sums[part][i-1].Add(r.value))
			}
		}
	}
	return sums
}
