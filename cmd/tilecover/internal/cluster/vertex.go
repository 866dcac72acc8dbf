package cluster

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tilecover/tilecover/exact"
	"github.com/tilecover/tilecover/tiles"
)

// Vertices is a list in the form that a [Ledger] reads far faster than it can be computed. Each is written by its
// blocks, and then its orbit's size and whether it is maximal and extreme: "3 2;1*6;2;true;true".
type Vertices []tiles.Vertex

// MarshalText joins the vertices by bars.
func (list Vertices) MarshalText() (text []byte, _ error) {
	for _, v := range list {
		text = append(appendBlocks(text, v.X), ';')
		text = append(appendBlocks(text, v.Y), ';')
		text = fmt.Appendf(v.OrbitSize.Append(text), ";%t;%t|", v.Maximal, v.Extreme)
	}
	return text, nil
}

func appendBlocks(text []byte, coordinates []exact.Rat) []byte {
	for start, end := 0, 0; start < len(coordinates); start = end {
		for end < len(coordinates) && coordinates[end].Equal(coordinates[start]) {
			end++
		}
		if start > 0 {
			text = append(text, ' ')
		}
		if text = coordinates[start].Append(text); end > start+1 {
			text = strconv.AppendInt(append(text, '*'), int64(end-start), 10)
		}
	}
	return text
}

// UnmarshalText reads what MarshalText wrote.
func (list *Vertices) UnmarshalText(text []byte) error {
	var room []exact.Rat
	for written := range strings.FieldsFuncSeq(string(text), func(r rune) bool { return r == '|' }) {
		fields := strings.Split(written, ";")
		if len(fields) != 5 {
			return fmt.Errorf("%.40q is no vertex", written)
		}
		x, errX := appendCoordinates(room[:0], fields[0])
		all, errY := appendCoordinates(x, fields[1])
		size, errSize := exact.Parse(fields[2])
		if err := errors.Join(errX, errY, errSize); err != nil {
			return err
		}
		room, all = all, slices.Clone(all)
		point := tiles.Point{X: all[:len(x):len(x)], Y: all[len(x):]}
		*list = append(*list, tiles.Vertex{Point: point, OrbitSize: size, Maximal: fields[3] == "true", Extreme: fields[4] == "true"})
	}
	return nil
}

func appendCoordinates(coordinates []exact.Rat, blocks string) ([]exact.Rat, error) {
	for block := range strings.FieldsSeq(blocks) {
		number, times, isRepeated := strings.Cut(block, "*")
		value, err := exact.Parse(number)
		count := 1
		if isRepeated && err == nil {
			count, err = strconv.Atoi(times)
		}
		if err != nil {
			return nil, err
		}
		for range count {
			coordinates = append(coordinates, value)
		}
	}
	return coordinates, nil
}
