package channel

import (
	"errors"
	"io"

	"github.com/tilecover/tilecover/internal/textio"
)

// ReadTransmitters reads the lines "x y number" of a .trn file (Dunkin, Allen, Smith and Hurley).
// The layout still needs its separations.
func ReadTransmitters(r io.Reader, name string) (Layout, error) {
	text, err := textio.Read(r, name)
	if err != nil {
		return Layout{}, err
	}
	var l Layout
	seen := map[string]int{}
	for line, words := range textio.WordsByLine(text) {
		values, err := textio.Numbers(words)
		if _, notNumber := textio.Number(words[len(words)-1]); notNumber != nil && err != nil && l.Points == nil && len(words) != 3 {
			continue // a title
		}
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
