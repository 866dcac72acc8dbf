package channel

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/tilecover/tilecover/internal/text/textio"
)

// ReadTransmitters reads the lines "x y number" of a .trn file (Dunkin, Allen, Smith and Hurley).
// The layout still needs its separations.
func ReadTransmitters(r io.Reader, name string) (Layout, error) {
	text, err := textio.Read(r, name)
	if err != nil {
		return Layout{}, err
	}
	var l Layout
	var columns []int
	seen := map[string]int{}
	for line, words := range textio.WordsByLine(text) {
		if numbers := countNumbers(words); l.Points == nil && (numbers == 0 || len(words) != 3 && (2*numbers <= len(words) || !isNumber(words[len(words)-1]))) {
			columns = coordinateColumns(words) // it is a title or a header
			continue
		}
		if columns != nil && len(words) == 3 {
			words = pick(words, columns)
		}
		values, err := textio.Numbers(words)
		if err == nil && len(values) != 3 {
			err = errors.New("expected \"X Y NUMBER\"")
		}
		if err != nil {
			return Layout{}, textio.Errorf(name, line, "%v", err)
		}
		number := values[2].String()
		if earlier, taken := seen[number]; taken {
			return Layout{}, textio.Errorf(name, line, "transmitter %s is also on line %d", number, earlier)
		}
		l.Points, l.Names, seen[number] = append(l.Points, values[:2:2]), append(l.Names, number), line
	}
	if l.Points == nil {
		return Layout{}, textio.Errorf(name, 1, "the file has no transmitters")
	}
	return l, nil
}

// coordinateColumns returns where a header of three words has x, y and the number, or nil.
func coordinateColumns(header []string) []int {
	find := func(name string) int {
		return slices.IndexFunc(header, func(head string) bool { return strings.EqualFold(head, name) })
	}
	if x, y := find("x"), find("y"); len(header) == 3 && min(x, y) >= 0 {
		return []int{x, y, 3 - x - y}
	}
	return nil
}
